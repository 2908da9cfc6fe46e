package theory

// The values of M(L,3): those that Section 2.2 quotes, and Corollary 5.9.

import "github.com/scacsearch/scacsearch/scac"

// Theorem25 returns M(L,3) = Mᵉ(L,3) = (L−2)/4, which applies to CACs of weight 3
// and length L ≡ 2 (mod 4).
func Theorem25(p scac.Problem) (size int, applies bool) {
	if !is(p, scac.CAC) || p.Length%4 != 2 {
		return 0, false
	}
	return (p.Length - 2) / 4, true
}

// sevenEighths returns (56t + c)/64, with the constant c for t that Theorem 2.6 and
// Corollary 5.3 share. The division is exact.
func sevenEighths(t int) int {
	c := [24]int{
		0, 8, -48, 24, -32, -24, -16, -8,
		0, 8, -48, -40, 32, -24, -16, -8,
		0, 8, 16, -40, -32, 40, -16, -8,
	}[t%24]
	return 7*(t/8) + (56*(t%8)+c)/64
}

// Theorem26 returns M(L,3), which applies to unrestricted CACs of weight 3 and
// length divisible by 4. It is corrected twice: the printed 7L must be 14L, and that
// is still one too high at L = 48 and 64, as a search shows.
func Theorem26(p scac.Problem) (size int, applies bool) {
	if !is(p, scac.CAC) || p.Equi || p.Length%4 != 0 {
		return 0, false
	}
	size = sevenEighths(p.Length / 4)
	if exceptionTo26(p.Length) {
		size--
	}
	return size, true
}

func exceptionTo26(l int) bool { return l == 48 || l == 64 }

// Theorem27 returns M(L,3) = Mᵉ(L,3), which applies to CACs of weight 3 and length
// 2^(2t)+1 for t ≥ 1, or 2^(2^t)−1 for t ≥ 2.
func Theorem27(p scac.Problem) (size int, applies bool) { return drop(theorem27(p)) }

func theorem27(p scac.Problem) (size int, part string) {
	switch l := p.Length; {
	case !is(p, scac.CAC):
	case inFamily(l, 1, 31, func(t int) int { return 1<<(2*t) + 1 }):
		return (l - 1) / 4, "(i)"
	case inFamily(l, 2, 5, func(t int) int { return 1<<(1<<t) - 1 }):
		return (l + 1) / 4, "(ii)"
	}
	return 0, ""
}

// Theorem28 returns M(L,3) = Mᵉ(L,3) = (L−1)/4, which applies to CACs of weight 3
// and length 2^(2t−1) − 2^t + 1 for t ≥ 2, or 2^(2t−1) + 2^t + 1 for t ≥ 1.
func Theorem28(p scac.Problem) (size int, applies bool) { return drop(theorem28(p)) }

func theorem28(p scac.Problem) (size int, part string) {
	switch l := p.Length; {
	case !is(p, scac.CAC):
	case inFamily(l, 2, 31, func(t int) int { return 1<<(2*t-1) - 1<<t + 1 }):
		return (l - 1) / 4, "(i)"
	case inFamily(l, 1, 31, func(t int) int { return 1<<(2*t-1) + 1<<t + 1 }):
		return (l - 1) / 4, "(ii)"
	}
	return 0, ""
}

// inFamily reports whether l is member(t) for some t from first to last, the
// largest t whose member fits an int.
func inFamily(l, first, last int, member func(t int) int) bool {
	for t := first; t <= last; t++ {
		if member(t) == l {
			return true
		}
	}
	return false
}

// Corollary59 returns M(L,3) = Mᵉ(L,3), which applies to CACs of weight 3 and odd
// length L > 3 whose prime factors are ≡ 5 (mod 8), but for 3, 9 or one safe prime.
// It is corrected: the safe prime of (ii) is not 5, and (iii) leaves out the prime 3.
func Corollary59(p scac.Problem) (size int, applies bool) { return drop(corollary59(p)) }

func corollary59(p scac.Problem) (size int, part string) {
	l := p.Length
	if !is(p, scac.CAC) || l == 3 || l%2 == 0 {
		return 0, ""
	}
	threes, others := oddFactors(l, func(prime int) bool { return prime%8 == 5 })
	none := len(others) == 0
	safe := len(others) == 1 && others[0].exponent == 1 && isSafePrime(others[0].prime)
	switch {
	case threes == 0 && none:
		return (l - 1) / 4, "(i)"
	case threes == 0 && safe:
		return (l - 3) / 4, "(ii)"
	case threes == 1 && none:
		return (l + 1) / 4, "(iii)"
	case threes == 1 && safe && others[0].prime%8 == 7:
		return (l - 1) / 4, "(iv)"
	case threes == 2 && none:
		return (l - 1) / 4, "(v)"
	}
	return 0, ""
}

// drop turns the part of a statement that applies into whether any does.
func drop(size int, part string) (int, bool) { return size, part != "" }
