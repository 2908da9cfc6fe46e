package audit

import (
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func section2() []Statement {
	return []Statement{{
		id: "Proposition 2.3", says: "a set of codewords is an SCAC iff none has the difference 1 and their d⁺ are disjoint",
		test:        all(proposition23(1), proposition23(2)),
		corrections: corrected("the same, for two or more codewords", proposition23(2)),
	}, {
		id: "Theorem 2.5", says: "M = M^e = (L−2)/4 for L ≡ 2 (mod 4)",
		test: optimumIs(exactly, whole(theory.Theorem25), plain, equi),
	}, {
		id: "Theorem 2.6", says: "M = (7L+c)/64 for 4 | L, with c from a table",
		test: optimumIs(exactly, theorem26(7), plain),
		corrections: []correction{
			{"rescaled", "M = (14L+c)/64", optimumIs(exactly, theorem26(14), plain)},
			{"corrected", "M = (14L+c)/64, less 1 at L = 48 and 64", optimumIs(exactly, whole(theory.Theorem26), plain)},
		},
	}, {
		id: "Theorem 2.7", says: "M = M^e = (L−1)/4 for L = 2^(2t)+1, and (L+1)/4 for L = 2^(2^t)−1",
		test: optimumIs(exactly, whole(theory.Theorem27), plain, equi),
	}, {
		id: "Theorem 2.8", says: "M = M^e = (L−1)/4 for L = 2^(2t−1) ± 2^t + 1",
		test: optimumIs(exactly, whole(theory.Theorem28), plain, equi),
	}, {
		id: "Theorem 2.9", says: "M_S is at most about L/6, for even L ≥ 18",
		test: optimumIs(atMost, whole(theory.Theorem29), strong),
	}, {
		id: "Lemma 2.10", says: "L ≥ 2 + λ + Σ|d⁺| if a codeword has λ solitary gaps (tested at weight 3)",
		test:        lemma210(leastLengthAsPrinted),
		corrections: corrected("the same, with the tubes of each codeword in Definition 2.4", lemma210(theory.Lemma210)),
	}}
}

// proposition23 tries all sets of one codeword, or of two. Both sides of the
// statement are conditions on pairs, so larger sets add nothing.
func proposition23(size int) test {
	return func(t *trial) {
		for l := range t.lengths(3, 1, maxForPairs) {
			try := func(code ...scac.Codeword) {
				var shifted []int
				for _, c := range code {
					shifted = append(shifted, c.ShiftedDifferences(l)...)
				}
				slices.Sort(shifted)
				stated := !slices.ContainsFunc(code, hasDifferenceOne) && len(slices.Compact(shifted)) == len(shifted)
				valid := strong.at(l).Verify(code) == nil
				detail := "an SCAC by the proposition, but not by Definition 2.2"
				if valid {
					detail = "an SCAC by Definition 2.2, but not by the proposition"
				}
				t.check(stated == valid, l, code, "%s", detail)
			}
			words := codewords(strong.at(l))
			for j, c := range words {
				if size == 1 {
					try(c)
					continue
				}
				for _, earlier := range words[:j] {
					try(earlier, c)
				}
			}
		}
	}
}

// table26 is the table of Theorem 2.6, row by row.
var table26 = [...]struct{ residue, modulus, constant int }{
	{0, 8, 0}, {1, 8, 8}, {2, 24, -48}, {10, 24, -48}, {3, 24, 24}, {4, 24, -32}, {20, 24, -32}, {5, 24, -24},
	{13, 24, -24}, {6, 8, -16}, {7, 8, -8}, {11, 24, -40}, {19, 24, -40}, {12, 24, 32}, {18, 24, 16}, {21, 24, 40},
}

// theorem26 is the printed formula with this coefficient of L.
func theorem26(coefficient int) formula {
	return func(p scac.Problem) *big.Rat {
		for _, row := range table26 {
			if p.Length%4 == 0 && p.Length/4%row.modulus == row.residue {
				return fraction(coefficient*p.Length+row.constant, 64)
			}
		}
		return nil
	}
}

// leastLengthAsPrinted is theory.Lemma210 by the letter of Definition 2.4.
func leastLengthAsPrinted(code scac.Code, length int) int {
	sum, most := 0, 0
	for j, gaps := range theory.SolitaryGapsAsPrinted(code, length) {
		sum += len(code[j].ShiftedDifferences(length))
		most = max(most, len(gaps))
	}
	return 2 + most + sum
}

func lemma210(leastLength func(scac.Code, int) int) test {
	return func(t *trial) {
		for l := range t.lengths(3, 1, maxForSCACs) {
			t.eachCode(strong.at(l), func(code scac.Code) {
				least := leastLength(code, l)
				t.check(l >= least, l, code, "a valid code, but the lemma demands L ≥ %d", least)
			})
		}
	}
}
