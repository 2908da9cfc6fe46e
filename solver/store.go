package solver

// What only the LP engine has: a checkpoint before the search, and a checkpoint and
// a certificate or a receipt after it.

import (
	"cmp"
	"context"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
)

var (
	// ErrCheckpoint is wrapped by the error for a checkpoint that is damaged or
	// belongs to another problem. The search succeeds once that is moved away.
	ErrCheckpoint = spool.ErrCheckpoint
	// ErrNotStored is wrapped by the error for a proof or a checkpoint that could not
	// be written. The search then stops, and saves what it can.
	ErrNotStored = spool.ErrNotStored
	// ErrNoSpace is wrapped too if a disk or a quota is full. A search with Discard
	// goes on from the checkpoint, and deletes its trees as it checks them.
	ErrNoSpace = spool.ErrNoSpace
)

// A PartError wraps ErrCheckpoint for one part of a split. Its field Part is the
// number, and Dir the directory to move away; the other parts are sound.
type PartError = checkpoint.PartError

// A Receipt stands for a proof that was checked and not kept.
type Receipt struct {
	SHA256       string // a digest of the records of the tree, in hexadecimal; it is that of no file
	Bytes        int64  // of those records
	Lower, Upper int    // what the checker accepted
}

// CheckpointCertifies reports whether a checkpoint holds a search that kept or
// checked its proof, and so would be lost to an uncertified result.
func CheckpointCertifies(dir string) bool { return checkpoint.Certifies(dir) }

func (o Options) mode() checkpoint.Mode {
	switch {
	case o.Certificate != nil || o.CertificatePath != "":
		return checkpoint.Kept
	case o.Discard:
		return checkpoint.Checked
	}
	return checkpoint.Plain
}

// certifies reports whether the checker is to accept the result, so that no theorem may be used.
func (o Options) certifies() bool { return o.mode() != checkpoint.Plain }

func solveLP(ctx context.Context, board *search.Board, p scac.Problem, o Options, extras *Result) error {
	if board.Settled() && !o.certifies() {
		return nil
	}
	run, err := checkpoint.Open(board.Caller, board, p, checkpoint.Config{
		Mode: o.mode(), Dir: o.Checkpoint, Interval: o.CheckpointEvery, WithoutCuts: o.WithoutCuts,
		Writer: o.Certificate, Path: o.CertificatePath,
	})
	if err != nil {
		return err
	}
	defer run.Close()
	extras.Effort.Resumed, extras.Effort.Notes = run.Resumed(), append(extras.Effort.Notes, run.Notes...)
	stopped := run.Stop(searchModel(ctx, board, p, o, run.Search))
	result, err := board.Close()
	if err = cmp.Or(stopped, err); err != nil {
		return err
	}
	receipt, err := run.Finish(board.Caller, result)
	extras.Receipt = (*Receipt)(receipt)
	return err
}
