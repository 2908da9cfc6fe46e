package lp

import (
	"context"
	"errors"
	"slices"
	"time"
)

const (
	stretchSize    = 1 << 18  // bytes of records that are compressed together
	snapshotMemory = 96 << 20 // about the most that a worker keeps of warm starts
)

// A fork is a branch whose second side is still to be searched.
type fork struct {
	depth  int // of the branch on the trail
	second decision
	serial int // identifies the snapshot of its LP
}

// A worker searches subtrees depth first.
type worker struct {
	*relaxation
	run      *Run
	number   int
	brancher brancher

	root      *snapshot // the solved LP at the end of run.base
	snapshots []snapshot
	holds     []int // the serial of the fork that each snapshot belongs to
	serial    int

	pass    *pass
	piece   *piece
	forks   []fork
	records []byte // of the tree, since the last update
	stretch []byte
	updated time.Time
	charged int64 // pivots that the local search has had its share for
	nodes   int
}

func newWorker(r *Run, number int) *worker {
	w := &worker{relaxation: newRelaxation(r.catalogue), run: r, number: number, brancher: newBrancher(r.catalogue, r.job.Variant)}
	w.pause = w.shareTime
	size := 16*w.cells()*w.cells() + 1
	n := min(max(snapshotMemory/size, 1), 256)
	w.snapshots, w.holds = make([]snapshot, n), make([]int, n)
	return w
}

// shareTime gives the local search its share for the pivots since the last call.
func (w *worker) shareTime(ctx context.Context) {
	if pivots := w.lp.Pivots - w.charged; w.number == 0 && pivots >= 256 {
		cells := int64(w.cells())
		w.run.job.Worked(ctx, int(pivots*(cells*200+cells*cells)/65536))
		w.charged += pivots
		St.Pivots += pivots
	}
}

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

// start moves to the node at the end of a path, by way of the root's LP.
func (w *worker) start(ctx context.Context, path []decision) {
	base := len(w.run.base)
	w.cut(0)
	for _, d := range path[:base] {
		w.push(d)
	}
	if w.root != nil {
		w.load(w.root)
	} else if w.rebuild(); w.solve(ctx, 0) == solved {
		w.root = new(snapshot)
		w.save(w.root)
	}
	for _, d := range path[base:] {
		w.decide(d)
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

// visit closes the node at the end of the trail, or moves to a child of it.
func (w *worker) visit(ctx context.Context) (finished bool, err error) {
	w.run.job.AddNodes(1)
	target := w.pass.target
	for range 2 { // floating point gets a second chance, from a fresh tableau
		outcome := w.solve(ctx, target)
		for round := 0; outcome == solved && round < CycleRounds && w.separateCycles(); round++ {
			outcome = w.solve(ctx, target)
		}
		switch outcome {
		case stopped:
			return false, nil
		case closed:
			w.recordLeaf()
			return true, nil
		case solved:
			w.shed(real(Slack), real(Shed))
			St.Rows += int64(len(w.cuts))
			St.Cols += int64(len(w.columns))
			w.seek(ctx)
			if c, found := w.brancher.choose(w.relaxation, target); found {
				w.branch(c)
				return false, nil
			}
			if w.run.job.OfferPacking(w.round(), "branch and price"); w.run.job.Lower() >= target {
				return false, nil
			}
		}
		St.Stuck++
		w.rebuild()
	}
	return false, errors.New("the simplex failed on a node twice, so nothing further is proved")
}

func (w *worker) branch(c choice) {
	if w.pass.spool != nil {
		w.records = appendBranch(w.records, c.decision)
	}
	if c.closed {
		St.Fixes++
		w.run.job.AddNodes(1)
		w.recordLeaf()
		w.decide(c.opposite())
		return
	}
	St.Branches++
	w.serial++
	slot := len(w.forks) % len(w.snapshots)
	w.save(&w.snapshots[slot])
	w.holds[slot] = w.serial
	w.forks = append(w.forks, fork{len(w.path), c.opposite(), w.serial})
	w.decide(c.decision)
}

// backtrack moves to the second side of the deepest fork, if there is one.
func (w *worker) backtrack() bool {
	for len(w.forks) > 0 {
		last := len(w.forks) - 1
		f := w.forks[last]
		w.forks = w.forks[:last]
		if f.serial == 0 {
			continue
		}
		w.cut(f.depth)
		if slot := last % len(w.snapshots); w.holds[slot] == f.serial {
			w.load(&w.snapshots[slot])
		} else {
			w.rebuild()
		}
		w.decide(f.second)
		return true
	}
	return false
}

func (w *worker) recordLeaf() {
	if w.pass.spool != nil {
		w.records = appendLeaf(w.records, &w.prices, w.first, w.last)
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
		if f := &w.forks[i]; f.serial != 0 {
			open, shallowest = append(open, append(slices.Clone(w.path[:f.depth]), f.second)), f
		}
	}
	if share = share && shallowest != nil; share {
		shallowest.serial = 0
	}
	w.updated = time.Now()
	return w.pass.update(w.piece, w.flush(), open, share)
}
