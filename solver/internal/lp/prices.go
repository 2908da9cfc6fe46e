package lp

// This file alone closes nodes, and past round it has no floating point.
//
// Put a price on every cell, negative only if the cell is known to be covered,
// and a price p ≥ 0 on some odd sets T of cells. A codeword c costs the prices
// of its cells, and p·⌊|c∩T|/2⌋ for each set. Together the codewords of a code
// cost at most the prices of all cells plus each p·⌊|T|/2⌋. So scale times the
// size of the code is at most that sum, plus the amounts by which codewords
// cost less than scale. This holds whatever the prices are: the LP only
// suggests good ones.

import (
	"math/bits"

	"github.com/scacsearch/scacsearch/solver/internal/kernel"
)

const (
	maxPrice = 1 << 25 // in magnitude, so that the sums in considerLong fit an int32
	deadly   = 1 << 29 // the cost of a difference that no long codeword may have
)

// A bargain is a live codeword, with the amount by which it costs less than scale.
type bargain struct {
	codeword int32
	saving   int32 // at most scale; negative for one that is nearly a bargain
}

// prices are what a leaf of the certificate holds.
type prices struct {
	scale    int64
	place    []int32
	sets     family // odd sets other than the catalogue's cliques
	setPrice []int64

	difference []int32   // by unfolded difference: at most what it adds to a long codeword's cost
	bargains   []bargain // found by the last call of bound
	total      int64     // the sum that bound is making
}

func newPrices(c *catalogue) prices {
	// Rounding adds about 1/(4·scale) a cell to the bound.
	return prices{
		scale:      1 << bits.Len(uint(max(c.cells(), 32)*64)),
		place:      make([]int32, c.end()),
		sets:       family{cells: c.end()},
		difference: make([]int32, c.length+32),
	}
}

// round turns a suggested price into an integer. A wild one becomes 0.
func (p *prices) round(price float64) int32 {
	if price *= float64(p.scale); price > -maxPrice && price < maxPrice {
		return int32(price+maxPrice+0.5) - maxPrice
	}
	return 0
}

// clear makes everything free.
func (p *prices) clear() {
	clear(p.place)
	p.sets.clear()
	p.setPrice = p.setPrice[:0]
}

func (p *prices) addSet(set oddSet, price int32) {
	if price > 0 {
		p.sets.put(len(p.setPrice), set)
		p.setPrice = append(p.setPrice, int64(price))
	}
}

// setCost returns what the odd sets charge for these cells.
func (p *prices) setCost(cells []uint16) (sum int64) {
	for g := 0; g*64 < len(p.setPrice); g++ {
		member, prices := p.sets.member[g], p.setPrice[g*64:]
		var odd uint64 // the sets met an odd number of times so far
		for _, cell := range cells {
			for pairs := odd & member[cell]; pairs != 0; pairs &= pairs - 1 {
				sum += prices[bits.TrailingZeros64(pairs)]
			}
			odd ^= member[cell]
		}
	}
	return sum
}

func (p *prices) placeCost(places []uint16) (sum int64) {
	for _, place := range places {
		sum += int64(p.place[place])
	}
	return sum
}

// bound returns a size that no code at the trail's node exceeds. It lists as
// bargains the live codewords that cost less than scale+leeway.
func (p *prices) bound(t *trail, leeway int64) int {
	p.total, p.bargains = 0, p.bargains[:0]
	for place := t.first; place < t.end(); place++ {
		if place > t.last || t.covered[place] == 0 {
			p.place[place] = max(p.place[place], 0)
		}
		p.total += int64(p.place[place])
	}
	for k, price := range p.setPrice {
		p.total += price * int64(len(p.sets.sets[k])/2)
	}
	dear := p.scale + leeway
	for _, c := range t.short {
		if cost := p.placeCost(c.places); cost < dear && t.alive(c.codeword) {
			if len(p.setPrice) > 0 {
				cost += p.setCost(c.places)
			}
			p.note(c.codeword, cost, dear)
		}
	}
	if t.long != nil {
		p.considerLong(t, dear)
	}
	return int(max(p.total, 0) / p.scale)
}

func (p *prices) note(codeword int32, cost, dear int64) {
	if cost < dear {
		p.total += max(p.scale-cost, 0)
		p.bargains = append(p.bargains, bargain{codeword, int32(min(p.scale-cost, p.scale))})
	}
}

// considerLong passes over the long codewords whose three differences, priced
// apart, are already dear. For a fixed a, that compares two slices.
func (p *prices) considerLong(t *trail, dear int64) {
	w := p.difference
	for d := t.first; d <= t.length/2; d++ {
		if w[d] = deadly; t.barred[d] == 0 && t.crowded[d] == 0 {
			w[d] = int32(min(p.placeCost(t.places[d])+p.setCost(t.places[d]), deadly))
		}
		w[t.length-d] = w[d]
	}
	plain := len(t.sets) == 0 && t.excluded == nil // then only its differences can kill a codeword
	for a := t.first; a < len(t.long); a++ {
		if w[a] == deadly {
			continue
		}
		row, second, third := t.long[a], w[a+1:], w[2*a+1:]
		for i := 0; i < len(row); i++ {
			i += kernel.Fast.Below(second[i:len(row)], third[i:], int32(dear)-w[a])
			if i >= len(row) || row[i] < 0 || !plain && !t.alive(row[i]) {
				continue
			}
			cost := int64(w[a]) + int64(second[i]) + int64(third[i])
			if len(p.setPrice) > 0 {
				cells := t.Cells(int(row[i]))
				cost = max(cost, p.placeCost(cells)+p.setCost(cells))
			}
			p.note(row[i], cost, dear)
		}
	}
}
