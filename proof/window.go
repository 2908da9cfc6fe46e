package proof

// Window inequalities, for an SCAC of weight 3 and odd length.
//
// The differences of a code put labels on the whole circle Z_L, at most one on each
// position. The labels obey rules that look only a few places back, or at the
// double of a position. So an inequality on the labels at g, g+1, … and at
// 2g, 2g+1, … holds for every code and every g, if it holds for every labelling of
// those two windows that obeys the rules. Windows that meet, or wrap round the
// circle, only have fewer labellings.

import (
	"sync"

	"github.com/scacsearch/scacsearch/scac"
)

type label uint8

const (
	blank  label = iota
	labelX       // at ±g, for the differences g and 2g
	labelY       // at ±2g
	labelP       // at a and −a−1, for the differences a, a+1 and 2a+1
	labelR       // at a+1 and −a
	labelQ       // at ±(2a+1)
	labelN       // at ± each difference of a long codeword
	labels

	unseen = labels // stands before a window
)

// A mark is a label at a position.
type mark struct {
	at    int
	label label
}

func (w *codewords) hasWindows() bool { return w.Kind == scac.SCAC && w.Weight == 3 && w.Length%2 == 1 }

// label returns the labels of a codeword that is not long, from its differences.
// One that would break the rules gets none: with the difference (L−1)/2, which
// neighbours its own negative, or with nothing but consecutive differences.
func (w *codewords) label(d []int) []mark {
	length, least, greatest := w.Length, d[0], d[len(d)-1]
	if greatest == length/2 || greatest-least == len(d)-1 {
		return nil
	}
	if len(d) == 2 {
		g, double := least, greatest
		if w.fold(2*g) != double {
			g, double = double, g
		}
		return []mark{{g, labelX}, {length - g, labelX}, {double, labelY}, {length - double, labelY}}
	}
	a, sum := least, greatest
	if d[1] != a+1 {
		a, sum = d[1], least
	}
	return []mark{{a, labelP}, {a + 1, labelR}, {length - a - 1, labelP}, {length - a, labelR}, {sum, labelQ}, {length - sum, labelQ}}
}

// A row is the last four labels of a window, the latest first.
type row [4]label

// then returns the row with one more label, and whether the rules allow that.
func (r row) then(l label) (row, bool) {
	// Differences of two codewords are never neighbours, so labels are only as P, R.
	allowed := r[0] == unseen || r[0] == labelP && l == labelR || r[0] != labelP && l == blank || r[0] == blank && l != labelR
	// Halved, these would be X X, P R X, X P, P P and P R P.
	switch l {
	case labelY:
		allowed = allowed && r[1] != labelY && r[2] != labelQ
	case labelQ:
		allowed = allowed && r[2] != labelY && r[1] != labelQ && r[3] != labelQ
	}
	return row{l, r[0], r[1], r[2]}, allowed
}

// An inequality bounds a sum over labels. Step i has the coefficients of the
// labels at g+i, at 2(g+i) and at 2(g+i)+1.
type inequality struct {
	bound        int64
	steps        int
	coefficients [maxSteps][3][labels]uint8
}

// greatest returns the greatest sum of any labelling that obeys the rules. Of the
// labellings so far that end in the same rows, it goes on with the best alone.
func (q *inequality) greatest() (greatest int64) {
	start := row{unseen, unseen, unseen, unseen}
	best := map[[2]row]int64{{start, start}: 0} // the rows from g and from 2g → the greatest sum
	for _, step := range q.coefficients[:q.steps] {
		for i, coefficient := range step {
			longer, side := map[[2]row]int64{}, min(i, 1)
			for rows, sum := range best {
				for l := range labels {
					// X is at h exactly when Y is at 2h, and P exactly when Q is at 2h+1.
					if half := rows[0][0]; i == 1 && (half == labelX) != (l == labelY) || i == 2 && (half == labelP) != (l == labelQ) {
						continue
					}
					next, allowed := rows, false
					if next[side], allowed = rows[side].then(l); allowed {
						longer[next] = max(longer[next], sum+int64(coefficient[l]))
					}
				}
			}
			best = longer
		}
	}
	for _, sum := range best {
		greatest = max(greatest, sum)
	}
	return greatest
}

// proved remembers inequalities that hold, since a tree uses the same few at every leaf.
var proved struct {
	sync.Mutex
	set map[inequality]bool
}

func (q *inequality) holds() bool {
	proved.Lock()
	defer proved.Unlock()
	if proved.set == nil || len(proved.set) > 4*maxInequalities {
		proved.set = map[inequality]bool{}
	}
	if !proved.set[*q] && q.greatest() <= q.bound {
		proved.set[*q] = true
	}
	return proved.set[*q]
}

// priceWindow puts a price on an inequality at g.
func (k *walker) priceWindow(q *inequality, g int, price int64) {
	k.total += price * q.bound
	k.hasLabelPrices = true
	for i := range q.steps {
		for j, at := range [3]int{g + i, 2 * (g + i), 2*(g+i) + 1} {
			prices := &k.labelPrice[at%k.Length]
			for l, coefficient := range &q.coefficients[i][j] {
				prices[l] += price * int64(coefficient)
			}
		}
	}
}
