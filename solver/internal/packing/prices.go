package packing

// This file alone closes nodes, and past Round it has no floating point.
//
// Put a price on every cell, negative only if the cell is known to be covered,
// and a price p ≥ 0 on some odd sets T of cells. A codeword c costs the prices
// of its cells, and p·⌊|c∩T|/2⌋ for each set. Together the codewords of a code
// cost at most the prices of all cells plus each p·⌊|T|/2⌋; and likewise with a
// price on the two sides of a window inequality. So scale times the
// size of the code is at most that sum, plus the amounts by which codewords
// cost less than scale. This holds whatever the prices are: the LP only
// suggests good ones.

import (
	"math/bits"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/solver/internal/kernel"
)

const (
	maxPrice = 1 << 25 // in magnitude, so that a few add up in an int32
	deadly   = 1 << 29 // the cost of a difference that no long codeword may have
)

// A Bargain is a live codeword, with the amount by which it costs less than scale.
type Bargain struct {
	Codeword int32
	Saving   int32 // at most scale; negative for one that is nearly a bargain
}

// Prices bound the codes at the end of a trail.
type Prices struct {
	Scale    int64
	Place    []int32
	Bargains []Bargain // found by the last call of Bound

	catalogue *Catalogue
	trail     *Trail
	sets      *SetIndex // odd sets other than those that the catalogue lists
	setPrice  []int64
	table     *[1 << 16]int32 // the array under Place, which any uint16 can index unchecked
	markPrice []int64         // if there are windows

	difference []int32       // by unfolded difference: at most what it adds to a long codeword's cost
	total      int64         // the sum that Bound is making
	leaf       certfile.Leaf // memory for Leaf
	coarse     *Prices       // and for Coarsen
	loss       int64         // what Coarsen has learnt
}

// NewPrices returns prices that follow a trail.
func NewPrices(t *Trail) *Prices {
	c := t.catalogue
	p := &Prices{
		Scale:     1 << bits.Len(uint(max(c.Circle.Count(), 32)*64)), // rounding adds about 1/(4·scale) a cell to the bound
		catalogue: c, trail: t, sets: NewSetIndex(c.End()), table: new([1 << 16]int32), difference: make([]int32, c.Circle.Length+32),
	}
	if p.Place = p.table[:c.End()]; c.Windows != nil {
		p.markPrice = make([]int64, c.markCount())
	}
	return p
}

// Round turns a suggested price into an integer. A wild one becomes 0.
func (p *Prices) Round(price float64) int32 {
	if price *= float64(p.Scale); price > -maxPrice && price < maxPrice {
		return int32(price+maxPrice+0.5) - maxPrice
	}
	return 0
}

// Set prices the places as suggested, times a markup, and nothing else.
func (p *Prices) Set(suggested []float32, markup float32) {
	p.sets.Clear()
	p.setPrice = p.setPrice[:0]
	for place, price := range suggested[:len(p.Place)] {
		p.Place[place] = p.Round(float64(price * markup))
	}
}

// Clear makes everything free.
func (p *Prices) Clear() {
	clear(p.Place)
	p.sets.Clear()
	p.setPrice = p.setPrice[:0]
}

// AddSet puts a price on an odd set.
func (p *Prices) AddSet(set OddSet, price int32) {
	if price > 0 {
		p.sets.Put(len(p.setPrice), set)
		p.setPrice = append(p.setPrice, int64(price))
	}
}

