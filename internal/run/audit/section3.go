package audit

// Section 3 speaks of the codewords of an SCAC. As the paper does, the tests take
// those to be the codewords without the difference 1.

import (
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// maxWeightOf36 is the greatest weight at which Lemma 3.6 is tried.
const maxWeightOf36 = 8

func section3() []Statement {
	return []Statement{{
		id: "Dispersive codewords", says: "|d⁺| = 2|d*| for a dispersive codeword (after Definition 3.1)",
		test: dispersive,
	}, {
		id: "Sizes of d*", says: "|d*| is 5 with the difference L/2 and 6 without, unless the codeword is equi-difference",
		test: sizesOfDifferences,
	}, {
		id: "Lemma 3.2", says: "with distinct arcs below L/2, |d⁺| = 8 if they are consecutive, and otherwise |d⁺| ≥ 10",
		test: eightOrTen(theory.Lemma32),
	}, {
		id: "Lemma 3.3", says: "with distinct arcs and one of L/2 or more, |d⁺| = 8 for (L∓2)/4, L/2, and otherwise |d⁺| ≥ 10",
		test: eightOrTen(theory.Lemma33),
	}, {
		id: "Proposition 3.4", says: "distinct arcs with |d⁺| < 10 and a rough tube are (L−2)/4, (L+2)/4 and L/2",
		test: proposition34,
	}, {
		id: "Lemma 3.5", says: "|d*| is 2 for the generator L/3, 3 for L/4, and otherwise 4",
		test: lemma35,
	}, {
		id: "Lemma 3.6", says: "k > 0 pairs of consecutive differences give k < w and (2w−k−1)g ≡ ±1, in a non-exceptional codeword",
		test:        lemma36(func(l, w int) bool { return true }),
		corrections: corrected("the same, for L > 4w−4, and so in any code of two or more codewords", lemma36(func(l, w int) bool { return l > 4*w-4 })),
	}, {
		id: "Corollary 3.7", says: "at even L, a non-dispersive generator is (L±1)/3 and has two pairs of consecutive differences",
		test: corollary37,
	}, {
		id: "Theorem 3.8", says: "at even L, |d⁺| is 4 for the generator L/3, 6 for L/4 and (L±1)/3, and otherwise 8",
		test: theorem38,
	}, {
		id: "Table 1", says: "at even L, the codewords with |d⁺| < 8 are E1, E2, N1 and N2",
		test: table1,
	}}
}

func dispersive(t *trial) {
	for l, c := range t.evenSCACCodewords() {
		if theory.TypeOf(c, l).Dispersive {
			t.equal("|d⁺|", 2*len(c.Differences(l)), len(c.ShiftedDifferences(l)), l, scac.Code{c})
		}
	}
}

func sizesOfDifferences(t *trial) {
	for l := range t.lengths(3, 1, maxForCodewords) {
		for _, c := range codewords(plain.at(l)) {
			if _, isEqui := c.Generator(l); isEqui {
				continue
			}
			stated := 6
			if 2*max(c[1], c[2]-c[1], l-c[2]) == l {
				stated = 5
			}
			t.equal("|d*|", stated, len(c.Differences(l)), l, scac.Code{c})
		}
	}
}

func eightOrTen(lemma func(scac.Codeword, int) (int, bool)) test {
	return func(t *trial) {
		for l, c := range t.evenSCACCodewords() {
			if least, applies := lemma(c, l); applies {
				size := len(c.ShiftedDifferences(l))
				t.check(min(size, 10) == least, l, scac.Code{c}, "|d⁺| is %d", size)
			}
		}
	}
}

func proposition34(t *trial) {
	rough := func(tube scac.Interval) bool { return tube.Shape() != scac.Flat }
	for l, c := range t.evenSCACCodewords() {
		shifted := c.ShiftedDifferences(l)
		if len(shifted) < 10 && !theory.TypeOf(c, l).Equi && slices.ContainsFunc(scac.Tubes(shifted), rough) {
			t.check(4*c[1] == l-2 && 2*c[2] == l, l, scac.Code{c}, "it has other arcs")
		}
	}
}

func lemma35(t *trial) {
	for l := range t.lengths(3, 1, t.max) {
		for g := 1; 2*g < l; g++ {
			c := cells.Progression(plain.at(l), g)
			stated, _ := theory.Lemma35(c, l)
			t.equal("|d*|", stated, len(c.Differences(l)), l, scac.Code{c})
		}
	}
}

// consecutivePairs counts the pairs of consecutive elements in d* of a progression.
// It is 0 for one that repeats an element or has the difference 1.
func consecutivePairs(c scac.Codeword, l int) int {
	differences := c.Differences(l)
	if slices.Contains(c[1:], 0) || differences[0] == 1 {
		return 0
	}
	return len(differences) - len(scac.Tubes(differences))
}

func lemma36(applies func(l, w int) bool) test {
	return func(t *trial) {
		for l := range t.lengths(3, 1, maxForCodewords) {
			for w := 2; w <= maxWeightOf36; w++ {
				for g := 1; g <= l/2 && applies(l, w); g++ {
					c := cells.Progression(plain.weight(w).at(l), g)
					if k := consecutivePairs(c, l); k > 0 {
						// A product of ±1 makes both factors prime to L, which is part (ii).
						product := (2*w - k - 1) * g % l
						holds := k < w && (product == 1 || product == l-1) && !theory.TypeOf(c, l).Exceptional
						t.check(holds, l, scac.Code{c}, "w = %d and g = %d give k = %d", w, g, k)
					}
				}
			}
		}
	}
}

func corollary37(t *trial) {
	for l := range t.lengths(6, 2, t.max) {
		for g := 1; 2*g < l; g++ {
			c := cells.Progression(plain.at(l), g)
			if k := consecutivePairs(c, l); k > 0 {
				t.check(k == 2 && (3*g == l+1 || 3*g == l-1), l, scac.Code{c}, "g = %d gives %d pairs", g, k)
			}
		}
	}
}

func theorem38(t *trial) {
	for l := range t.lengths(6, 2, t.max) {
		for g := 1; 2*g < l; g++ {
			c := cells.Progression(plain.at(l), g)
			if stated, applies := theory.Theorem38(c, l); applies {
				t.equal("|d⁺|", stated, len(c.ShiftedDifferences(l)), l, scac.Code{c})
			}
		}
	}
}

func table1(t *trial) {
	for l, c := range t.evenSCACCodewords() {
		size, name := len(c.ShiftedDifferences(l)), theory.TypeOf(c, l).Name
		t.check((size < 8) == (name != ""), l, scac.Code{c}, "|d⁺| is %d, and the type is %q", size, name)
	}
}
