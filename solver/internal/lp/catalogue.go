package lp

import (
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
)

// A catalogue arranges the model's codewords for pricing. Workers share it.
//
// At weight 3 all but O(L) codewords are long: they have three differences
// a < b and a+b, folded, no two of which share a cell.
type catalogue struct {
	*encode.Model
	first, last int    // the cells
	length      int    // L
	reach       int    // 1 if a difference d also occupies cell d+1, else 0
	excluded    []bool // codewords that a pruning rule has removed, or nil
	numbers     []uint16

	short []int32   // the codewords that are not long
	long  [][]int32 // long[a][b−a−1] is the codeword with arcs a < b ≤ L−a−b, or −1
	seeds []int32   // the codewords with the fewest cells, which start the LP
}

func newCatalogue(m *encode.Model, excluded []bool) *catalogue {
	p := m.Problem()
	c := &catalogue{Model: m, length: p.Length, excluded: excluded}
	c.first, c.last = m.CellRange()
	if p.Kind == scac.SCAC {
		c.reach = 1
	}
	for n := range p.Length/2 + 1 {
		c.numbers = append(c.numbers, uint16(n))
	}
	triples := p.Weight == 3 && !p.Equi
	if triples {
		c.long = make([][]int32, p.Length/3+1)
		for a := 1; a < len(c.long); a++ {
			n := (p.Length-a)/2 - a
			c.long[a] = slices.Repeat([]int32{-1}, n)
		}
	}
	var bySize [][]int32
	for i := range m.Len() {
		d, size := m.Differences(i), len(m.Cells(i))
		if triples && len(d) == 3 && size == 3+3*c.reach {
			c.long[d[0]][d[1]-d[0]-1] = int32(i)
			continue
		}
		c.short = append(c.short, int32(i))
		for len(bySize) <= size {
			bySize = append(bySize, nil)
		}
		bySize[size] = append(bySize[size], int32(i))
	}
	c.seeds = slices.Concat(bySize...)
	c.seeds = c.seeds[:min(len(c.seeds), c.cells())]
	return c
}

func (c *catalogue) cells() int { return max(c.last-c.first+1, 0) }

// occupied returns the first and last cell of difference d.
func (c *catalogue) occupied(d uint16) (first, last int) {
	return int(d), min(int(d)+c.reach, c.last)
}

// only returns the set that holds just d.
func (c *catalogue) only(d int) []uint16 { return c.numbers[d : d+1 : d+1] }
