package window

import (
	"fmt"
	"strings"
)

// Weights has a coefficient for each label at one position.
type Weights [labels]int

// String writes the weights as a sum, such as "X + Y + 2P".
func (w Weights) String() string {
	var terms []string
	for l, coefficient := range w {
		if coefficient == 1 {
			terms = append(terms, Label(l).String())
		} else if coefficient != 0 {
			terms = append(terms, fmt.Sprintf("%d%v", coefficient, Label(l)))
		}
	}
	return strings.Join(terms, " + ")
}

// A Side is the weights of consecutive positions, from the offset First on.
type Side struct {
	First   int
	Weights []Weights
}

// An Inequality holds at each g in Z_L: the weights of the labels at g+i, from
// Single, and of those at 2g+i, from Double, add up to at most Bound.
type Inequality struct {
	Bound          int
	Single, Double Side
}

// Coefficient returns what the marks of a codeword add to the inequality at g. A
// window that wraps round the circle counts a mark each time that it meets it.
func (q Inequality) Coefficient(length, g int, marks []Mark) int {
	return q.Single.weigh(length, g, marks) + q.Double.weigh(length, 2*g, marks)
}

func (s Side) weigh(length, origin int, marks []Mark) (sum int) {
	for _, m := range marks {
		for i := ((m.At-origin-s.First)%length + length) % length; i < len(s.Weights); i += length {
			sum += s.Weights[i][m.Label]
		}
	}
	return sum
}

// Total returns what one label adds to the inequality, summed over all g.
func (q Inequality) Total(l Label) (sum int) {
	for _, s := range []Side{q.Single, q.Double} {
		for _, w := range s.Weights {
			sum += w[l]
		}
	}
	return sum
}

// Check tries every labelling of the two windows that obeys the rules. It returns
// their number and the greatest sum; the inequality is proved if that is at most
// Bound. The windows are first widened to the offsets from a to b about g, and
// from 2a to 2b or 2b+1 about 2g.
func (q Inequality) Check() (labellings, greatest int) {
	a := min(q.Single.First, q.Double.First>>1)
	b := max(q.Single.last(), q.Double.last()>>1)
	singles := rows(b - a + 1)
	for _, double := range rows(max(2*b, q.Double.last()) - 2*a + 1) {
		sum := q.Double.sum(double, 2*a)
		for _, single := range singles {
			if agree(single, double) {
				labellings++
				greatest = max(greatest, sum+q.Single.sum(single, a))
			}
		}
	}
	return labellings, greatest
}

func (s Side) last() int { return s.First + len(s.Weights) - 1 }

// sum weighs a row of labels that starts at an offset.
func (s Side) sum(row []Label, offset int) (sum int) {
	for i, w := range s.Weights {
		sum += w[row[s.First+i-offset]]
	}
	return sum
}

// agree reports whether the rows may start at g and at 2g.
func agree(single, double []Label) bool {
	for i, m := range double {
		if !doubles(single[i/2], m, i%2) {
			return false
		}
	}
	return true
}
