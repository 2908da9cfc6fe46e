// Package packing is the exact part of the LP engine: the codewords arranged for
// pricing, the decisions that rule some out, and the integer bound that closes a node.
package packing

import (
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/cells"
)

// A Catalogue arranges the model for pricing. Workers share it.
//
// At weight 3 all but O(L) codewords are long: they have three differences
// a < b and a+b, folded, no two of which share a cell.
//
// A place is a cell, or an odd set that was listed before the search. Those are
// numbered after the cells, and a codeword is in one once for each pair of its
// cells. A code is in a place at most [Catalogue.Limit] times.
type Catalogue struct {
	Model       *encode.Model
	Circle      cells.Circle
	First, Last int     // the cells
	Listed      []Cut   // cut k is place Last+1+k
	Seeds       []int32 // the codewords with the fewest cells, which start the simplex
	Typical     int     // the number of cells of the codewords that make up most of a large code

	dropped []bool     // codewords that a pruning rule has removed, or nil
	numbers []uint16   // 0, 1, 2, …, to take small sets from
	places  [][]uint16 // for each difference: the places of every codeword that has it
	short   []listing  // the codewords that are not long
	shortAt []int32    // for each codeword: its position in short, or −1
	long    [][]int32  // long[a][b−a−1] is the codeword with arcs a < b ≤ L−a−b, or −1
}

// A Cut is an odd set, with the name of the family that listed it.
type Cut struct {
	Family string
	Cells  OddSet
}

// A listing is a codeword with its places: its cells, and then its cuts.
type listing struct {
	codeword int32
	places   []uint16
}

// NewCatalogue arranges a model, without the codewords that are dropped, if any.
func NewCatalogue(m *encode.Model, dropped []bool, listed []Cut) *Catalogue {
	p := m.Problem()
	z := cells.Of(p)
	c := &Catalogue{Model: m, Circle: z, First: z.First(), Last: z.Last(), Listed: listed, Typical: 1, dropped: dropped}
	for n := range z.Half() + 2 {
		c.numbers = append(c.numbers, uint16(n))
	}
	index := NewSetIndex(c.Last + 1)
	for k, cut := range listed {
		index.Put(k, cut.Cells)
	}
	c.places = make([][]uint16, z.Half()+1)
	for d := c.First; d <= z.Half(); d++ {
		c.places[d] = c.placesOf(slices.Clip(c.numbers[d:z.Top(d)+1]), index)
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
		if c.long != nil && len(d) == 3 && len(cells) == 3+3*z.Reach {
			c.long[d[0]][d[1]-d[0]-1] = int32(i)
			continue
		}
		c.shortAt[i] = int32(len(c.short))
		c.short = append(c.short, listing{int32(i), c.placesOf(cells, index)})
		for len(bySize) <= len(cells) {
			bySize = append(bySize, nil)
		}
		bySize[len(cells)] = append(bySize[len(cells)], int32(i))
	}
	c.Seeds = slices.Concat(bySize...)
	if c.Seeds = c.Seeds[:min(len(c.Seeds), z.Count())]; len(c.Seeds) > 0 {
		c.Typical = len(c.Cells(c.Seeds[len(c.Seeds)/2]))
	}
	return c
}

func (c *Catalogue) placesOf(cells []uint16, listed *SetIndex) []uint16 {
	var buffer [16]int32
	for _, place := range listed.AppendPairs(buffer[:0], c.Last+1, cells) {
		cells = append(cells, uint16(place)) // the first append copies the model's slice
	}
	return cells
}

// Places returns the places of a codeword, in buffer if it is long. For those
// it leaves out the cuts that only two of its differences together reach; a
// codeword can only cost more than its listed places do.
func (c *Catalogue) Places(buffer []uint16, codeword int32) []uint16 {
	if at := c.shortAt[codeword]; at >= 0 {
		return c.short[at].places
	}
	buffer = buffer[:0]
	for _, d := range c.Differences(codeword) {
		buffer = append(buffer, c.places[d]...)
	}
	return buffer
}

// Cells and Differences are those of the model.
func (c *Catalogue) Cells(codeword int32) []uint16       { return c.Model.Cells(int(codeword)) }
func (c *Catalogue) Differences(codeword int32) []uint16 { return c.Model.Differences(int(codeword)) }

// IsShort reports whether a codeword is not long.
func (c *Catalogue) IsShort(codeword int32) bool { return c.shortAt[codeword] >= 0 }

// End returns the number after the last place.
func (c *Catalogue) End() int { return c.Last + 1 + len(c.Listed) }

// Limit returns how often the codewords of a code can be in a place.
func (c *Catalogue) Limit(place int) int {
	if place <= c.Last {
		return 1
	}
	return len(c.Listed[place-c.Last-1].Cells) / 2
}

// On returns a decision on one difference, without allocating.
func (c *Catalogue) On(d int, used bool) Decision { return Decision{c.numbers[d : d+1 : d+1], used} }
