package tree

// Proofs of one leaf, which come before any pass.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// ProveAtOnce tries the leaves that need no model.
func (s *Search) ProveAtOnce(p scac.Problem, withoutCuts []string) error {
	// With the price 1 on every cell, no codeword is a bargain.
	z := cells.Of(p)
	err := s.proveByLeaf(z.Count(), FromCells, certfile.Leaf{Scale: 1, Cells: slices.Repeat([]int64{1}, z.Count())})
	if err != nil || p.Kind != scac.CAC || p.Weight != 3 || slices.Contains(withoutCuts, cuts.OddCycle) {
		return err
	}
	leaf := cyclePrices(p)
	if upper, ok := packing.BoundByGenerators(z, p.Equi, leaf); ok {
		return s.proveByLeaf(upper, FromCycles, leaf)
	}
	return nil
}

// cyclePrices makes every edge of G(L) cost one codeword. An odd cycle then costs
// its largest matching, and a third more if other codewords must be dear too.
func cyclePrices(p scac.Problem) certfile.Leaf {
	const one, half = 6, 3
	leaf := certfile.Leaf{Scale: one, Cells: make([]int64, p.Length/2)}
	// At an even length, trees hang from the cycles. Every other level is priced.
	for d := 1; d <= p.Length/2; d++ {
		leaf.Cells[d-1] = one * int64(bits.TrailingZeros(uint(d|p.Length))%2)
	}
	cell := int64(one / 3)
	if p.Equi {
		cell = 0
	}
	for _, cycle := range cuts.Cycles(p.Length) {
		price := cell
		switch {
		case leaf.Cells[cycle[0]-1] > 0:
			continue
		case len(cycle) == 1:
			price = one
		case len(cycle)%2 == 0:
			price = half
		default:
			leaf.Sets = append(leaf.Sets, certfile.Set{Price: one - 2*cell, Cells: cycle})
		}
		for _, d := range cycle {
			leaf.Cells[d-1] = price
		}
	}
	return leaf
}

// boundRoot tries the leaves that need the model: prices by rule, and the LP's.
func (s *Search) boundRoot(ctx context.Context) error {
	w := s.worker(0)
	defer w.enter(w.enter(search.Bounding))
	prices, p := w.node.Prices, s.job.Model.Problem()
	for cell := range s.catalogue.Last + 1 {
		size := int64(s.catalogue.Typical)
		prices.Place[cell] = (prices.Scale + size - 1) / size
		if p.Kind == scac.CAC && p.Weight == 3 && p.Length%4 == 0 { // those of theory.ParityBound
			prices.Place[cell] = prices.Scale / 4 * [...]int64{2, 1, 3, 1}[cell%4]
		}
	}
	if err := s.proveByLeaf(prices.Bound(0), FromCells, prices.Leaf()); err != nil || ctx.Err() != nil {
		return err
	}
	w.start(ctx, s.base)
	return s.proveByLeaf(w.estimator.Bound(), FromRoot, prices.Leaf())
}

// proveByLeaf takes a tree of one leaf as the proof, if it is better.
func (s *Search) proveByLeaf(upper int, from string, leaf certfile.Leaf) error {
	if !s.Improves(upper) {
		return nil
	}
	stretches, err := s.store.Root(upper, leaf)
	if err != nil {
		return err
	}
	return s.Prove(Proof{upper, from, stretches})
}
