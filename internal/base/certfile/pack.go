package certfile

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
)

// A Packer writes the leaves of one problem.
type Packer struct {
	layout
	out          bitWriter
	numbers      []number // room for two for each clique and each cell
	sets         []Set    // that are no cliques
	inequalities []*window.Inequality
	windows      []Window // of one inequality
}

// A number is one of the many in a leaf, with the kind that says in which code it is written.
type number struct {
	value int64
	kind  int
}

// The kinds of number, in the order in which a leaf gives their codes.
const (
	stepKind = iota
	priceKind
	cellKind
	excessKind
	kinds
)

// NewPacker returns a packer for a problem.
func NewPacker(p scac.Problem) *Packer {
	l := newLayout(p)
	return &Packer{layout: l, numbers: make([]number, 2*len(l.clique)+2*l.Count())}
}

// Forget makes the next leaf one that can begin a stretch.
func (p *Packer) Forget() { p.before.Scale = 0 }

// Append records a leaf. Unless the packer is new or has forgotten, the record can
// only be read after that of the leaf before.
func (p *Packer) Append(out []byte, leaf Leaf) []byte {
	var lengths [kinds]histogram
	p.clear()
	p.sets = p.sets[:0]
	for _, set := range leaf.Sets {
		if g := p.cliqueNumber(set.Cells); g > 0 {
			p.priceClique(g, set.Price)
		} else if set.Price > 0 {
			p.sets = append(p.sets, set)
			lengths[priceKind].add(set.Price)
		}
	}
	for _, w := range leaf.Windows {
		lengths[priceKind].add(w.Price)
	}
	cliques := p.numberCliques(p.numbers)
	cells := p.numberCells(p.numbers[len(cliques):], leaf)
	for _, n := range cliques {
		lengths[n.kind].add(n.value + int64(nojump.Count(n.kind == priceKind))) // a price is written less 1
	}
	for _, n := range cells {
		lengths[n.kind].add(n.value)
	}

	w := &p.out
	w.reset()
	w.code(leaf.Scale-1, scaleOrder)
	var orders [kinds]int
	for kind := range orders {
		orders[kind] = lengths[kind].order()
		w.code(int64(orders[kind]), smallOrder)
	}
	w.code(int64(len(cliques)/2), cliquesOrder)
	w.codes(cliques, &orders)
	w.code(min(p.before.Scale, 1), rareOrder)
	w.codes(cells, &orders)
	p.remember(leaf)
	p.writeSets(orders[priceKind])
	p.writeWindows(leaf.Windows, orders[priceKind])
	packed := w.finish()
	return append(binary.AppendUvarint(append(out, packedLeaf), uint64(len(packed))), packed...)
}

// numberCliques returns, in room, the step to each clique that has a price, and that price.
func (p *Packer) numberCliques(room []number) []number {
	n, previous := 0, 1
	for g, price := range p.clique {
		room[n], room[n+1] = number{int64(g - previous - 1), stepKind}, number{price - 1, priceKind}
		priced := nojump.Count(price > 0)
		n, previous = n+2*priced, previous+(g-previous)*priced
	}
	return room[:n]
}

// numberCells returns, in room, one or two numbers for each cell.
func (p *Packer) numberCells(room []number, leaf Leaf) []number {
	n, first := 0, p.First()
	for i, y := range leaf.Cells {
		excess := int64(noGuess)
		if g := p.generator[first+i]; g > 0 {
			excess = excessNumber(y-p.guess(g, leaf.Scale), leaf.Scale)
			room[n] = number{excess, excessKind}
			n++
		}
		change := y - p.recall(leaf.Cells[:i], leaf.Scale)
		room[n] = number{change<<1 ^ change>>63, cellKind}
		n += nojump.Count(excess == noGuess)
		p.priceCell(first+i, y)
	}
	return room[:n]
}

// excessNumber returns the number for an excess over a guess, if that is of any use.
func excessNumber(excess, scale int64) int64 {
	small := min(uint64(excess), 1<<24) // or not, if it is negative
	useful := int64(nojump.Count(small == uint64(excess)) & nojump.Count(int64(small*small) <= 4*scale))
	n := excess + 2*int64(nojump.Count(excess > 1))
	return noGuess + (n-noGuess)*useful + (minusOne-noGuess)*int64(nojump.Count(excess == -1))
}

// cliqueNumber returns the g of a set that is a clique, and otherwise 0.
func (p *Packer) cliqueNumber(cells []uint16) int {
	for i := 0; len(cells) == 3 && i < 3; i += 2 {
		if g := int(cells[i]) - 1; p.cliqueCells[g] == [3]uint16(cells) {
			return g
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
