package certfile

// What the writer and the reader of a packed leaf have to agree on.

import (
	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
)

// The orders of the codes that a leaf does not choose.
const (
	scaleOrder   = 9
	cliquesOrder = 5
	placeOrder   = 4 // for the steps from one window to the next
	smallOrder   = 2
	rareOrder    = 0 // for numbers that are mostly 0
)

// The numbers for an excess over layout.guess: 0 and 1 stand for themselves, and
// those after these two for 2, 3, ….
const (
	minusOne = 2
	noGuess  = 3 // the cell is given as if it had no generator
)

// A layout holds the prices of one leaf that are known so far, to guess the next from.
type layout struct {
	cells.Circle
	generator   []int       // cell → the equi-difference codeword that ends in it, or 0
	cliqueCells [][3]uint16 // g → the set {g+1, 2g+1, 2g+2}, folded, or zeros unless it has three cells
	clique      []int64     // g → the price of that clique
	cost        []int64     // difference → the prices of its cells, and of the cliques that have both
	before      Leaf        // the scale and cells of the leaf before; the scale is 0 if that is not to be used
}

func newLayout(p scac.Problem) layout {
	z := cells.Of(p)
	l := layout{z, make([]int, z.Last()+1), make([][3]uint16, z.Last()+1), make([]int64, z.Last()+1), make([]int64, z.Last()+1), Leaf{}}
	for x := z.First(); x <= z.Last() && p.Kind == scac.SCAC && p.Weight == 3; x++ {
		g := x - 1
		if g%2 == 0 {
			g /= 2
		}
		if e := z.Fold(2 * g); min(g, e) >= 2 && min(g, e) < x-2 && max(g, e) == x-1 {
			l.generator[x] = g
		}
	}
	for g := 2; z.Reach == 1 && g < z.Half(); g++ {
		switch d := z.Fold(2*g + 1); {
		case d < 2 || d >= z.Last() || d == g || d == g+1:
		case g+1 > d:
			l.cliqueCells[g] = [3]uint16{uint16(d), uint16(d + 1), uint16(g + 1)}
		default:
			l.cliqueCells[g] = [3]uint16{uint16(g + 1), uint16(d), uint16(d + 1)}
		}
	}
	return l
}

func (l *layout) clear() {
	clear(l.clique)
	clear(l.cost)
}

func (l *layout) priceClique(g int, price int64) {
	l.clique[g] += price
	set := &l.cliqueCells[g]
	for i, x := range set[:2] {
		if set[i+1] == x+1 {
			l.cost[x] += price
		}
	}
}

func (l *layout) priceCell(x int, price int64) {
	l.cost[x-1] += price
	l.cost[x] += price
}

// guess returns the price of a cell at which the codeword with generator g, which
// ends in it, would cost the scale.
func (l *layout) guess(g int, scale int64) int64 {
	return max(0, scale-l.cost[g]-l.cost[l.Fold(2*g)]-l.clique[g]-l.clique[g-1])
}

// recall returns the price of a cell at which the difference below it would cost
// what it did at the leaf before. The cells before it are given.
func (l *layout) recall(cells []int64, scale int64) int64 {
	i := len(cells)
	if l.before.Scale == 0 {
		return 0
	}
	cost, paid := l.before.Cells[i], int64(0)
	if i > 0 {
		cost, paid = cost+l.before.Cells[i-1], cells[i-1]
	}
	return max(min(max(cost, 0), l.before.Scale)*scale/l.before.Scale-paid, 0)
}

func (l *layout) remember(leaf Leaf) {
	l.before.Scale, l.before.Cells = leaf.Scale, append(l.before.Cells[:0], leaf.Cells...)
}

// span returns the steps that an inequality takes in a certificate, and the offset
// of the first. Step i has the positions g+i, 2(g+i) and 2(g+i)+1.
func span(q *window.Inequality) (first, steps int) {
	first = min(q.Single.First, q.Double.First>>1)
	last := max(q.Single.First+len(q.Single.Weights)-1, (q.Double.First+len(q.Double.Weights)-1)>>1)
	return first, last - first + 1
}
