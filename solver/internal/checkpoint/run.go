// Package checkpoint keeps what the LP engine proves: the trees that become a
// certificate or are checked as they grow, the state from which a search goes on,
// and the parts of a split. docs/reference/checkpoints.md has the format.
package checkpoint

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const defaultInterval = 20 * time.Second

// sizes is a variable so that tests can make them smaller.
var sizes = spool.Sizes{Inline: 64 << 10, InlineTemporary: 16 << 20, Segment: 512 << 10, Reserve: 512 << 10}

// A Config says what a run keeps.
type Config struct {
	Mode     Mode          // "" is Plain
	Dir      string        // of the checkpoint, or "" for none
	Interval time.Duration // between checkpoints; 0 is the default

	WithoutCuts []string // families that the first bound is to leave out

	// In a kept search, one of these receives the certificate.
	Writer io.Writer
	Path   string
}

// A Run is the search of one problem, or of one part of a split.
type Run struct {
	Config
	Notes []string // for the user, on what became of the checkpoint

	board    *search.Board
	exchange func() error // of codes with the other parts, if not nil
	tree     *tree.Search
	spool    *spool.Spool
	checker  *proof.Checker        // nil until it is needed
	ledgers  map[int]*proof.Ledger // by the bound that the tree proves

	numbering sync.Mutex        // for the next two
	frames    []spool.Frame     // by tree.Stretch
	recorders map[int]*recorder // by worker

	saving   sync.Mutex // for the rest, while workers run
	state    *state
	atRest   *progress // if not nil, it stands for the search, as its frames are being checked or moved
	earlier  effort
	started  time.Time
	saved    time.Time // when the last checkpoint was written
	hasSaved bool
	diskFull bool
}

// Open starts a run, from its checkpoint if there is one, and posts what is
// known on the board. The run must be closed.
func Open(ctx context.Context, board *search.Board, p scac.Problem, config Config) (*Run, error) {
	r := newRun(board, p, nil, config)
	err := r.open(ctx, nil)
	if err == nil {
		err = r.tree.ProveAtOnce(p, config.WithoutCuts)
	}
	return r.unless(err)
}

