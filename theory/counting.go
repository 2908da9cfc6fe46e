package theory

// In a code of two or more codewords, the sets d* of a CAC are disjoint in
// {1, …, L−1}, and the sets d⁺ of an SCAC are disjoint in {2, …, L−1}. All but a
// few codewords take some ordinary number of those residues or more, so
//
//	size ≤ (residues + what the few can save) / ordinary.
//
// docs/mathematics/theory.md has the full argument.

import "github.com/scacsearch/scacsearch/scac"

// Counting returns an upper bound from counting differences, for every valid
// problem. For SCACs of weight 3 it is Lemma 4.1 at even L ≥ 18; at odd L ≥ 19 it
// is ⌊(L+3)/8⌋ if 3 divides L, and ⌊(L+1)/8⌋ if not.
func Counting(p scac.Problem) int {
	l, w := p.Length, p.Weight
	if w < 2 {
		return l // no differences, so no conflicts
	}
	// For two codewords I and J, the sums I + J are all distinct, and in an SCAC so
	// are I + J + {0,1}. Without room for them, one codeword is still a code.
	if w > l/w || p.Kind == scac.SCAC && w > l/w/2 {
		return 1
	}
	switch {
	case p.Kind == scac.CAC:
		return countDifferences(p)
	case w <= 3: // no other codeword has a smaller d⁺ than a progression's 4w−4
		return countProgressions(l, w)
	case p.Equi:
		return min(countProgressions(l, w), countShifted(l, w))
	}
	return countShifted(l, w)
}

// countDifferences bounds a CAC. By Kneser's theorem |d*| ≥ 2w−2, unless d(I) is
// a union of cosets of a subgroup; then it has at least 2⌈w/h⌉−1 of them, each of
// order h. A progression of that sort fills the subgroup itself.
func countDifferences(p scac.Problem) int {
	w := p.Weight
	ordinary := 2*w - 2
	saved := periodicSavings(p.Length, ordinary, func(h int) int {
		if p.Equi && h < w {
			return 0
		}
		return ordinary - (h*(2*ceilDiv(w, h)-1) - 1)
	})
	return fit(p.Length-1, saved, ordinary)
}

// countProgressions bounds an equi-difference SCAC. A generator of order h ≤ 2w−2
// has |d⁺| = 2h−2. One with jg ≡ ±1 has 2w−1−j pairs of consecutive differences
// (Lemma 3.6), and each j has at most one such generator. The rest have 4w−4.
func countProgressions(l, w int) int {
	ordinary := 4*w - 4
	saved := periodicSavings(l, 2*w-2, func(h int) int {
		if h < w {
			return 0
		}
		return ordinary - (2*h - 2)
	})
	for j := w; j <= 2*w-2; j++ {
		if gcd(j, l) == 1 {
			saved += 2*w - 1 - j
		}
	}
	return fit(l-2, saved, ordinary)
}

// countShifted bounds any SCAC. Kneser's theorem, applied to the 2w elements of
// I + {0,1} and the w of −I, gives |d⁺| ≥ 3w−3 unless their sum is periodic.
func countShifted(l, w int) int {
	// d⁺ is symmetric under x → 1−x, so its size is even unless it holds the one
	// fixed point, (L+1)/2.
	ordinary := 2 * ceilDiv(3*w-3, 2)
	saved := periodicSavings(l, 3*w, func(h int) int {
		cosets := max(2, ceilDiv(2*w, h)+ceilDiv(w, h)-1) // 0 and 1 lie in different ones
		return ordinary - (h*cosets - 2)
	})
	if l%2 == 1 {
		saved += ordinary - (3*w - 3)
	}
	return fit(l-2, saved, ordinary)
}

// periodicSavings bounds what periodic codewords save in all, given what one saves
// with a subgroup of order h ≤ most. Two codewords cannot share an element of their
// subgroups, so the orders are coprime, and no two have the same least prime factor.
func periodicSavings(l, most int, saving func(h int) int) int {
	type class struct{ prime, best int }
	var classes []class
	total := 0
	for h := 2; h <= most; h++ {
		if l%h != 0 {
			continue
		}
		i := 0
		for i < len(classes) && h%classes[i].prime != 0 {
			i++
		}
		if i == len(classes) {
			classes = append(classes, class{h, 0})
		}
		if gain := saving(h) - classes[i].best; gain > 0 {
			classes[i].best += gain
			total += gain
		}
	}
	return total
}

// fit returns ⌊(residues+saved)/each⌋, without overflow, and at least 1.
func fit(residues, saved, each int) int {
	return max(1, residues/each+(residues%each+saved)/each)
}
