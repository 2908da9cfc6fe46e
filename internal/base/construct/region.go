package construct

// Tightly packed differences of an SCAC all have one parity. So cut the range
// of differences into regions, give each a parity, and allow only those
// differences: no two are neighbours.

import (
	"context"

	"github.com/scacsearch/scacsearch/scac"
)

// A pattern lists where the parity changes, as fractions of L. The differences
// below the first change are even.
type pattern []float64

// patternsFor returns the patterns worth trying. They were found by annealing on
// the fractions, and chosen by the size that they give after a short search.
func patternsFor(p scac.Problem) []pattern {
	switch {
	case p.Length%2 == 1:
		return []pattern{{1. / 15, 2. / 15, 2. / 5}}
	case p.Length%8 != 0: // the even differences pair up almost perfectly
		return []pattern{nil}
	}
	return []pattern{
		{1. / 3, 7. / 18, 4. / 9},
		{37. / 144, 1. / 3},
		{1. / 72, 1. / 48, 1. / 24, 1. / 18, 1. / 6, 2. / 9, 11. / 48, 1. / 4},
	}
}

// byRegion returns the largest SCAC of weight 3 that the patterns give.
func byRegion(ctx context.Context, p scac.Problem) scac.Code {
	b := newBuilder(p)
	var best []triple
	for _, changes := range patternsFor(p) {
		if ctx.Err() != nil {
			break
		}
		b.allowRegions(changes)
		if triples := b.build(ctx, p.Length/8); len(triples) > len(best) {
			best = triples
		}
	}
	return decode(best, len(best))
}

// allowRegions allows every other difference, but skips two where the parity changes.
func (b *builder) allowRegions(changes pattern) {
	next := b.First()
	b.allow(func(d int) bool {
		if d < next {
			return false
		}
		if len(changes) > 0 && d > int(changes[0]*float64(b.Length)) {
			changes = changes[1:]
			return false
		}
		next = d + 2
		return true
	})
}
