package checkpoint

// Finishing a kept certificate.
//
// The frames of a checkpoint move, in preorder, to a new file of the checkpoint that
// starts with the claim. The state is saved every so often, which deletes the files
// that have fallen empty, so a kill loses nothing and little room is needed. At the
// end that file is the certificate, and gets a second name.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
)

// A share of the tree moves between two checkpoints.
const (
	steps        = 16
	greatestStep = 256 << 20 // bytes
)

// Sizes in bytes, which tests make smaller.
var (
	leastStep   int64 = 1 << 20  // a smaller tree is simply copied
	unstoppable int64 = 32 << 20 // so much is moved even after a stop
)

// Finish follows Stop. It writes the certificate of a result from the run's board,
// or returns the receipt of a checked search. If ctx is cancelled, a large
// certificate for a path is left to the next run of the checkpoint.
func (r *Run) Finish(ctx context.Context, result scac.Result) (*Receipt, error) {
	switch r.Mode {
	case Plain:
		return nil, nil
	case Checked:
		return r.receipt(ctx, result.Code)
	}
	err := r.writeCertificate(context.WithoutCancel(ctx), result, func(moved int64) bool {
		return moved > unstoppable && ctx.Err() == context.Canceled
	})
	if err == nil || err == errLeft {
		return nil, nil
	}
	return nil, r.Stop(err)
}

var errLeft = errors.New("the certificate is left to the next run")

// writeCertificate copies until ctx ends, or moves until leave says so.
func (r *Run) writeCertificate(ctx context.Context, result scac.Result, leave func(moved int64) bool) error {
	r.atRest = r.progress()
	t := &r.atRest.Proof
	if t.Upper > result.Upper {
		return fmt.Errorf("internal error: no proof was kept that %v", result)
	}
	claim, frames := spool.Inline(certfile.Claim(result)), t.frames()
	if r.Path != "" && r.Dir != "" && spool.OnDisk(frames) > leastStep {
		t.Pieces = []piece{{Frames: frames}}
		if err := r.gather(claim.Data, frames, leave); err != nil {
			return err
		}
		return spool.NotStored("certificate", atomicfile.Link(r.spool.Path(frames[0].File), r.Path))
	}
	if r.spool.Temporary() { // make room, by giving up the pass that is not finished
		r.spool.Release(func(g *spool.Segment) bool { return g.Upper != t.Upper })
	}
	return r.deliver(func(w io.Writer) error { return r.spool.CopyTo(ctx, w, slices.Insert(frames, 0, claim)) })
}

// deliver lends the place where the certificate goes.
func (c Config) deliver(write func(io.Writer) error) error {
	if c.Path == "" {
		return write(c.Writer)
	}
	file, err := atomicfile.Create(c.Path)
	if err != nil {
		return spool.NotStored("certificate", err)
	}
	defer file.Discard()
	if err := write(file); err != nil {
		return err
	}
	return spool.NotStored("certificate", file.CommitUnsynced())
}

// gather moves frames of the state, in place, to one file behind a claim.
func (r *Run) gather(claim []byte, frames []spool.Frame, leave func(moved int64) bool) error {
	if err := r.spool.Settle(); err != nil {
		return err
	}
	to, err := r.spool.Begin(r.atRest.Proof.Upper, claim, frames)
	if err != nil {
		return err
	}
	step := min(max(spool.OnDisk(frames)/steps, leastStep), greatestStep)
	var moved, saved int64
	for i, f := range frames {
		data, _, err := r.spool.Read(f)
		if err != nil {
			return err
		}
		if f.File == to.Name {
			continue
		}
		if f, err = r.spool.Write(to, data); err != nil {
			return err
		}
		frames[i], moved = f, moved+f.Size
		left := leave(moved)
		if left || moved-saved >= step || i == len(frames)-1 {
			if saved, err = moved, r.save(); err != nil {
				return err
			}
		}
		if left {
			return errLeft
		}
	}
	return nil
}
