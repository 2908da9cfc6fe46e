package lp

// The LP of a deep node has nearly settled the parity of each region, which is
// the hard part of finding a large code. Rounding it and repairing the rest by
// local search finds optimal codes long before the tree would reach one.

import (
	"cmp"
	"context"
	"slices"

	"github.com/scacsearch/scacsearch/internal/construct"
	"github.com/scacsearch/scacsearch/scac"
)

// round packs the codewords of the LP's solution greedily, the largest value first.
func (w *worker) round(solution []share) []int {
	support := slices.Clone(solution)
	slices.SortFunc(support, func(a, b share) int { return cmp.Compare(b.value, a.value) })
	taken := make([]bool, w.last+1)
	var packing []int
	for _, s := range support {
		cells := w.Cells(int(s.codeword))
		if !slices.ContainsFunc(cells, func(cell uint16) bool { return taken[cell] }) {
			for _, cell := range cells {
				taken[cell] = true
			}
			packing = append(packing, int(s.codeword))
		}
	}
	return packing
}

// offer posts a rounded solution, and reports whether that ends the pass.
func (w *worker) offer(solution []share) bool {
	w.run.job.OfferPacking(w.round(solution), "branch and price")
	return w.run.job.Lower() >= w.pass.target
}

func (w *worker) seek(ctx context.Context, solution []share) {
	job := w.run.job
	if w.nodes++; Heur == 0 || w.nodes%HeurEvery != 0 {
		return
	}
	var code scac.Code
	for _, c := range w.round(solution) {
		code = append(code, w.Codeword(c))
	}
	s := construct.NewSearch(w.Problem(), code, uint64(w.nodes*job.Workers+w.number))
	s.Run(ctx, Heur)
	job.Offer(s.Best(), "local search from a rounded LP solution")
}
