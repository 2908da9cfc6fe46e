package relax

// Strong branching in the lanes: a batch holds both sides of eight differences.
// The lanes of the chosen one are also where its two children start.

import (
	"cmp"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/lanes"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

const batchSize = lanes.Width / 2 // candidates

// probe estimates the optimum on both sides of a batch of candidates, scores
// them, and learns from them.
func (e *Estimator) probe(candidates []candidate, sweeps int, gap float64) lanes.Vector {
	e.batch.Release()
	for lane := range 2 * len(candidates) {
		d := e.Catalogue.On(candidates[lane/2].difference, lane%2 == 1)
		for j := range e.brancher.removed(d, e.at.columns) {
			e.batch.Forbid(j, lane)
		}
		for cell := range e.Catalogue.Covered(d) {
			e.batch.Tighten(cell, lane)
		}
	}
	e.batch.Start(&e.probing)
	e.sweep(sweeps, tuning.ProbeMean)
	estimates := e.batch.Estimate()
	for i, c := range candidates {
		drop := [2]float64{max(float64(e.at.estimate-estimates[2*i]), 0), max(float64(e.at.estimate-estimates[2*i+1]), 0)}
		candidates[i].score = score(drop, gap)
		e.brancher.learn(c, drop)
	}
	return estimates
}

// Branch leaves a point for each side in children.
func (e *Estimator) Branch(target int, _ func(packing.Decision)) (first packing.Decision, move Move) {
	gap := float64(e.at.estimate) - float64(target)
	// The tree below grows exponentially with the gap, and so pays for a more careful choice.
	above := min(max(gap, 0), tuning.GreatestGap)
	batches := int(1 + tuning.BatchesPerGap*above + tuning.BatchesPerSquare*above*above)
	candidates := e.brancher.rank(e.at.columns, tuning.Undecided, batchSize*batches)
	if len(candidates) == 0 {
		return first, None
	}
	if len(candidates) > batchSize {
		for batch := range slices.Chunk(candidates, batchSize) {
			e.probe(batch, tuning.ScreenSweeps+int(tuning.ScreenPerGap*above), gap)
		}
		slices.SortFunc(candidates, func(x, y candidate) int { return cmp.Compare(y.score, x.score) })
		candidates = candidates[:batchSize]
	}
	estimates, best := e.probe(candidates, tuning.ProbeSweeps, gap), 0
	for i, c := range candidates {
		if c.score > candidates[best].score {
			best = i
		}
	}
	for side := range e.children {
		e.batch.Adopt(2*best + side)
		e.read(e.children[side], estimates[2*best+side])
	}
	// The side with the higher bound is the likelier to hold a large code.
	return e.Catalogue.On(candidates[best].difference, e.children[1].estimate > e.children[0].estimate), Fork
}

func (e *Estimator) Descend(fork int, first packing.Decision) float64 {
	for len(e.seconds) <= fork {
		e.seconds = append(e.seconds, new(point))
	}
	side := 0
	if first.Used {
		side = 1
	}
	e.seconds[fork], e.children[1-side] = e.children[1-side], e.seconds[fork]
	e.at, e.children[side] = e.children[side], e.at
	return float64(e.seconds[fork].estimate)
}

func (e *Estimator) Resume(fork int, _ packing.Decision) {
	e.at, e.seconds[fork] = e.seconds[fork], e.at
}
