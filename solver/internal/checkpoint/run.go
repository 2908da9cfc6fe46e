// Package checkpoint keeps what the LP engine proves: the trees that become a
// certificate, the state from which a search goes on, and the parts of a split.
package checkpoint

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const defaultInterval = 20 * time.Second

// A Config says what a run keeps.
type Config struct {
	Certify    bool          // keep the proof
	Checkpoint string        // a directory, or "" for no checkpoints
	Interval   time.Duration // between checkpoints; 0 is the default

	WithoutCuts []string // for tree.Search.ProveAtOnce
}

// A Run is the search of one problem, or of one part of a split, and its tree.Store.
type Run struct {
	config   Config
	problem  scac.Problem
	board    *search.Board
	base     packing.Path // to the part; empty for a whole problem
	exchange func() error // of codes with the other parts, if not nil
	tree     *tree.Search
	spools   map[int]*spool // by the bound that the tree proves; none unless the proof is kept

	mu       sync.Mutex // for the rest, while workers run
	earlier  effort
	started  time.Time
	saved    time.Time // when the last checkpoint was written
	hasSaved bool
}

func newRun(board *search.Board, p scac.Problem, config Config) *Run {
	config.Interval = cmp.Or(config.Interval, defaultInterval)
	return &Run{config: config, problem: p, board: board, spools: map[int]*spool{}, started: time.Now(), saved: time.Now()}
}

