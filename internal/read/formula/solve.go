package formula

// A condition is solved for its letters by branch and bound. A box gives each letter a
// range, at first with no end. The condition is evaluated on the whole box at once, in
// intervals: if it is false there, the box holds no solution, and otherwise the box is
// halved. No value is ever passed over, so when no box is left, all solutions were seen.

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
)

// A box has a range of integers for each letter of the claim.
type box []number

// boxesFor returns how many boxes may be tried at one length.
func boxesFor(length int) int { return min(5_000+20*length, 1_000_000) }

const errEndless doubt = "the values of the letters could not all be tried: bound them, as in k ≤ L"

// solve calls visit with the letters set to each solution of the condition, the
// smallest first, until it returns true or an error. It passes over a box on which
// settled, if not nil, is true. Unless it was stopped, it returns the reason why
// there may be more solutions than it has found.
func (e *env) solve(letters letterSet, condition *node, settled func() bool, visit func() (stop bool, err error)) error {
	if letters == 0 {
		holds, err := e.truth(condition)
		if holds && err == nil {
			_, err = visit()
		}
		return err
	}
	if e.unfixed(condition.letters&^letters) != 0 {
		return errVague
	}
	defer func(outer box, asserting bool) { e.box, e.asserting = outer, asserting }(e.box, e.asserting)
	var missed error
	for boxes := e.firstBoxes(letters); boxes.Len() > 0; {
		if e.boxesLeft--; e.boxesLeft < 0 {
			return errEndless
		}
		e.box, e.asserting = heap.Pop(boxes).(queued).box, false
		if !e.narrow(condition, letters) {
			continue
		}
		holds, err := e.truth(condition)
		open := e.unfixed(letters)
		switch {
		case err == nil && !holds, e.undefinedAtZero(err, letters):
		case open != 0 && (err == nil || err == errVague):
			if settled == nil || !settled() {
				e.halve(boxes, letters, open)
			}
		case err == nil:
			if stop, err := visit(); stop || err != nil {
				return err
			}
		case err == errOutside:
			missed = cmp.Or(missed, err)
		case isUndecided(err):
			missed = err
		default:
			return err
		}
	}
	return missed
}

// unfixed returns those of the letters whose range holds more than one value.
func (e *env) unfixed(letters letterSet) (open letterSet) {
	for i := range letters.all() {
		if !e.box[i].Exact() {
			open |= 1 << i
		}
	}
	return open
}

// undefinedAtZero reports an error such as that of L/k at k = 0. That letters start
// from 0 is our choice, so this is no solution, and no fault of the user's.
func (e *env) undefinedAtZero(err error, letters letterSet) bool {
	if u, ok := err.(*undefinedError); ok {
		for i := range (u.part.letters & letters).all() {
			if e.box[i].Zero() {
				return true
			}
		}
	}
	return false
}

// firstBoxes covers all values of the letters, with one sign in each range.
func (e *env) firstBoxes(letters letterSet) *queue {
	all := []box{slices.Clone(e.box)}
	for i := range letters.all() {
		for _, b := range all {
			if b[i] = interval.AtLeast(0); e.claim.signed&(1<<i) != 0 {
				negative := slices.Clone(b)
				negative[i] = interval.AtLeast(1).Neg()
				all = append(all, negative)
			}
		}
	}
	boxes := new(queue)
	for _, b := range all {
		boxes.add(b, letters)
	}
	return boxes
}

// halve cuts the narrowest open range, so that letters are soon fixed, and the last
// can often be solved for.
func (e *env) halve(boxes *queue, letters, open letterSet) {
	narrowest := slices.MinFunc(slices.Collect(open.all()), func(i, j int) int {
		_, a := e.box[i].Extent()
		_, b := e.box[j].Extent()
		return cmp.Compare(a, b)
	})
	near, far := e.box, slices.Clone(e.box)
	near[narrowest], far[narrowest] = e.box[narrowest].Halves()
	boxes.add(near, letters)
	boxes.add(far, letters)
}

// narrow solves each equation that the condition demands for its one open letter, if
// it is linear in that. It reports whether anything is left of the box.
func (e *env) narrow(n *node, letters letterSet) bool {
	if n.op == and {
		return e.narrow(n.args[0], letters) && e.narrow(n.args[1], letters)
	}
	open := e.unfixed(n.letters & letters)
	if !n.states(equal) || len(n.args) != 2 || open == 0 || open&(open-1) != 0 {
		return true
	}
	difference, err := e.expand(&node{op: subtract, args: n.args, letters: n.letters}, open)
	slope, constant, linear := difference.linear()
	if err != nil || !linear || !slope.Nonzero() {
		return true
	}
	solution, _ := constant.Neg().Div(slope)
	left, some := interval.Integers(e.box[open.first()], solution)
	e.box[open.first()] = left
	return some
}

// A queue is a heap of boxes, with the one nearest to 0 on top.
type queue []queued

type queued struct {
	box
	distance float64
}

func (q *queue) add(b box, letters letterSet) {
	total := 0.0
	for i := range letters.all() {
		distance, _ := b[i].Extent()
		total += distance
	}
	heap.Push(q, queued{b, total})
}

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].distance < q[j].distance }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(x any)        { *q = append(*q, x.(queued)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
