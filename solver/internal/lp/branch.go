package lp

// Strong branching tries both sides of a few differences for a few pivots, and
// takes the one that lowers the bound most on both. The candidates are those
// that did best in earlier trials. A side that closes decides the difference.

import (
	"cmp"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/simplex"
)

// fractional is the least distance from 0 and 1 that is worth a branch.
const fractional = 1e-3

type candidate struct {
	difference int
	use        float64 // its value in the LP
	score      float64
}

// A brancher chooses decisions, and learns which differences matter.
type brancher struct {
	trials     int          // candidates to try at a node
	learn      bool         // whether to rank candidates by earlier trials
	drop       [][2]float64 // for each difference, unused and used: the bound lost, per unit of change
	age        []int
	use        []float64  // for each difference: its value in the LP
	having     [][]column // for each difference: the columns that have it
	candidates []candidate
}

func newBrancher(c *catalogue, variant string) brancher {
	b := brancher{trials: Trials, learn: variant != "fractional"}
	if variant == "pseudo-cost" || variant == "fractional" {
		b.trials = 0
	}
	b.drop, b.use, b.having = make([][2]float64, c.last+2), make([]float64, c.last+2), make([][]column, c.last+2)
	b.age = make([]int, c.last+2)
	return b
}

// A choice is the side of a branch to search first.
type choice struct {
	decision
	closed bool // the relaxation's prices close that side
}

func score(unused, used, gap float64) float64 {
	switch ScoreKind {
	case 1:
		return -(math.Exp(-Alpha*min(unused, gap)) + math.Exp(-Alpha*min(used, gap)))
	case 2:
		return min(unused, used) + Alpha*max(unused, used)
	}
	return (min(unused, gap) + Eps) * (min(used, gap) + Eps)
}

// choose returns a branch of a solved node, or false if its LP is integral.
func (b *brancher) choose(r *relaxation, target int) (choice, bool) {
	gap := r.lp.Objective() - float64(target) + Margin
	b.rank(r, gap)
	if len(b.candidates) == 0 {
		return chooseCodeword(r)
	}
	r.lp.Mark()
	objective := r.lp.Objective()
	best, bestScore := decision{r.only(b.candidates[0].difference), true}, math.Inf(-1)
	trials := b.trials + int(gap*GapTrials)
	since := 0
	for i, c := range b.candidates {
		known := b.age[c.difference] > 0
		if since++; (i >= trials || since > Look) && known || !b.learn || i >= trials+Fresh {
			break
		}
		var drop [2]float64
		for side := 1; side >= 0; side-- {
			d := decision{r.only(c.difference), side == 1}
			bound, closed := b.try(r, d, target)
			drop[side] = max(objective-bound, 0)
			change := math.Abs(float64(side) - c.use)
			rate := Rate
			if !known {
				rate = 1
			}
			b.drop[c.difference][side] += rate * (min(drop[side], gap+0.1)/math.Pow(change, Pow) - b.drop[c.difference][side])
			if closed {
				return choice{d, true}, true
			}
		}
		b.age[c.difference]++
		if s := score(drop[0], drop[1], gap); s > bestScore {
			best, bestScore, since = decision{r.only(c.difference), drop[1] < drop[0]}, s, 0
		}
	}
	return choice{decision: best}, true
}

// rank lists the fractional differences, the most promising first.
func (b *brancher) rank(r *relaxation, gap float64) {
	clear(b.use)
	for d := range b.having {
		b.having[d] = b.having[d][:0]
	}
	for _, c := range r.columns {
		value := float64(r.lp.Value(c.v))
		for _, d := range r.Differences(int(c.codeword)) {
			b.use[d] += value
			b.having[d] = append(b.having[d], c)
		}
	}
	b.candidates = b.candidates[:0]
	for d, use := range b.use {
		if use < fractional || use > 1-fractional {
			continue
		}
		drop := b.drop[d]
		if b.age[d] == 0 {
			drop = [2]float64{Unknown, Unknown}
		}
		b.candidates = append(b.candidates, candidate{d, use, score(drop[0]*math.Pow(use, Pow), drop[1]*math.Pow(1-use, Pow), 100)})
	}
	slices.SortFunc(b.candidates, func(x, y candidate) int { return cmp.Compare(y.score, x.score) })
}

// try estimates the bound on one side of a difference, and reports whether the
// relaxation's prices now close that side.
func (b *brancher) try(r *relaxation, d decision, target int) (bound float64, closed bool) {
	St.Probes++
	x := int(d.Differences[0])
	if d.Used {
		for y := x - r.reach; y <= x+r.reach; y += 2 {
			for _, c := range b.having[y] {
				if !slices.Contains(r.Differences(int(c.codeword)), uint16(x)) {
					r.lp.Fix(c.v)
				}
			}
		}
		r.cover(d)
	} else {
		for _, c := range b.having[x] {
			r.lp.Fix(c.v)
		}
	}
	before := r.lp.Pivots
	status, bound := r.lp.Try(float64(target)-TryMargin, TryPivots)
	St.ProbePivots += r.lp.Pivots - before
	if status == simplex.CutOff || bound < float64(target)-0.01 {
		r.push(d)
		closed = r.bound() < target
		r.cut(len(r.path) - 1)
		if !closed {
			St.Missed++
		}
	}
	r.lp.Undo()
	return bound, closed
}

// chooseCodeword branches on a fractional codeword. It takes one with the most
// differences, so that no other in the LP's solution has them all.
func chooseCodeword(r *relaxation) (c choice, found bool) {
	for _, s := range r.support() {
		if d := r.Differences(int(s.codeword)); s.value > fractional && s.value < 1-fractional && len(d) > len(c.Differences) {
			c.decision, found = decision{d, true}, true
		}
	}
	return c, found
}
