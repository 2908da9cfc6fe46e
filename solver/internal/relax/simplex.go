package relax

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

	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/simplex"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// snapshotMemory is about the most that a simplex keeps of warm starts.
const snapshotMemory = 96 << 20

// A variable is a codeword in the simplex.
type variable struct {
	v        simplex.Var
	Codeword int32
}

// A Simplex is a Relaxation that finds a vertex.
type Simplex struct {
	*Node
	lp         *simplex.LP
	cells      int
	columns    []variable
	cuts       *packing.SetIndex // numbered by their rows, after those of the cells
	separators []separator
	snapshots  []snapshot // fork k uses number k modulo their count
	secondDrop float64    // of the bound, in the trial of the last branch's second side

	solution []packing.Column
	entries  []simplex.Entry
	rows     []int32
}

type separator struct {
	cuts.Separator
	family string
	rounds int // that are left at this node
}

// NewSimplex returns a simplex that is yet to be reset.
func NewSimplex(n *Node) *Simplex {
	cells := n.Catalogue.Circle.Count()
	room := min(cells+16, tuning.MaxCuts)
	s := &Simplex{
		Node: n, lp: simplex.New(cells+room, 2*cells+room+64), cells: cells, cuts: packing.NewSetIndex(n.Catalogue.Last + 2),
		snapshots: make([]snapshot, min(max(snapshotMemory/(32*cells*cells+1), 1), 256)),
	}
	for _, f := range n.families {
		if f.NewSeparator != nil {
			s.separators = append(s.separators, separator{Separator: f.NewSeparator(n.Catalogue), family: f.Name})
		}
	}
	return s
}

// Pivots counts all that were made, also those taken back.
func (s *Simplex) Pivots() int64 { return s.lp.Pivots }

func (s *Simplex) Estimate() float64 { return s.lp.Objective() }
func (s *Simplex) Work() int64       { return s.lp.Pivots * int64(s.cells) * int64(s.cells+200) / 32768 }

func (s *Simplex) cellRow(cell int) simplex.Var { return simplex.Var(cell - s.Catalogue.First) }
func (s *Simplex) cutRow(k int) simplex.Var     { return simplex.Var(s.cells + k) }

// Reset starts the LP of the trail's node from nothing.
func (s *Simplex) Reset() {
	s.columns = s.columns[:0]
	s.cuts.Clear()
	s.lp.Reset()
	for cell := s.Catalogue.First; cell <= s.Catalogue.Last; cell++ {
		if v := s.lp.AddRow(1, nil); s.Trail.IsCovered(cell) {
			s.lp.Fix(v)
		}
	}
	for _, c := range s.Catalogue.Seeds {
		if s.Trail.Alive(c) {
			s.addColumn(c)
		}
	}
}

// follow brings the LP up to a decision that is on the trail.
func (s *Simplex) follow(d packing.Decision) {
	for _, c := range s.columns {
		if !s.Trail.Alive(c.Codeword) {
			s.lp.Fix(c.v)
		}
	}
	for cell := range s.Catalogue.Covered(d) {
		s.lp.Fix(s.cellRow(cell))
	}
}

// Solution returns the values of the columns, in their order.
func (s *Simplex) Solution() []packing.Column {
	s.solution = s.solution[:0]
	for _, c := range s.columns {
		s.solution = append(s.solution, packing.Column{Codeword: c.Codeword, Value: float32(s.lp.Value(c.v))})
	}
	return s.solution
}

func (s *Simplex) addColumn(codeword int32) {
	cells := s.Catalogue.Cells(codeword)
	s.entries = s.entries[:0]
	for _, cell := range cells {
		s.entries = append(s.entries, simplex.Entry{Var: s.cellRow(int(cell)), Value: 1})
	}
	s.rows = s.cuts.AppendPairs(s.rows[:0], s.cells, cells)
	for _, row := range s.rows {
		s.entries = append(s.entries, simplex.Entry{Var: row, Value: 1})
	}
	// A little noise in the costs keeps the simplex from stalling on ties.
	noise := float64(uint32(codeword+1)*golden>>16) / (1 << 16) * 1e-5
	s.columns = append(s.columns, variable{s.lp.AddColumn(1+noise, s.entries), codeword})
}