// setCost returns what the odd sets charge for these cells.
func (p *Prices) setCost(cells []uint16) (sum int64) {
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

func (p *Prices) placeCost(places []uint16) (sum int64) {
	for _, place := range places {
		sum += int64(p.Place[place])
	}
	return sum
}

// paddedCost is placeCost for the places of a listing.
func (p *Prices) paddedCost(places []uint16) (sum int64) {
	for price, rest := p.table, places[:cap(places)]; len(rest) >= 4; rest = rest[4:] {
		sum += int64(price[rest[0]] + price[rest[1]] + price[rest[2]] + price[rest[3]])
	}
	return sum
}

// Bound returns a size that no code at the trail's node exceeds. It lists as
// bargains the live codewords that cost less than scale+leeway.
func (p *Prices) Bound(leeway int64) int {
	p.considerShort(p.Scale + leeway)
	p.considerLong(p.Scale + leeway)
	return int(max(p.total, 0) / p.Scale)
}

// considerShort starts the sum, with the prices and the short codewords.
func (p *Prices) considerShort(dear int64) {
	c, t, total := p.catalogue, p.trail, int64(0)
	clear(p.Place[:c.First])
	for cell := c.First; cell <= c.Last; cell++ {
		if p.Place[cell] < 0 && !t.IsCovered(cell) {
			p.Place[cell] = 0
		}
		total += int64(p.Place[cell])
	}
	for k := range c.Sets {
		price := &p.Place[c.Last+1+k]
		*price = max(*price, 0)
		total += int64(*price) * int64(len(c.Sets[k].Cells)/2)
	}
	for k, price := range p.setPrice {
		total += price * int64(len(p.sets.sets[k])/2)
	}
	if c.Windows != nil {
		total += p.priceMarks()
	}
	bargains, n := p.Bargains[:cap(p.Bargains)], 0
	scale, removed, plain := p.Scale, t.removed[:len(c.short)], c.Windows == nil && len(p.setPrice) == 0
	for at := range c.short {
		if removed[at] != 0 {
			continue
		}
		word := &c.short[at]
		cost := p.paddedCost(word.places)
		if !plain && cost < dear {
			cost += p.cutCost(at)
		}
		if n == len(bargains) {
			bargains = append(bargains, Bargain{})
		}
		saving := scale - cost
		total += max(saving, 0)
		bargains[n] = Bargain{word.codeword, int32(min(saving, scale))}
		n -= int((cost - dear) >> 63) // keeps it if it is cheap, without a jump
	}
	p.total, p.Bargains = total, bargains[:n]
}

// cutCost returns what the odd sets and the windows charge a short codeword.
func (p *Prices) cutCost(at int) (cost int64) {
	c := p.catalogue
	if c.Windows != nil {
		m := &c.marks[at]
		cost = p.markPrice[m[0]] + p.markPrice[m[1]] + p.markPrice[m[2]]
	}
	if len(p.setPrice) > 0 {
		cost += p.setCost(c.short[at].places[:c.short[at].cells])
	}
	return cost
}

// considerLong passes over the long codewords whose three differences, priced
// apart, are already dear. Any other has one that costs under a third of that.
func (p *Prices) considerLong(dear int64) {
	c, t, w := p.catalogue, p.trail, p.difference
	if c.long == nil {
		return
	}
	for d := c.First; d <= c.Circle.Half(); d++ {
		cost := p.paddedCost(c.places[d])
		if len(p.setPrice) > 0 {
			cost += p.setCost(c.places[d])
		}
		if c.Windows != nil {
			cost += p.markPrice[longMark(d)]
		}
		if t.barred[d] > 0 {
			cost = deadly
		}
		w[d] = int32(min(cost, deadly))
		w[c.Circle.Length-d] = w[d]
	}
	length := c.Circle.Length
	for d := c.First; d <= c.Circle.Half(); d++ {
		if cost := w[d]; 3*int64(cost) < dear {
			if p.considerArc(d, cost, dear); 2*d != length {
				p.considerArc(length-d, cost, dear)
			}
			w[d], w[length-d] = deadly, deadly // so that no codeword counts twice
		}
	}
}

// considerArc takes the long codewords with one arc of this length and cost. The
// other two are b and L−arc−b, so it compares two slices.
func (p *Prices) considerArc(arc int, arcCost int32, dear int64) {
	c, t, w := p.catalogue, p.trail, p.difference
	plain := len(t.sets) == 0 && c.dropped == nil // then only its differences can kill a codeword
	for b, end := c.First, (c.Circle.Length-arc+1)/2; b < end; b++ {
		if b += kernel.Fast.Below(w[b:end], w[arc+b:], int32(dear)-arcCost); b >= end {
			return
		}
		codeword := c.longWithArcs(arc, b)
		if codeword < 0 || !plain && !t.longAlive(codeword) {
			continue
		}
		cost := int64(arcCost) + int64(w[b]) + int64(w[arc+b])
		if len(p.setPrice) > 0 {
			cells := c.Cells(codeword)
			cost = max(cost, p.placeCost(cells)+p.setCost(cells))
		}
		if cost < dear {
			p.total += max(p.Scale-cost, 0)
			p.Bargains = append(p.Bargains, Bargain{codeword, int32(min(p.Scale-cost, p.Scale))})
		}
	}
}
