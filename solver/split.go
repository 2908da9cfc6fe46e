package solver

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// Split divides the search for p into at most n parts, stores them in the
// directory dir, and returns how many there are. If dir already holds a split
// of p, that is kept.
func Split(ctx context.Context, p scac.Problem, dir string, n int) (parts int, err error) {
	split, err := checkpoint.OpenSplit(dir)
	if err != nil {
		return 0, err
	}
	if split == nil {
		model, err := encode.New(ctx, p)
		if err != nil {
			return 0, err
		}
		board, unsettled := search.NewBoard(ctx, p, nil)
		defer board.Stop()
		offerConstruction(unsettled, board, p)
		if split, err = checkpoint.NewSplit(ctx, newJob(board, model, Options{}), dir, n); err != nil {
			return 0, err
		}
	}
	if split.Problem() != p {
		return 0, fmt.Errorf("%w: %s holds a split of %v, not of %v", ErrCheckpoint, dir, split.Problem(), p)
	}
	return split.Parts(), nil
}

func openSplit(dir string) (*checkpoint.Split, error) {
	split, err := checkpoint.OpenSplit(dir)
	if split == nil && err == nil {
		err = fmt.Errorf("%s holds no split search", dir)
	}
	return split, err
}

// SolvePart searches one part, numbered from 0, of the split in dir, and reports
// whether it is finished. Parts may run at once on machines that share dir, with
// no locks; they pass their best codes to each other through it. A part that is
// stopped or killed goes on from its checkpoint. Of the options, Workers, Spare,
// Variant, WithoutCuts, Discard, CheckpointEvery, Progress and Watch apply; the upper
// bound that the last two hear of is that of the part. Without Discard the part
// keeps its tree.
func SolvePart(ctx context.Context, dir string, part int, o Options) (finished bool, err error) {
	split, err := openSplit(dir)
	if err != nil {
		return false, err
	}
	if part < 0 || part >= split.Parts() {
		return false, fmt.Errorf("%s has no part %d: its %d parts are numbered from 0", dir, part, split.Parts())
	}
	o.Engine = LP
	if err := Check(split.Problem(), o); err != nil || split.IsJoined() {
		return err == nil, err
	}
	mode := checkpoint.Kept
	if o.Discard {
		mode = checkpoint.Checked
	}
	board, ctx := search.NewBoard(ctx, split.Problem(), o.Progress)
	defer board.Stop()
	defer watch(board, o.Watch)()
	run, err := split.Open(board.Caller, board, part, mode, o.CheckpointEvery)
	if err != nil {
		return false, err
	}
	defer run.Close()
	err = searchModel(ctx, board, split.Problem(), o, run.Search)
	err = run.Stop(errors.Join(err, board.Err()))
	return err == nil && board.Settled(), err
}

// Join returns what the parts of the split in dir have proved, finished or not,
// and writes its certificate unless that is nil. It fails if ctx ends first.
func Join(ctx context.Context, dir string, certificate io.Writer) (Result, error) {
	return JoinWith(ctx, dir, Options{Certificate: certificate})
}

// JoinWith is like Join, with the options Certificate, CertificatePath and Discard.
// A part that discarded its tree adds nothing to a certificate. The result that
// comes with [ErrNotStored] has its code and bounds.
func JoinWith(ctx context.Context, dir string, o Options) (Result, error) {
	split, err := openSplit(dir)
	if err != nil {
		return Result{}, err
	}
	o.Engine = LP
	if err := Check(split.Problem(), o); err != nil {
		return Result{}, err
	}
	board, _ := search.NewBoard(ctx, split.Problem(), nil)
	defer board.Stop()
	j, err := split.Join(ctx, board, checkpoint.Config{Mode: o.mode(), Writer: o.Certificate, Path: o.CertificatePath})
	if err != nil && !errors.Is(err, ErrNotStored) {
		return Result{}, err
	}
	return Result{j.Result, Effort{Engine: LP, Seconds: j.Seconds, Nodes: j.Nodes, Cuts: map[string]int64{}}, (*Receipt)(j.Receipt)}, err
}
