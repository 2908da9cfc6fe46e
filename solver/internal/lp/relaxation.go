package lp

// The LP of a node has a row for each cell, a row for each odd set that was
// recently violated, and a column for each codeword that was recently worth
// its price. Keeping it that small is what makes a pivot cheap.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/simplex"
)

type (
	real     = simplex.Real
	variable = simplex.Var
)

const maxCuts = 512

// A column is a codeword in the LP.
type column struct {
	v        variable
	codeword int32
}

// A relaxation is the LP at the end of a trail.
type relaxation struct {
	trail
	lp      *simplex.LP
	columns []column
	present []bool     // for each codeword: whether it has a column
	cuts    []variable // the rows of odd sets
	sets    []uint64   // the cells of each cut, by its row; see set
	words   int        // in a cellSet

	pause func(context.Context) // is called between rounds of pivots

	prices    prices
	separator separator
	entries   []simplex.Entry
}

func newRelaxation(c *catalogue) *relaxation {
	cuts := min(c.cells()+16, maxCuts)
	r := &relaxation{trail: newTrail(c), present: make([]bool, c.Len()), words: c.last/64 + 1, prices: newPrices(c)}
	r.lp = simplex.New(c.cells()+cuts, 2*c.cells()+cuts+64)
	r.sets = make([]uint64, cuts*r.words)
	return r
}

func (r *relaxation) cellRow(cell int) variable { return variable(cell - r.first) }

func (r *relaxation) set(cut variable) cellSet {
	return r.sets[(int(cut)-r.cells())*r.words:][:r.words]
}

// rebuild starts the LP of the trail's node from nothing.
func (r *relaxation) rebuild() {
	r.mark(false)
	r.columns, r.cuts = r.columns[:0], r.cuts[:0]
	r.lp.Reset()
	for cell := r.first; cell <= r.last; cell++ {
		if v := r.lp.AddRow(1, nil); r.covered[cell] > 0 {
			r.lp.Fix(v)
		}
	}
	for _, c := range r.seeds {
		if r.alive(c) {
			r.addColumn(c)
		}
	}
}

func (r *relaxation) mark(present bool) {
	for _, c := range r.columns {
		r.present[c.codeword] = present
	}
}

// decide moves down to a child.
func (r *relaxation) decide(d decision) {
	r.push(d)
	for _, c := range r.columns {
		if !r.alive(c.codeword) {
			r.lp.Fix(c.v)
		}
	}
	r.cover(d)
}

// cover makes equalities of the cells that a decision covers.
func (r *relaxation) cover(d decision) {
	if d.Used {
		for _, x := range d.Differences {
			first, last := r.occupied(x)
			for cell := first; cell <= last; cell++ {
				r.lp.Fix(r.cellRow(cell))
			}
		}
	}
}

func pairsIn(set cellSet, cells []uint16) int {
	n := 0
	for _, cell := range cells {
		n += set.count(cell)
	}
	return n / 2
}

func (r *relaxation) addColumn(codeword int32) {
	cells := r.Cells(int(codeword))
	r.entries = r.entries[:0]
	for _, cell := range cells {
		r.entries = append(r.entries, simplex.Entry{Var: r.cellRow(int(cell)), Value: 1})
	}
	for _, cut := range r.cuts {
		if n := pairsIn(r.set(cut), cells); n > 0 {
			r.entries = append(r.entries, simplex.Entry{Var: cut, Value: real(n)})
		}
	}
	// A little noise in the costs keeps the simplex from stalling on ties.
	noise := real(uint32(codeword+1)*2654435761>>16) / (1 << 16) * real(Noise)
	r.columns = append(r.columns, column{r.lp.AddColumn(1+noise, r.entries), codeword})
	r.present[codeword] = true
}

// addCut adds the row of an odd set, if it is violated and there is room.
func (r *relaxation) addCut(set cellSet) bool {
	if rows, _ := r.lp.Room(); rows == 0 {
		return false
	}
	r.entries = r.entries[:0]
	limit := real(set.size() / 2)
	excess := -limit
	for _, c := range r.columns {
		if n := pairsIn(set, r.Cells(int(c.codeword))); n > 0 {
			r.entries = append(r.entries, simplex.Entry{Var: c.v, Value: real(n)})
			excess += real(n) * r.lp.Value(c.v)
		}
	}
	if excess < real(MinViolation)/2 {
		return false
	}
	cut := r.lp.AddRow(limit, r.entries)
	copy(r.set(cut), set)
	r.cuts = append(r.cuts, cut)
	St.Cuts++
	return true
}

