package packing

// Pricing passes over the long codewords whose three differences, priced apart, are
// already dear. Any other has a difference d that costs under a third of that. Its
// other two are b and b+d for some b, so it shows in a comparison of two slices.

import (
	"math/bits"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/kernel"
)

const deadly = 1 << 29 // the cost of a difference that no long codeword may have

// longPrices is memory for considerLong.
type longPrices struct {
	cost    []int32 // for each difference: at most what it adds to a long codeword's
	unseen  []int32 // that of x at Half+x, for x from −Half to L, until its codewords have been seen
	cheap   []int32 // differences
	matches []match
}

// A match says that d, b and b+d are cheap together, for b = first+i and each bit i.
type match struct {
	bits     uint64
	d, first int32
}

func newLongPrices(c *Catalogue) (l longPrices) {
	if half := c.Circle.Half(); c.long != nil {
		l.cost, l.cheap = make([]int32, half+1), make([]int32, half+1)
		l.unseen = slices.Repeat([]int32{deadly}, half+c.Circle.Length+kernel.Span)
	}
	return l
}

// considerLong adds the savings of the long codewords to the total.
func (p *Prices) considerLong(dear int64) {
	c, t, cost, length := p.catalogue, p.trail, p.long.cost, p.catalogue.Circle.Length
	plain := len(t.sets) == 0 && c.dropped == nil // then only its differences can kill a codeword
	matches := p.match(p.priceDifferences(dear), dear)
	for i := 0; i < len(matches); {
		m := &matches[i]
		d, b := int(m.d), int(m.first)+bits.TrailingZeros64(m.bits)
		m.bits &= m.bits - 1
		i += nojump.Count(m.bits == 0)

		x, y := nojump.Abs(b), nojump.Min(b+d, length-b-d)
		codeword := c.longWith(d, x, y)
		if codeword < 0 || !plain && !t.longAlive(codeword) {
			continue
		}
		sum := int64(cost[d]) + int64(cost[x]) + int64(cost[y])
		if len(p.setPrice) > 0 {
			cells := c.Cells(codeword)
			if sum = max(sum, p.placeCost(cells)+p.setCost(cells)); sum >= dear {
				continue
			}
		}
		p.total += max(p.Scale-sum, 0)
		p.Bargains = append(p.Bargains, Bargain{codeword, int32(p.Scale - max(sum, 0))})
	}
}

// priceDifferences returns those that cost under a third of dear.
func (p *Prices) priceDifferences(dear int64) []int32 {
	c, l, barred, n := p.catalogue, &p.long, p.trail.barred, 0
	half, length := c.Circle.Half(), c.Circle.Length
	for d := c.First; d <= half; d++ {
		cost := p.terms[c.differenceTerm[d]]
		if len(p.setPrice) > 0 {
			cost += p.setCost(c.places[d])
		}
		if c.Windows != nil {
			cost += p.markPrice[longMark(d)]
		}
		cost = max(min(cost, deadly), -deadly+2*deadly*int64(nojump.Count(barred[d] > 0)))
		l.cost[d], l.cheap[n] = int32(cost), int32(d)
		l.unseen[half-d], l.unseen[half+d], l.unseen[half+length-d] = int32(cost), int32(cost), int32(cost)
		n += nojump.Count(3*cost < dear)
	}
	return l.cheap[:n]
}

// match finds each triple that has a cheap difference and costs less than dear, once.
func (p *Prices) match(cheap []int32, dear int64) []match {
	l, length, below := &p.long, int32(p.catalogue.Circle.Length), kernel.Fast.Below
	matches, unseen, half := l.matches[:0], l.unseen, length/2
	for _, d := range cheap {
		first := -((d - 1) / 2) // b and −b−d give mirror images
		if 2*d == length {
			first = 1 // and so do b and −b
		}
		for end := (length - d + 1) / 2; first < end; first += kernel.Span {
			found := below((*[kernel.Span]int32)(unseen[half+first:]), (*[kernel.Span]int32)(unseen[half+first+d:]), int32(dear)-l.cost[d])
			found &= 1<<uint(end-first) - 1
			matches = append(matches, match{found, d, first})[:len(matches)+nojump.Count(found != 0)]
		}
		unseen[half-d], unseen[half+d], unseen[half+length-d] = deadly, deadly, deadly
	}
	l.matches = matches
	return matches
}
