package checkpoint

// Finishing a kept certificate.
//
// The frames of a checkpoint move, in preorder, to a new file of the checkpoint that
// starts with the claim. The state is saved every so often, which deletes the files
// that have fallen empty, so a kill loses nothing and little room is needed. At the
// end that file is the certificate, and gets a second name.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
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
	if err == errLeft {
		return nil, nil
	}
	return nil, err
}

var errLeft = errors.New("the certificate is left to the next run")

// writeCertificate copies until ctx ends, or moves until leave says so.
func (r *Run) writeCertificate(ctx context.Context, result scac.Result, leave func(moved int64) bool) error {
	r.atRest = r.progress()
	t := &r.atRest.Proof
	if t.Upper > result.Upper {
		return fmt.Errorf("internal error: no proof was kept that %v", result)
	}
	claim, frames := inline(certfile.Claim(result)), t.frames()
	if r.Path != "" && r.Dir != "" && onDisk(frames) > leastStep {
		t.Pieces = []piece{{Frames: frames}}
		err := r.gather(claim.Data, frames, leave)
		if err == nil {
			err = notStored("certificate", atomicfile.Link(r.spool.path(frames[0].File), r.Path))
		}
		if err != nil {
			return r.Stop(err)
		}
		return nil
	}
	if r.spool.temporary { // make room, by giving up the pass that is not finished
		r.spool.release(func(g *segment) bool { return g.upper != t.Upper })
	}
	return r.deliver(func(w io.Writer) error { return r.spool.copyTo(ctx, w, slices.Insert(frames, 0, claim)) })
}

// deliver lends the place where the certificate goes.
func (c Config) deliver(write func(io.Writer) error) error {
	if c.Path == "" {
		return write(c.Writer)
	}
	file, err := atomicfile.Create(c.Path)
	if err != nil {
		return notStored("certificate", err)
	}
	defer file.Discard()
	if err := write(file); err != nil {
		return err
	}
	return notStored("certificate", file.CommitUnsynced())
}

// gather moves frames of the state, in place, to one file behind a claim.
func (r *Run) gather(claim []byte, frames []frame, leave func(moved int64) bool) error {
	if err := r.spool.settle(); err != nil {
		return err
	}
	to, err := r.spool.begin(r.atRest.Proof.Upper, claim, frames)
	if err != nil {
		return err
	}
	step := min(max(onDisk(frames)/steps, leastStep), greatestStep)
	var moved, saved int64
	for i, f := range frames {
		data, _, err := r.spool.read(f)
		if err != nil {
			return err
		}
		if f.File == to.name {
			continue
		}
		if f, err = r.spool.write(to, data); err != nil {
			return err
		}
		r.spool.written.Add(-f.Size) // it is only moved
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

// begin returns a segment that starts with a claim. If an earlier run began one for
// the same claim and frames, it is that.
func (s *spool) begin(upper int, claim []byte, frames []frame) (*segment, error) {
	to := &segment{name: frames[0].File, size: int64(len(claim))}
	start, err := s.bytes(frame{File: to.name, Size: to.size})
	begun := err == nil && bytes.Equal(start, claim)
	for i, f := range frames {
		if f.File == to.name {
			begun, to.size = begun && f.Offset == to.size && frames[max(i-1, 0)].File == to.name, f.end()
		}
	}
	if info, err := os.Stat(s.path(to.name)); begun && err == nil && info.Size() == to.size {
		s.live[to.name] = to
		return to, nil
	}
	if to, err = s.create(upper); err == nil {
		_, err = s.write(to, claim)
	}
	return to, err
}
