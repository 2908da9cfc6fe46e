package construct

// Every construction of weight 3 first allows a set of differences, no two of which
// conflict. What remains is to build a CAC from them. An equi-difference codeword
// takes two, g and 2g, so as many as can be are paired; the others go into codewords
// that take three.

import (
	"context"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// A builder makes a code out of allowed differences.
type builder struct {
	cells.Circle
	equi    bool
	unused  []bool  // for each difference: allowed, and in none of triples
	mate    []int32 // for each unused difference, its half or double in the matching, or 0
	triples []triple
	random  random
}

func newBuilder(p scac.Problem) *builder {
	z := cells.Of(p)
	return &builder{Circle: z, equi: p.Equi, unused: make([]bool, z.Half()+1), mate: make([]int32, z.Half()+1)}
}

// allow starts a new code, from the differences that meet a condition.
func (b *builder) allow(condition func(d int) bool) {
	b.triples = nil
	for d := b.First(); d <= b.Half(); d++ {
		b.unused[d] = condition(d)
	}
}

func (b *builder) take(t triple) {
	b.triples = append(b.triples, t)
	b.unused[t.a], b.unused[t.b], b.unused[t.c] = false, false, false
}

// build completes the code. The patience is that of pack.
func (b *builder) build(ctx context.Context, patience int) []triple {
	b.match()
	return b.finish(ctx, patience)
}

// finish completes the code from a matching.
func (b *builder) finish(ctx context.Context, patience int) []triple {
	if !b.equi && ctx.Err() == nil {
		for _, t := range b.pack(ctx, patience) {
			b.take(t)
		}
		b.match()
	}
	b.triples = slices.Grow(b.triples, b.Half()/(2+2*b.Reach))
	for g, mate := range b.mate {
		if b.unused[g] && mate != 0 && int(mate) == b.Fold(2*g) {
			b.take(newTriple(g, g, int(mate)))
		}
	}
	return b.triples
}

// match pairs as many unused differences as possible with their doubles. Each has
// one double, so the graph is made of trees that hang on cycles. Some largest
// matching takes the loop at L/3, and pairs a leaf with its double; when no leaf is
// left, cycles remain, and these are walked round.
func (b *builder) match() {
	clear(b.mate)
	halves := make([]uint8, len(b.mate)) // how many unmatched differences double to each
	for g, unused := range b.unused {
		if unused {
			halves[b.Fold(2*g)]++
		}
	}
	pair := func(g int) (next int, paired bool) {
		double := b.Fold(2 * g)
		if !b.single(g) || !b.single(double) {
			return 0, false
		}
		b.mate[g], b.mate[double] = int32(double), int32(g)
		next = b.Fold(2 * double)
		halves[next]--
		return next, true
	}
	if b.Length%3 == 0 {
		pair(b.Length / 3)
	}
	for _, leavesOnly := range []bool{true, false} {
		for start := range b.unused {
			for g, paired := start, true; paired && (halves[g] == 0 || !leavesOnly); {
				g, paired = pair(g)
			}
		}
	}
}

// single reports whether a difference is unused and unmatched.
func (b *builder) single(d int) bool { return b.unused[d] && b.mate[d] == 0 }
