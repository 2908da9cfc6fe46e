package tree

import (
	"context"
	"errors"
	"time"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/relax"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

const pricedPerMicrosecond = 100 // codewords, above weight 3

// A fork is a branch whose second side is still to be searched.
type fork struct {
	depth  int // of the branch on the trail
	second packing.Decision
	lp     relax.Relaxation // has the warm start
	gap    float64          // by which its LP exceeds the target
	given  bool             // to another worker
}

// A worker searches subtrees depth first. It estimates, and hands a subtree to
// the simplex where that is not enough.
type worker struct {
	search    *Search
	node      *relax.Node
	estimator *relax.Estimator
	simplex   *relax.Simplex   // nil until it is needed
	lp        relax.Relaxation // the one that has the current node
	forks     []fork

	samples  []sample // outermost first
	nodes    int64    // that it has searched,
	reported int64    // and that the forecaster has heard of

	piece    *piece
	recorder Recorder
	updated  time.Time // when the pass last heard how far the piece has come
	pricings int64     // about one for each pause
	charged  int64     // the work that the local search has had its share for
}

func newWorker(s *Search, number int) *worker {
	n := relax.NewNode(s.catalogue, s.families, s.job.Variant)
	w := &worker{search: s, node: n, estimator: relax.NewEstimator(n)}
	w.lp = w.estimator
	if number == 0 {
		n.Pause = w.shareTime
		s.job.Nearby = func() scac.Code { return s.job.CodeOf(n.Catalogue.Round(w.lp.Solution())) }
	}
	return w
}

func (w *worker) enter(phase search.Phase) search.Phase { return w.node.Counters.Enter(phase) }

// shareTime gives the local search its share for the work since the last call.
func (w *worker) shareTime(ctx context.Context) {
	work := w.estimator.Work()
	if w.simplex != nil {
		work += w.simplex.Work()
	}
	if m := w.search.job.Model; m.Problem().Weight > 3 { // pricing is then most of the work
		w.pricings++
		work += w.pricings * int64(m.Len()) / pricedPerMicrosecond
	}
	if work > w.charged {
		defer w.enter(w.enter(search.LocalSearch))
		w.search.job.Worked(ctx, int(work-w.charged))
		w.charged = work
	}
}

// useSimplex hands the current node to a fresh simplex.
func (w *worker) useSimplex() {
	if w.simplex == nil {
		w.simplex = relax.NewSimplex(w.node)
	}
	w.simplex.Reset()
	w.lp = w.simplex
}

// start moves to the node at the end of a path.
func (w *worker) start(ctx context.Context, path packing.Path) {
	w.estimator.Start(ctx, path, len(w.search.base))
	w.lp, w.forks, w.samples = w.estimator, w.forks[:0], w.samples[:0]
	if w.search.job.Variant == relax.SimplexOnly {
		w.useSimplex()
	}
}

func (w *worker) countNode() {
	w.search.job.AddNodes(1)
	w.nodes++
}

// visit closes the node at the end of the trail, or moves to a child of it.
func (w *worker) visit(ctx context.Context) (closed bool, err error) {
	w.countNode()
	for range 3 { // the relaxation at hand, and then floating point gets two more chances
		switch w.lp.Solve(ctx, w.search.pass.target) {
		case relax.Closed:
			w.recordLeaf()
			return true, nil
		case relax.Stopped:
			return false, nil
		case relax.Solved:
			if w.branch() || w.offer() {
				return false, nil
			}
		}
		w.useSimplex()
	}
	return false, errors.New("the simplex failed on a node twice, so nothing further is proved")
}

// branch moves below a solved node, unless there is nothing to branch on.
func (w *worker) branch() bool {
	defer w.enter(w.enter(search.Branching))
	first, move := w.lp.Branch(w.search.pass.target, w.closeSide)
	if move == relax.Fork {
		w.recorder.Branch(first)
		f, target := fork{depth: len(w.node.Trail.Path()), second: first.Opposite(), lp: w.lp}, float64(w.search.pass.target)
		w.node.Trail.Push(first)
		f.gap = w.lp.Descend(len(w.forks), first) - target
		w.forks = append(w.forks, f)
		w.enterSubtree(w.lp.Estimate() - target)
	}
	return move != relax.None
}

// closeSide records a branch whose first side the node's prices close.
func (w *worker) closeSide(side packing.Decision) {
	w.countNode()
	w.recorder.Branch(side)
	w.recordLeaf()
}

func (w *worker) recordLeaf() {
	defer w.enter(w.enter(search.Recording))
	w.node.Counters.Leaves++
	w.recorder.Leaf(w.node.Prices)
}

// offer posts the rounded solution, and reports whether that ends the pass.
func (w *worker) offer() bool {
	s := w.search
	s.job.OfferPacking(s.catalogue.Round(w.lp.Solution()), search.ByTree)
	return s.job.Lower() >= s.pass.target
}

// backtrack moves to the second side of the deepest fork, if there is one.
func (w *worker) backtrack() bool {
	for last := len(w.forks) - 1; last >= 0; last-- {
		f := w.forks[last]
		if w.leaveSubtrees(last); f.given {
			w.samples = w.samples[:0] // they are not this worker's alone
		}
		if w.forks = w.forks[:last]; !f.given {
			w.enterSubtree(f.gap)
			w.node.Trail.Backtrack(f.depth)
			w.node.Trail.Push(f.second)
			w.lp = f.lp
			w.lp.Resume(last, f.second)
			return true
		}
	}
	return false
}
