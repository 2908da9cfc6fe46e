package construct

// CACs of weight 3, which may use every difference. At odd L, packing joins the odd
// cycles of G(L) in threes. Where 4 divides L, the bound of 7L/32 is met if each
// single odd difference goes into a codeword with another, and with a multiple of 4.
// A largest matching leaves too few of those, so some of its pairs are undone.

import (
	"context"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

const (
	cacPatience = 6 // times L
	cacAttempts = 8 // a sum of the differences can rule out a perfect packing, so undo other pairs
)

// byPacking returns a CAC of weight 3.
func byPacking(ctx context.Context, p scac.Problem) scac.Code {
	b, upper := newBuilder(p), theory.Upper(p).Value
	var best []triple
	for attempt := 0; attempt < cacAttempts && len(best) < upper && ctx.Err() == nil; attempt++ {
		b.allow(func(int) bool { return true })
		if p.Length%8 == 0 { // L/2 is the sum of no two odd stocks
			b.take(newTriple(p.Length/4, p.Length/4, p.Length/2))
		}
		if b.match(); p.Length%4 == 0 {
			b.undoPairs()
		}
		if triples := b.finish(ctx, cacPatience*p.Length); len(triples) > len(best) {
			best = triples
		}
		if p.Length%4 != 0 {
			break
		}
	}
	return decode(best, len(best))
}

// undoPairs frees multiples of 4 at random, for as long as that lets more of the
// single odd differences be used than it costs.
func (b *builder) undoPairs() {
	odd, even, pairs := 0, 0, newPool(len(b.mate))
	for d, mate := range b.mate {
		switch {
		case b.single(d) && d%2 == 1:
			odd++
		case b.single(d):
			even++
		case d%4 == 0 && mate%4 == 0 && d < int(mate):
			pairs.add(d)
		}
	}
	for ; even < odd/2 && len(pairs.members) > 0; even += 2 {
		d := pairs.draw(uint32(b.random.next()))
		pairs.remove(d)
		b.mate[b.mate[d]], b.mate[d] = 0, 0
	}
}
