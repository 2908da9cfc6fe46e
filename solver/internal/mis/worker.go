package mis

import (
	"context"
	"slices"
	"sort"

	"github.com/scacsearch/scacsearch/internal/partial"
)

// Effort is counted in steps: one candidate or cell, looked at once.
const (
	stepsPerMicrosecond = 200
	stepsPerReport      = 200_000
)

// A level is one node on the path from a task's root. While its first branch is
// searched, it already stands for its second.
type level struct {
	candidates bitset
	size       int // of the partial code
}

// A worker searches subtrees depth first. Once its stack has grown it allocates
// only to hand over a code or a task.
type worker struct {
	*tree
	ctx     context.Context
	id      int
	stopped bool

	filters []partial.Filter
	chosen  []int32 // the partial code
	levels  []level
	given   int     // the levels below this have been given to other workers
	list    []int32 // the candidates of the node at hand

	tally, rivals []int32 // scratch, by cell or by difference

	steps, nodes int64   // since the last report
	pruned       []int64 // likewise, by rule
}

func (t *tree) newWorker(ctx context.Context, id int) *worker {
	cells := len(t.withCell)
	w := &worker{
		tree: t, ctx: ctx, id: id, pruned: make([]int64, len(t.rules)),
		chosen: make([]int32, 0, cells), tally: make([]int32, cells), rivals: make([]int32, cells),
	}
	for _, rule := range t.rules {
		w.filters = append(w.filters, rule.NewFilter())
	}
	return w
}

// work searches tasks until there are none left.
func (w *worker) work() {
	defer w.report()
	for {
		t, ok := w.take(w.ctx)
		if !ok {
			return
		}
		w.chosen, w.given = append(w.chosen[:0], t.chosen...), 0
		copy(w.level(0), t.candidates)
		if w.explore(0); w.stopped {
			return
		}
		w.finish()
	}
}

// level returns the bitset at a depth, which is at most one below the deepest so far.
func (w *worker) level(depth int) bitset {
	if depth == len(w.levels) {
		w.levels = append(w.levels, level{candidates: newBitset(w.Len())})
	}
	return w.levels[depth].candidates
}

// explore finds the wanted codes that extend the partial code by candidates of
// that level. First branches are a recursion, and second branches the loop.
func (w *worker) explore(depth int) {
	size := len(w.chosen)
	w.levels[depth].size = size
	candidates := w.level(depth)
	if size >= w.wanted() {
		if w.found(w.chosen); size >= w.wanted() {
			return
		}
	}
	for depth >= w.given && !w.stopped {
		w.nodes++
		if !w.narrow(candidates, w.wanted()-size) {
			return
		}
		candidates.assign(w.list)
		w.branch(candidates, w.level(depth+1))
		if depth >= w.given && w.promise() {
			w.giveAway()
		}
		w.explore(depth + 1)
		w.chosen = w.chosen[:size]
	}
}

// giveAway hands over the second branch that is nearest to the root, and so likely
// the largest.
func (w *worker) giveAway() {
	l := w.levels[w.given]
	w.given++
	w.give(task{slices.Clone(w.chosen[:l.size]), slices.Clone(l.candidates)})
}

// narrow lists the candidates that may be among need more codewords, and reports
// whether there are any. What one filter removes can let another remove more,
// so they run again while a round removes a third.
func (w *worker) narrow(candidates bitset, need int) bool {
	w.list = candidates.members(w.list)
	if w.spend(); w.cliques() < need {
		return false
	}
	for again := true; again && !w.stopped; {
		before := len(w.list)
		for i, filter := range w.filters {
			w.spend()
			if w.list = filter(w.list, need); len(w.list) < need {
				w.pruned[i]++
				return false
			}
		}
		again = len(w.list) < before*2/3
	}
	return true
}

// cliques returns the size of a cover of the listed candidates by cliques, of
// which a code has one codeword each: those with the same first cell conflict.
func (w *worker) cliques() (n int) {
	clear(w.tally)
	for _, c := range w.list {
		w.tally[w.Cells(int(c))[0]] = 1
	}
	for _, used := range w.tally {
		n += int(used)
	}
	return n
}

// boundRoot posts the least size that needs no branching to refute, so that a
// search that is stopped early still has an upper bound to show.
func (w *worker) boundRoot(root bitset) {
	defer w.report()
	w.list = root.members(w.list)
	lower, upper := w.job.Lower(), min(w.job.Upper(), w.cliques())
	w.job.Prove(upper, Source)
	sort.Search(max(upper-lower, 0), func(i int) bool {
		refuted := !w.stopped && !w.narrow(root, lower+i+1)
		if refuted {
			w.job.Prove(lower+i, Source)
		}
		return refuted
	})
}

// spend counts one pass over the listed candidates.
func (w *worker) spend() {
	if w.steps += int64(len(w.list) + len(w.tally)); w.steps < stepsPerReport {
		return
	}
	if w.id == 0 {
		w.job.Worked(w.ctx, int(w.steps/stepsPerMicrosecond))
	}
	w.report()
	w.stopped = w.ctx.Err() != nil
}

func (w *worker) report() {
	w.job.AddNodes(w.nodes)
	for i, rule := range w.rules {
		w.job.AddPruned(rule.Name, w.pruned[i])
	}
	w.steps, w.nodes = 0, 0
	clear(w.pruned)
}