// Open starts a run, from its checkpoint if there is one, and posts what is
// known on the board. The run must be closed.
func Open(board *search.Board, p scac.Problem, config Config) (*Run, error) {
	r := newRun(board, p, config)
	from, err := r.load()
	if err == nil {
		r.tree = tree.New(board, nil, r, from)
		err = r.tree.ProveAtOnce(p, config.WithoutCuts)
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// Search goes on until the board is settled or the context ends.
func (r *Run) Search(ctx context.Context, job *search.Job) error {
	if r.config.Certify {
		return r.tree.Run(ctx, job, nil)
	}
	return r.tree.Run(ctx, job, job.Rules.Dropped(ctx, job.Model, job.AddCuts))
}

// Resumed returns the number of nodes that were searched before the checkpoint.
func (r *Run) Resumed() int64 { return r.earlier.Nodes }

// WriteCertificate writes the proof of a result from the run's board.
func (r *Run) WriteCertificate(w io.Writer, result scac.Result) error {
	proof := r.tree.State().Proof
	s := r.spools[proof.Upper]
	if s == nil || proof.Upper > result.Upper {
		return fmt.Errorf("internal error: no proof was kept that %v", result)
	}
	if err := writeHeader(w, result); err != nil {
		return err
	}
	return s.copyTo(w, s.framesOf(proof.Stretches))
}

// Close releases the run's files.
func (r *Run) Close() error { return r.Finished(-1) }

func (r *Run) Begin(upper int) error {
	err := r.spools[upper].close()
	switch {
	case err != nil || !r.config.Certify:
	case r.config.Checkpoint == "":
		r.spools[upper] = new(spool)
	default:
		r.spools[upper], err = openSpool(r.config.Checkpoint, treeName(upper), os.O_RDWR|os.O_CREATE|os.O_TRUNC)
	}
	return err
}

func (r *Run) Recorder(upper int) tree.Recorder {
	return &recorder{spool: r.spools[upper], upper: upper, packer: certfile.NewPacker(r.problem)}
}

func (r *Run) Root(upper int, leaf certfile.Leaf) ([]tree.Stretch, error) {
	return r.keepRecords(upper, certfile.NewPacker(r.problem).Append(nil, leaf))
}

// keepRecords stores a whole tree.
func (r *Run) keepRecords(upper int, records []byte) ([]tree.Stretch, error) {
	if err := r.Begin(upper); err != nil || !r.config.Certify {
		return nil, err
	}
	return r.spools[upper].add(compress(records, nil))
}

func (r *Run) Finished(upper int) (err error) {
	for bound, s := range r.spools {
		if bound > upper {
			err = errors.Join(err, s.close())
			delete(r.spools, bound)
		}
	}
	return err
}

// Due sees to it that the next checkpoint finds every piece recent.
func (r *Run) Due(updated time.Time) bool {
	return r.config.Checkpoint != "" && time.Since(updated) > r.config.Interval/4
}

// Tick writes a checkpoint if it is time for one.
func (r *Run) Tick() error {
	if !r.mu.TryLock() {
		return nil
	}
	defer r.mu.Unlock()
	if time.Since(r.saved) < r.config.Interval {
		return nil
	}
	return r.save()
}

// Save writes a checkpoint, unless the whole search took less time than lies
// between two.
func (r *Run) Save() error {
	if r.board.Settled() && !r.hasSaved {
		return nil
	}
	return r.save()
}

// load takes up the checkpoint, if there is one.
func (r *Run) load() (from tree.State, err error) {
	dir := r.config.Checkpoint
	if dir == "" {
		return from, nil
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return from, err
	}
	s, err := readState(dir, r.problem, r.base)
	if s == nil {
		return from, err
	}
	r.board.Offer(s.Code, s.CodeFrom)
	if r.config.Certify && !s.Certified {
		return from, nil // the trees are gone, so only the code is of use
	}
	r.config.Certify, r.earlier, r.hasSaved = s.Certified, s.Effort, true
	upper := s.Proof.Upper
	if s.Certified {
		r.spools[upper], err = reopen(dir, upper, os.O_RDWR, s.Proof.Frames)
	}
	if s.Certified && err == nil && len(s.Pass) > 0 {
		var frames []frame
		for _, p := range s.Pass {
			frames = append(frames, p.Frames...)
		}
		r.spools[upper-1], err = reopen(dir, upper-1, os.O_RDWR, frames)
	}
	if err != nil {
		return from, err
	}
	from.Proof = tree.Proof{Upper: upper, From: s.Proof.From, Stretches: r.spools[upper].number(s.Proof.Frames)}
	from.Forecast = s.Forecast.restore()
	for _, p := range s.Pass {
		from.Pass = append(from.Pass, tree.Piece{Stretches: r.spools[upper-1].number(p.Frames), Open: each(p.Open, pathOf)})
	}
	return from, nil
}

func (r *Run) save() error {
	dir := r.config.Checkpoint
	if dir == "" {
		return nil
	}
	if r.exchange != nil {
		if err := r.exchange(); err != nil {
			return err
		}
	}
	now := r.tree.State()
	upper := now.Proof.Upper
	nodes, _ := r.board.Effort()
	s := state{Problem: r.problem, Base: stored(r.base), Certified: r.config.Certify,
		Proof:  finished{upper, now.Proof.From, r.spools[upper].framesOf(now.Proof.Stretches)},
		Effort: effort{r.earlier.Nodes + nodes, r.earlier.Seconds + time.Since(r.started).Seconds()}}
	s.Code, s.CodeFrom = r.board.Code()
	s.Forecast = storedForecast(now.Forecast)
	for _, p := range now.Pass {
		s.Pass = append(s.Pass, piece{r.spools[upper-1].framesOf(p.Stretches), each(p.Open, stored)})
	}
	err := errors.Join(r.spools[upper].sync(), r.spools[upper-1].sync())
	if err == nil {
		err = writeSealed(filepath.Join(dir, stateName), &s)
	}
	if err != nil {
		return fmt.Errorf("cannot write the checkpoint: %w", err)
	}
	r.saved, r.hasSaved = time.Now(), true

	files, _ := os.ReadDir(dir) // what cannot be tidied does no harm
	for _, file := range files {
		if name := file.Name(); strings.HasPrefix(name, treePrefix) && name != treeName(upper) && name != treeName(upper-1) {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
	return nil
}
