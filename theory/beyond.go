package theory

// Bounds that are not in the paper. docs/mathematics/all-lengths.md proves them.

import "github.com/scacsearch/scacsearch/scac"

// The names of the statements of [Beyond].
const (
	oddLengthName    = "the odd-length bound"
	oddCycleName     = "the odd-cycle bound"
	parityName       = "the parity bound"
	matchingName     = "the matching number of G(L)"
	period13Name     = "the pattern of period 13"
	progressionsName = "progressions that do not wrap"
)

// Beyond returns the results that bound a valid problem and are proved in this
// project's documentation, not in the paper, upper bounds first. [Counting] is not
// among them. Those that factor the length are left out above 10¹².
func Beyond(p scac.Problem) []Statement {
	var found list
	bound, _ := OddLengthBound(p)
	found.add(oddLengthName, 0, bound, "5(L+6)/42 or 2L/17 + 1, if less")
	bound, _ = ParityBound(p)
	found.add(parityName, 0, bound, "by prices on the differences modulo 4")
	bound, _ = OddCycleBound(p)
	found.add(oddCycleName, 0, bound, "three odd cycles of G(L) gain one codeword")
	size, _ := evenMatching(p)
	if p.Equi {
		found.add(matchingName, size, size, "")
	} else {
		found.add(matchingName, size, 0, "M is at least M^e")
	}
	size, _ = Period13(p)
	found.add(period13Name, size, 0, "⌊3L/26⌋")
	found.add(progressionsName, progressions(p), 0, "")
	return found
}

// Cite returns the name of a statement of [Beyond] as a source of a bound, which
// says that it is a theorem and not the paper's.
func Cite(s Statement) string { return s.Name + " (a theorem not in the paper)" }

// OddLengthBound returns the lesser of the upper bounds 5(L+6)/42 and 2L/17 + 1,
// rounded down. It applies to SCACs of weight 3 and odd length, and is not in the paper.
func OddLengthBound(p scac.Problem) (bound int, applies bool) {
	if !is(p, scac.SCAC) || p.Length%2 == 0 {
		return 0, false
	}
	return min(line(p.Length, 5, 30, 42), line(p.Length, 2, 17, 17)), true
}

// line returns ⌊(slope·l + constant)/divisor⌋ without overflow.
func line(l, slope, constant, divisor int) int {
	return l/divisor*slope + (l%divisor*slope+constant)/divisor
}

// OddCycleBound returns the upper bound Mᵉ(L,3) + ⌊c/3⌋, where G(L) has c odd
// cycles other than the loop. It applies to unrestricted CACs of weight 3 and odd
// length up to 10¹². It is not in the paper.
func OddCycleBound(p scac.Problem) (bound int, applies bool) {
	if p.Equi || p.Length > maxFactored {
		return 0, false
	}
	size, applies := EquiOptimum(p)
	if !applies {
		return 0, false
	}
	odd, _ := OddCycles(p.Length)
	if p.Length%3 == 0 {
		odd--
	}
	return size + odd/3, true
}

// ParityBound returns an upper bound of about 7L/32, which applies to CACs of weight
// 3 and length divisible by 4. It equals [Theorem26] but at L = 48 and 64, and has a
// proof of its own: price an odd difference at 1, twice an odd one at 3, and any other
// at 2, and each codeword costs 4 or more, but for that with the generator L/3.
func ParityBound(p scac.Problem) (bound int, applies bool) {
	if !is(p, scac.CAC) || p.Length%4 != 0 {
		return 0, false
	}
	t := p.Length / 4
	prices := t + 3*ceilDiv(t, 2) + 2*(t/2)
	if t%3 == 0 {
		prices += 2
	}
	return prices / 4, true
}

// evenMatching returns Mᵉ(L,3) for CACs of length divisible by 4. The odd vertices
// of G(L) are leaves, which take their doubles and leave a copy of G(L/4).
func evenMatching(p scac.Problem) (size int, applies bool) {
	if !is(p, scac.CAC) || p.Length%4 != 0 || p.Length > maxFactored {
		return 0, false
	}
	for ; p.Length%4 == 0; p.Length /= 4 {
		size += ceilDiv(p.Length/4, 2)
	}
	odd, _ := EquiOptimum(p)
	twiceOdd, _ := Theorem25(p)
	return size + odd + twiceOdd, true
}

// Period13 returns the lower bound ⌊3L/26⌋, which applies to unrestricted SCACs of
// weight 3 whose length is an odd multiple of 13. It is not in the paper.
func Period13(p scac.Problem) (lower int, applies bool) {
	if !is(p, scac.SCAC) || p.Equi || p.Length%26 != 13 {
		return 0, false
	}
	return line(p.Length, 3, 0, 26), true
}

// progressions counts the generators of an equi-difference code whose differences
// are all at most L/2 as integers, and in an SCAC even. Take them as multiples of 1
// or 2, up to n of those. The generators above (w−2)/(w−1) of the greatest share no
// multiple. At weight 3 those with an even exponent of 2 do not, and are more.
func progressions(p scac.Problem) (size int) {
	n := p.Length / 2
	if p.Kind == scac.SCAC {
		n /= 2
	}
	switch p.Weight {
	case 1:
		return p.Length
	case 3:
		for n /= 2; n > 0; n /= 4 {
			size += ceilDiv(n, 2)
		}
		return size
	}
	return ceilDiv(n/(p.Weight-1), p.Weight-1)
}
