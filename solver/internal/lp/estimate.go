package lp

// Most nodes need no exact LP. To branch well it is enough to know the optimum
// of some children to two decimals, and any prices that close a node will do.
// Package lanes gives both, many times faster than the simplex.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/lanes"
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
	leeway   float64      // how much more than its worth a codeword may cost and still get a column
	children [2]point     // of the last branch that was chosen: unused, used
	sweeps   int64

	cover    []float32 // for each place
	buffer   []uint16
	entries  []int32
	shuffled []share
}

func newEstimator(n *node) *estimator {
	e := &estimator{node: n, rowOf: make([]int32, n.end()), cover: make([]float32, n.end()), buffer: make([]uint16, 16), leeway: Leeway}
	for k := range e.ladder {
		e.ladder[k] = float32(RhoLo * math.Pow(RhoHi/RhoLo, float64(k)/(lanes.Width-1)))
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
	St.Pricings++
	p := &e.prices
	p.clear()
	for place, price := range e.price {
		p.place[place] = p.round(float64(price))
	}
	return p.bound(&e.trail, int64(e.leeway*float64(p.scale)))
}

// renew follows check. It chooses the rows and columns afresh, and hands the LP
// to the lanes.
func (e *estimator) renew() {
	e.columns = slices.DeleteFunc(e.columns, func(c share) bool { return c.value < float32(Idle) || !e.alive(c.codeword) })
	clear(e.cover)
	for _, c := range e.columns {
		for _, place := range e.placesIn(e.buffer, c.codeword) {
			e.cover[place] += c.value
		}
	}
	e.batch.Reset()
	e.rows = e.rows[:0]
	for place := e.first; place < e.end(); place++ {
		if place > e.last && e.price[place] < float32(CutPrice) {
			if e.slack[place] = max(1-e.cover[place], 0); e.cover[place] < float32(1+MinViolation) {
				e.rowOf[place], e.price[place] = -1, 0
				continue
			}
		}
		e.rowOf[place], e.rows = int32(len(e.rows)), append(e.rows, uint16(place))
		e.batch.AddRow(e.price[place], e.slack[place], place <= e.last && e.covered[place] > 0)
	}
	e.addBargains()
	if Shuffle > 0 {
		// Neighbours in a sweep should share no row, so that they overlap in the processor.
		for i := range e.columns {
			j := int(uint64(uint32(i)*2654435761) * uint64(i+1) >> 32)
			e.columns[i], e.columns[j] = e.columns[j], e.columns[i]
		}
	}
	for _, c := range e.columns {
		places := e.placesIn(e.buffer, c.codeword)
		entries, n := slices.Grow(e.entries[:0], len(places))[:len(places)], 0
		for _, place := range places {
			entries[n] = e.rowOf[place]
			n += 1 + int(entries[n]>>31)
		}
		e.batch.AddColumn(c.value, entries[:n])
		e.entries = entries
	}
}

// addBargains fills the columns up with the cheapest codewords.
func (e *estimator) addBargains() {
	for _, c := range e.columns {
		e.present[c.codeword] = true
	}
	bargains := slices.DeleteFunc(e.prices.bargains, func(b bargain) bool { return e.present[b.codeword] })
	for _, c := range e.columns {
		e.present[c.codeword] = false
	}
	room := max(int(Pool*float64(e.cells()))-len(e.columns), int(MinAdd*float64(e.cells()))) + 8

	// Grade them by cost, and take whole grades from the cheapest up.
	const grades = 128
	var count [grades]int
	bonus := int32(ShortBonus * float64(e.prices.scale))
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
			St.Columns++
		}
	}
}

func (e *estimator) sweep(count int, rate float64) {
	e.batch.Sweep(count, float32(rate))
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
	skip := int(float64(sweeps) * Skip)
	e.sweep(skip, 0)
	for i := range sweeps - skip {
		e.sweep(1, min(1, Avg/float64(i+1)))
	}
	St.Pivots += int64(sweeps)
	e.take(&e.point, Lane, e.batch.Estimate()[Lane])
	for i, place := range e.rows {
		e.price[place] = e.batch.MeanPrice(i)
	}
}

// solve reports whether the node closes. If not, the LP is ready to branch on.
func (e *estimator) solve(ctx context.Context, target int, rounds int) outcome {
	for round := 0; ctx.Err() == nil; round++ {
		if e.check() < target {
			St.Leaves++
			St.LeafRounds += int64(round)
			return closed
		}
		e.renew()
		hope := float64(target) - float64(e.estimate)
		switch {
		case hope > Hope+HopeStep*float64(round) && round < MaxRounds:
			e.relax(Polish + PolishStep*round)
		case round < rounds:
			e.relax(Relax)
		default:
			if hope > 0 {
				St.Missed++
			}
			return solved
		}
		e.pause(ctx)
	}
	return stopped
}

// probe estimates both sides of up to eight differences.
func (e *estimator) probe(b *brancher, candidates []candidate, sweeps int) lanes.Vector {
	e.batch.Release()
	for i, c := range candidates {
		for side := range 2 {
			lane, d := 2*i+side, decision{e.only(c.difference), side == 1}
			for j := range b.removed(d, e.columns) {
				e.batch.Forbid(j, lane)
			}
			for cell := range e.coveredBy(d) {
				e.batch.Tighten(cell-e.first, lane)
			}
		}
	}
	e.batch.Start(lanes.Uniform(float32(Rho)))
	e.sweep(sweeps, ProbeRate)
	St.ProbePivots += int64(sweeps)
	St.Probes += int64(2 * len(candidates))
	return e.batch.Estimate()
}

func (e *estimator) child(d decision) *point {
	if d.Used {
		return &e.children[1]
	}
	return &e.children[0]
}

// choose returns the side of a branch to search first, and leaves a point for
// each side in children. It fails if no difference is clearly fractional.
func (e *estimator) choose(b *brancher, target int) (decision, bool) {
	candidates := b.rank(e.columns, Fractional)
	if len(candidates) == 0 {
		return decision{}, false
	}
	gap := float64(e.estimate) - float64(target)
	St.Rows += int64(len(e.rows) - e.cells())
	St.Cols += int64(len(e.columns))
	const pairs = lanes.Width / 2
	drops := func(estimates *lanes.Vector, i int) [2]float64 {
		return [2]float64{max(float64(e.estimate-estimates[2*i]), 0), max(float64(e.estimate-estimates[2*i+1]), 0)}
	}
	if batches := int(Batches + GapBatches*max(gap, 0)); batches > 1 && len(candidates) > pairs {
		candidates = candidates[:min(len(candidates), pairs*batches)]
		for batch := range slices.Chunk(candidates, pairs) {
			estimates := e.probe(b, batch, Screen)
			for i := range batch {
				drop := drops(&estimates, i)
				batch[i].score = score(drop[0], drop[1], gap+Over)
				b.learn(batch[i], drop, gap)
			}
		}
		slices.SortFunc(candidates, func(x, y candidate) int { return cmp.Compare(y.score, x.score) })
	}
	candidates = candidates[:min(len(candidates), pairs)]
	estimates := e.probe(b, candidates, Probe)
	best, bestScore := 0, math.Inf(-1)
	for i, c := range candidates {
		drop := drops(&estimates, i)
		if s := score(drop[0], drop[1], gap+Over); s > bestScore {
			best, bestScore = i, s
		}
		b.learn(c, drop, gap)
	}
	for side := range 2 {
		e.take(&e.children[side], 2*best+side, estimates[2*best+side])
	}
	return decision{e.only(candidates[best].difference), estimates[2*best+1] > estimates[2*best]}, true
}