// separate adds a round of cuts of the first family that has any, and reports
// whether one had.
func (s *Simplex) separate() bool {
	room, _ := s.lp.Room()
	for i := range s.separators {
		if f := &s.separators[i]; f.rounds > 0 {
			if sets := f.Separate(s.Solution(), s.cuts, min(tuning.RoundOfCuts, room)); len(sets) > 0 {
				f.rounds--
				s.Counters.AddRows(f.family, int64(len(sets)))
				s.addCuts(sets)
				return true
			}
		}
	}
	return false
}

func (s *Simplex) addCuts(sets []packing.OddSet) {
	for _, set := range sets {
		s.entries = s.entries[:0]
		for _, c := range s.columns {
			common := 0
			for _, cell := range s.Catalogue.Cells(c.Codeword) {
				if _, found := slices.BinarySearch(set, cell); found {
					common++
				}
			}
			if common >= 2 {
				s.entries = append(s.entries, simplex.Entry{Var: c.v, Value: float64(common / 2)})
			}
		}
		s.cuts.Put(int(s.lp.AddRow(float64(len(set)/2), s.entries))-s.cells, set)
	}
}

// shed drops the cuts that have slack, and the unused columns that cost at least
// this much more than they are worth.
func (s *Simplex) shed(surcharge float64) {
	for k, set := range s.cuts.Sets() {
		if row := s.cutRow(k); set != nil && s.lp.Value(row) > 0.01 {
			s.lp.RemoveRow(row)
			s.cuts.Put(k, nil)
		}
	}
	s.columns = slices.DeleteFunc(s.columns, func(c variable) bool {
		idle := !s.lp.Basic(c.v) && s.lp.Value(c.v) == 0 && (s.lp.Fixed(c.v) || s.lp.Price(c.v) >= surcharge)
		if idle {
			s.lp.RemoveColumn(c.v)
		}
		return idle
	})
}

// Bound rounds the LP's prices, and returns the size that they prove.
func (s *Simplex) Bound() int {
	p := s.Prices
	p.Clear()
	for cell := s.Catalogue.First; cell <= s.Catalogue.Last; cell++ {
		p.Place[cell] = p.Round(s.lp.Price(s.cellRow(cell)))
	}
	for k, set := range s.cuts.Sets() {
		if set != nil {
			p.AddSet(set, p.Round(s.lp.Price(s.cutRow(k))))
		}
	}
	return p.Bound(0)
}

// addBargains follows Bound. It gives columns to the best bargains, and reports
// whether there were any.
func (s *Simplex) addBargains() bool {
	for _, c := range s.columns {
		s.present[c.Codeword] = true
	}
	bargains := s.absentBargains()
	for _, c := range s.columns {
		s.present[c.Codeword] = false
	}
	bargains = slices.DeleteFunc(bargains, func(b packing.Bargain) bool {
		return int(b.Saving) <= len(s.Catalogue.Cells(b.Codeword)) // rounding can explain that much
	})
	if _, room := s.lp.Room(); room < min(len(bargains), tuning.RoundOfColumns) {
		s.shed(math.Inf(-1))
	}
	_, room := s.lp.Room()
	if n := min(room, tuning.RoundOfColumns); len(bargains) > n {
		slices.SortFunc(bargains, func(a, b packing.Bargain) int {
			return cmp.Or(cmp.Compare(b.Saving, a.Saving), cmp.Compare(a.Codeword, b.Codeword))
		})
		bargains = bargains[:n]
	}
	for _, b := range bargains {
		s.addColumn(b.Codeword)
	}
	return len(bargains) > 0
}

