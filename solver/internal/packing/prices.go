package packing

// This file and long.go alone close nodes, and past Round they have no floating point.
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
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

const maxPrice = 1 << 25 // in magnitude, so that a few add up in an int32

// A Bargain is a live codeword, with the amount by which it costs less than scale.
type Bargain struct {
	Codeword int32
	Saving   int32 // at most scale; negative for one that is nearly a bargain
}

// Prices bound the codes at the end of a trail.
type Prices struct {
	Scale    int64
	Place    []int64   // at most maxPrice in magnitude
	Bargains []Bargain // found by the last call of Bound

	catalogue *Catalogue
	trail     *Trail
	sets      *SetIndex // odd sets other than those that the catalogue lists
	setPrice  []int64
	terms     []int64 // Place, and then the shared sums
	markPrice []int64 // if there are windows

	costs  [512]int64 // memory for considerShort
	long   longPrices
	total  int64         // the sum that Bound is making
	leaf   certfile.Leaf // memory for Leaf
	coarse *Prices       // and for Coarsen
	loss   int64         // what Coarsen has learnt
}

// NewPrices returns prices that follow a trail.
func NewPrices(t *Trail) *Prices {
	c := t.catalogue
	p := &Prices{
		Scale:     1 << bits.Len(uint(max(c.Circle.Count(), 32)*64)), // rounding adds about 1/(4·scale) a cell to the bound
		catalogue: c, trail: t, sets: NewSetIndex(c.End()), terms: make([]int64, c.End()+len(c.shared)), long: newLongPrices(c),
	}
	if p.Place = p.terms[:c.End()]; c.Windows != nil {
		p.markPrice = make([]int64, c.markCount())
	}
	return p
}

// Round turns a suggested price into an integer. A wild one becomes 0.
func (p *Prices) Round(price float64) int64 {
	if price *= float64(p.Scale); price > -maxPrice && price < maxPrice {
		return int64(price+maxPrice+0.5) - maxPrice
	}
	return 0
}

// Clear makes everything free.
func (p *Prices) Clear() {
	clear(p.Place)
	p.sets.Clear()
	p.setPrice = p.setPrice[:0]
}

// AddSet puts a price on an odd set.
func (p *Prices) AddSet(set OddSet, price int64) {
	if price > 0 {
		p.sets.Put(len(p.setPrice), set)
		p.setPrice = append(p.setPrice, price)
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
		sum += p.Place[place]
	}
	return sum
}

// Bound returns a size that no code at the trail's node exceeds. It lists as
// bargains the live codewords that cost less than scale+leeway, with less leeway
// for the long ones.
func (p *Prices) Bound(leeway int64) int {
	p.total = p.sumPrices()
	p.considerShort(p.Scale + leeway)
	if p.catalogue.long != nil {
		p.considerLong(p.Scale + leeway*tuning.LongLeeway/100)
	}
	return int(max(p.total, 0) / p.Scale)
}

// sumPrices raises to 0 the prices that may not be negative, and returns the most
// that a code can cost.
func (p *Prices) sumPrices() (total int64) {
	c, terms := p.catalogue, p.terms
	clear(terms[:c.First])
	for cell, times := range p.trail.covered[:c.Last+1] {
		terms[cell] = max(terms[cell], -maxPrice*int64(nojump.Count(times > 0)))
		total += terms[cell]
	}
	sets := terms[c.Last+1:][:len(c.Sets)]
	for k := range sets {
		sets[k] = max(sets[k], 0)
		total += sets[k] * int64(len(c.Sets[k].Cells)/2)
	}
	for k, price := range p.setPrice {
		total += price * int64(len(p.sets.sets[k])/2)
	}
	if c.Windows != nil {
		total += p.priceMarks()
	}
	shared := terms[c.End():][:len(c.shared)]
	for k := range shared {
		shared[k] = c.shared[k].of(terms)
	}
	return total
}

// considerShort adds the savings of the short codewords to the total.
func (p *Prices) considerShort(dear int64) {
	c, live := p.catalogue, p.trail.liveShort()
	p.Bargains = p.Bargains[:0]
	for len(live) > 0 { // a few at a time, since few of very many may be bargains
		some := live[:min(len(live), len(p.costs))]
		costs := p.costs[:len(some)]
		if sums, terms := c.shortSums, p.terms; sums != nil {
			for i, at := range some {
				costs[i] = sums[at].of(terms)
			}
		} else {
			for i, at := range some {
				costs[i] = p.paddedCost(c.short[at].places)
			}
		}
		if c.Windows != nil || len(p.setPrice) > 0 {
			for i, at := range some {
				if costs[i] < dear {
					costs[i] += p.cutCost(at)
				}
			}
		}
		p.admit(some, costs, dear)
		live = live[len(some):]
	}
}

// admit takes in short codewords with their costs.
func (p *Prices) admit(some []int32, costs []int64, dear int64) {
	n, total, scale, short := len(p.Bargains), p.total, p.Scale, p.catalogue.short
	bargains := slices.Grow(p.Bargains, len(some))[:n+len(some)]
	for i, cost := range costs[:len(some)] {
		total += max(scale-cost, 0)
		bargains[n] = Bargain{short[some[i]].codeword, int32(scale - max(cost, 0))}
		n += nojump.Count(cost < dear)
	}
	p.total, p.Bargains = total, bargains[:n]
}

// paddedCost is placeCost for the places of a listing.
func (p *Prices) paddedCost(places []uint16) (cost int64) {
	for rest := places[:cap(places)]; len(rest) >= len(sum{}); rest = rest[len(sum{}):] {
		cost += (*sum)(rest).of(p.terms)
	}
	return cost
}

// cutCost returns what the odd sets and the windows charge a short codeword.
func (p *Prices) cutCost(at int32) (cost int64) {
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
