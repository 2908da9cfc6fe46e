package certfile

import (
	"bufio"
	"encoding/binary"
	"io"

	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
)

// A Node is a branch if it has differences, and otherwise a leaf.
type Node struct {
	Differences []int
	UsedFirst   bool
	Leaf
	Packed bool
}

// A Reader reads records that the checker has accepted, and so tests nothing.
type Reader struct {
	layout
	in     *bufio.Reader
	packed []byte
	at     int // bits of it that have been read
}

// NewReader returns a reader of records that are not compressed.
func NewReader(in io.Reader, p scac.Problem) *Reader {
	return &Reader{layout: newLayout(p), in: bufio.NewReader(in)}
}

// Next returns the next node, or the zero Node at the end.
func (r *Reader) Next() (n Node) {
	switch kind := r.number(); kind {
	case usedFirst, unusedFirst:
		for range r.number() {
			n.Differences = append(n.Differences, int(r.number()))
		}
		n.UsedFirst = kind == usedFirst
	case plainLeaf:
		n.Leaf = r.plain()
		r.remember(n.Leaf)
	case packedLeaf:
		n.Leaf, n.Packed = r.unpack(), true
		r.remember(n.Leaf)
	}
	return n
}

func (r *Reader) number() int64 {
	n, _ := binary.ReadUvarint(r.in)
	return int64(n)
}

func signed(n int64) int64 { return n>>1 ^ -(n & 1) }

func (r *Reader) plain() Leaf {
	leaf := Leaf{Scale: r.number()}
	for range r.Count() {
		leaf.Cells = append(leaf.Cells, signed(r.number()))
	}
	for range r.number() {
		set, x := Set{Price: r.number()}, uint16(0)
		for range r.number() {
			x += uint16(r.number())
			set.Cells = append(set.Cells, x)
		}
		leaf.Sets = append(leaf.Sets, set)
	}
	return leaf
}

func (r *Reader) bit() int64 {
	r.at++
	return int64(r.packed[(r.at-1)/8]) >> ((r.at - 1) % 8) & 1
}

func (r *Reader) code(order int64) int64 {
	width := order
	for r.bit() == 0 {
		width++
	}
	n := int64(1)<<width - 1<<order
	for i := range width {
		n += r.bit() << i
	}
	return n
}

func (r *Reader) unpack() Leaf {
	r.packed, r.at = make([]byte, r.number()), 0
	_, _ = io.ReadFull(r.in, r.packed)
	r.clear()
	leaf := Leaf{Scale: 1 + r.code(scaleOrder)}
	stepOrder, priceOrder, cellOrder, excessOrder := r.code(smallOrder), r.code(smallOrder), r.code(smallOrder), r.code(smallOrder)
	g := 1
	for range r.code(cliquesOrder) {
		g += 1 + int(r.code(stepOrder))
		r.priceClique(g, 1+r.code(priceOrder))
		set := r.cliqueCells[g]
		leaf.Sets = append(leaf.Sets, Set{r.clique[g], set[:]})
	}
	if r.code(rareOrder) == 0 {
		r.before.Scale = 0
	}
	for x := r.First(); x <= r.Last(); x++ {
		g, y := r.generator[x], int64(noGuess)
		if g > 0 {
			y = r.code(excessOrder)
		}
		switch {
		case y == noGuess:
			y = r.recall(leaf.Cells, leaf.Scale) + signed(r.code(cellOrder))
		case y == minusOne:
			y = r.guess(g, leaf.Scale) - 1
		case y > noGuess:
			y += r.guess(g, leaf.Scale) - 2
		default:
			y += r.guess(g, leaf.Scale)
		}
		r.priceCell(x, y)
		leaf.Cells = append(leaf.Cells, y)
	}
	for range r.code(smallOrder) {
		set, x := Set{Price: r.code(priceOrder)}, uint16(r.First()-1)
		for range 1 + r.code(smallOrder) {
			x += 1 + uint16(r.code(smallOrder))
			set.Cells = append(set.Cells, x)
		}
		leaf.Sets = append(leaf.Sets, set)
	}
	for range r.code(rareOrder) {
		q, at := &window.Inequality{Bound: int(r.code(smallOrder))}, -1
		for range 1 + r.code(smallOrder) {
			q.Single.Weights = append(q.Single.Weights, r.weights())
			q.Double.Weights = append(q.Double.Weights, r.weights(), r.weights())
		}
		for range r.code(smallOrder) {
			at += 1 + int(r.code(placeOrder))
			leaf.Windows = append(leaf.Windows, Window{q, at, 1 + r.code(priceOrder)})
		}
	}
	return leaf
}

func (r *Reader) weights() (w window.Weights) {
	for l := int(window.X); l < len(w); l++ {
		w[l] = int(r.code(rareOrder))
	}
	return w
}