// Solve cuts and prices until the node is closed or nothing more helps.
func (s *Simplex) Solve(ctx context.Context, target int) Outcome {
	cutoff, start := float64(target)-tuning.Margin, s.lp.Pivots
	for i := range s.separators {
		s.separators[i].rounds = tuning.CutRounds
	}
	for s.lp.Pivots-start < 2000*int64(s.cells+1) && cutoff > float64(target-4) {
		if ctx.Err() != nil {
			return Stopped
		}
		status := s.lp.Solve(cutoff, 256)
		if s.Pause(ctx); status == simplex.Unfinished {
			continue
		}
		switch {
		case s.Bound() < target:
			return Closed
		case s.addBargains():
		case status == simplex.CutOff:
			cutoff -= 0.25
		case !s.separate():
			return Solved
		}
	}
	return Stuck
}

// Branch stops at the first side that a trial closes.
func (s *Simplex) Branch(target int, closed func(packing.Decision)) (first packing.Decision, move Move) {
	s.shed(0.25)
	s.secondDrop = 0
	b, solution := s.brancher, s.Solution()
	b.index(solution)
	candidates := b.rank(tuning.Fractional, tuning.Trials)
	if len(candidates) == 0 {
		if set := b.together(solution, tuning.Fractional); set != nil {
			return packing.Decision{Differences: set, Used: true}, Fork
		}
		return first, None
	}
	s.lp.Mark()
	objective, best := s.lp.Objective(), math.Inf(-1)
	gap := objective - float64(target)
	for _, c := range candidates {
		var drop [2]float64
		for side := range drop {
			d := s.Catalogue.On(c.difference, side == 1)
			bound, isClosed := s.try(d, target)
			if isClosed {
				closed(d)
				s.Trail.Push(d.Opposite())
				s.follow(d.Opposite())
				return first, Fixed
			}
			drop[side] = max(objective-bound, 0)
		}
		b.learn(c, drop)
		if worth := score(drop, gap); worth > best {
			first, move, best = s.Catalogue.On(c.difference, drop[1] < drop[0]), Fork, worth
			s.secondDrop = max(drop[0], drop[1])
		}
	}
	return first, move
}

// try bounds one side of a difference by a few pivots, and reports whether the
// node's prices now close that side.
func (s *Simplex) try(d packing.Decision, target int) (bound float64, isClosed bool) {
	defer s.lp.Undo()
	for j := range s.brancher.removed(d, s.solution) {
		s.lp.Fix(s.columns[j].v)
	}
	for cell := range s.Catalogue.Covered(d) {
		s.lp.Fix(s.cellRow(cell))
	}
	if _, bound = s.lp.Try(float64(target)-2*tuning.Margin, tuning.TrialPivots); bound < float64(target) {
		s.Trail.Push(d)
		isClosed = s.Bound() < target
		s.Trail.Backtrack(len(s.Trail.Path()) - 1)
	}
	return bound, isClosed
}

// A snapshot is a copy of the LP at a fork.
type snapshot struct {
	fork    int
	lp      simplex.Snapshot
	columns []variable
	cuts    []packing.OddSet
}

func (s *Simplex) Descend(fork int, first packing.Decision) float64 {
	second := s.lp.Objective() - s.secondDrop
	kept := &s.snapshots[fork%len(s.snapshots)]
	s.lp.Save(&kept.lp)
	kept.fork, kept.columns, kept.cuts = fork, append(kept.columns[:0], s.columns...), append(kept.cuts[:0], s.cuts.Sets()...)
	s.follow(first)
	return second
}

func (s *Simplex) Resume(fork int, second packing.Decision) {
	kept := &s.snapshots[fork%len(s.snapshots)]
	if kept.fork != fork { // a deeper one took its place
		s.Reset()
		return
	}
	s.lp.Load(&kept.lp)
	s.columns = append(s.columns[:0], kept.columns...)
	s.cuts.Clear()
	for k, set := range kept.cuts {
		s.cuts.Put(k, set)
	}
	s.follow(second)
}
