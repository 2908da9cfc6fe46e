package lp

// Strong branching tries both sides of some differences, and takes the one that
// lowers the bound most on both. The candidates are those that did best in
// earlier trials.

import (
	"cmp"
	"math"
	"slices"
)

type candidate struct {
	difference int
	use        float64 // its value in the LP
	score      float64
}

// A brancher ranks differences, and learns which matter.
type brancher struct {
	*trail
	drop       [][2]float64 // for each difference, unused and used: the bound lost, per unit of change
	tried      []bool
	use        []float32 // for each difference: its value in the LP
	having     [][]int32 // for each difference: the columns that have it
	candidates []candidate
}

func newBrancher(c *trail) *brancher {
	n := c.last + 2
	return &brancher{trail: c, drop: make([][2]float64, n), tried: make([]bool, n), use: make([]float32, n), having: make([][]int32, n)}
}

func score(unused, used, gap float64) float64 {
	switch ScoreKind {
	case 1:
		return -(math.Exp(-Alpha*min(unused, gap)) + math.Exp(-Alpha*min(used, gap)))
	case 2:
		return min(unused, used, gap) + Alpha*min(max(unused, used), gap)
	}
	gap = max(gap, Over)
	return (min(unused, gap+(unused-gap)*Beyond) + Eps) * (min(used, gap+(used-gap)*Beyond) + Eps)
}

// rank lists the undecided differences whose value is at least so far from 0 and 1, the
// most promising first.
func (b *brancher) rank(columns []share, fractional float64) []candidate {
	clear(b.use)
	for d := range b.having {
		b.having[d] = b.having[d][:0]
	}
	for j, c := range columns {
		for _, d := range b.Differences(int(c.codeword)) {
			b.use[d] += c.value
			b.having[d] = append(b.having[d], int32(j))
		}
	}
	b.candidates = b.candidates[:0]
	for d, use := range b.use {
		if use := float64(use); use >= fractional && use <= 1-fractional && b.used[d] == 0 {
			drop := b.drop[d]
			if !b.tried[d] {
				drop = [2]float64{Unknown, Unknown}
			}
			b.candidates = append(b.candidates, candidate{d, use, score(drop[0]*change(use), drop[1]*change(1-use), 100)})
		}
	}
	slices.SortFunc(b.candidates, func(x, y candidate) int { return cmp.Compare(y.score, x.score) })
	return b.candidates
}

func change(x float64) float64 {
	switch Pow {
	case 2:
		return x * x
	case 1.5:
		return x * math.Sqrt(x)
	}
	return x
}

// learn records how far the bound fell on the two sides of a candidate.
func (b *brancher) learn(c candidate, drop [2]float64, gap float64) {
	rate := Rate
	if !b.tried[c.difference] {
		rate, b.tried[c.difference] = 1, true
	}
	for side, lost := range drop {
		known := &b.drop[c.difference][side]
		*known += rate * (min(lost, 1)/change(math.Abs(float64(side)-c.use)) - *known)
	}
}

// removed visits those of the columns last ranked that a decision on one
// difference rules out.
func (b *brancher) removed(d decision, columns []share) func(func(int) bool) {
	return func(yield func(int) bool) {
		x := int(d.Differences[0])
		for y := x - b.reach; y <= x+b.reach; y++ {
			if d.Used == (y == x) {
				continue
			}
			for _, j := range b.having[y] {
				if (!d.Used || !slices.Contains(b.Differences(int(columns[j].codeword)), uint16(x))) && !yield(int(j)) {
					return
				}
			}
		}
	}
}

// together is for a solution in which every difference is decided. It returns
// two differences that share a codeword about half the time or, if there are
// none, all those of a fractional codeword; nil if the solution is integral.
func (b *brancher) together(solution []share, fractional float32) (set []uint16) {
	best := fractional
	shared := make([]float32, len(b.use))
	for d, columns := range b.having {
		clear(shared)
		for _, j := range columns {
			for _, e := range b.Differences(int(solution[j].codeword)) {
				shared[e] += solution[j].value
			}
		}
		for e := d + 1; e < len(shared); e++ {
			if doubt := min(shared[e], 1-shared[e]); doubt > best {
				set, best = []uint16{uint16(d), uint16(e)}, doubt
			}
		}
	}
	if set != nil {
		return set
	}
	// No other codeword of the solution has all the differences of the longest.
	for _, s := range solution {
		if d := b.Differences(int(s.codeword)); min(s.value, 1-s.value) > fractional && len(d) > len(set) {
			set = d
		}
	}
	return set
}