// shed drops the cuts with more than this slack, and the unused columns that
// cost more than this over their worth.
func (r *relaxation) shed(slack, surcharge real) {
	r.cuts = slices.DeleteFunc(r.cuts, func(cut variable) bool {
		idle := r.lp.Basic(cut) && r.lp.Value(cut) >= slack
		if idle {
			r.lp.RemoveRow(cut)
		}
		return idle
	})
	r.columns = slices.DeleteFunc(r.columns, func(c column) bool {
		limit := surcharge
		if len(r.Cells(int(c.codeword))) > 4 {
			limit *= real(LongShed)
		}
		idle := !r.lp.Basic(c.v) && r.lp.Value(c.v) == 0 && (r.lp.Fixed(c.v) || r.lp.Price(c.v) >= limit)
		if idle {
			r.lp.RemoveColumn(c.v)
			r.present[c.codeword] = false
		}
		return idle
	})
}

// bound rounds the LP's prices, and returns the size that they prove.
func (r *relaxation) bound() int {
	St.Pricings++
	p := &r.prices
	round := func(v variable) int32 {
		price := float64(r.lp.Price(v)) * float64(p.scale)
		if !(math.Abs(price) < maxPrice) {
			return 0
		}
		return int32(math.Floor(price + 0.5))
	}
	for cell := r.first; cell <= r.last; cell++ {
		p.cell[cell] = round(r.cellRow(cell))
	}
	p.clearSets()
	for _, cut := range r.cuts {
		if price := round(cut); price > 0 {
			p.addSet(r.set(cut), price)
		}
	}
	return p.bound(&r.trail)
}

// addBargains gives columns to the best bargains of the last call of bound, and
// reports whether there were any.
func (r *relaxation) addBargains() bool {
	bargains := slices.DeleteFunc(r.prices.bargains, func(b bargain) bool {
		return r.present[b.codeword] || b.saving <= int64(len(r.Cells(int(b.codeword))))
	})
	if _, room := r.lp.Room(); room < min(len(bargains), MaxAdd) {
		r.shed(0, -1)
	}
	_, room := r.lp.Room()
	if n := min(room, MaxAdd); len(bargains) > n {
		slices.SortFunc(bargains, func(a, b bargain) int {
			return cmp.Or(cmp.Compare(b.saving, a.saving), cmp.Compare(a.codeword, b.codeword))
		})
		bargains = bargains[:n]
	}
	for _, b := range bargains {
		r.addColumn(b.codeword)
	}
	St.Columns += int64(len(bargains))
	return len(bargains) > 0
}

// An outcome is what solving a node's LP came to.
type outcome int

const (
	closed  outcome = iota // r.prices prove that no code here reaches the target
	solved                 // the LP is optimal, and does not prove that
	stuck                  // floating point has lost its way
	stopped                // the context ended
)

// solve cuts and prices until the node is closed or nothing more helps.
func (r *relaxation) solve(ctx context.Context, target int) outcome {
	cutoff, start, rounds := float64(target)-Margin, r.lp.Pivots, 0
	for r.lp.Pivots-start < 2000*int64(r.cells()+1) && cutoff > float64(target-4) {
		if ctx.Err() != nil {
			return stopped
		}
		status := r.lp.Solve(cutoff, 256)
		r.pause(ctx)
		if status == simplex.Unfinished {
			continue
		}
		open := status == simplex.Optimal && r.lp.Objective() >= float64(target)
		if open && rounds < Rounds && r.separateTriples() {
			rounds++
			if Both == 0 {
				continue
			}
			r.bound()
			r.addBargains()
			continue
		}
		switch {
		case r.bound() < target:
			return closed
		case r.addBargains():
		case status == simplex.CutOff:
			cutoff -= 0.25
		default:
			return solved
		}
	}
	return stuck
}

// A snapshot is a copy of a relaxation, without its trail.
type snapshot struct {
	lp      simplex.Snapshot
	columns []column
	cuts    []variable
	sets    []uint64
}

func (r *relaxation) save(s *snapshot) {
	r.lp.Save(&s.lp)
	s.columns, s.cuts, s.sets = append(s.columns[:0], r.columns...), append(s.cuts[:0], r.cuts...), append(s.sets[:0], r.sets...)
}

func (r *relaxation) load(s *snapshot) {
	r.mark(false)
	r.lp.Load(&s.lp)
	r.columns, r.cuts = append(r.columns[:0], s.columns...), append(r.cuts[:0], s.cuts...)
	copy(r.sets, s.sets)
	r.mark(true)
}
