package lp

import (
	"context"
	"errors"
	"slices"
	"time"
)

const (
	snapshotMemory = 96 << 20 // about the most that a worker keeps of warm starts

	rootRounds = 20 // of sweeps, from nothing
	jumpRounds = 8  // from the root to a node far below
)

// A fork is a branch whose second side is still to be searched.
type fork struct {
	depth  int // of the branch on the trail
	second decision
	given  bool  // to another worker
	exact  bool  // whether the simplex searches it
	point  point // if not, where the estimator starts
	serial int   // if so, identifies the snapshot of its LP
}

// A worker searches subtrees depth first. It estimates, and hands a subtree to
// the simplex where that is not enough.
type worker struct {
	*node
	run       *Run
	number    int
	brancher  *brancher
	estimator *estimator
	exact     *exact // nil until it is needed
	isExact   bool   // whether the simplex has the current node
	rounds    int    // of sweeps that the estimator needs at the current node

	root      point // at the end of run.base
	snapshots []snapshot
	holds     []int // the serial of the fork that each snapshot belongs to
	serial    int

	pass    *pass
	piece   *piece
	forks   []fork
	records []byte // of the tree, since the last update
	stretch []byte
	updated time.Time
	charged int64 // the work that the local search has had its share for
}

func newWorker(r *Run, number int) *worker {
	n := newNode(r.catalogue)
	w := &worker{node: n, run: r, number: number, brancher: newBrancher(&n.trail, r.job.Variant), estimator: newEstimator(n)}
	w.pause = w.shareTime
	return w
}

// shareTime gives the local search its share for the work since the last call,
// which it reckons in microseconds from counts.
func (w *worker) shareTime(ctx context.Context) {
	cells := int64(w.cells())
	work := w.estimator.sweeps * cells / 32
	if w.exact != nil {
		work += w.exact.lp.Pivots * cells * (cells + 200) / 32768
	}
	if w.number == 0 && work > w.charged {
		w.run.job.Worked(ctx, int(work-w.charged))
		w.charged = work
	}
}

// goExact hands the current node to a fresh simplex.
func (w *worker) goExact() {
	if w.exact == nil {
		n := min(max(snapshotMemory/(32*w.cells()*w.cells()+1), 1), 256)
		w.exact, w.snapshots, w.holds = newExact(w.node), make([]snapshot, n), make([]int, n)
	}
	w.exact.reset()
	w.isExact = true
}

// start moves to the node at the end of a path, by way of the root's LP.
func (w *worker) start(ctx context.Context, path []decision) {
	base := len(w.run.base)
	w.cut(0)
	for _, d := range path[:base] {
		w.push(d)
	}
	if w.root.price == nil {
		w.estimator.reset()
		w.estimator.solve(ctx, 0, rootRounds)
		w.root.set(&w.estimator.point)
	}
	w.estimator.set(&w.root)
	for _, d := range path[base:] {
		w.push(d)
	}
	w.isExact, w.rounds = false, 1
	if len(path) > base {
		w.rounds = jumpRounds
	}
	if w.run.job.Variant == simplexOnly {
		w.goExact()
	}
}

// visit closes the node at the end of the trail, or moves to a child of it.
func (w *worker) visit(ctx context.Context) (finished bool, err error) {
	w.run.job.AddNodes(1)
	target := w.pass.target
	if !w.isExact {
		outcome := w.estimator.solve(ctx, target, w.rounds)
		if w.rounds = 1; outcome != solved {
			return w.conclude(outcome), nil
		}
		if first, found := w.estimator.choose(w.brancher, target); found {
			w.fork(first).point.set(w.estimator.child(first.opposite()))
			w.estimator.set(w.estimator.child(first))
			return false, nil
		}
		if w.offer(w.estimator.columns) {
			return false, nil
		}
		w.goExact()
	}
	for range 2 { // floating point gets a second chance, from a fresh tableau
		switch outcome := w.exact.solve(ctx, target); outcome {
		case closed, stopped:
			return w.conclude(outcome), nil
		case solved:
			if w.branchExactly() || w.offer(w.exact.solution()) {
				return false, nil
			}
		}
		w.exact.reset()
	}
	return false, errors.New("the simplex failed on a node twice, so nothing further is proved")
}

// offer posts a rounded solution, and reports whether that ends the pass.
func (w *worker) offer(solution []share) bool {
	w.run.job.OfferPacking(w.round(solution), "branch and price")
	return w.run.job.Lower() >= w.pass.target
}

// conclude records a closed node, and reports whether it was one.
func (w *worker) conclude(o outcome) bool {
	if o == closed {
		w.recordLeaf()
	}
	return o == closed
}

// fork moves to the first side of a branch, and returns the other.
func (w *worker) fork(first decision) *fork {
	w.recordBranch(first)
	w.forks = slices.Grow(w.forks, 1)[:len(w.forks)+1] // keeps the memory of an earlier point
	f := &w.forks[len(w.forks)-1]
	f.depth, f.second, f.given, f.exact = len(w.path), first.opposite(), false, w.isExact
	w.push(first)
	return f
}

// branchExactly moves to a child of a solved node, unless its LP is integral.
func (w *worker) branchExactly() bool {
	first, isClosed, found := w.exact.choose(w.brancher, w.pass.target)
	switch {
	case !found:
		return false
	case isClosed:
		w.run.job.AddNodes(1)
		w.recordBranch(first)
		w.recordLeaf()
		first = first.opposite()
		w.push(first)
	default:
		slot := len(w.forks) % len(w.snapshots)
		w.exact.save(&w.snapshots[slot])
		w.serial++
		w.holds[slot], w.fork(first).serial = w.serial, w.serial
	}
	w.exact.follow(first)
	return true
}

// backtrack moves to the second side of the deepest fork, if there is one.
func (w *worker) backtrack() bool {
	for last := len(w.forks) - 1; last >= 0; last-- {
		f := &w.forks[last]
		if w.forks = w.forks[:last]; f.given {
			continue
		}
		w.cut(f.depth)
		w.push(f.second)
		if w.isExact = f.exact; !f.exact {
			w.estimator.set(&f.point)
		} else if slot := last % len(w.snapshots); w.holds[slot] == f.serial {
			w.exact.load(&w.snapshots[slot])
			w.exact.follow(f.second)
		} else {
			w.exact.reset()
		}
		return true
	}
	return false
}
