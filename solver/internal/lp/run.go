// Package lp is the default engine: branch, cut and price over the cells.
//
// It refutes one size after another, from the top. Each refutation is a pass, a
// tree whose leaves are closed by integer prices, so the last finished pass is
// at any moment a proof of the upper bound. A pass costs several times the one
// before it, so the early ones add little. The search ends when it, or the
// local search that runs beside it, finds a code of the size being tried.
package lp

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

const (
	defaultInterval = 20 * time.Second

	fromCells  = "counting cells"
	fromRoot   = "integer prices on the cells"
	fromSearch = "exhaustive branch and price"
)

// A Config says what a run keeps.
type Config struct {
	Certify    bool          // keep the proof
	Checkpoint string        // a directory, or "" for no checkpoints
	Interval   time.Duration // between checkpoints; 0 is the default
}

// A proof is a finished tree.
type proof struct {
	Upper  int     `json:"upper"`
	From   string  `json:"from"`
	Frames []frame `json:"frames,omitempty"`
	spool  *spool
}

// A Run is the search of one problem, or of one part of a split.
type Run struct {
	config  Config
	problem scac.Problem
	board   *search.Board
	base    []decision   // the path to the part; empty for a whole problem
	share   func() error // exchanges codes with the other parts, if not nil

	job       *search.Job
	catalogue *catalogue
	workers   []*worker

	mu       sync.Mutex // for the rest, while workers run
	proof    proof
	pass     *pass // the one under way, if any
	earlier  effort
	started  time.Time
	saved    time.Time // when the last checkpoint was written
	hasSaved bool
}

func newRun(board *search.Board, p scac.Problem, config Config) *Run {
	config.Interval = cmp.Or(config.Interval, defaultInterval)
	return &Run{config: config, problem: p, board: board, started: time.Now(), saved: time.Now()}
}

// Open starts a run, from its checkpoint if there is one, and posts what is
// known on the board. The run must be closed.
func Open(board *search.Board, p scac.Problem, config Config) (*Run, error) {
	r := newRun(board, p, config)
	err := r.load()
	if err == nil && r.proof.From == "" {
		// With the price 1 on every cell, no codeword is a bargain.
		first, last := 1, p.Length/2
		if p.Kind == scac.SCAC {
			first, last = 2, (p.Length+1)/2
		}
		ones := prices{scale: 1, place: make([]int32, last+1)}
		for cell := range ones.place {
			ones.place[cell] = 1
		}
		err = r.proveByLeaf(max(last-first+1, 0), fromCells, appendLeaf(nil, &ones, first, last, nil))
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// Search goes on until the board is settled or the context ends.
func (r *Run) Search(ctx context.Context, job *search.Job) error {
	var dropped []bool
	if !r.config.Certify {
		dropped = job.Rules.Dropped(ctx, job.Model, job.AddCuts)
	}
	r.job, r.catalogue = job, newCatalogue(job.Model, dropped)
	r.workers = make([]*worker, job.Workers)
	err := r.boundRoot(ctx)
	for err == nil && ctx.Err() == nil && r.proof.Upper > job.Lower() {
		err = r.refute(ctx)
	}
	return err
}

// Save writes a checkpoint, unless the whole search took less time than lies
// between two.
func (r *Run) Save() error {
	if r.board.Settled() && !r.hasSaved {
		return nil
	}
	return r.save()
}

func (r *Run) worker(number int) *worker {
	if r.workers[number] == nil {
		r.workers[number] = newWorker(r, number)
	}
	return r.workers[number]
}

// boundRoot tries two proofs of one leaf: equal prices, and the LP's.
func (r *Run) boundRoot(ctx context.Context) error {
	w := r.worker(0)
	size := int64(w.typical)
	for cell := range w.last + 1 {
		w.prices.place[cell] = int32((w.prices.scale + size - 1) / size)
	}
	upper := w.prices.bound(&w.trail, 0)
	if err := r.proveByLeaf(upper, fromCells, w.appendLeaf(nil)); err != nil || ctx.Err() != nil {
		return err
	}
	w.start(ctx, r.base)
	upper = w.estimator.check()
	return r.proveByLeaf(upper, fromRoot, w.appendLeaf(nil))
}

// proveByLeaf takes a tree of one leaf as the proof, if it is better.
func (r *Run) proveByLeaf(upper int, from string, leaf []byte) error {
	if r.proof.From != "" && upper >= r.proof.Upper {
		return nil
	}
	if err := r.closePass(); err != nil {
		return err
	}
	s, err := r.newSpool(upper)
	if err != nil {
		return err
	}
	better := proof{Upper: upper, From: from, spool: s}
	if s != nil {
		f, err := s.add(compress(leaf, nil))
		if err != nil {
			return errors.Join(err, s.close())
		}
		better.Frames = []frame{f}
	}
	return r.prove(better)
}

func (r *Run) prove(better proof) error {
	old := r.proof
	r.proof = better
	r.board.Prove(better.Upper, better.From)
	return old.spool.close()
}

// newSpool returns the place for a tree that proves upper, or nil if none is kept.
func (r *Run) newSpool(upper int) (*spool, error) {
	switch {
	case !r.config.Certify:
		return nil, nil
	case r.config.Checkpoint == "":
		return new(spool), nil
	}
	return openSpool(r.config.Checkpoint, treeName(upper), os.O_RDWR|os.O_CREATE|os.O_TRUNC)
}

// refute searches for a code as large as the upper bound, and lowers the bound
// if there is none.
func (r *Run) refute(ctx context.Context) error {
	if r.pass == nil {
		s, err := r.newSpool(r.proof.Upper - 1)
		if err != nil {
			return err
		}
		r.pass = newPass(r.proof.Upper, s, []piece{{Open: [][]decision{r.base}}})
	}
	p := r.pass
	err := r.job.Crew(ctx, func(ctx context.Context, number int) error {
		return p.work(ctx, func() *worker { return r.worker(number) })
	})
	pieces, finished := p.state()
	if err != nil || !finished {
		return err
	}
	r.pass = nil
	return r.prove(proof{p.target - 1, fromSearch, framesOf(pieces), p.spool})
}

// Resumed returns the number of nodes that were searched before the checkpoint.
func (r *Run) Resumed() int64 { return r.earlier.Nodes }

// WriteCertificate writes the proof of a result from the run's board.
func (r *Run) WriteCertificate(w io.Writer, result scac.Result) error {
	if r.proof.spool == nil || r.proof.Upper > result.Upper {
		return fmt.Errorf("internal error: no proof was kept that %v", result)
	}
	if err := writeClaim(w, result); err != nil {
		return err
	}
	return r.proof.spool.copyTo(w, r.proof.Frames)
}

// Close releases the run's files.
func (r *Run) Close() error { return errors.Join(r.closePass(), r.proof.spool.close()) }

func (r *Run) closePass() error {
	p := r.pass
	if r.pass = nil; p == nil {
		return nil
	}
	return p.spool.close()
}
