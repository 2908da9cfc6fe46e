package certfile

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
)

// A Packer writes the leaves of one problem.
type Packer struct {
	layout
	out          bitWriter
	numbers      []number // for the cells
	sets         []Set    // that are no cliques
	inequalities []*window.Inequality
	windows      []Window // of one inequality
}

type number struct {
	value    int64
	isExcess bool
}

// NewPacker returns a packer for a problem.
func NewPacker(p scac.Problem) *Packer { return &Packer{layout: newLayout(p)} }

// Forget makes the next leaf one that can begin a stretch.
func (p *Packer) Forget() { p.before.Scale = 0 }

// Append records a leaf. Unless the packer is new or has forgotten, the record can
// only be read after that of the leaf before.
func (p *Packer) Append(out []byte, leaf Leaf) []byte {
	var steps, prices, plain, excess histogram
	p.clear()
	p.sets = p.sets[:0]
	for _, set := range leaf.Sets {
		if g := p.cliqueNumber(set.Cells); g > 0 {
			p.priceClique(g, set.Price)
		} else if set.Price > 0 {
			p.sets = append(p.sets, set)
			prices.add(set.Price)
		}
	}
	cliques, previous := 0, 1
	for g, price := range p.clique {
		if price > 0 {
			steps.add(int64(g - previous - 1))
			prices.add(price)
			cliques, previous = cliques+1, g
		}
	}
	for _, w := range leaf.Windows {
		prices.add(w.Price)
	}
	p.numbers = p.numbers[:0]
	for i, y := range leaf.Cells {
		x, n := p.First()+i, int64(noGuess)
		if g := p.generator[x]; g > 0 {
			n = excessNumber(y-p.guess(g, leaf.Scale), leaf.Scale)
			excess.add(n)
			p.numbers = append(p.numbers, number{n, true})
		}
		if n == noGuess {
			n = y - p.recall(leaf.Cells[:i], leaf.Scale)
			n = n<<1 ^ n>>63
			plain.add(n)
			p.numbers = append(p.numbers, number{n, false})
		}
		p.priceCell(x, y)
	}

	w := &p.out
	w.reset()
	w.code(leaf.Scale-1, scaleOrder)
	stepOrder, priceOrder, cellOrder, excessOrder := steps.order(), prices.order(), plain.order(), excess.order()
	for _, order := range []int{stepOrder, priceOrder, cellOrder, excessOrder} {
		w.code(int64(order), smallOrder)
	}
	w.code(int64(cliques), cliquesOrder)
	previous = 1
	for g, price := range p.clique {
		if price > 0 {
			w.code(int64(g-previous-1), stepOrder)
			w.code(price-1, priceOrder)
			previous = g
		}
	}
	w.code(min(p.before.Scale, 1), rareOrder)
	for _, n := range p.numbers {
		order := cellOrder
		if n.isExcess {
			order = excessOrder
		}
		w.code(n.value, order)
	}
	p.remember(leaf)
	p.writeSets(priceOrder)
	p.writeWindows(leaf.Windows, priceOrder)
	packed := w.finish()
	return append(binary.AppendUvarint(append(out, packedLeaf), uint64(len(packed))), packed...)
}

// excessNumber returns the number for an excess over a guess, if that is of any use.
func excessNumber(excess, scale int64) int64 {
	switch {
	case excess == -1:
		return minusOne
	case excess < 0 || excess > 1<<24 || excess*excess > 4*scale:
		return noGuess
	case excess > 1:
		return excess + 2
	}
	return excess
}

// cliqueNumber returns the g of a set that is a clique, and otherwise 0.
func (p *Packer) cliqueNumber(cells []uint16) int {
	for i := 0; len(cells) == 3 && i < 3; i += 2 {
		if set, exists := p.cliqueCells(int(cells[i]) - 1); exists && set == [3]uint16(cells) {
			return int(cells[i]) - 1
		}
	}
	return 0
}

func (p *Packer) writeSets(priceOrder int) {
	p.out.code(int64(len(p.sets)), smallOrder)
	for _, set := range p.sets {
		p.out.code(set.Price, priceOrder)
		p.out.code(int64(len(set.Cells)-1), smallOrder)
		previous := p.First() - 1
		for _, x := range set.Cells {
			p.out.code(int64(int(x)-previous-1), smallOrder)
			previous = int(x)
		}
	}
}

