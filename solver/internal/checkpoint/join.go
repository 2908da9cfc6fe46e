package checkpoint

// Joining a split: the branches of its top, with each part's tree in its place.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

// Joined is what the parts of a split have proved, and what it cost.
type Joined struct {
	scac.Result
	Nodes   int64
	Seconds float64
	Receipt *Receipt
}

// A part is the search of one part that a join takes. Its run only reads.
type part struct {
	*progress
	run    *Run
	number int
}

// Join closes the board on what the parts have proved in a mode or above. It writes
// the certificate of kept searches, and returns the receipt of checked ones.
func (s *Split) Join(ctx context.Context, board *search.Board, config Config) (j Joined, err error) {
	if _, err = s.fetch(board); err != nil {
		return j, err
	}
	if s.IsJoined() {
		return s.finishJoined(ctx, board, config)
	}
	parts, upper := make([]part, s.Parts()), 0
	for i := range parts {
		if parts[i], err = s.readPart(board, i, config.Mode); err != nil {
			return j, err
		}
		defer parts[i].run.Close()
		upper, j.Nodes, j.Seconds = max(upper, parts[i].Proof.Upper), j.Nodes+parts[i].Effort.Nodes, j.Seconds+parts[i].Effort.Seconds
	}
	board.Prove(s.plan.Upper, tree.FromRoot)
	board.Prove(upper, tree.FromSearch)
	if j.Result, err = board.Close(); err != nil || config.Mode == Plain {
		return j, err
	}
	if config.Mode == Checked {
		j.Receipt, err = s.check(ctx, parts, j.Result)
		return j, err
	}
	if config.Path != "" && j.Status == scac.Optimal {
		if adopted, err := s.adopt(ctx, parts, j); err != nil {
			return j, err
		} else if adopted {
			return s.finishJoined(ctx, board, config)
		}
	}
	return j, config.deliver(func(w io.Writer) error {
		frames := []spool.Frame{spool.Inline(certfile.Claim(j.Result))}
		for _, p := range parts {
			frames = append(append(frames, spool.Inline(s.branchesTo(p.number))), p.Proof.frames()...)
			if err := p.run.spool.CopyTo(ctx, w, frames); err != nil {
				return s.blame(p, err)
			}
			frames = nil
		}
		return nil
	})
}

func (s *Split) readPart(board *search.Board, number int, mode Mode) (part, error) {
	p := part{run: newRun(board, s.plan.Problem, s.plan.Parts[number], Config{Mode: mode}), number: number}
	p.run.spool = spool.New(s.partDir(number), false, sizes)
	state, err := readState(s.partDir(number), s.plan.Problem, s.plan.Parts[number])
	if err != nil {
		return p, s.blame(p, err)
	}
	board.Offer(state.Code, state.CodeFrom)
	if p.progress, _ = state.furthest(mode); p.progress == nil {
		p.progress = s.root()
	}
	return p, nil
}

// blame names the part whose checkpoint is at fault, unless it is still running and
// has merely replaced its tree by a better one.
func (s *Split) blame(p part, err error) error {
	if !errors.Is(err, spool.ErrCheckpoint) {
		return err
	}
	if p.progress != nil {
		if now, _ := s.readPart(p.run.board, p.number, p.run.Mode); now.progress != nil && now.Proof.Upper < p.Proof.Upper {
			return fmt.Errorf("part %d of %s moved on while it was being joined: join again", p.number, s.dir)
		}
	}
	return &PartError{p.number, s.partDir(p.number), err}
}

// branchesTo returns the records of the branches whose first leaf a part is.
func (s *Split) branchesTo(part int) []byte {
	path := pathOf(s.plan.Parts[part])
	start := len(path)
	for start > 0 && path[start-1].Used {
		start--
	}
	return encodePath(path[start:])
}

