package lp

// A worker's side of a pass: it takes a piece, records the tree as it goes, and
// now and then says what is still open.

import (
	"context"
	"slices"
	"time"
)

const stretchSize = 1 << 18 // bytes of records that are compressed together

// work searches pieces of a pass until none is left or the context ends.
// The worker is only made if there is a piece for it.
func (p *pass) work(ctx context.Context, worker func() *worker) error {
	for {
		piece, path := p.take(ctx)
		if piece == nil {
			return nil
		}
		w := worker()
		w.pass, w.piece, w.updated = p, piece, time.Now()
		w.start(ctx, path)
		if err := w.search(ctx); err != nil {
			return err
		}
	}
}

// search finishes the subtree at the end of the trail, or leaves in the piece
// what is still open when the context ends.
func (w *worker) search(ctx context.Context) error {
	w.forks = w.forks[:0]
	for ctx.Err() == nil {
		share := len(w.forks) > 0 && w.pass.hungry.Load() > 0
		if share || len(w.records) >= stretchSize || w.run.due(w.updated) {
			if err := w.update(share); err != nil {
				return err
			}
			if err := w.run.tick(); err != nil {
				return err
			}
		}
		finished, err := w.visit(ctx)
		if err != nil {
			return err
		}
		if finished && !w.backtrack() {
			return w.pass.update(w.piece, w.flush(), nil, false)
		}
	}
	return w.update(false)
}

func (w *worker) recordBranch(first decision) {
	if w.pass.spool != nil {
		w.records = appendBranch(w.records, first)
	}
}

func (w *worker) recordLeaf() {
	if w.pass.spool != nil {
		w.records = w.appendLeaf(w.records)
	}
}

// flush returns the records since the last update, compressed.
func (w *worker) flush() []byte {
	if len(w.records) == 0 {
		return nil
	}
	w.stretch, w.records = compress(w.records, w.stretch), w.records[:0]
	return w.stretch
}

// update tells the pass how far this worker has come. With share, it gives away
// its shallowest fork.
func (w *worker) update(share bool) error {
	open := [][]decision{slices.Clone(w.path)}
	var shallowest *fork
	for i := range slices.Backward(w.forks) {
		if f := &w.forks[i]; !f.given {
			open, shallowest = append(open, append(slices.Clone(w.path[:f.depth]), f.second)), f
		}
	}
	if share = share && shallowest != nil; share {
		shallowest.given = true
	}
	w.updated = time.Now()
	return w.pass.update(w.piece, w.flush(), open, share)
}
