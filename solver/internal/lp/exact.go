package lp

// When every difference is decided, what is left is a matching problem, and its
// hardness lies in parity: odd cycles, which show only in a vertex of the LP.
// The simplex finds that vertex. It has a row for each cell, a row for each odd
// set that was recently violated, and a column for each codeword that was
// recently worth its price. Keeping it that small makes a pivot cheap.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/simplex"
)

const (
	maxCuts        = 512
	roundOfCuts    = 30   // the most that are added at once
	roundOfColumns = 30   // likewise
	cutRounds      = 3    // of each kind, at a node
	margin         = 0.05 // how far under the target the simplex goes, to leave room for rounding

	trials      = 8    // candidates for a branch
	trialPivots = 24   // for each side
	fractional  = 1e-3 // the least distance from 0 and 1 that is worth a branch
)

// A column is a codeword in the simplex.
type column struct {
	v        simplex.Var
	codeword int32
}

// An exact is the LP at the end of a trail, in the simplex.
type exact struct {
	*node
	lp      *simplex.LP
	columns []column
	cuts    family // numbered by their rows, after those of the cells

	shares  []share
	entries []simplex.Entry
	rows    []int32
}

func newExact(n *node) *exact {
	cuts := min(n.cells()+16, maxCuts)
	return &exact{node: n, lp: simplex.New(n.cells()+cuts, 2*n.cells()+cuts+64), cuts: family{cells: n.last + 2}}
}

func (e *exact) cellRow(cell int) simplex.Var { return simplex.Var(cell - e.first) }
func (e *exact) cutRow(k int) simplex.Var     { return simplex.Var(e.cells() + k) }

// reset starts the LP of the trail's node from nothing.
func (e *exact) reset() {
	e.columns = e.columns[:0]
	e.cuts.clear()
	e.lp.Reset()
	for cell := e.first; cell <= e.last; cell++ {
		if v := e.lp.AddRow(1, nil); e.covered[cell] > 0 {
			e.lp.Fix(v)
		}
	}
	for _, c := range e.seeds {
		if e.alive(c) {
			e.addColumn(c)
		}
	}
}

// follow brings the LP up to a decision that is on the trail.
func (e *exact) follow(d decision) {
	for _, c := range e.columns {
		if !e.alive(c.codeword) {
			e.lp.Fix(c.v)
		}
	}
	for cell := range e.coveredBy(d) {
		e.lp.Fix(e.cellRow(cell))
	}
}

// solution returns the values of the columns, in their order.
func (e *exact) solution() []share {
	e.shares = e.shares[:0]
	for _, c := range e.columns {
		e.shares = append(e.shares, share{c.codeword, float32(e.lp.Value(c.v))})
	}
	return e.shares
}

func (e *exact) addColumn(codeword int32) {
	cells := e.Cells(int(codeword))
	e.entries = e.entries[:0]
	for _, cell := range cells {
		e.entries = append(e.entries, simplex.Entry{Var: e.cellRow(int(cell)), Value: 1})
	}
	e.rows = e.cuts.appendPairs(e.rows[:0], e.cells(), cells)
	for _, row := range e.rows {
		e.entries = append(e.entries, simplex.Entry{Var: row, Value: 1})
	}
	// A little noise in the costs keeps the simplex from stalling on ties.
	noise := float64(uint32(codeword+1)*golden>>16) / (1 << 16) * 1e-5
	e.columns = append(e.columns, column{e.lp.AddColumn(1+noise, e.entries), codeword})
}

// addCuts adds violated odd sets, and reports whether there were any.
func (e *exact) addCuts(find func([]share, *family, int) []oddSet) bool {
	room, _ := e.lp.Room()
	sets := find(e.solution(), &e.cuts, min(roundOfCuts, room))
	for _, set := range sets {
		e.entries = e.entries[:0]
		for _, c := range e.columns {
			common := 0
			for _, cell := range e.Cells(int(c.codeword)) {
				if _, found := slices.BinarySearch(set, cell); found {
					common++
				}
			}
			if common >= 2 {
				e.entries = append(e.entries, simplex.Entry{Var: c.v, Value: float64(common / 2)})
			}
		}
		e.cuts.put(int(e.lp.AddRow(float64(len(set)/2), e.entries))-e.cells(), set)
	}
	return len(sets) > 0
}

// shed drops the cuts that have slack, and the unused columns that cost at least
// this much more than they are worth.
func (e *exact) shed(surcharge float64) {
	for k, set := range e.cuts.sets {
		if row := e.cutRow(k); set != nil && e.lp.Value(row) > 0.01 {
			e.lp.RemoveRow(row)
			e.cuts.put(k, nil)
		}
	}
	e.columns = slices.DeleteFunc(e.columns, func(c column) bool {
		idle := !e.lp.Basic(c.v) && e.lp.Value(c.v) == 0 && (e.lp.Fixed(c.v) || e.lp.Price(c.v) >= surcharge)
		if idle {
			e.lp.RemoveColumn(c.v)
		}
		return idle
	})
}

