package construct

// Tightly packed differences of an SCAC all have one parity. So cut the range
// of differences into regions, give each a parity, and allow only those
// differences: no two are neighbours, and what remains is to build a CAC from
// them. An equi-difference codeword takes two, g and 2g, so first pair as many
// as can be; the others go into codewords that take three.

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// A pattern lists where the parity changes, as fractions of L. The differences
// below the first change are even.
type pattern []float64

// patternsFor returns the patterns worth trying. They were found by annealing on
// the fractions, and chosen by the size that they give after a short search.
func patternsFor(p scac.Problem) []pattern {
	switch {
	case p.Kind == scac.CAC: // every difference is allowed
		return []pattern{nil}
	case p.Length%2 == 1:
		return []pattern{{2. / 15, 2. / 5}}
	case p.Length%8 != 0: // the even differences pair up almost perfectly
		return []pattern{nil}
	}
	return []pattern{
		{1. / 3, 7. / 18, 4. / 9},
		{37. / 144, 1. / 3},
		{1. / 72, 1. / 48, 1. / 24, 1. / 18, 1. / 6, 2. / 9, 11. / 48, 1. / 4},
	}
}

// byRegion returns the largest code that the patterns give, for weight 3.
func byRegion(ctx context.Context, p scac.Problem) scac.Code {
	b := newBuilder(p)
	var best []triple
	for _, changes := range patternsFor(p) {
		if b.build(ctx, changes); len(b.triples) > len(best) {
			best = append(best[:0], b.triples...)
		}
	}
	return decode(best, len(best))
}

// A builder makes a code out of the differences that a pattern allows.
type builder struct {
	cells.Circle
	equi    bool
	unused  differenceSet // allowed, and in no codeword yet
	halves  []uint8       // for each difference, how many unused ones double to it
	triples []triple
}

func newBuilder(p scac.Problem) *builder {
	z := cells.Of(p)
	return &builder{z, p.Equi, newDifferenceSet(z), make([]uint8, z.Half()+1), make([]triple, 0, z.Half()/(2+2*z.Reach)+2)}
}

func (b *builder) build(ctx context.Context, changes pattern) {
	b.triples = b.triples[:0]
	b.allow(changes)
	b.match()
	if !b.equi {
		b.pack(ctx)
	}
}

// allow makes the differences of the pattern the unused ones.
func (b *builder) allow(changes pattern) {
	b.unused.clear()
	for d := b.First(); d <= b.Half(); d += 1 + b.Reach {
		if len(changes) > 0 && d > int(changes[0]*float64(b.Length)) {
			changes = changes[1:]
			if d++; d > b.Half() {
				break
			}
		}
		b.unused.add(d)
	}
}

func (b *builder) take(x, y, z int) {
	b.triples = append(b.triples, newTriple(x, y, z))
	b.unused.remove(x)
	b.unused.remove(y)
	b.unused.remove(z)
}

// match pairs as many unused differences as possible with their doubles. Each
// has one double, so the graph is made of trees that hang on cycles. Some
// largest matching pairs a leaf with its double; when no leaf is left, cycles
// remain, and these are walked round.
func (b *builder) match() {
	clear(b.halves)
	for g := range b.unused.ascending {
		b.halves[b.Fold(2*g)]++
	}
	for g := range b.unused.ascending {
		for b.halves[g] == 0 && b.pair(g) {
			g = b.Fold(2 * b.Fold(2*g))
		}
	}
	for g := range b.unused.ascending {
		for b.pair(g) {
			g = b.Fold(2 * b.Fold(2*g))
		}
	}
}

// pair takes the codeword with generator g, if its differences are unused.
func (b *builder) pair(g int) bool {
	double := b.Fold(2 * g)
	if !b.unused.has(g) || !b.unused.has(double) {
		return false
	}
	b.take(g, g, double)
	b.halves[b.Fold(2*double)]--
	return true
}

// pack puts unused differences into codewords of three, the largest first.
func (b *builder) pack(ctx context.Context) {
	for d := b.Half(); d > 0 && !ended(ctx, d); d-- {
		if !b.unused.has(d) {
			continue
		}
		b.unused.remove(d)
		if x, found := b.unused.partner(d); found {
			b.take(d, b.Fold(x), b.Fold(x-d))
		} else {
			b.unused.add(d)
		}
	}
}
