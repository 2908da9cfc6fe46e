package theory

// An E-rough gap has one more even residue than odd ones. Flat and O-rough tubes
// cannot make up for that, so unless an E-rough tube lies in the gap, one of its
// residues is unused; and likewise with the parities exchanged.
//
// The argument needs the tubes that lie in the gap to be all that meet it. That is
// so for the tubes of each codeword. It is not so for the tubes of the union of all
// d⁺, which Definition 2.4 takes: one of those may run on past the end of the gap.

import (
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// SolitaryGaps returns, for each codeword of an SCAC, the rough gaps of its d⁺ that
// include no tube of the same shape from the d⁺ of any one codeword. This is the
// sound form of Definition 2.4: each such gap holds a residue that no d⁺ has.
func SolitaryGaps(code scac.Code, length int) [][]scac.Interval {
	var tubes []scac.Interval
	for _, c := range code {
		tubes = append(tubes, scac.Tubes(c.ShiftedDifferences(length))...)
	}
	slices.SortFunc(tubes, func(a, b scac.Interval) int { return a.First - b.First })
	return solitaryGaps(code, length, tubes)
}

// SolitaryGapsAsPrinted is [SolitaryGaps] by the letter of Definition 2.4, with the
// tubes of the union of all d⁺. Lemma 2.10 is false for these gaps.
func SolitaryGapsAsPrinted(code scac.Code, length int) [][]scac.Interval {
	var union []int
	for _, c := range code {
		union = append(union, c.ShiftedDifferences(length)...)
	}
	slices.Sort(union)
	return solitaryGaps(code, length, scac.Tubes(slices.Compact(union)))
}

// solitaryGaps takes disjoint tubes in ascending order.
func solitaryGaps(code scac.Code, length int, tubes []scac.Interval) [][]scac.Interval {
	var rough [2][]scac.Interval // by the parity of their ends
	for _, tube := range tubes {
		if tube.Shape() != scac.Flat {
			rough[tube.First%2] = append(rough[tube.First%2], tube)
		}
	}
	solitary := make([][]scac.Interval, len(code))
	for j, c := range code {
		for _, gap := range scac.Gaps(c.ShiftedDifferences(length), length) {
			alike := rough[gap.First%2]
			i, _ := slices.BinarySearchFunc(alike, gap.First, func(tube scac.Interval, x int) int { return tube.First - x })
			if gap.Shape() != scac.Flat && (i == len(alike) || alike[i].Last > gap.Last) {
				solitary[j] = append(solitary[j], gap)
			}
		}
	}
	return solitary
}

// Lemma210 returns 2 + λ + Σ|d⁺|, where λ is the most [SolitaryGaps] of any one
// codeword. For an SCAC without the difference 1, that is at most the length.
func Lemma210(code scac.Code, length int) int {
	sum, most := 0, 0
	for j, gaps := range SolitaryGaps(code, length) {
		sum += len(code[j].ShiftedDifferences(length))
		most = max(most, len(gaps))
	}
	return 2 + most + sum
}