// unless returns the run, or closes it if there is an error.
func (r *Run) unless(err error) (*Run, error) {
	if err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

func newRun(board *search.Board, p scac.Problem, base []decision, config Config) *Run {
	config.Mode, config.Interval = cmp.Or(config.Mode, Plain), cmp.Or(config.Interval, defaultInterval)
	r := &Run{
		Config: config, board: board, ledgers: map[int]*proof.Ledger{}, recorders: map[int]*recorder{}, started: time.Now(), saved: time.Now(),
		state: &state{Problem: p, Base: base, Searches: map[Mode]*progress{}},
	}
	switch {
	case config.Dir != "":
		r.spool = spool.New(config.Dir, false, sizes)
	case config.Path != "":
		r.spool = spool.New(filepath.Dir(config.Path), true, sizes)
	default:
		r.spool = spool.New(os.TempDir(), true, sizes)
	}
	return r
}

// open takes up the checkpoint. Failing that, it starts from fresh, which may be nil.
func (r *Run) open(ctx context.Context, fresh *progress) error {
	r.board.MeasureDisk(r.spool.Disk)
	from, err := r.load()
	if err != nil {
		return err
	}
	if from = cmp.Or(from, fresh); from == nil {
		r.tree = tree.New(r.board, pathOf(r.state.Base), r, tree.State{})
		return nil
	}
	if r.earlier, r.atRest = from.Effort, from; r.Mode == Checked {
		r.board.Prove(from.Proof.Upper, from.From) // for those who watch
		err = r.catchUp(ctx, &from.Proof, from.Pass)
	}
	r.tree = tree.New(r.board, pathOf(r.state.Base), r, r.restore(from))
	if err == nil {
		r.atRest = nil
	} else if errors.Is(err, ctx.Err()) {
		return nil // the search will not start, and the next run checks on
	}
	return err
}

// load reads the checkpoint, and returns a copy of the search to go on from, if any.
func (r *Run) load() (*progress, error) {
	if r.Dir == "" {
		return nil, nil
	}
	if err := os.MkdirAll(r.Dir, 0o777); err != nil {
		return nil, spool.NotStored("checkpoint", err)
	}
	s, err := readState(r.Dir, r.state.Problem, r.state.Base)
	if err != nil {
		return nil, err
	}
	r.state, r.hasSaved = s, r.hasSaved || len(s.Searches) > 0
	r.board.Offer(s.Code, s.CodeFrom)
	r.spool.Trim(s.frames())
	from, _ := s.furthest(r.Mode)
	r.explain(from)
	if r.Mode == Checked && s.Expendable {
		delete(s.Searches, Kept)
	}
	if from == nil {
		return nil, nil
	}
	if from = from.clone(); from.Proof.Upper <= r.board.Lower() {
		from.Pass = nil
	}
	if r.Mode == Plain {
		return from, nil
	}
	return from, r.spool.Holds(from.frames())
}

// explain notes what a change of mode means for a run that goes on from a search, or nil.
func (r *Run) explain(from *progress) {
	note := func(format string, args ...any) { r.Notes = append(r.Notes, fmt.Sprintf(format, args...)) }
	if best, mode := r.state.furthest(Plain); best != nil && best.ahead(from) {
		how := map[Mode]string{Plain: "with no certificate", Checked: "whose proof was discarded"}[mode]
		note("the checkpoint's search %s, of %d nodes, is of no use to this run, and stays as it is", how, best.Effort.Nodes)
	}
	kept := r.state.Searches[Kept]
	if kept == nil || r.Mode == Kept || spool.OnDisk(kept.frames()) == 0 {
		return
	}
	if size := float64(spool.OnDisk(kept.frames())) / 1e6; r.Mode == Checked && r.state.Expendable {
		note("the checkpoint's %.1f MB of proof are checked, and then deleted", size)
	} else {
		note("the checkpoint's %.1f MB of kept proof stay for a run that keeps certificates, but grow no more", size)
	}
}

// restore returns a stored search as package tree knows it.
func (r *Run) restore(p *progress) tree.State {
	number := func(frames []spool.Frame) []tree.Stretch {
		if r.Mode == Plain {
			return nil
		}
		return r.number(frames)
	}
	s := tree.State{
		Proof:    tree.Proof{Upper: p.Proof.Upper, From: p.From, Stretches: number(p.Proof.frames())},
		Forecast: tree.Forecast{Nodes: p.Forecast.Nodes, Sums: p.Forecast.Sums},
	}
	if r.Mode == Checked {
		r.ledgers[p.Proof.Upper] = p.Proof.Ledger
	}
	if p.Pass == nil {
		return s
	}
	pieces := p.Pass.Pieces
	if len(pieces) == 0 { // the search is told what is left by the checker
		pieces = []piece{{Open: p.Pass.Ledger.Open()}}
	}
	if r.Mode == Checked {
		r.ledgers[p.Pass.Upper] = p.Pass.Ledger
	}
	s.Pass = each(pieces, func(old piece) tree.Piece {
		return tree.Piece{Stretches: number(old.Frames), Open: each(old.Open, decodePath)}
	})
	return s
}

// progress returns how far the search has come, as it is stored.
func (r *Run) progress() *progress {
	if r.atRest != nil {
		return r.atRest
	}
	now := r.tree.State()
	upper := now.Proof.Upper
	nodes, _ := r.board.Effort()
	p := &progress{
		From:     now.Proof.From,
		Proof:    storedTree{upper, []piece{{Frames: r.framesOf(now.Proof.Stretches)}}, r.ledgers[upper]},
		Effort:   effort{r.earlier.Nodes + nodes, r.earlier.Seconds + time.Since(r.started).Seconds()},
		Forecast: forecast{now.Forecast.Nodes, now.Forecast.Sums},
	}
	if len(now.Pass) == 0 || upper <= r.board.Lower() {
		return p
	}
	if p.Pass = (&storedTree{Upper: upper - 1, Ledger: r.ledgers[upper-1]}); r.Mode != Checked {
		p.Pass.Pieces = each(now.Pass, func(t tree.Piece) piece { return piece{r.framesOf(t.Stretches), each(t.Open, encodePath)} })
	}
	return p
}

// Resumed returns the number of nodes that were searched before the checkpoint.
func (r *Run) Resumed() int64 { return r.earlier.Nodes }

// Search goes on until the board is settled or the context ends.
func (r *Run) Search(ctx context.Context, job *search.Job) error {
	if r.Mode == Plain {
		return r.tree.Run(ctx, job, job.Rules.Dropped(ctx, job.Model, job.AddPruned))
	}
	if r.Mode == Checked {
		if err := r.needChecker(ctx); ctx.Err() != nil || r.atRest != nil {
			return nil
		} else if err != nil {
			return err
		}
	}
	return r.tree.Run(ctx, job, nil)
}

// Stop follows a search that ended with an error or nil, and returns that. It
// writes a checkpoint, unless the whole search took less time than lies between two.
func (r *Run) Stop(err error) error {
	if err == nil && (r.hasSaved || !r.board.Settled()) {
		err = r.save()
	}
	if errors.Is(err, spool.ErrNotStored) && r.Dir != "" {
		r.spool.FreeReserve()
		if r.diskFull = errors.Is(err, spool.ErrNoSpace); r.spool.Settle() == nil {
			_ = r.save() // if it fails again, the last checkpoint stands
		}
	}
	return err
}

func (r *Run) save() error {
	if r.Dir == "" {
		return nil
	}
	if r.exchange != nil {
		if err := r.exchange(); err != nil {
			return err
		}
	}
	s, mine := r.state, r.progress()
	s.Searches[r.Mode] = mine
	s.Code, s.CodeFrom = r.board.Code()
	if r.Mode == Kept || s.Searches[Kept] == nil {
		s.Expendable = r.Mode == Kept && r.diskFull
	}
	for _, m := range r.Mode.weaker() {
		if mine.ahead(s.Searches[m]) {
			delete(s.Searches, m)
		}
	}
	if err := r.spool.Sync(); err != nil {
		return err
	}
	if err := writeSealed(filepath.Join(r.Dir, stateName), s); err != nil {
		return err
	}
	r.saved, r.hasSaved = time.Now(), true
	r.spool.Tidy(s.frames())
	return nil
}

// Close releases the run's files.
func (r *Run) Close() { r.spool.Close() }
