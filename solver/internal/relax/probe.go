package relax

// Strong branching in the lanes: a batch holds both sides of eight differences.
// The lanes of the chosen one are also where its two children start.

import (
	"cmp"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/lanes"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

const batchSize = lanes.Width / 2 // candidates

// An effect is the lanes whose decisions suspect a difference, and above those the
// lanes that spare the codewords that have it.
type effect uint32

type forbidden struct {
	column int32
	lanes  lanes.Mask
}

// decide makes lane 2i that of candidate i unused, and the next that of it used.
func (e *Estimator) decide(candidates []candidate) {
	c, effects := e.Catalogue, e.effects
	e.batch.Release()
	clear(effects)
	for lane := range 2 * len(candidates) {
		d := c.On(candidates[lane/2].difference, lane%2 == 1)
		for y := range c.Suspects(d) {
			effects[y] |= 1 << lane
		}
		if d.Used {
			effects[d.Differences[0]] |= 1 << lanes.Width << lane
		}
		for cell := range c.Covered(d) {
			e.batch.Tighten(cell, lane)
		}
	}
	effects[0] = 0 // it stands for no difference
	columns, n := e.at.columns, 0
	list := slices.Grow(e.forbidden[:0], len(columns))[:len(columns)]
	for j := range columns {
		o := &columns[j]
		all := effects[o.Differences[0]] | effects[o.Differences[1]] | effects[o.Differences[2]]
		if !o.Complete {
			for _, d := range c.Differences(o.Codeword) {
				all |= effects[d]
			}
		}
		list[n] = forbidden{int32(j), lanes.Mask(all &^ (all >> lanes.Width))}
		n += nojump.Count(list[n].lanes != 0)
	}
	for _, f := range list[:n] {
		e.batch.Forbid(f.column, f.lanes)
	}
	e.forbidden = list
}

// weigh tells the brancher the value of each difference.
func (e *Estimator) weigh() {
	use := e.use
	clear(use)
	for j := range e.at.columns {
		o := &e.at.columns[j]
		if value := int32(o.Value); o.Complete {
			use[o.Differences[0]] += value
			use[o.Differences[1]] += value
			use[o.Differences[2]] += value
		} else {
			for _, d := range e.Catalogue.Differences(o.Codeword) {
				use[d] += value
			}
		}
	}
	use[0] = 0
	for d, value := range use {
		e.brancher.use[d] = float32(value) * (1.0 / lanes.Whole)
	}
}

// probe estimates the optimum on both sides of a batch of candidates, scores
// them, and learns from them.
func (e *Estimator) probe(candidates []candidate, sweeps int, gap float64) lanes.Vector {
	e.decide(candidates)
	e.batch.Start(&e.probing)
	e.sweep(sweeps, func(int) float32 { return tuning.ProbeMean })
	estimates := e.batch.Estimate()
	for i, c := range candidates {
		drop := [2]float64{max(float64(e.at.estimate-estimates[2*i]), 0), max(float64(e.at.estimate-estimates[2*i+1]), 0)}
		candidates[i].score = score(drop, gap)
		e.brancher.learn(c, drop)
	}
	return estimates
}

// Branch leaves both sides in the lanes, for Descend.
func (e *Estimator) Branch(target int, _ func(packing.Decision)) (first packing.Decision, move Move) {
	gap := float64(e.at.estimate) - float64(target)
	// The tree below grows exponentially with the gap, and so pays for a more careful choice.
	above := min(max(gap, 0), tuning.GreatestGap)
	batches := int(1 + tuning.BatchesPerGap*above + tuning.BatchesPerCube*above*above*above)
	e.weigh()
	candidates := e.brancher.rank(tuning.Undecided, batchSize*batches)
	if len(candidates) == 0 {
		return first, None
	}
	if len(candidates) > batchSize {
		for batch := range slices.Chunk(candidates, batchSize) {
			e.probe(batch, int(tuning.ScreenSweeps+tuning.ScreenPerGap*above), gap)
		}
		slices.SortFunc(candidates, func(x, y candidate) int { return cmp.Compare(y.score, x.score) })
		candidates = candidates[:batchSize]
	}
	e.estimates, e.chosen = e.probe(candidates, int(tuning.ProbeSweeps+tuning.ProbePerGap*above), gap), 0
	for i, c := range candidates {
		if c.score > candidates[e.chosen].score {
			e.chosen = i
		}
	}
	// The side with the higher bound is the likelier to hold a large code.
	return e.Catalogue.On(candidates[e.chosen].difference, e.estimates[2*e.chosen+1] > e.estimates[2*e.chosen]), Fork
}

func (e *Estimator) Descend(fork int, first packing.Decision) float64 {
	for len(e.seconds) <= fork {
		e.seconds = append(e.seconds, point{})
	}
	lane := 2*e.chosen + nojump.Count(first.Used)
	e.read(&e.seconds[fork], lane^1, e.estimates[lane^1])
	e.read(&e.at, lane, e.estimates[lane])
	return float64(e.seconds[fork].estimate)
}

func (e *Estimator) Resume(fork int, _ packing.Decision) {
	e.at.set(&e.seconds[fork])
}
