package tree

// A worker's side of a pass: it takes a piece, records the tree as it goes, and
// now and then says what is still open.

import (
	"context"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// work searches pieces of the pass until none is left or the context ends.
// The worker is only made if there is a piece for it.
func (s *Search) work(ctx context.Context, number int) error {
	recorder := s.store.Recorder(number, s.pass.target-1)
	for piece := s.pass.take(ctx); piece != nil; piece = s.pass.take(ctx) {
		w := s.worker(number)
		w.piece, w.recorder, w.updated = piece, recorder, time.Now()
		if err := w.finish(ctx); err != nil {
			return err
		}
	}
	return nil
}

// finish searches the subtree of the worker's piece, or leaves there what is
// still open when the context ends.
func (w *worker) finish(ctx context.Context) error {
	defer w.enter(w.enter(search.Bounding))
	s := w.search
	w.start(ctx, w.piece.open[0])
	for ctx.Err() == nil {
		give := len(w.forks) > 0 && s.pass.hungry.Load() > 0
		if give || w.recorder.Full() || s.store.Due(w.updated) {
			if err := w.update(w.open(give)); err != nil {
				return err
			}
		}
		if w.nodes-w.reported >= reportEvery {
			w.report(false)
		}
		closed, err := w.visit(ctx)
		if err != nil {
			return err
		}
		if closed && !w.backtrack() {
			w.leaveSubtrees(-1)
			return w.update(nil, false)
		}
	}
	return w.update(w.open(false))
}

// open returns the paths to the subtrees that this worker has left, in preorder.
// With give it gives the last one up, unless that is the only one.
func (w *worker) open(give bool) (open []packing.Path, given bool) {
	path := w.node.Trail.Path()
	open = []packing.Path{slices.Clone(path)}
	var shallowest *fork
	for i := range slices.Backward(w.forks) {
		if f := &w.forks[i]; !f.given {
			open, shallowest = append(open, append(slices.Clone(path[:f.depth]), f.second)), f
		}
	}
	if given = give && shallowest != nil; given {
		shallowest.given = true
	}
	return open, given
}

// update tells the store and the pass how far this worker has come.
func (w *worker) update(open []packing.Path, given bool) error {
	defer w.enter(w.enter(search.Recording))
	stretches, err := w.recorder.Flush(w.piece.open)
	if err != nil {
		return err
	}
	w.updated = time.Now()
	w.search.pass.update(w.piece, stretches, open, given)
	w.report(len(open) == 0)
	return w.search.store.Tick()
}
