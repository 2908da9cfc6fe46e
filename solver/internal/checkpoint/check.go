package checkpoint

// A checked search hands each stretch to package proof, which alone decides what is
// left of the tree. Frames that it has yet to see, those of a kept search or of a
// root, are caught up with here.

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
)

// grace is how long after a stop the check of a root's leaf may still take.
const grace = time.Second

// A Receipt stands for a proof that was checked and not kept.
type Receipt struct {
	SHA256       string // a digest of the records of the tree, in hexadecimal; it is that of no file
	Bytes        int64  // of those records
	Lower, Upper int    // what the checker accepted
}

func (r *Run) needChecker(ctx context.Context) (err error) {
	if r.checker == nil {
		r.checker, err = proof.NewChecker(ctx, r.state.Problem)
	}
	return err
}

// newLedger starts a tree. One codeword is always a code, so no ledger proves 0.
func (r *Run) newLedger(upper int) (*proof.Ledger, error) {
	return proof.NewLedger(r.state.Problem, max(upper, 1), encodePath(pathOf(r.state.Base)))
}

// catchUp checks the frames of trees, which may be nil, and takes each out of its
// tree as it does. So it can be stopped, and saved, at any point.
func (r *Run) catchUp(ctx context.Context, trees ...*storedTree) (err error) {
	for _, t := range trees {
		if t == nil {
			continue
		}
		if t.Ledger == nil {
			if t.Ledger, err = r.newLedger(t.Upper); err != nil {
				return err
			}
		}
		skipped := 0 // open subtrees in the pieces before
		for i := range t.Pieces {
			for p := &t.Pieces[i]; len(p.Frames) > 0; {
				if err := r.checkFrame(ctx, t.Ledger, skipped, p.Frames[0]); err != nil {
					return err
				}
				p.Frames = p.Frames[1:]
				if err := r.Tick(); err != nil {
					return err
				}
			}
			skipped += len(t.Pieces[i].Open)
		}
		t.Pieces = nil
	}
	return nil
}

// checkFrame checks a frame that comes after so many subtrees that stay open.
func (r *Run) checkFrame(ctx context.Context, ledger *proof.Ledger, skipped int, f spool.Frame) error {
	if err := r.needChecker(ctx); err != nil {
		return err
	}
	_, records, err := r.spool.Read(f)
	if err != nil {
		return err
	}
	if open := ledger.Open(); skipped < len(open) {
		err = r.checker.Check(ctx, ledger, open[skipped], records)
	} else {
		err = fmt.Errorf("%w: there is more after the end of the tree", proof.ErrRejected)
	}
	if errors.Is(err, proof.ErrRejected) && f.File != "" {
		return fmt.Errorf("%w: %s: %w", spool.ErrCheckpoint, r.spool.Path(f.File), err)
	}
	return err
}

// receipt returns the checker's word on the finished tree, or nil if a stop comes first.
func (r *Run) receipt(ctx context.Context, code scac.Code) (*Receipt, error) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()
	r.atRest = r.progress()
	t := &r.atRest.Proof
	if ctx.Err() != nil && spool.OnDisk(t.frames()) > 0 {
		return nil, nil
	}
	if err := r.catchUp(late, t); errors.Is(err, context.Canceled) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return receiptOf(t.Ledger, code)
}

func receiptOf(ledger *proof.Ledger, code scac.Code) (*Receipt, error) {
	proved, digest, size, err := ledger.Result(code)
	if err != nil {
		return nil, err
	}
	return &Receipt{digest, size, proved.Lower, proved.Upper}, nil
}