func (p *Packer) writeWindows(windows []Window, priceOrder int) {
	p.inequalities = p.inequalities[:0]
	for _, w := range windows {
		if w.Price > 0 && !slices.Contains(p.inequalities, w.Inequality) {
			p.inequalities = append(p.inequalities, w.Inequality)
		}
	}
	p.out.code(int64(len(p.inequalities)), rareOrder)
	for _, q := range p.inequalities {
		first, steps := span(q)
		p.out.code(int64(q.Bound), smallOrder)
		p.out.code(int64(steps-1), smallOrder)
		for i := first; i < first+steps; i++ {
			p.writeWeights(q.Single, i)
			p.writeWeights(q.Double, 2*i)
			p.writeWeights(q.Double, 2*i+1)
		}
		p.gather(windows, q, first)
		p.out.code(int64(len(p.windows)), smallOrder)
		previous := -1
		for _, w := range p.windows {
			p.out.code(int64(w.At-previous-1), placeOrder)
			p.out.code(w.Price-1, priceOrder)
			previous = w.At
		}
	}
}

func (p *Packer) writeWeights(side window.Side, offset int) {
	var weights window.Weights
	if i := offset - side.First; i >= 0 && i < len(side.Weights) {
		weights = side.Weights[i]
	}
	for _, weight := range weights[window.X:] {
		p.out.code(int64(weight), rareOrder)
	}
}

// gather lists the windows of one inequality by the place of their first step, each once.
func (p *Packer) gather(windows []Window, q *window.Inequality, first int) {
	all := p.windows[:0]
	for _, w := range windows {
		if w.Inequality == q && w.Price > 0 {
			w.At = ((w.At+first)%p.Length + p.Length) % p.Length
			all = append(all, w)
		}
	}
	slices.SortFunc(all, func(a, b Window) int { return cmp.Compare(a.At, b.At) })
	p.windows = all[:1]
	for _, w := range all[1:] {
		if last := &p.windows[len(p.windows)-1]; last.At == w.At {
			last.Price += w.Price
		} else {
			p.windows = append(p.windows, w)
		}
	}
}

// A histogram counts numbers by their length in bits.
type histogram [65]int32

func (h *histogram) add(n int64) { h[bits.Len64(uint64(n))]++ }

// order returns the order of the code that is about the shortest for the numbers.
func (h *histogram) order() (best int) {
	longest := len(h) - 1
	for longest > 0 && h[longest] == 0 {
		longest--
	}
	least := math.MaxInt
	for order := range min(longest, 40) + 1 {
		size := 0
		for length, count := range h[:longest+1] {
			if size += int(count) * order; length > order {
				size += int(count) * max(length-order+1, 2*(length-order-1))
			}
		}
		if size < least {
			best, least = order, size
		}
	}
	return best
}

// A bitWriter fills bytes from their lowest bit.
type bitWriter struct {
	bytes   []byte
	pending uint64
	count   int // of the pending bits, below 64
}

func (w *bitWriter) reset() { *w = bitWriter{bytes: w.bytes[:0]} }

// code writes n ≥ 0 in the exponential Golomb code of an order.
func (w *bitWriter) code(n int64, order int) {
	m := uint64(n) + 1<<order
	width := bits.Len64(m) - 1
	zeros, rest := width-order, m&^(1<<width)<<1|1
	if zeros+width >= 63 {
		w.write(0, zeros)
		zeros = 0
	}
	w.write(rest<<zeros, zeros+width+1)
}

func (w *bitWriter) write(value uint64, width int) {
	w.pending |= value << w.count
	if w.count += width; w.count >= 64 {
		w.count -= 64
		w.bytes, w.pending = binary.LittleEndian.AppendUint64(w.bytes, w.pending), value>>(width-w.count)
	}
}

func (w *bitWriter) finish() []byte {
	size := len(w.bytes) + (w.count+7)/8
	w.bytes = binary.LittleEndian.AppendUint64(w.bytes, w.pending)
	return w.bytes[:size]
}
