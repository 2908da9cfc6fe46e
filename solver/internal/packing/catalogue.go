// Package packing is the exact part of the LP engine: the codewords arranged for
// pricing, the decisions that rule some out, and the integer bound that closes a node.
package packing

import (
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/solver/internal/lanes"
)

// A Catalogue arranges the model for pricing. Workers share it.
//
// At weight 3 all but O(L) codewords are long: they have three differences
// a < b and a+b, folded, no two of which share a cell.
//
// A place is a cell, a listed odd set or a window, numbered in that order. A
// codeword is in an odd set once for each pair of its cells there. window.go has
// the windows.
type Catalogue struct {
	Model       *encode.Model
	Circle      cells.Circle
	First, Last int      // the cells
	Sets        []Cut    // set k is place Last+1+k
	Windows     []Window // window k is place FirstWindow()+k
	Seeds       []int32  // the codewords with the fewest cells, which start the simplex
	Typical     int      // the number of cells of the codewords that make up most of a large code

	dropped []bool     // codewords that a pruning rule has removed, or nil
	numbers []uint16   // 0, 1, 2, …, to take small sets from
	places  [][]uint16 // for each difference: the cells and sets of every codeword that has it
	short   []listing  // the codewords that are not long
	shortAt []int32    // for each codeword: its position in short, or −1
	having  [][]int32  // for each difference: the positions in short of those that have it
	long    []int32    // long[longAt[a]+b] is the codeword with arcs a ≤ b ≤ L−a−b, or −1; nil if none can be
	longAt  []int32

	sums               // if there can be long codewords
	outlines []Outline // likewise, for each of short
	parts    []part    // likewise, for each difference

	marks      [][3]mark      // for each of short, if there are windows
	shortTerms [][]lanes.Term // likewise: its coefficients in them
	longTerms  [][]lanes.Term // for each difference: what it adds to a long codeword's
}

// A listing is a codeword with its places: its cells, and then its sets. Up to
// their capacity they are padded with 0, which is no place, to a multiple of four.
type listing struct {
	codeword, cells int32
	places          []uint16
}

// A Cut is an odd set, with the name of the family that listed it.
type Cut struct {
	Family string
	Cells  OddSet
}

// Cuts are the inequalities that are listed before a search.
type Cuts struct {
	Sets    []Cut
	Windows []*window.Inequality // each at every position; only for SCACs of weight 3 and odd length
}

// NewCatalogue arranges a model, without the codewords that are dropped, if any.
func NewCatalogue(m *encode.Model, dropped []bool, cuts Cuts) *Catalogue {
	p := m.Problem()
	z := cells.Of(p)
	c := &Catalogue{Model: m, Circle: z, First: z.First(), Last: z.Last(), Sets: cuts.Sets, Typical: 1, dropped: dropped}
	c.numbers = make([]uint16, z.Half()+2)
	for n := range c.numbers {
		c.numbers[n] = uint16(n)
	}
	index := NewSetIndex(c.Last + 1)
	for k, cut := range slices.Backward(cuts.Sets) { // so that the index grows once
		index.Put(k, cut.Cells)
	}
	c.places, c.having = make([][]uint16, z.Half()+1), make([][]int32, z.Half()+2)
	for d := c.First; d <= z.Half(); d++ {
		c.places[d] = c.placesOf(c.numbers[d:z.Top(d)+1], index)
	}

	if p.Weight == 3 && !p.Equi {
		c.longAt = make([]int32, p.Length/3+1)
		n := 0
		for a := range c.longAt {
			c.longAt[a], n = int32(n-a), n+(p.Length-a)/2-a+1
		}
		c.long, c.short = slices.Repeat([]int32{-1}, n), make([]listing, 0, p.Length+8)
	}
	unlabelled := -1 // a codeword with this difference is in no window, whatever its others
	if len(cuts.Windows) > 0 {
		unlabelled = z.Half()
	}
	c.shortAt = slices.Repeat([]int32{-1}, m.Len())
	var bySize [][]int32
	var cells []uint16
	for i := range m.Len() {
		d := m.Differences(i)
		if c.long != nil && isLong(z, d) && int(d[2]) != unlabelled {
			c.long[c.longAt[d[0]]+int32(d[1])] = int32(i)
			continue
		}
		cells = z.Append(cells[:0], d)
		c.shortAt[i] = int32(len(c.short))
		c.short = append(c.short, listing{int32(i), int32(len(cells)), c.placesOf(cells, index)})
		for _, x := range d {
			c.having[x] = append(c.having[x], c.shortAt[i])
		}
		for len(bySize) <= len(cells) {
			bySize = append(bySize, nil)
		}
		bySize[len(cells)] = append(bySize[len(cells)], int32(i))
	}
	c.Seeds = slices.Concat(bySize...)
	if c.Seeds = c.Seeds[:min(len(c.Seeds), z.Count())]; len(c.Seeds) > 0 {
		c.Typical = int(c.short[c.shortAt[c.Seeds[len(c.Seeds)/2]]].cells)
	}
	if len(cuts.Windows) > 0 {
		c.listWindows(cuts.Windows)
	}
	if c.long != nil {
		c.listSums()
		c.listOutlines()
	}
	return c
}

// isLong reports whether there are three differences, each with all its cells to itself.
func isLong(z cells.Circle, d []uint16) bool {
	return len(d) == 3 && int(d[1]-d[0]) > z.Reach && int(d[2]-d[1]) > z.Reach && int(d[2])+z.Reach <= z.Last()
}

func (c *Catalogue) placesOf(cells []uint16, sets *SetIndex) []uint16 {
	var buffer [16]int32
	in := sets.AppendPairs(buffer[:0], c.Last+1, cells)
	places := append(make([]uint16, 0, (len(cells)+len(in)+3)&^3), cells...)
	for _, place := range in {
		places = append(places, uint16(place))
	}
	return places
}

// longWith returns the long codeword that has the three differences of some codeword, or −1.
func (c *Catalogue) longWith(x, y, z int) int32 {
	low := nojump.Min(x, y)
	least := nojump.Min(low, z)
	middle := nojump.Min(x+y-low, low+z-least)
	return c.long[int(c.longAt[least])+middle]
}

// Cells and Differences are those of the model.
func (c *Catalogue) Cells(codeword int32) []uint16       { return c.Model.Cells(int(codeword)) }
func (c *Catalogue) Differences(codeword int32) []uint16 { return c.Model.Differences(int(codeword)) }

// IsFew reports whether a codeword is short at weight 3, where only O(L) are.
func (c *Catalogue) IsFew(codeword int32) bool {
	at := c.shortAt[codeword]
	return at >= 0 && c.long != nil
}

// FirstWindow returns the number after the last set, and End after the last place.
func (c *Catalogue) FirstWindow() int { return c.Last + 1 + len(c.Sets) }
func (c *Catalogue) End() int         { return c.FirstWindow() + len(c.Windows) }

// On returns a decision on one difference, without allocating.
func (c *Catalogue) On(d int, used bool) Decision { return Decision{c.numbers[d : d+1 : d+1], used} }
