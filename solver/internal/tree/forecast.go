package tree

// The trees are lopsided, so depth says little about the size of a subtree. Its
// gap does, the amount by which its LP exceeds the target: the logarithm of the
// size is nearly linear in that. The line is fitted to the subtrees that have
// been finished, and gives the size of those that are open.

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/relax"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

const (
	leastSample = 4  // nodes; smaller subtrees say nothing of large ones
	leastWeight = 50 // of the samples, before the line is drawn
	reportEvery = 16 // nodes, after which a worker tells the gaps of what it has open
)

// A Forecast is what a search has learnt of its size. No bound depends on it.
type Forecast struct {
	Nodes int64 // searched in the pass under way
	// Sums are those of 1, x, y, x² and xy, weighted, for the gap x and the logarithm y of the size.
	Sums [5]float64
}

// learn adds a finished subtree. Large ones are rare, and weigh more.
func (f *Forecast) learn(gap float64, nodes int64) {
	if gap > 0 && gap < 1e4 { // and so a number
		y := math.Log(float64(nodes))
		weight := math.Exp(0.75 * y)
		for i, term := range [...]float64{1, gap, y, gap * gap, gap * y} {
			f.Sums[i] += weight * term
		}
	}
}

// size returns the nodes of a subtree, or NaN if too little has been learnt.
func (f *Forecast) size(gap float64) float64 {
	w := f.Sums[0]
	x, y, xx, xy := f.Sums[1]/w, f.Sums[2]/w, f.Sums[3]/w, f.Sums[4]/w
	if w < leastWeight {
		return math.NaN()
	}
	slope := (xy - x*y) / (xx - x*x)
	return math.Exp(y + max(slope, 0)*(gap-x))
}

// A forecaster is shared by the workers and whoever watches them.
type forecaster struct {
	mu        sync.Mutex
	learnt    Forecast
	searched  int64                // nodes, in this run
	pass      *pass                // nil between passes
	catalogue *packing.Catalogue   // that of the pass
	gaps      map[*piece][]float64 // of the open subtrees, for the pieces where they are known

	scout *relax.Estimator // the watcher's, for subtrees that no worker has seen
}

// follow turns to another pass, or to none.
func (f *forecaster) follow(p *pass, c *packing.Catalogue) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.pass, f.catalogue, f.gaps = p, c, map[*piece][]float64{}; p == nil {
		f.learnt.Nodes = 0
	}
}

// forget is for when the LP changes, and with it the size of a subtree.
func (f *forecaster) forget() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.learnt = Forecast{}
}

func (f *forecaster) state() Forecast {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.learnt
}

// A sample is a subtree that a worker is inside.
type sample struct {
	forks int // above it
	gap   float64
	began int64 // the worker's nodes until then
}

// enterSubtree notes the gap of the node that the worker has just moved to.
func (w *worker) enterSubtree(gap float64) {
	w.samples = append(w.samples, sample{len(w.forks), gap, w.nodes})
}

// leaveSubtrees ends the samples that have more than so many forks above them.
func (w *worker) leaveSubtrees(forks int) {
	f := &w.search.forecaster
	for last := len(w.samples) - 1; last >= 0 && w.samples[last].forks > forks; last-- {
		if s := w.samples[last]; w.nodes-s.began >= leastSample {
			f.mu.Lock()
			f.learnt.learn(s.gap, w.nodes-s.began)
			f.mu.Unlock()
		}
		w.samples = w.samples[:last]
	}
}

// report tells the forecaster of the nodes since the last call, and of the
// subtrees that the worker has open, unless its piece is finished.
func (w *worker) report(finished bool) {
	f := &w.search.forecaster
	f.mu.Lock()
	defer f.mu.Unlock()
	nodes := w.nodes - w.reported
	f.learnt.Nodes, f.searched, w.reported = f.learnt.Nodes+nodes, f.searched+nodes, w.nodes
	if finished {
		delete(f.gaps, w.piece)
		return
	}
	gaps := f.gaps[w.piece][:0]
	for _, fork := range w.forks {
		if !fork.given {
			gaps = append(gaps, fork.gap)
		}
	}
	f.gaps[w.piece] = append(gaps, w.lp.Estimate()-float64(w.search.pass.target))
}

// outlook is for search.Board.Foresee.
func (s *Search) outlook(ctx context.Context) (o search.Outlook) {
	f := &s.forecaster
	f.mu.Lock()
	p, catalogue, learnt := f.pass, f.catalogue, f.learnt
	o.Searched = f.searched
	f.mu.Unlock()
	if p == nil || math.IsNaN(learnt.size(0)) {
		return o
	}
	if f.scout == nil || f.scout.Catalogue != catalogue {
		f.scout = relax.NewEstimator(relax.NewNode(catalogue, s.families, s.job.Variant))
	}
	gapAt := func(path packing.Path) float64 {
		f.scout.Start(ctx, path, len(s.base))
		f.scout.Solve(ctx, 0)
		return f.scout.Estimate() - float64(p.target)
	}
	for piece, path := range p.unfinished() {
		f.mu.Lock()
		gaps := slices.Clone(f.gaps[piece])
		f.mu.Unlock()
		if gaps == nil {
			gaps = []float64{gapAt(path)}
			f.mu.Lock()
			f.gaps[piece] = slices.Clone(gaps) // a worker writes over it
			f.mu.Unlock()
		}
		for _, gap := range gaps {
			o.Left += learnt.size(gap)
		}
	}
	root := gapAt(s.base)
	for later := 1; later < p.target-s.job.Lower(); later++ {
		o.Later += learnt.size(root + float64(later))
	}
	if o.Done = float64(learnt.Nodes); ctx.Err() != nil || math.IsNaN(o.Left+o.Later) {
		return search.Outlook{Searched: o.Searched}
	}
	return o
}
