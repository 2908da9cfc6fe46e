package vipr

// VIPR knows no labels, so each window is derived from the rows of the cells.
//
// The window weighs a few dozen items, of which a code has none or one each: single
// codewords, and for each difference the codewords that have the label N there. The
// rules of the labels only say that items on a common cell exclude each other. So
// the inequality is a small packing problem, and a branch and bound proves it.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/window"
)

const (
	windowScale = 256 // of the prices that close a node
	priceRounds = 300 // of the search for them
)

// An item is codewords that all occupy some cells.
type item struct {
	words  []int
	cells  []uint16
	weight int64
}

// A decided item comes with the row that says so.
type decided struct {
	item
	used bool
	row  row
}

// A derivation is that of one window.
type derivation struct {
	*translator
	items        []item
	bound        int64
	words        []int   // of its row
	coefficients []int64 // by codeword
}

// window returns the row of a window, which is derived at its first use.
func (t *translator) window(ctx context.Context, w certfile.Window) (row, error) {
	key := fmt.Sprint(*w.Inequality, w.At)
	if r, derived := t.windows[key]; derived {
		return r, nil
	}
	d := derivation{translator: t, items: t.items(w), bound: int64(w.Inequality.Bound), coefficients: make([]int64, t.model.Len())}
	for _, it := range d.items {
		for _, c := range it.words {
			d.coefficients[c] += it.weight
			d.words = append(d.words, slices.Repeat([]int{c}, int(it.weight))...)
		}
	}
	slices.Sort(d.words)
	r, err := d.node(ctx, d.items, nil)
	t.windows[key] = r
	return r, err
}

// items lists what has a weight in a window.
func (t *translator) items(w certfile.Window) (items []item) {
	length := t.claim.Length
	for c := len(t.marks); c < t.model.Len(); c++ {
		e := slices.Sorted(slices.Values(t.model.Codeword(c)))
		t.marks = append(t.marks, window.Marks(length, e[1]-e[0], e[2]-e[0]))
	}
	isLong := func(c int) bool { return t.marks[c] != nil && t.marks[c][0].Label == window.N }
	add := func(words []int, cells []uint16, marks []window.Mark) {
		if weight := w.Inequality.Coefficient(length, w.At, marks); weight > 0 && len(words) > 0 {
			items = append(items, item{words, cells, int64(weight)})
		}
	}
	long := make([][]int, length/2+1) // by difference
	for c, marks := range t.marks {
		if !isLong(c) {
			add([]int{c}, t.model.Cells(c), marks)
			continue
		}
		for _, d := range t.model.Differences(c) {
			long[d] = append(long[d], c)
		}
	}
	for d, words := range long {
		add(words, []uint16{uint16(d), uint16(d + 1)}, []window.Mark{{At: d, Label: window.N}, {At: length - d, Label: window.N}})
	}
	return items
}

// node derives the window's row under the decisions, with some items still free.
func (d *derivation) node(ctx context.Context, free []item, path []decided) (row, error) {
	if err := d.stopped(ctx); err != nil {
		return row{}, err
	}
	prices, total, next := cover(free, len(d.cells))
	for _, it := range path {
		if it.used {
			total += it.weight * windowScale
		}
	}
	if total < (d.bound+1)*windowScale {
		return d.row("window", fmt.Sprint("L ", d.bound), d.words, d.close(prices, path)), nil
	}
	if len(free) == 0 {
		return row{}, errors.New("internal error: a window does not follow from the cells")
	}
	it, reason := free[next], "uns"
	rest := slices.Delete(slices.Clone(free), next, next+1)
	for _, used := range []bool{false, true} {
		name, relation := "unused", "L 0"
		if used {
			name, relation = "used", "G 1"
			rest = slices.DeleteFunc(rest, func(other item) bool {
				return slices.ContainsFunc(other.cells, func(x uint16) bool { return slices.Contains(it.cells, x) })
			})
		}
		assumption := d.row(name, relation, it.words, "asm")
		side, err := d.node(ctx, rest, append(path, decided{it, used, assumption}))
		if err != nil {
			return row{}, err
		}
		reason += fmt.Sprintf(" %d %d", side.number, assumption.number)
	}
	return d.row("window", fmt.Sprint("L ", d.bound), d.words, reason), nil
}

// close returns the reason for the row at a node whose prices pay for the free items.
func (d *derivation) close(prices []int64, path []decided) string {
	sum := d.newTotal(windowScale)
	for x, price := range prices {
		if price > 0 {
			sum.add(d.cells[x], price)
		}
	}
	var heaviest int64
	for _, it := range d.items {
		heaviest = max(heaviest, it.weight*windowScale)
	}
	for _, it := range path {
		if !it.used {
			sum.add(it.row, it.weight*windowScale)
			continue
		}
		// Its cells pay for the items that it excludes, and it gets back all but its weight.
		for _, x := range it.cells {
			sum.add(d.cells[x], heaviest)
		}
		sum.add(it.row, it.weight*windowScale-heaviest*int64(len(it.cells)))
	}
	return sum.rounded(func(c int) int64 { return d.coefficients[c] })
}

// cover returns cheap prices of the cells at which each item costs at least its
// weight, their total, and the item to branch on. It solves the LP of the packing
// roughly, by the augmented Lagrangian.
func cover(items []item, cells int) (prices []int64, total int64, next int) {
	value, dual, load := make([]float64, len(items)), make([]float64, cells), make([]float64, cells)
	var touched []uint16
	for _, it := range items {
		touched = append(touched, it.cells...)
	}
	slices.Sort(touched)
	touched = slices.Compact(touched)
	for range priceRounds {
		for i, it := range items {
			gain := float64(it.weight)
			for _, x := range it.cells {
				gain -= max(0, dual[x]+load[x]-1)
			}
			step := max(-value[i], gain/float64(len(it.cells)))
			value[i] += step
			for _, x := range it.cells {
				load[x] += step
			}
		}
		for _, x := range touched {
			dual[x] = max(0, dual[x]+load[x]-1)
		}
	}
	prices = make([]int64, cells)
	for _, x := range touched {
		prices[x] = int64(math.Round(dual[x] * windowScale))
		total += prices[x]
	}
	score := func(i int) float64 { return float64(items[i].weight) * value[i] * (1 - value[i]) }
	for i, it := range items {
		lack := it.weight * windowScale
		for _, x := range it.cells {
			lack -= prices[x]
		}
		if lack > 0 {
			prices[it.cells[0]] += lack
			total += lack
		}
		if score(i) > score(next) {
			next = i
		}
	}
	return prices, total, next
}
