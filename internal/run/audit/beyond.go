package audit

// The results of docs/mathematics/all-lengths.md, which are not the paper's.

import (
	"fmt"
	"math/big"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func beyond() []Statement {
	counting := func(p scac.Problem) (int, bool) { return theory.Counting(p), true }
	matching := func(p scac.Problem) (int, bool) { return theory.Upper(p).Value, p.Length%4 == 0 }
	statements := []Statement{{
		id: "Counting bound", says: "M_S and M are at most what a count of differences allows",
		test: optimumIs(atMost, whole(counting), strong, plain),
	}, {
		id: "Odd-length bound", says: "M_S ≤ 5(L+6)/42 and M_S ≤ 2L/17 + 1 for odd L",
		test: optimumIs(atMost, whole(theory.OddLengthBound), strong),
	}, {
		id: "Window inequalities", says: "each window inequality holds at every g, in an optimal SCAC of odd L",
		test: windowsHold,
	}, {
		id: "Period 13", says: "the pattern is an SCAC of ⌊3L/26⌋ codewords for L ≡ 13 (mod 26)",
		test: period13IsACode,
	}, {
		id: "Period 13 conjecture", says: "M_S = ⌊3L/26⌋ for L ≡ 13 (mod 26), which is not proved",
		test: optimumIs(exactly, whole(theory.Period13), strong),
	}, {
		id: "Multiples of 8", says: "itineraries give an SCAC of |D|·L/2 − 10K codewords or more",
		test: itinerariesGiveACode,
	}, {
		id: "Odd-cycle bound", says: "M ≤ M^e + ⌊c/3⌋ for odd L, if G(L) has c odd cycles besides the loop",
		test: optimumIs(atMost, whole(theory.OddCycleBound), plain),
	}, {
		id: "Parity bound", says: "M ≤ (t + 3⌈t/2⌉ + 2⌊t/2⌋ + 2χ(3|t))/4 for L = 4t",
		test: optimumIs(atMost, whole(theory.ParityBound), plain),
	}, {
		id: "Matching number", says: "M^e(4t,3) = ⌈t/2⌉ + M^e(t,3)",
		test: optimumIs(exactly, whole(matching), equi),
	}, {
		id: "Lower bounds", says: "no lower bound of these results exceeds M_S or M",
		test: optimumIs(atLeast, greatestLower, strong, plain),
	}}
	for i := range statements {
		statements[i].beyond = true
	}
	return statements
}

func greatestLower(p scac.Problem) *big.Rat {
	lower := 0
	for _, s := range theory.Beyond(p) {
		lower = max(lower, s.Lower)
	}
	return fraction(lower, 1)
}

func windowsHold(t *trial) {
	for _, r := range t.results(strong, func(p scac.Problem) bool { return p.Length%2 == 1 }) {
		var marks []window.Mark
		for _, c := range r.Code {
			marks = append(marks, window.Marks(r.Length, c[1]-c[0], c[2]-c[0])...)
		}
		for i, q := range window.Table {
			greatest := 0
			for g := 0; g < r.Length && t.ctx.Err() == nil; g++ {
				greatest = max(greatest, q.Coefficient(r.Length, g, marks))
			}
			t.check(greatest <= q.Bound, r.Length, r.Code, "inequality %d has the sum %d, above %d", i+1, greatest, q.Bound)
		}
	}
}

func period13IsACode(t *trial) {
	for l := range t.lengths(13, 26, t.max) {
		size, _ := theory.Period13(strong.at(l))
		t.isCode(strong.at(l), construct.Period13Code(strong.at(l)), size)
	}
}

// itinerariesGiveACode takes lengths 251 times those in range, where the promise is not empty.
func itinerariesGiveACode(t *trial) {
	for l := range t.lengths(8, 8, maxForCodewords) {
		for _, it := range []construct.Itinerary{{Bits: 2, Words: 2}, {Bits: 3, Words: 4}} {
			t.isCode(strong.at(251*l), it.Code(251*l), it.Promised(251*l))
		}
	}
}

// isCode counts a case in which a construction is said to give a code of some size.
func (t *trial) isCode(p scac.Problem, code scac.Code, least int) {
	err := p.Verify(code)
	if err == nil && len(code) < least {
		err = fmt.Errorf("the code has %d codewords, not %d", len(code), least)
	}
	t.check(err == nil, p.Length, code, "%v", err)
}
