package prune

// The codewords of a code have disjoint cells, so there cannot be more of them
// than there are cells to go round. For a whole code this is Lemma 4.1, and the
// same count for the problems that the lemma does not cover.
//
// For a partial code, let each candidate spread a worth of 1 evenly over its
// cells, and price each cell at the most that a candidate puts on it. Disjoint
// candidates are then no more numerous than the sum of the prices. What that sum
// exceeds the need by is the budget for waste, and a candidate wastes what its
// cells cost beyond 1.

import (
	"context"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/partial"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

var counting = rule{name: "counting", cutoff: countingCutoff, partial: countingRule}

// whole is the worth of one codeword. Every size up to 16 divides it.
const whole = 720720

// shares returns what each codeword puts on each of its cells. Rounding up only
// raises prices, which keeps the bounds true.
func shares(m *encode.Model) []int32 {
	share := make([]int32, m.Len())
	for i := range share {
		size := int32(len(m.Cells(i)))
		share[i] = (whole + size - 1) / size
	}
	return share
}

func countingCutoff(p scac.Problem) (int, string) {
	bound := theory.Counting(p)
	if lemma, applies := theory.Lemma41(p); applies && lemma <= bound {
		return lemma, "Lemma 4.1"
	}
	return bound, "counting cells"
}

func countingRule(_ context.Context, m *encode.Model) partial.Rule {
	share := shares(m)
	_, last := m.CellRange()
	return partial.Rule{NewFilter: func() partial.Filter {
		price := make([]int32, last+1)
		return func(candidates []int32, need int) []int32 {
			clear(price)
			for _, c := range candidates {
				s := share[c]
				for _, x := range m.Cells(int(c)) {
					price[x] = max(price[x], s)
				}
			}
			budget := -int64(need) * whole
			for _, p := range price {
				budget += int64(p)
			}
			kept := candidates[:0]
			if budget < 0 {
				return kept
			}
			for _, c := range candidates {
				waste := int64(-whole)
				for _, x := range m.Cells(int(c)) {
					waste += int64(price[x])
				}
				if waste <= budget {
					kept = append(kept, c)
				}
			}
			return kept
		}
	}}
}
