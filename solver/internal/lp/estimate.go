package lp

// Most nodes need no exact LP. To branch well it is enough to know the optimum
// of some children to two decimals, and any prices that close a node will do.
// Package lanes gives both, many times faster than the simplex.

import (
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/lanes"
)

// These were tuned together, for the least time over odd and even lengths from
// 277 to 640.
const (
	softest, stiffest = 0.015, 0.18 // the range of stiffnesses in relax

	poolSize   = 1.5   // columns for each cell,
	poolRoom   = 0.25  // of which at least so many are new bargains
	leeway     = 0.05  // a codeword that costs this much more than its worth may still get a column
	shortBonus = 0.25  // and a short one is preferred by this much
	negligible = 0.001 // as a value or a price
	overfull   = 1.01  // a clique that is covered so often gets a row

	settleSweeps = 10    // in a round before branching
	polishSweeps = 20    // in the first round towards closing a node,
	polishGrowth = 4     // and so many more in each later one
	polishRounds = 6     // after which the node is branched on after all
	polishMargin = 0.025 // how far under the target an estimate must be to earn the first round,
	marginGrowth = 0.01  // and how much further for each later one
)

// A point is an approximate solution of a node's LP.
type point struct {
	columns  []share
	price    []float32 // for each place
	slack    []float32 // likewise
	estimate float32   // of the optimum
}

func (p *point) set(from *point) {
	p.columns, p.price, p.slack = append(p.columns[:0], from.columns...), append(p.price[:0], from.price...), append(p.slack[:0], from.slack...)
	p.estimate = from.estimate
}

// An estimator works on the LP at the end of a trail, approximately. The LP has
// a row for each cell, and for each clique that is tight or has a price.
type estimator struct {
	*node
	point
	batch    lanes.Batch
	ladder   lanes.Vector // a range of stiffnesses
	rows     []uint16     // the place of each row
	rowOf    []int32      // for each place: its row, or −1
	children [2]point     // of the last branch that was chosen: unused, used
	sweeps   int64

	cover   []float32 // for each place
	buffer  []uint16
	entries []int32
}

func newEstimator(n *node) *estimator {
	e := &estimator{node: n, rowOf: make([]int32, n.end()), cover: make([]float32, n.end()), buffer: make([]uint16, 16)}
	for k := range e.ladder {
		e.ladder[k] = float32(softest * math.Pow(stiffest/softest, float64(k)/(lanes.Width-1)))
	}
	return e
}

// reset starts from equal prices on the cells, and no codewords.
func (e *estimator) reset() {
	e.point = point{price: make([]float32, e.end()), slack: make([]float32, e.end()), estimate: float32(e.cells())}
	for cell := e.first; cell <= e.last; cell++ {
		e.price[cell] = 1 / float32(e.typical)
	}
}

// check rounds the point's prices, and returns the size that they prove.
func (e *estimator) check() int {
	p := &e.prices
	p.clear()
	for place, price := range e.price {
		p.place[place] = p.round(float64(price))
	}
	return p.bound(&e.trail, int64(leeway*float64(p.scale)))
}

// renew follows check. It chooses the rows and columns afresh, and hands the LP
// to the lanes.
func (e *estimator) renew() {
	e.batch.Reset()
	e.columns = slices.DeleteFunc(e.columns, func(c share) bool { return c.value < negligible || !e.alive(c.codeword) })
	e.addRows()
	e.addBargains()
	// Neighbours in a sweep should share no row, so that the processor can overlap them.
	for i := range e.columns {
		j := int(uint64(uint32(i)*golden) * uint64(i+1) >> 32)
		e.columns[i], e.columns[j] = e.columns[j], e.columns[i]
	}
	for _, c := range e.columns {
		places := e.placesIn(e.buffer, c.codeword)
		entries, n := slices.Grow(e.entries[:0], len(places))[:len(places)], 0
		for _, place := range places {
			entries[n] = e.rowOf[place]
			n += 1 + int(entries[n]>>31) // skips −1 without a jump
		}
		e.batch.AddColumn(c.value, entries[:n])
		e.entries = entries
	}
}

func (e *estimator) addRows() {
	clear(e.cover)
	for _, c := range e.columns {
		for _, place := range e.placesIn(e.buffer, c.codeword) {
			e.cover[place] += c.value
		}
	}
	e.rows = e.rows[:0]
	for place := e.first; place < e.end(); place++ {
		if place > e.last && e.price[place] < negligible {
			if e.slack[place] = max(1-e.cover[place], 0); e.cover[place] < overfull {
				e.rowOf[place], e.price[place] = -1, 0
				continue
			}
		}
		e.rowOf[place], e.rows = int32(len(e.rows)), append(e.rows, uint16(place))
		e.batch.AddRow(e.price[place], e.slack[place], place <= e.last && e.covered[place] > 0)
	}
}

// addBargains fills the columns up with the cheapest codewords.
func (e *estimator) addBargains() {
	bargains := e.absentBargains(e.columns)
	room := max(int(poolSize*float64(e.cells()))-len(e.columns), int(poolRoom*float64(e.cells()))) + 8

	// Grade them by cost, and take whole grades from the cheapest up.
	const grades = 128
	var count [grades]int
	bonus := int32(shortBonus * float64(e.prices.scale))
	grade := func(b bargain) int {
		if e.shortAt[b.codeword] >= 0 {
			b.saving += bonus
		}
		return min(max(grades/2-int(int64(b.saving)*grades/e.prices.scale), 0), grades-1)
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
			e.columns = append(e.columns, share{b.codeword, 0})
		}
	}
}

func (e *estimator) sweep(count int, rate float32) {
	e.batch.Sweep(count, rate)
	e.sweeps += int64(count)
}

// take copies one lane of the batch into a point.
func (e *estimator) take(into *point, lane int, estimate float32) {
	if into != &e.point {
		into.set(&e.point)
	}
	for j := range into.columns {
		into.columns[j].value = e.batch.Value(j, lane)
	}
	for i, place := range e.rows {
		into.price[place], into.slack[place] = e.batch.Price(i, lane), e.batch.Slack(i, lane)
	}
	into.estimate = estimate
}

// relax moves the point towards the optimum, with a different stiffness in each
// lane. The lanes oscillate out of step, so their mean prices are the better.
func (e *estimator) relax(sweeps int) {
	e.batch.Start(e.ladder)
	for i := range sweeps {
		e.sweep(1, min(1, 2/float32(i+1))) // a mean that weighs each sweep by its number
	}
	const lane = lanes.Width - 1 // the stiffest has the best values
	e.take(&e.point, lane, e.batch.Estimate()[lane])
	for i, place := range e.rows {
		e.price[place] = e.batch.MeanPrice(i)
	}
}

// solve reports whether the node closes. If not, the LP has had at least so
// many rounds of sweeps, and is ready to branch on.
func (e *estimator) solve(ctx context.Context, target int, rounds int) outcome {
	for round := 0; ctx.Err() == nil; round++ {
		if e.check() < target {
			return closed
		}
		e.renew()
		switch {
		case round < polishRounds && float32(target)-e.estimate > polishMargin+marginGrowth*float32(round):
			e.relax(polishSweeps + polishGrowth*round)
		case round < rounds:
			e.relax(settleSweeps)
		default:
			return solved
		}
		e.pause(ctx)
	}
	return stopped
}
