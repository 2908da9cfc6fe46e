package lp

// This file alone closes nodes, and it has no floating point.
//
// Put a price on every cell, negative only if the cell is known to be covered,
// and a price p ≥ 0 on some odd sets T of cells. A codeword c costs the prices
// of its cells, and p·⌊|c∩T|/2⌋ for each set. Together the codewords of a code
// cost at most the prices of all cells plus each p·⌊|T|/2⌋. So scale times the
// size of the code is at most that sum, plus the amounts by which codewords
// cost less than scale. This holds whatever the prices are: the simplex only
// suggests good ones.

import (
	"math/bits"

	"github.com/scacsearch/scacsearch/solver/internal/kernel"
)

const (
	maxPrice = 1 << 26 // in magnitude, so that sums of three differences fit an int32
	deadly   = 1 << 29 // the price of a difference that no long codeword may have
)

// A cellSet has a bit for each cell.
type cellSet []uint64

func (s cellSet) add(cell int)          { s[cell>>6] |= 1 << (cell & 63) }
func (s cellSet) count(cell uint16) int { return int(s[cell>>6] >> (cell & 63) & 1) }

func (s cellSet) size() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s cellSet) all(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(i<<6 | bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// A bargain is a live codeword that costs less than scale.
type bargain struct {
	codeword int32
	saving   int64
}

// prices are what a leaf of the certificate holds.
type prices struct {
	scale   int64
	cell    []int32
	sets    []cellSet
	setCost []int64

	member     [][]uint64 // bit k of member[g][cell] says that set 64g+k has the cell
	difference []int32    // by unfolded difference: at most what it adds to a long codeword's cost
	bargains   []bargain  // found by the last call of bound
}

func newPrices(c *catalogue) prices {
	// Rounding adds about 1/(4·scale) a cell to the bound.
	return prices{
		scale:      1 << bits.Len(uint(max(c.cells(), 32)*Scale)),
		cell:       make([]int32, c.last+2),
		difference: make([]int32, c.length+32),
	}
}

func (p *prices) clearSets() {
	for _, member := range p.member[:(len(p.sets)+63)/64] {
		clear(member)
	}
	p.sets, p.setCost = p.sets[:0], p.setCost[:0]
}

func (p *prices) addSet(set cellSet, price int32) {
	k := len(p.sets)
	if k/64 == len(p.member) {
		p.member = append(p.member, make([]uint64, len(p.cell)))
	}
	for cell := range set.all {
		p.member[k/64][cell] |= 1 << (k % 64)
	}
	p.sets, p.setCost = append(p.sets, set), append(p.setCost, int64(price))
}

// cost returns the cost of these cells or, once that is sure to reach enough, a
// number from enough up to the cost.
func (p *prices) cost(cells []uint16, enough int64) (sum int64) {
	for _, cell := range cells {
		sum += int64(p.cell[cell])
	}
	for g := 0; g*64 < len(p.sets) && sum < enough; g++ {
		member, costs := p.member[g], p.setCost[g*64:]
		var odd uint64 // the sets met an odd number of times so far
		for _, cell := range cells {
			for pairs := odd & member[cell]; pairs != 0; pairs &= pairs - 1 {
				sum += costs[bits.TrailingZeros64(pairs)]
			}
			odd ^= member[cell]
		}
	}
	return sum
}

// bound returns a size that no code at the trail's node exceeds.
func (p *prices) bound(t *trail) int {
	var total int64
	for cell := t.first; cell <= t.last; cell++ {
		if t.covered[cell] == 0 {
			p.cell[cell] = max(p.cell[cell], 0)
		}
		total += int64(p.cell[cell])
	}
	for k, set := range p.sets {
		total += p.setCost[k] * int64(set.size()/2)
	}
	p.bargains = p.bargains[:0]
	for _, c := range t.short {
		p.consider(t, c)
	}
	if t.long != nil {
		p.considerLong(t)
	}
	for _, b := range p.bargains {
		total += b.saving
	}
	return int(max(total, 0) / p.scale)
}

func (p *prices) consider(t *trail, c int32) {
	if cost := p.cost(t.Cells(int(c)), p.scale); cost < p.scale && t.alive(c) {
		p.bargains = append(p.bargains, bargain{c, p.scale - cost})
	}
}

// considerLong passes over the long codewords whose three differences, priced
// apart, already cost scale. For a fixed a, that compares two slices.
func (p *prices) considerLong(t *trail) {
	w := p.difference
	var cells [2]uint16
	for d := t.first; d <= t.length/2; d++ {
		w[d] = deadly
		if t.barred[d] == 0 && t.crowded[d] == 0 {
			cells[0], cells[1] = uint16(d), uint16(d+1)
			w[d] = int32(min(p.cost(cells[:1+t.reach], deadly), deadly))
		}
		w[t.length-d] = w[d]
	}
	for a := t.first; a < len(t.long); a++ {
		if w[a] == deadly {
			continue
		}
		row, limit := t.long[a], int32(p.scale)-w[a]
		for i := 0; i < len(row); i++ {
			if i += kernel.Fast.Below(w[a+1+i:a+1+len(row)], w[2*a+1+i:], limit); i < len(row) && row[i] >= 0 {
				p.consider(t, row[i])
			}
		}
	}
}