// check has one ledger see the top of the tree, and absorb those of the parts.
func (s *Split) check(ctx context.Context, parts []part, result scac.Result) (*Receipt, error) {
	checker, err := proof.NewChecker(ctx, s.plan.Problem)
	if err != nil {
		return nil, err
	}
	whole, err := proof.NewLedger(s.plan.Problem, result.Upper, nil)
	if err != nil {
		return nil, err
	}
	for _, p := range parts {
		p.run.checker = checker
		if err := p.run.catchUp(ctx, &p.Proof); err != nil {
			return nil, s.blame(p, err)
		}
		path, branches := encodePath(pathOf(s.plan.Parts[p.number])), s.branchesTo(p.number)
		if err := checker.Check(ctx, whole, path[:len(path)-len(branches)], branches); err != nil {
			return nil, err
		}
		if err := whole.Absorb(p.Proof.Ledger); err != nil {
			return nil, s.blame(p, fmt.Errorf("%w: %w", spool.ErrCheckpoint, err))
		}
	}
	return receiptOf(whole, result.Code)
}

func (s *Split) joinedDir() string { return filepath.Join(s.dir, "joined") }

// IsJoined reports whether the parts are finished, and have become one checkpoint.
func (s *Split) IsJoined() bool {
	_, err := os.Stat(filepath.Join(s.joinedDir(), stateName))
	return err == nil
}

// adopt makes finished parts one checkpoint of the whole problem, by linking to
// their files, so that its certificate needs no second copy either. It reports
// false if the trees are small, or the file system has no links.
func (s *Split) adopt(ctx context.Context, parts []part, j Joined) (bool, error) {
	var frames []spool.Frame
	links := map[string]string{}
	for _, p := range parts {
		frames = append(frames, spool.Inline(s.branchesTo(p.number)))
		for _, f := range p.Proof.frames() {
			if old := p.run.spool.Path(f.File); f.File != "" {
				f.File = fmt.Sprintf("%spart-%d.%s", spool.Prefix, p.number, f.File)
				links[old] = filepath.Join(s.joinedDir(), f.File)
			}
			frames = append(frames, f)
		}
	}
	if spool.OnDisk(frames) <= leastStep {
		return false, nil
	}
	for _, p := range parts { // damage must be found while it costs only one part
		if err := p.run.spool.CopyTo(ctx, io.Discard, p.Proof.frames()); err != nil {
			return false, s.blame(p, err)
		}
	}
	if err := errors.Join(os.RemoveAll(s.joinedDir()), os.Mkdir(s.joinedDir(), 0o777)); err != nil {
		return false, spool.NotStored("checkpoint", err)
	}
	for old, link := range links {
		if os.Link(old, link) != nil {
			return false, os.RemoveAll(s.joinedDir())
		}
	}
	whole := &progress{From: j.UpperFrom, Proof: storedTree{Upper: j.Upper, Pieces: []piece{{Frames: frames}}}, Effort: effort{j.Nodes, j.Seconds}}
	return true, writeSealed(filepath.Join(s.joinedDir(), stateName), &state{
		Problem: s.plan.Problem, Code: j.Code, CodeFrom: j.LowerFrom, Searches: map[Mode]*progress{Kept: whole},
	})
}

// finishJoined is Join for the one checkpoint that adopt has made.
func (s *Split) finishJoined(ctx context.Context, board *search.Board, config Config) (j Joined, err error) {
	for part := range s.Parts() {
		spool.New(s.partDir(part), false, sizes).Trim(nil)
	}
	config.Dir = s.joinedDir()
	r, err := Open(ctx, board, s.plan.Problem, config)
	if err != nil {
		return j, err
	}
	defer r.Close()
	j.Nodes, j.Seconds = r.earlier.Nodes, r.earlier.Seconds
	if j.Result, err = board.Close(); err != nil {
		return j, err
	}
	if config.Mode == Kept {
		err = r.writeCertificate(ctx, j.Result, func(int64) bool { return ctx.Err() != nil })
	} else {
		j.Receipt, err = r.Finish(ctx, j.Result)
	}
	if err == errLeft || err == nil && config.Mode == Checked && j.Receipt == nil {
		err = ctx.Err()
	}
	return j, err
}