// check rounds the LP's prices, and returns the size that they prove.
func (e *exact) check() int {
	p := &e.prices
	p.clear()
	for cell := e.first; cell <= e.last; cell++ {
		p.place[cell] = p.round(e.lp.Price(e.cellRow(cell)))
	}
	for k, set := range e.cuts.sets {
		if set != nil {
			p.addSet(set, p.round(e.lp.Price(e.cutRow(k))))
		}
	}
	return p.bound(&e.trail, 0)
}

// addBargains follows check. It gives columns to the best bargains, and reports
// whether there were any.
func (e *exact) addBargains() bool {
	bargains := slices.DeleteFunc(e.absentBargains(e.solution()), func(b bargain) bool {
		return int(b.saving) <= len(e.Cells(int(b.codeword))) // rounding can explain that much
	})
	if _, room := e.lp.Room(); room < min(len(bargains), roundOfColumns) {
		e.shed(math.Inf(-1))
	}
	_, room := e.lp.Room()
	if n := min(room, roundOfColumns); len(bargains) > n {
		slices.SortFunc(bargains, func(a, b bargain) int {
			return cmp.Or(cmp.Compare(b.saving, a.saving), cmp.Compare(a.codeword, b.codeword))
		})
		bargains = bargains[:n]
	}
	for _, b := range bargains {
		e.addColumn(b.codeword)
	}
	return len(bargains) > 0
}

// solve cuts and prices until the node is closed or nothing more helps.
func (e *exact) solve(ctx context.Context, target int) outcome {
	cutoff, start := float64(target)-margin, e.lp.Pivots
	triangleRounds, cycleRounds := cutRounds, cutRounds
	for e.lp.Pivots-start < 2000*int64(e.cells()+1) && cutoff > float64(target-4) {
		if ctx.Err() != nil {
			return stopped
		}
		status := e.lp.Solve(cutoff, 256)
		if e.pause(ctx); status == simplex.Unfinished {
			continue
		}
		switch {
		case e.check() < target:
			return closed
		case e.addBargains():
		case status == simplex.CutOff:
			cutoff -= 0.25
		case triangleRounds > 0 && e.addCuts(e.separator.triangles):
			triangleRounds--
		case cycleRounds > 0 && e.addCuts(e.separator.cycles):
			cycleRounds--
		default:
			return solved
		}
	}
	return stuck
}

// choose returns the side of a branch to search first, or false if the LP is
// integral. A side that a trial closes comes first, with its prices at hand.
func (e *exact) choose(b *brancher, target int) (first decision, isClosed, found bool) {
	e.shed(0.25)
	solution := e.solution()
	candidates := b.rank(solution, fractional, trials)
	if len(candidates) == 0 {
		set := b.together(solution, fractional)
		return decision{set, true}, false, set != nil
	}
	e.lp.Mark()
	objective, best := e.lp.Objective(), math.Inf(-1)
	gap := objective - float64(target)
	for _, c := range candidates {
		var drop [2]float64
		for side := range drop {
			d := decision{e.only(c.difference), side == 1}
			bound, isClosed := e.try(b, d, target)
			if isClosed {
				return d, true, true
			}
			drop[side] = max(objective-bound, 0)
		}
		b.learn(c, drop)
		if s := score(drop, gap); s > best {
			first, best = decision{e.only(c.difference), drop[1] < drop[0]}, s
		}
	}
	return first, false, best > math.Inf(-1)
}

// try bounds one side of a difference by a few pivots, and reports whether the
// node's prices now close that side.
func (e *exact) try(b *brancher, d decision, target int) (bound float64, isClosed bool) {
	defer e.lp.Undo()
	for j := range b.removed(d, e.shares) {
		e.lp.Fix(e.columns[j].v)
	}
	for cell := range e.coveredBy(d) {
		e.lp.Fix(e.cellRow(cell))
	}
	if _, bound = e.lp.Try(float64(target)-2*margin, trialPivots); bound < float64(target) {
		e.push(d)
		isClosed = e.check() < target
		e.cut(len(e.path) - 1)
	}
	return bound, isClosed
}

// A snapshot is a copy of an exact LP.
type snapshot struct {
	lp      simplex.Snapshot
	columns []column
	cuts    []oddSet
}

func (e *exact) save(s *snapshot) {
	e.lp.Save(&s.lp)
	s.columns, s.cuts = append(s.columns[:0], e.columns...), append(s.cuts[:0], e.cuts.sets...)
}

func (e *exact) load(s *snapshot) {
	e.lp.Load(&s.lp)
	e.columns = append(e.columns[:0], s.columns...)
	e.cuts.clear()
	for k, set := range s.cuts {
		e.cuts.put(k, set)
	}
}
