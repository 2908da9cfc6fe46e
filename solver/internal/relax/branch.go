package relax

// Strong branching tries both sides of some differences, and takes the one that
// lowers the bound most on both. The candidates are those that did best in
// earlier trials.

import (
	"iter"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// The variants of the engine.
const (
	strong         = "strong"
	pseudoCost     = "pseudo-cost" // take the best candidate on trust
	mostFractional = "fractional"  // take the difference whose value is nearest ½
	SimplexOnly    = "simplex"     // strong branching, with no estimates
)

// Variants are the ways of choosing a branch, the default first.
var Variants = []string{strong, pseudoCost, mostFractional, SimplexOnly}

type candidate struct {
	difference int
	use        float64 // its value in the LP
	score      float64
}

// A link is one of a chain: the columns that have some difference.
type link struct{ column, previous int32 }

// A brancher ranks differences, and learns which matter.
type brancher struct {
	catalogue  *packing.Catalogue
	trail      *packing.Trail
	variant    string
	drop       [][2]float32 // for each difference, unused and used: the bound lost, per unit of change
	tried      []bool
	use        []float32 // for each difference: its value in the LP
	last       []int32   // and its last link, or 0
	links      []link
	keys       []uint32
	candidates []candidate
}

func newBrancher(c *packing.Catalogue, t *packing.Trail, variant string) *brancher {
	n := c.Last + 2
	return &brancher{
		catalogue: c, trail: t, variant: variant, drop: slices.Repeat([][2]float32{{1, 1}}, n), // high, so that each is tried early
		tried: make([]bool, n), use: make([]float32, n), last: make([]int32, n), keys: make([]uint32, n),
	}
}

// score rates a branch by how far the bound drops on its two sides. A drop well
// past the gap between the bound and the target is worth little more.
func score(drop [2]float64, gap float64) float64 {
	enough := max(gap, 0) + tuning.EnoughDrop
	worth := func(drop float64) float64 { return min(drop, enough+(drop-enough)*tuning.ExcessDrop) + 0.01 }
	return worth(drop[0]) * worth(drop[1])
}

// index takes the values of the differences from columns, and chains those.
func (b *brancher) index(columns []packing.Column) {
	clear(b.use)
	clear(b.last)
	links := append(b.links[:0], link{})
	for j, c := range columns {
		for _, d := range b.catalogue.Differences(c.Codeword) {
			b.use[d] += c.Value
			links = append(links, link{int32(j), b.last[d]})
			b.last[d] = int32(len(links) - 1)
		}
	}
	b.links = links
}

// rank lists at most n undecided differences whose value is at least so far
// from 0 and 1, the most promising first.
func (b *brancher) rank(fractional float32, n int) []candidate {
	if b.variant == pseudoCost || b.variant == mostFractional {
		n = 1
	}
	// A key is a score, whose bits sort as it does, with the difference in place of the last.
	const differenceMask = 1<<12 - 1
	keys, count := b.keys, 0
	for d, use := range b.use {
		doubt, drop := 0.5-float32(math.Abs(float64(use-0.5))), &b.drop[d]
		score := (drop[0]*use + 0.01) * (drop[1]*(1-use) + 0.01)
		if b.variant == mostFractional {
			score = doubt
		}
		keys[count] = math.Float32bits(score)&^differenceMask | uint32(d)
		count += nojump.Count(doubt >= fractional) & nojump.Count(!b.trail.IsUsed(d))
	}
	b.candidates = b.candidates[:0]
	for _, key := range greatest(keys[:count], n) {
		b.candidates = append(b.candidates, candidate{difference: int(key & differenceMask), use: float64(b.use[key&differenceMask])})
	}
	return b.candidates
}

// greatest returns at most n of the keys, descending, in their memory. It has no
// jump that depends on them.
func greatest(keys []uint32, n int) []uint32 {
	n = min(n, len(keys))
	for i := range n {
		best, rest := keys[i], keys[i+1:]
		for j, key := range rest {
			best, rest[j] = max(best, key), min(best, key)
		}
		keys[i] = best
	}
	return keys[:n]
}

// learn records how far the bound fell on the two sides of a candidate.
func (b *brancher) learn(c candidate, drop [2]float64) {
	rate := tuning.Learning
	if !b.tried[c.difference] {
		rate, b.tried[c.difference] = 1, true
	}
	for side, lost := range drop {
		known := &b.drop[c.difference][side]
		*known += float32(rate * (min(lost, 1)/math.Abs(float64(side)-c.use) - float64(*known)))
	}
}

// having visits those of the columns last indexed that have a difference.
func (b *brancher) having(d int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := b.last[d]; at != 0 && yield(int(b.links[at].column)); at = b.links[at].previous {
		}
	}
}

// removed visits those of the columns last indexed that a decision rules out.
func (b *brancher) removed(d packing.Decision, columns []packing.Column) iter.Seq[int] {
	return func(yield func(int) bool) {
		for y := range b.catalogue.Suspects(d) {
			for j := range b.having(y) {
				if !d.Spares(b.catalogue.Differences(columns[j].Codeword)) && !yield(j) {
					return
				}
			}
		}
	}
}

// together is for a solution in which every difference is decided. It returns
// two differences that share a codeword about half the time or, if there are
// none, all those of a fractional codeword; nil if the solution is integral.
func (b *brancher) together(solution []packing.Column, fractional float32) (set []uint16) {
	best := fractional
	shared := make([]float32, len(b.use))
	for d := range b.last {
		clear(shared)
		for j := range b.having(d) {
			for _, e := range b.catalogue.Differences(solution[j].Codeword) {
				shared[e] += solution[j].Value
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
		if d := b.catalogue.Differences(s.Codeword); min(s.Value, 1-s.Value) > fractional && len(d) > len(set) {
			set = d
		}
	}
	return set
}
