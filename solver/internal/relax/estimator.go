package relax

// Most nodes need no exact LP. To branch well it is enough to know the optimum
// of some children to two decimals, and any prices that close a node will do.
// Package lanes gives both, many times faster than the simplex.

import (
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/cuts"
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
// cell, and for each clique that is tight or has a price.
type Estimator struct {
	*Node
	at       point
	root     point   // at the top of the tree that is searched
	seconds  []point // for each fork: where its second side starts
	rounds   int     // of sweeps that the next Solve needs
	batch    lanes.Batch
	ladder   lanes.Vector // a range of stiffnesses
	rows     []uint16     // the place of each row
	rowOf    []int32      // for each place: its row, or −1
	children [2]point     // of the last branch that was chosen: unused, used

	cover   []float32 // for each place
	buffer  []uint16
	entries []int32
}

// NewEstimator returns an estimator that is yet to be started.
func NewEstimator(n *Node) *Estimator {
	e := &Estimator{Node: n, rowOf: make([]int32, n.Catalogue.End()), cover: make([]float32, n.Catalogue.End()), buffer: make([]uint16, 16)}
	for k := range e.ladder {
		e.ladder[k] = float32(tuning.Softest * math.Pow(tuning.Stiffest/tuning.Softest, float64(k)/(lanes.Width-1)))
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
		e.at = point{price: make([]float32, c.End()), slack: make([]float32, c.End()), estimate: float32(c.Circle.Count())}
		for cell := c.First; cell <= c.Last; cell++ {
			e.at.price[cell] = 1 / float32(c.Typical)
		}
		e.rounds = tuning.RootRounds
		e.Solve(ctx, 0)
		e.root.set(&e.at)
	}
	e.at.set(&e.root)
	e.Trail.Push(path[base:]...)
	if e.rounds = 1; len(path) > base {
		e.rounds = tuning.JumpRounds
	}
}

func (e *Estimator) Estimate() float64          { return float64(e.at.estimate) }
func (e *Estimator) Solution() []packing.Column { return e.at.columns }

func (e *Estimator) Work() int64 { return e.Counters.Sweeps * int64(e.Catalogue.Circle.Count()) / 32 }

// Bound rounds the point's prices, and returns the size that they prove.
func (e *Estimator) Bound() int {
	p := e.Prices
	p.Clear()
	for place, price := range e.at.price {
		p.Place[place] = p.Round(float64(price))
	}
	return p.Bound(int64(tuning.Leeway * float64(p.Scale)))
}

// renew follows Bound. It chooses the rows and columns afresh, and hands the LP
// to the lanes.
func (e *Estimator) renew() {
	e.batch.Reset()
	e.at.columns = slices.DeleteFunc(e.at.columns, func(c packing.Column) bool { return c.Value < tuning.Negligible || !e.Trail.Alive(c.Codeword) })
	e.addRows()
	e.addBargains()
	// Neighbours in a sweep should share no row, so that the processor can overlap them.
	for i := range e.at.columns {
		j := int(uint64(uint32(i)*golden) * uint64(i+1) >> 32)
		e.at.columns[i], e.at.columns[j] = e.at.columns[j], e.at.columns[i]
	}
	for _, c := range e.at.columns {
		places := e.Catalogue.Places(e.buffer, c.Codeword)
		entries, n := slices.Grow(e.entries[:0], len(places))[:len(places)], 0
		for _, place := range places {
			entries[n] = e.rowOf[place]
			n += 1 + int(entries[n]>>31) // skips −1 without a jump
		}
		e.batch.AddColumn(c.Value, entries[:n])
		e.entries = entries
	}
}

func (e *Estimator) addRows() {
	clear(e.cover)
	for _, c := range e.at.columns {
		for _, place := range e.Catalogue.Places(e.buffer, c.Codeword) {
			e.cover[place] += c.Value
		}
	}
	e.rows = e.rows[:0]
	var joined int64
	for place := e.Catalogue.First; place < e.Catalogue.End(); place++ {
		if place > e.Catalogue.Last && e.at.price[place] < tuning.Negligible {
			if e.at.slack[place] = max(1-e.cover[place], 0); e.cover[place] < tuning.Overfull {
				e.rowOf[place], e.at.price[place] = -1, 0
				continue
			}
			joined++
		}
		e.rowOf[place], e.rows = int32(len(e.rows)), append(e.rows, uint16(place))
		e.batch.AddRow(e.at.price[place], e.at.slack[place], e.Trail.IsCovered(place))
	}
	if joined > 0 {
		e.Counters.AddRows(cuts.Clique, joined)
	}
}

// addBargains fills the columns up with the cheapest codewords.
func (e *Estimator) addBargains() {
	bargains := e.absentBargains(e.at.columns)
	room := max(int(tuning.PoolSize*float64(e.Catalogue.Circle.Count()))-len(e.at.columns), int(tuning.PoolRoom*float64(e.Catalogue.Circle.Count()))) + 8

	// Grade them by cost, and take whole grades from the cheapest up.
	const grades = 128
	var count [grades]int
	bonus := int32(tuning.ShortBonus * float64(e.Prices.Scale))
	grade := func(b packing.Bargain) int {
		if e.Catalogue.IsShort(b.Codeword) {
			b.Saving += bonus
		}
		return min(max(grades/2-int(int64(b.Saving)*grades/e.Prices.Scale), 0), grades-1)
	}
	for _, b := range bargains {
		count[grade(b)]++
	}
	last, rest := 0, room // of the last grade, there is room for rest
	for ; last < grades-1 && count[last] < rest; last++ {
		rest -= count[last]
	}
	for _, b := range bargains {
		g := grade(b)
		if g == last {
			rest--
		}
		if g < last || g == last && rest >= 0 {
			e.at.columns = append(e.at.columns, packing.Column{Codeword: b.Codeword})
		}
	}
}

func (e *Estimator) sweep(count int, rate float32) {
	e.batch.Sweep(count, rate)
	e.Counters.Sweeps += int64(count)
}

// take copies one lane of the batch into a point.
func (e *Estimator) take(into *point, lane int, estimate float32) {
	if into != &e.at {
		into.set(&e.at)
	}
	for j := range into.columns {
		into.columns[j].Value = e.batch.Value(j, lane)
	}
	for i, place := range e.rows {
		into.price[place], into.slack[place] = e.batch.Price(i, lane), e.batch.Slack(i, lane)
	}
	into.estimate = estimate
}

// relax moves the point towards the optimum, with a different stiffness in each
// lane. The lanes oscillate out of step, so their mean prices are the better.
func (e *Estimator) relax(sweeps int) {
	e.batch.Start(e.ladder)
	for i := range sweeps {
		e.sweep(1, min(1, 2/float32(i+1))) // a mean that weighs each sweep by its number
	}
	const lane = lanes.Width - 1 // the stiffest has the best values
	e.take(&e.at, lane, e.batch.Estimate()[lane])
	for i, place := range e.rows {
		e.at.price[place] = e.batch.MeanPrice(i)
	}
}

// Solve polishes the prices while the estimate says that they may close the node.
func (e *Estimator) Solve(ctx context.Context, target int) Outcome {
	rounds := e.rounds
	e.rounds = 1
	for round := 0; ctx.Err() == nil; round++ {
		if e.Bound() < target {
			return Closed
		}
		e.renew()
		switch {
		case round < tuning.PolishRounds && float32(target)-e.at.estimate > tuning.PolishMargin+tuning.MarginGrowth*float32(round):
			e.relax(tuning.PolishSweeps + tuning.PolishGrowth*round)
		case round < rounds:
			e.relax(tuning.SettleSweeps)
		default:
			return Solved
		}
		e.Pause(ctx)
	}
	return Stopped
}
