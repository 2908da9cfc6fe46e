package relax

// Most nodes need no exact LP. To branch well it is enough to know the optimum
// of some children to two decimals, and any prices that close a node will do.
// Package lanes gives both, many times faster than the simplex.

import (
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/lanes"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// units returns a tuned number as the lanes keep a fraction.
func units(x float32) int32 { return int32(x*lanes.Whole + 0.5) }

// A point is an approximate solution of a node's LP.
type point struct {
	columns  []packing.Outline
	rows     []lanes.Row // those of the cells, and then of some cuts; the keys are places
	estimate float32     // of the optimum
}

// set makes p a copy of another point, in its own memory.
func (p *point) set(to *point) {
	p.columns, p.rows, p.estimate = append(p.columns[:0], to.columns...), append(p.rows[:0], to.rows...), to.estimate
}

// usualColumns is how many an LP seldom exceeds, for each cell. Memory is taken for them
// at once: to grow it would touch twice as many fresh pages, and each is a fault.
const usualColumns = 4

// An Estimator is a Relaxation that is approximate. The LP has a row for each
// cell, and for each listed cut that is violated or has a price.
type Estimator struct {
	*Node
	at        point
	root      point        // at the top of the tree that is searched
	seconds   []point      // for each fork: where its second side starts
	chosen    int          // the candidate of the last probe that is to be branched on
	estimates lanes.Vector // of that probe
	rounds    int          // of sweeps that the next Solve needs
	batch     *lanes.Batch
	probing   lanes.Vector // the stiffness of a probe
	ladder    lanes.Vector // a range of stiffnesses
	rowSweeps int64        // sweeps so far, times the rows of each

	cover     []int32        // for each place of a cut: by how much it is more than violated enough
	uncovered []int32        // that with no columns
	tally     *packing.Tally // if there are windows
	places    []uint16       // of the column at hand,
	terms     []lanes.Term   // and its coefficients in the windows
	grades    []uint8        // for each bargain
	use       []int32        // for each difference: its value in the LP
	effects   []effect       // likewise: what the decisions of a probe do to the columns that have it
	forbidden []forbidden
	solution  []packing.Column
}

// NewEstimator returns an estimator that is yet to be started.
func NewEstimator(n *Node) *Estimator {
	c := n.Catalogue
	e := &Estimator{Node: n, batch: lanes.New(c.End(), c.FirstWindow(), usualColumns*c.Circle.Count()),
		cover: make([]int32, c.End()), uncovered: uncovered(c), use: make([]int32, c.Last+2), effects: make([]effect, c.Last+2)}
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
	if e.root.rows == nil {
		e.at = point{make([]packing.Outline, 0, usualColumns*c.Circle.Count()), make([]lanes.Row, 0, c.FirstWindow()), float32(c.Circle.Count())}
		for cell := c.First; cell <= c.Last; cell++ {
			e.at.rows = append(e.at.rows, lanes.UnitRow(cell, 1, 1/float32(c.Typical)))
		}
		e.rounds = tuning.RootRounds + len(c.Windows)/tuning.WindowsPerRound
		e.Solve(ctx, 0)
		e.root.set(&e.at)
	}
	e.Trail.Push(path[base:]...)
	e.at.set(&e.root)
	e.at.columns = slices.DeleteFunc(e.at.columns, func(o packing.Outline) bool {
		return int32(o.Value) < units(tuning.Negligible) || !e.Trail.Alive(o.Codeword)
	})
	if e.rounds = 0; len(path) > base {
		e.rounds = tuning.JumpRounds
	}
}

func (e *Estimator) Estimate() float64 { return float64(e.at.estimate) }

func (e *Estimator) Solution() []packing.Column {
	e.solution = e.solution[:0]
	for _, o := range e.at.columns {
		e.solution = append(e.solution, packing.Column{Codeword: o.Codeword, Value: float32(o.Value) / lanes.Whole})
	}
	return e.solution
}

func (e *Estimator) Work() int64 { return e.rowSweeps / 100 }

// Bound returns the size that the point's prices prove.
func (e *Estimator) Bound() int { return e.bound(1) }

func (e *Estimator) bound(markup float32) int {
	e.Prices.Clear()
	place, rows, scale := e.Prices.Place, e.at.rows, int64(markup*float32(e.Prices.Scale))
	for i := range rows {
		place[rows[i].Key] = rows[i].Price(scale)
	}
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
		if round > 0 {
			e.readRelaxed()
		}
		e.renew(round)
		switch margin := float32(target) - e.at.estimate; {
		case round < tuning.PolishRounds+int(tuning.RoundsPerMargin*min(margin, 1)) && margin > tuning.PolishMargin:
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
// matter. After it, the bound's relative error falls as one over the sweeps. Where
// that has failed for some rounds, as it does in a large LP, more rounds as short would too.
func polishSweeps(round int, relativeMargin float32) int {
	if round == 0 {
		return int(min(tuning.FirstLeast+tuning.FirstError/relativeMargin, tuning.FirstMost))
	}
	return int(min(max(tuning.SweepError/relativeMargin, tuning.LeastSweeps, tuning.SweepsPerRound*float32(round)), tuning.MostSweeps))
}

// relax moves the point's prices and estimate towards the optimum, with a different stiffness
// in each lane. The lanes oscillate out of step, so their mean prices are the better.
func (e *Estimator) relax(sweeps int) {
	e.batch.Start(&e.ladder)
	e.sweep(sweeps, func(taken int) float32 { return min(1, 2/float32(taken+1)) }) // a mean that weighs each by its number
	e.at.estimate = e.batch.Estimate()[stiffest]
	e.batch.ReadMeanPrices(e.at.rows)
}

// stiffest is the lane of the ladder that has the best values.
const stiffest = lanes.Width - 1

// readRelaxed moves the rest of the point, which a node that closes has no need of.
// Until then the columns, and so Solution during a Pause, are those of the round before.
func (e *Estimator) readRelaxed() {
	e.read(&e.at, stiffest, e.at.estimate)
	e.batch.ReadMeanPrices(e.at.rows) // again, since read has put one lane's in their place
}

// sweep takes the prices of the last sweep into their mean, and of every second before
// it, which is as good as of all. The rate may depend on how many it has taken.
func (e *Estimator) sweep(count int, rate func(taken int) float32) {
	for i := range count {
		if (count-i)%2 == 0 {
			e.batch.Sweep(0)
		} else {
			e.batch.Sweep(rate(i / 2))
		}
	}
	e.Counters.Sweeps += int64(count)
	e.rowSweeps += int64(count * len(e.at.rows))
}

// read takes where a lane has come, without the columns that have no value there.
// Among those are all that the lane forbids.
func (e *Estimator) read(into *point, lane int, estimate float32) {
	from, n, perLoad := e.at.columns, 0, e.batch.PerLoad(lane)
	columns := slices.Grow(into.columns[:0], len(from))[:len(from)]
	for j := range from {
		value := e.batch.Value(j, lane, perLoad)
		columns[n] = from[j]
		columns[n].Value = value
		n += nojump.Count(int32(value) >= units(tuning.Negligible))
	}
	if into != &e.at {
		into.rows = append(into.rows[:0], e.at.rows...)
	}
	e.batch.ReadRows(into.rows, lane)
	into.columns, into.estimate = columns[:n], estimate
}
