package packing

// A window is a window inequality at one position. What a codeword adds to it
// depends only on the labels of its two or three differences, so the prices of
// the windows are first gathered on those, and the codewords priced from there.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/solver/internal/lanes"
)

// A mark is a label on a folded difference. It stands for that label at d, and its
// mirror image at −d; and P for the R that follows it too. Mark 0 is none.
type mark uint16

const labels = int(window.N) + 1

func (c *Catalogue) markOf(m window.Mark) mark {
	if m.At > c.Circle.Half() {
		switch m.At = c.Circle.Length - m.At; m.Label {
		case window.P:
			m.Label = window.R
		case window.R:
			m.Label = window.P
		}
	}
	if m.Label == window.R {
		m = window.Mark{At: m.At - 1, Label: window.P}
	}
	return mark(m.At*labels + int(m.Label))
}

// longMark returns what a difference carries in a long codeword.
func longMark(d int) mark { return mark(d*labels + int(window.N)) }

func (c *Catalogue) markCount() int { return (c.Circle.Half() + 1) * labels }

// A Window says that the marks of a code weigh at most Inequality.Bound.
type Window struct {
	Inequality *window.Inequality
	At         int
	weights    []weight // ascending
}

type weight struct {
	mark   mark
	weight uint16
}

// listWindows puts each inequality at every position, but for mirror images.
func (c *Catalogue) listWindows(inequalities []*window.Inequality) {
	length := c.Circle.Length
	terms, seen := make([][]lanes.Term, c.markCount()), map[string]bool{}
	for _, q := range inequalities {
		for g := range length {
			w := Window{q, g, c.weigh(q, g)}
			if key := fmt.Sprint(q.Bound, w.weights); !seen[key] {
				seen[key] = true
				for _, x := range w.weights {
					terms[x.mark] = append(terms[x.mark], lanes.Term{Key: uint16(c.End()), Coefficient: x.weight})
				}
				c.Windows = append(c.Windows, w)
			}
		}
	}
	for d := range c.Circle.Half() + 1 {
		c.longTerms = append(c.longTerms, terms[longMark(d)])
	}
	c.marks, c.shortTerms = make([][3]mark, len(c.short)), make([][]lanes.Term, len(c.short))
	for at, word := range c.short {
		elements, n := c.Model.Codeword(int(word.codeword)), 0
		var all []lanes.Term
		for _, m := range window.Marks(length, elements[1], elements[2]) {
			if m.At <= c.Circle.Half() && m.Label != window.R {
				c.marks[at][n], all = c.markOf(m), append(all, terms[c.markOf(m)]...)
				n++
			}
		}
		slices.SortFunc(all, func(a, b lanes.Term) int { return cmp.Compare(a.Key, b.Key) })
		for _, t := range all {
			if sum := c.shortTerms[at]; len(sum) > 0 && sum[len(sum)-1].Key == t.Key {
				sum[len(sum)-1].Coefficient += t.Coefficient
			} else {
				c.shortTerms[at] = append(sum, t)
			}
		}
	}
}

// weigh returns the weights of an inequality at g.
func (c *Catalogue) weigh(q *window.Inequality, g int) (weights []weight) {
	length := c.Circle.Length
	for i, side := range []window.Side{q.Single, q.Double} {
		for k, each := range side.Weights {
			at := (((i+1)*g+side.First+k)%length + length) % length
			for label, w := range each {
				if w == 0 || at == 0 {
					continue
				}
				m := c.markOf(window.Mark{At: at, Label: window.Label(label)})
				j, found := slices.BinarySearchFunc(weights, m, func(x weight, m mark) int { return cmp.Compare(x.mark, m) })
				if !found {
					weights = slices.Insert(weights, j, weight{mark: m})
				}
				weights[j].weight += uint16(w)
			}
		}
	}
	return weights
}

// Terms returns the coefficients of a codeword in the windows. It may use room for them.
func (c *Catalogue) Terms(room *[]lanes.Term, codeword int32) []lanes.Term {
	if at := c.shortAt[codeword]; at >= 0 {
		return c.shortTerms[at]
	}
	terms := (*room)[:0]
	for _, d := range c.Differences(codeword) {
		terms = append(terms, c.longTerms[d]...)
	}
	*room = terms
	return terms
}

// A Tally is the value of a solution's columns on each mark, in the units of a lanes.Fraction.
type Tally [1 << 16]int32

// Tally counts columns.
func (c *Catalogue) Tally(t *Tally, columns []Outline) {
	clear(t[:c.markCount()])
	for j := range columns {
		codeword, value := columns[j].Codeword, int32(columns[j].Value)
		if at := c.shortAt[codeword]; at >= 0 {
			for _, m := range c.marks[at] {
				t[m] += value
			}
			continue
		}
		for _, d := range c.Differences(codeword) {
			t[longMark(int(d))] += value
		}
	}
}

// Cover returns the left side of the inequality, in the units of the tally.
func (w *Window) Cover(t *Tally) (sum int32) {
	for _, x := range w.weights {
		sum += int32(x.weight) * t[x.mark]
	}
	return sum
}

// priceMarks gathers the windows' prices on the marks, and returns their total.
func (p *Prices) priceMarks() (total int64) {
	c := p.catalogue
	clear(p.markPrice)
	for k, price := range p.Place[c.FirstWindow():] {
		if price <= 0 {
			p.Place[c.FirstWindow()+k] = 0
			continue
		}
		w := &c.Windows[k]
		total += price * int64(w.Inequality.Bound)
		for _, x := range w.weights {
			p.markPrice[x.mark] += price * int64(x.weight)
		}
	}
	return total
}
