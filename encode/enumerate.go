package encode

// The elements of a codeword cut the circle into arcs. Some shift of it starts
// with a shortest arc, and of that and its reflection, one has a second arc no
// longer than its last. Only those are visited.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

type enumerator struct {
	ctx     context.Context
	model   *Model
	visited int
	seen    map[string]struct{} // sets of differences already listed

	elements, differences, cells []uint16 // the codeword at hand
	key                          []byte
}

func enumerate(ctx context.Context, p scac.Problem) (*Model, error) {
	n := int(estimate(p).Int64()) + p.Length
	pairs := min(p.Weight*(p.Weight-1)/2, p.Length/2)
	z := cells.Of(p)
	m := &Model{problem: p, circle: z, elements: make([]uint16, 0, n*p.Weight), differences: newLists(n, n*pairs)}
	e := enumerator{ctx: ctx, model: m, seen: map[string]struct{}{}, elements: make([]uint16, p.Weight)}
	if p.Equi {
		e.progressions()
	} else {
		for arc := z.First(); arc*p.Weight <= p.Length; arc++ {
			e.elements[1] = uint16(arc)
			if p.Weight == 3 && ctx.Err() == nil {
				e.triples(arc)
			} else if ctx.Err() != nil || !e.extend(2) {
				break
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return m, nil
}

func (e *enumerator) progressions() {
	p := e.model.problem
	for g := 1; g <= p.Length/2; g++ {
		for i := range e.elements {
			e.elements[i] = uint16(i * g % p.Length)
		}
		slices.Sort(e.elements)
		e.add()
	}
}

// triples is extend for weight 3. Nearly all of those codewords have three
// differences that come in order.
func (e *enumerator) triples(a int) {
	m, z := e.model, e.model.circle
	for b := a; a+2*b <= z.Length; b++ {
		c := z.Fold(a + b)
		if b == a || c == b {
			e.elements[2] = uint16(a + b)
			e.add()
			continue
		}
		x, y, w := uint16(a), uint16(b), uint16(c)
		m.elements = append(m.elements, 0, x, x+y)
		m.differences.items = append(m.differences.items, x, y, w)
		m.differences.end()
	}
}

// extend tries all ways to go on from the first n elements. It returns false
// once the context has ended.
func (e *enumerator) extend(n int) bool {
	p := e.model.problem
	shortest, last := int(e.elements[1]), int(e.elements[n-1])
	if n == p.Weight {
		if n == 2 || int(e.elements[2])-shortest <= p.Length-last {
			e.add()
		}
		e.visited++
		return e.visited%4096 != 0 || e.ctx.Err() == nil
	}
	for x := last + shortest; x+(p.Weight-n)*shortest <= p.Length; x++ {
		e.elements[n] = uint16(x)
		if !e.extend(n + 1) {
			return false
		}
	}
	return true
}

// add lists the codeword at hand, unless it is unusable or listed already.
func (e *enumerator) add() {
	m := e.model
	e.differences = e.differences[:0]
	for i, a := range e.elements {
		for _, b := range e.elements[:i] {
			e.differences = append(e.differences, uint16(m.circle.Fold(int(a-b))))
		}
	}
	slices.Sort(e.differences)
	e.differences = slices.Compact(e.differences)
	switch {
	case int(e.differences[0]) < m.circle.First() || e.repeated():
	case len(e.elements) == 3:
		m.add(e.elements, e.differences)
	default: // to list so many cells later, all at once, could outlast a time limit
		e.cells = m.circle.Append(e.cells[:0], e.differences)
		m.addWithCells(e.elements, e.differences, e.cells)
	}
}

func (e *enumerator) repeated() bool {
	if len(e.elements) == 3 && 5*int(e.differences[0]) != e.model.circle.Length {
		return false // the differences determine three arcs, but for the generators L/5 and 2L/5
	}
	e.key = e.key[:0]
	for _, d := range e.differences {
		e.key = binary.LittleEndian.AppendUint16(e.key, d)
	}
	if _, seen := e.seen[string(e.key)]; seen {
		return true
	}
	e.seen[string(e.key)] = struct{}{}
	return false
}
