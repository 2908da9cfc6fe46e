package relax

// Most nodes need no exact LP. To branch well it is enough to know the optimum
// of some children to two decimals, and any prices that close a node will do.
// Package lanes gives both, many times faster than the simplex.

import (
	"context"
	"math"

	"github.com/scacsearch/scacsearch/solver/internal/lanes"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// A point is an approximate solution of a node's LP.
type point struct {
	columns  []packing.Column
	price    []float32 // for each place
	slack    []float32 // likewise
	estimate float32   // of the optimum
}

func (p *point) set(from *point) {
	p.columns, p.price, p.slack = append(p.columns[:0], from.columns...), append(p.price[:0], from.price...), append(p.slack[:0], from.slack...)
	p.estimate = from.estimate
}

// An Estimator is a Relaxation that is approximate. The LP has a row for each
// cell, and for each listed cut that is violated or has a price.
type Estimator struct {
	*Node
	at        *point
	root      point     // at the top of the tree that is searched
	seconds   []*point  // for each fork: where its second side starts
	children  [2]*point // of the last branch that was chosen: unused, used
	rounds    int       // of sweeps that the next Solve needs
	batch     *lanes.Batch
	probing   lanes.Vector // the stiffness of a probe
	ladder    lanes.Vector // a range of stiffnesses
	rows      []uint16     // the place of each row
	rowSweeps int64        // sweeps so far, times the rows of each

	cover   []float32      // for each listed set, by place
	tally   *packing.Tally // if there are windows
	entries packing.Entries
	grades  []uint8 // for each bargain
}

// NewEstimator returns an estimator that is yet to be started.
func NewEstimator(n *Node) *Estimator {
	c := n.Catalogue
	e := &Estimator{Node: n, at: new(point), children: [2]*point{{}, {}}, batch: lanes.New(c.End()), cover: make([]float32, c.FirstWindow())}
	if c.Windows != nil {
		e.tally = new(packing.Tally)
	}
	// The stiffnesses are for codewords of four cells. Shorter ones have greater prices to move.
	stiffer := max(4/float64(max(c.Typical, 2)), 1)
	e.probing = lanes.Uniform(float32(stiffer * tuning.ProbeStiffness))
	for k := range e.ladder {
		e.ladder[k] = float32(stiffer * tuning.Softest * math.Pow(tuning.Stiffest/tuning.Softest, float64(k)/(lanes.Width-1)))
	}
	return e
}

// Start moves the trail to the end of a path, by way of the LP after its first
// base decisions, which are the same at every call.
func (e *Estimator) Start(ctx context.Context, path packing.Path, base int) {
	c := e.Catalogue
	e.Trail.Backtrack(0)
	e.Trail.Push(path[:base]...)
	if e.root.price == nil {
		*e.at = point{price: make([]float32, c.End()), slack: make([]float32, c.End()), estimate: float32(c.Circle.Count())}
		for cell := c.First; cell <= c.Last; cell++ {
			e.at.price[cell] = 1 / float32(c.Typical)
		}
		e.rounds = tuning.RootRounds + len(c.Windows)/tuning.WindowsPerRound
		e.Solve(ctx, 0)
		e.root.set(e.at)
	}
	e.at.set(&e.root)
	e.Trail.Push(path[base:]...)
	if e.rounds = 0; len(path) > base {
		e.rounds = tuning.JumpRounds
	}
}

func (e *Estimator) Estimate() float64          { return float64(e.at.estimate) }
func (e *Estimator) Solution() []packing.Column { return e.at.columns }

func (e *Estimator) Work() int64 { return e.rowSweeps / 100 }

// Bound returns the size that the point's prices prove.
func (e *Estimator) Bound() int { return e.bound(1) }

func (e *Estimator) bound(markup float32) int {
	e.Prices.Set(e.at.price, markup)
	return e.Prices.Bound(int64(tuning.Leeway * float64(e.Prices.Scale)))
}

// Solve polishes the prices while the estimate says that they may close the node.
// Any other node needs no sweeps: its parent's probe has brought it near enough.
func (e *Estimator) Solve(ctx context.Context, target int) Outcome {
	rounds, markup := e.rounds, float32(1)
	e.rounds = 0
	for round := 0; ctx.Err() == nil; round++ {
		if e.bound(markup) < target {
			return Closed
		}
		e.renew(round)
		switch margin := float32(target) - e.at.estimate; {
		case round < tuning.PolishRounds+int(tuning.RoundsPerMargin*min(margin, 1)) && margin > tuning.PolishMargin+tuning.MarginGrowth*float32(round):
			e.relax(polishSweeps(round, margin/float32(target)))
			// Noise leaves half of the columns a little cheap, and raising all prices mends that for less.
			markup = 1 + tuning.Markup*min(max(float32(target)-e.at.estimate, 0), tuning.WideMargin)/float32(target)
		case round < rounds:
			e.relax(tuning.SettleSweeps)
		case margin > tuning.LostMargin:
			return Stuck
		default:
			return Solved
		}
		e.Pause(ctx)
	}
	return Stopped
}

// polishSweeps returns the length of a round. The first finds the columns that
// matter. After it, the bound's relative error falls as one over the sweeps.
func polishSweeps(round int, relativeMargin float32) int {
	if round == 0 {
		return tuning.FirstSweeps
	}
	return int(min(max(tuning.SweepError/relativeMargin, tuning.LeastSweeps), tuning.MostSweeps))
}

// relax moves the point towards the optimum, with a different stiffness in each
// lane. The lanes oscillate out of step, so their mean prices are the better.
func (e *Estimator) relax(sweeps int) {
	e.batch.Start(&e.ladder)
	for i := range sweeps {
		e.sweep(1, min(1, 2/float32(i+1))) // a mean that weighs each sweep by its number
	}
	const lane = lanes.Width - 1 // the stiffest has the best values
	estimate := e.batch.Estimate()[lane]
	e.batch.Adopt(lane)
	e.batch.AdoptMeanPrices()
	e.read(e.at, estimate)
}

func (e *Estimator) sweep(count int, rate float32) {
	e.batch.Sweep(count, rate)
	e.Counters.Sweeps += int64(count)
	e.rowSweeps += int64(count * len(e.rows))
}

// read copies the batch's starting point.
func (e *Estimator) read(into *point, estimate float32) {
	if into != e.at {
		into.set(e.at)
	}
	for j := range into.columns {
		into.columns[j].Value = e.batch.Value(j)
	}
	for i, place := range e.rows {
		into.price[place], into.slack[place] = e.batch.Row(i)
	}
	into.estimate = estimate
}
