package lp

// Strong branching in the lanes: a batch holds both sides of eight differences.
// The lanes of the chosen one are also where its two children start.

import (
	"cmp"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/lanes"
)

const (
	batchSize = lanes.Width / 2 // candidates

	probeStiffness = 0.19
	probeSweeps    = 15
	probeMean      = 0.1 // the rate of the mean prices
	screenSweeps   = 5   // to choose among the candidates of several batches,
	batchesPerGap  = 1.3 // of which a node gets so many more for each unit above the target
	maxBatches     = 16
	undecided      = 0.02 // a smaller distance from 0 or 1 may be the estimate's error
)

// probe estimates the optimum on both sides of a batch of candidates, scores
// them, and learns from them.
func (e *estimator) probe(b *brancher, candidates []candidate, sweeps int, gap float64) lanes.Vector {
	e.batch.Release()
	for lane := range 2 * len(candidates) {
		d := decision{e.only(candidates[lane/2].difference), lane%2 == 1}
		for j := range b.removed(d, e.columns) {
			e.batch.Forbid(j, lane)
		}
		for cell := range e.coveredBy(d) {
			e.batch.Tighten(int(e.rowOf[cell]), lane)
		}
	}
	e.batch.Start(lanes.Uniform(probeStiffness))
	e.sweep(sweeps, probeMean)
	estimates := e.batch.Estimate()
	for i, c := range candidates {
		drop := [2]float64{max(float64(e.estimate-estimates[2*i]), 0), max(float64(e.estimate-estimates[2*i+1]), 0)}
		candidates[i].score = score(drop, gap)
		b.learn(c, drop)
	}
	return estimates
}

// choose returns the side of a branch to search first, and leaves a point for
// each side in children. It fails if no difference is clearly fractional.
func (e *estimator) choose(b *brancher, target int) (first decision, found bool) {
	gap := float64(e.estimate) - float64(target)
	if math.IsNaN(gap) {
		return first, false
	}
	candidates := b.rank(e.columns, undecided, batchSize*int(min(1+batchesPerGap*max(gap, 0), maxBatches)))
	if len(candidates) == 0 {
		return first, false
	}
	if len(candidates) > batchSize {
		for batch := range slices.Chunk(candidates, batchSize) {
			e.probe(b, batch, screenSweeps, gap)
		}
		slices.SortFunc(candidates, func(x, y candidate) int { return cmp.Compare(y.score, x.score) })
		candidates = candidates[:batchSize]
	}
	estimates, best := e.probe(b, candidates, probeSweeps, gap), 0
	for i, c := range candidates {
		if c.score > candidates[best].score {
			best = i
		}
	}
	for side := range e.children {
		e.take(&e.children[side], 2*best+side, estimates[2*best+side])
	}
	// The side with the higher bound is the likelier to hold a large code.
	return decision{e.only(candidates[best].difference), e.children[1].estimate > e.children[0].estimate}, true
}

// child returns the point for one side of the branch that was last chosen.
func (e *estimator) child(d decision) *point {
	if d.Used {
		return &e.children[1]
	}
	return &e.children[0]
}
