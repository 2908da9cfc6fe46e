// Package encode turns a problem into a set packing, and writes that in the
// formats of other solvers.
//
// A codeword occupies the cells of its differences, and two codewords conflict
// exactly when they share a cell; docs/mathematics/definitions.md defines them.
//
// An SCAC codeword with the difference 1 conflicts with every other, and is
// left out. It is a code on its own, so the largest code has as many codewords
// as the largest packing, or one if there is nothing to pack.
package encode

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// Limits on a model. Weight 3 has about L²/12 codewords, so every length fits.
const (
	maxLength    = 4096
	maxWeight    = 12
	maxCodewords = 2_000_000
)

// A Model lists a problem's codewords, one for each set of differences: shifts
// and reflections of a codeword are not listed again. It is safe for
// concurrent use, and the slices that it returns must not be changed.
type Model struct {
	problem     scac.Problem
	circle      cells.Circle
	elements    []uint16 // Weight for each codeword
	differences lists

	cells  lists // at weight 3 made on first use, since most searches need none
	listed sync.Once
}

// lists holds many short lists in one array.
type lists struct {
	ends  []int32 // list i is items[ends[i]:ends[i+1]]
	items []uint16
}

// newLists has room for so many lists and items.
func newLists(count, items int) lists {
	return lists{make([]int32, 1, count+1), make([]uint16, 0, items)}
}

func (l *lists) at(i int) []uint16 { return l.items[l.ends[i]:l.ends[i+1]:l.ends[i+1]] }

func (l *lists) add(items []uint16) {
	l.items = append(l.items, items...)
	l.end()
}

// end makes a list of the items since the last.
func (l *lists) end() { l.ends = append(l.ends, int32(len(l.items))) }

// Check reports, at once, whether the problem is small enough to have a model.
func Check(p scac.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if p.Weight < 2 || p.Weight > maxWeight {
		return fmt.Errorf("weight %d is out of range: a search takes weights 2 to %d", p.Weight, maxWeight)
	}
	if p.Length > maxLength {
		return fmt.Errorf("length %d is above %d, the limit for a search", p.Length, maxLength)
	}
	if n := estimate(p); n.Cmp(big.NewInt(maxCodewords)) > 0 {
		return fmt.Errorf("%v has about %v codewords, above the limit of %d", p, n, maxCodewords)
	}
	return nil
}

// estimate counts the ways to cut the circle into Weight arcs that are long
// enough, and divides by the rotations and reflections.
func estimate(p scac.Problem) *big.Int {
	if p.Equi {
		return big.NewInt(int64(p.Length / 2))
	}
	spare := p.Length - p.Weight*cells.Of(p).First()
	if spare < 0 {
		return new(big.Int)
	}
	n := new(big.Int).Binomial(int64(spare+p.Weight-1), int64(p.Weight-1))
	return n.Div(n, big.NewInt(int64(2*p.Weight)))
}

// New lists the codewords of a problem that passes [Check]. It gives up with
// the context's error when that ends.
func New(ctx context.Context, p scac.Problem) (*Model, error) {
	if err := Check(p); err != nil {
		return nil, err
	}
	return enumerate(ctx, p)
}

func (m *Model) add(elements, differences []uint16) {
	m.elements = append(m.elements, elements...)
	m.differences.add(differences)
}

// addWithCells lists the cells too, and with them any that are not listed yet.
func (m *Model) addWithCells(elements, differences, occupied []uint16) {
	m.cellLists().add(occupied)
	m.add(elements, differences)
}

// cellLists returns the cells of every codeword.
func (m *Model) cellLists() *lists {
	m.listed.Do(m.listCells)
	return &m.cells
}

func (m *Model) listCells() {
	m.cells = newLists(cap(m.differences.ends), cap(m.differences.items)*(1+m.circle.Reach))
	for i := range m.Len() {
		m.cells.items = m.circle.Append(m.cells.items, m.Differences(i))
		m.cells.end()
	}
}

// Problem returns the problem that was modelled.
func (m *Model) Problem() scac.Problem { return m.problem }

// Len returns the number of codewords. They are numbered from 0.
func (m *Model) Len() int { return len(m.differences.ends) - 1 }

// CellRange returns the first and the last cell.
func (m *Model) CellRange() (first, last int) { return m.circle.First(), m.circle.Last() }

// Cells returns the cells of codeword i, ascending.
func (m *Model) Cells(i int) []uint16 { return m.cellLists().at(i) }

// Differences returns the folded differences of codeword i, ascending.
func (m *Model) Differences(i int) []uint16 { return m.differences.at(i) }

// Codeword returns the elements of codeword i, ascending from 0.
func (m *Model) Codeword(i int) scac.Codeword {
	c := make(scac.Codeword, m.problem.Weight)
	for j := range c {
		c[j] = int(m.elements[i*len(c)+j])
	}
	return c
}
