package theory

// An equi-difference CAC of odd length leaves out one pair of differences for each
// odd cycle of G(L), other than the loop. With at most one such cycle, it is optimal.

import "github.com/scacsearch/scacsearch/scac"

// Leave returns the non-zero residues that are no difference of the code,
// ascending. A code with an empty leave is tight.
func Leave(code scac.Code, length int) []int {
	used := make([]bool, length)
	for _, c := range code {
		for _, d := range c.Differences(length) {
			used[d] = true
		}
	}
	var leave []int
	for d := 1; d < length; d++ {
		if !used[d] {
			leave = append(leave, d)
		}
	}
	return leave
}

// Proposition54 reports whether the code is an equi-difference CAC of weight 3 and
// odd length whose leave shows it to be optimal among all CACs: the leave has fewer
// than four elements, and L/3 is not one of them.
func Proposition54(code scac.Code, length int) bool {
	p := scac.Problem{Length: length, Weight: 3, Kind: scac.CAC, Equi: true}
	if length%2 == 0 || p.Verify(code) != nil {
		return false
	}
	leave := Leave(code, length)
	return len(leave) == 0 || len(leave) == 2 && 3*leave[0] != length
}

// Theorem55 returns N_odd(p) from the order of 2. It applies to odd primes.
func Theorem55(prime int) (oddCycles int, applies bool) {
	if prime == 2 || !isPrime(prime) {
		return 0, false
	}
	e, _, _ := Orders(prime)
	switch class := prime % 8; {
	case class == 7 || class == 1 && e%2 == 1:
		return (prime - 1) / (2 * e), true
	case class == 3 || class == 1 && e%4 == 2:
		return (prime - 1) / e, true
	}
	return 0, true
}

// oddFactors splits an odd length into its exponent of 3 and its factors above 3
// that fail a condition.
func oddFactors(length int, condition func(prime int) bool) (threes int, exceptions []primePower) {
	for _, f := range factor(length) {
		if f.prime == 3 {
			threes = f.exponent
		} else if !condition(f.prime) {
			exceptions = append(exceptions, f)
		}
	}
	return threes, exceptions
}

// noOddCycle is the third condition of Theorem 5.5.
func noOddCycle(prime int) bool {
	odd, _ := Theorem55(prime)
	return odd == 0
}

// Theorem56 reports whether the length is odd and has a tight equi-difference CAC
// of weight 3.
func Theorem56(length int) bool {
	if !oddAboveOne(length) {
		return false
	}
	threes, exceptions := oddFactors(length, noOddCycle)
	return threes <= 1 && len(exceptions) == 0
}

// Theorem58 reports whether the length is odd and meets one of the theorem's
// conditions, which give an equi-difference CAC of weight 3 with a leave of two
// elements other than {L/3, 2L/3}.
func Theorem58(length int) bool {
	if !oddAboveOne(length) {
		return false
	}
	threes, exceptions := oddFactors(length, noOddCycle)
	if len(exceptions) == 0 {
		return threes == 2 // (c)
	}
	if len(exceptions) > 1 || exceptions[0].exponent > 1 {
		return false
	}
	p := exceptions[0].prime
	e, c, _ := Orders(p)
	return c == p/2 && (threes == 0 || threes == 1 && e == c) // (a), (b)
}
