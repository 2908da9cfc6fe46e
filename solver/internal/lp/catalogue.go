package lp

import (
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
)

// A catalogue arranges the model for pricing. Workers share it.
//
// At weight 3 all but O(L) codewords are long: they have three differences
// a < b and a+b, folded, no two of which share a cell.
//
// A place is a cell, or one of the cliques {g+1, 2g+1, 2g+2} of oddset.go. Those
// are numbered after the cells, and a codeword is in one if it has two of its
// cells. No two codewords of a code are in the same place.
type catalogue struct {
	*encode.Model
	first, last int      // the cells
	length      int      // L
	reach       int      // 1 if a difference d also occupies cell d+1, else 0
	excluded    []bool   // codewords that a pruning rule has removed, or nil
	numbers     []uint16 // 0, 1, 2, …, to take small sets from

	cliques []oddSet   // clique k is place last+1+k
	places  [][]uint16 // for each difference: the places of every codeword that has it

	short   []listing // the codewords that are not long
	shortAt []int32   // for each codeword: its position in short, or −1
	long    [][]int32 // long[a][b−a−1] is the codeword with arcs a < b ≤ L−a−b, or −1
	seeds   []int32   // the codewords with the fewest cells, which start the simplex
	typical int       // the number of cells of the codewords that make up most of a large code
}

// A listing is a codeword with its places: its cells, and then its cliques.
type listing struct {
	codeword int32
	places   []uint16
}

func newCatalogue(m *encode.Model, excluded []bool) *catalogue {
	p := m.Problem()
	c := &catalogue{Model: m, length: p.Length, excluded: excluded, typical: 1}
	c.first, c.last = m.CellRange()
	if p.Kind == scac.SCAC {
		c.reach = 1
	}
	for n := range p.Length/2 + 2 {
		c.numbers = append(c.numbers, uint16(n))
	}
	cliques := c.listCliques()
	c.places = make([][]uint16, p.Length/2+1)
	for d := c.first; d <= p.Length/2; d++ {
		end := min(d+c.reach, c.last) + 1
		c.places[d] = c.placesOf(c.numbers[d:end:end], cliques)
	}

	if p.Weight == 3 && !p.Equi {
		c.long = make([][]int32, p.Length/3+1)
		for a := 1; a < len(c.long); a++ {
			c.long[a] = slices.Repeat([]int32{-1}, (p.Length-a)/2-a)
		}
	}
	c.shortAt = slices.Repeat([]int32{-1}, m.Len())
	var bySize [][]int32
	for i := range m.Len() {
		d, cells := m.Differences(i), m.Cells(i)
		if c.long != nil && len(d) == 3 && len(cells) == 3+3*c.reach {
			c.long[d[0]][d[1]-d[0]-1] = int32(i)
			continue
		}
		c.shortAt[i] = int32(len(c.short))
		c.short = append(c.short, listing{int32(i), c.placesOf(cells, cliques)})
		for len(bySize) <= len(cells) {
			bySize = append(bySize, nil)
		}
		bySize[len(cells)] = append(bySize[len(cells)], int32(i))
	}
	c.seeds = slices.Concat(bySize...)
	if c.seeds = c.seeds[:min(len(c.seeds), c.cells())]; len(c.seeds) > 0 {
		c.typical = len(c.Cells(int(c.seeds[len(c.seeds)/2])))
	}
	return c
}

// listCliques fills c.cliques. They are true of any problem, but worth their
// rows only for SCACs of weight 3.
func (c *catalogue) listCliques() *family {
	f := &family{cells: c.last + 1}
	fold := func(x int) uint16 { return uint16(min(x, c.length+1-x)) }
	for g := 2; c.reach == 1 && c.Problem().Weight == 3 && g < c.length/2; g++ {
		set := oddSet{uint16(g + 1), fold(2*g + 1), fold(2*g + 2)}
		if slices.Sort(set); int(set[0]) >= c.first && set[0] < set[1] && set[1] < set[2] {
			f.put(len(f.sets), set)
		}
	}
	c.cliques = f.sets
	return f
}

func (c *catalogue) placesOf(cells []uint16, cliques *family) []uint16 {
	var buffer [16]int32
	for _, place := range cliques.appendPairs(buffer[:0], c.last+1, cells) {
		cells = append(cells, uint16(place)) // the first append copies the model's slice
	}
	return cells
}

// placesIn returns the places of a codeword, in buffer if it is long. For those
// it leaves out the cliques that only two of its differences together reach; a
// codeword can only cost more than its listed places do.
func (c *catalogue) placesIn(buffer []uint16, codeword int32) []uint16 {
	if at := c.shortAt[codeword]; at >= 0 {
		return c.short[at].places
	}
	buffer = buffer[:0]
	for _, d := range c.Differences(int(codeword)) {
		buffer = append(buffer, c.places[d]...)
	}
	return buffer
}

func (c *catalogue) cells() int { return max(c.last-c.first+1, 0) }

// end returns the number after the last place.
func (c *catalogue) end() int { return c.last + 1 + len(c.cliques) }

// only returns the set that holds just d.
func (c *catalogue) only(d int) []uint16 { return c.numbers[d : d+1 : d+1] }
