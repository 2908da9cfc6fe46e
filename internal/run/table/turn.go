package table

// One turn of one length: look at what is stored, search, check, save.
//
// A kill may come between any two steps, so the order matters. The certificate
// is checked before the record is saved, and the record is saved before the
// checkpoint is removed.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/version"
	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// certifies reports whether the run wants a certificate for p and can have one.
// Only the LP engine writes them, and only for lengths that it can search.
func (r *run) certifies(p scac.Problem) bool {
	return r.Certificates != None && r.resumable(p)
}

func (r *run) resumable(p scac.Problem) bool { return r.Dir != "" && r.whyNotResumable(p) == nil }

func (r *run) whyNotResumable(p scac.Problem) error {
	if err := encode.Check(p); err != nil { // the solver would first try a construction
		return err
	}
	o := r.Search
	o.Certificate = io.Discard
	return solver.Check(p, o)
}

func (r *run) turn(ctx context.Context, e *entry) error {
	if r.store == nil {
		return r.searchInMemory(ctx, e)
	}
	if e.held {
		r.show(e, fmt.Sprintf("waiting for %v", e.problem))
		began := time.Now()
		lease.Pause(ctx, lease.RetryEvery)
		e.spent += time.Since(began)
	}
	home := r.store.CheckpointDir(e.problem)
	if e.finished() && !exists(home) && !exists(r.store.SplitDir(e.problem)) {
		// The usual case on resuming, which needs no lease.
		if err := r.inspect(ctx, e); err != nil || e.finished() {
			return err
		}
	}
	l, err := lease.Take(ctx, home, r.warn)
	if err == nil {
		defer l.Release()
		if err = r.work(l, e); l.Lost() {
			err = lease.ErrHeld
		}
	}
	if l == nil && errors.Is(err, ctx.Err()) { // stopped while taking the lease
		return nil
	}
	if !errors.Is(err, lease.ErrHeld) {
		e.held = false
		return err
	}
	if record, err := r.store.Load(e.problem); err == nil {
		e.record = record
	}
	e.held = true
	return nil
}

// work is a turn under a lease.
func (r *run) work(l *lease.Lease, e *entry) error {
	if err := r.inspect(l.Ctx, e); err != nil {
		return err
	}
	if l.Inherited {
		r.store.Sweep(e.problem)
	}
	checkpoint := filepath.Join(l.Dir, "search")
	if !e.finished() && r.hasTime(e) && l.Ctx.Err() == nil {
		resumed := exists(checkpoint)
		err := r.search(l.Ctx, e, checkpoint)
		if resumed && unusable(err) && !l.Lost() {
			if err = r.setAside(e, checkpoint, err); err == nil {
				err = r.search(l.Ctx, e, checkpoint)
			}
		}
		if err != nil {
			return err
		}
	}
	return r.tidy(e, l, e.turns > 0)
}

// unusable reports whether the error may be the fault of a checkpoint.
func unusable(err error) bool {
	return errors.Is(err, solver.ErrCheckpoint) || errors.Is(err, proof.ErrRejected)
}

func (r *run) searchInMemory(ctx context.Context, e *entry) error {
	found, err := r.solve(ctx, e, r.Search)
	if err != nil {
		return err
	}
	// With no checkpoint, a turn that was cut short may prove less than an earlier one.
	if old := e.record; old.Lower > 0 {
		if old.Lower >= found.Lower {
			found.Code, found.LowerFrom = old.Code, old.LowerFrom
		}
		if old.Upper < found.Upper {
			found.Upper, found.UpperFrom = old.Upper, old.UpperFrom
		}
		if found.Result, err = scac.NewResult(e.problem, found.Code, found.LowerFrom, found.Upper, found.UpperFrom); err != nil {
			return err
		}
	}
	e.record.Result = found.Result
	e.record.Runs = append(e.record.Runs, r.describe(found.Effort))
	return nil
}

func (r *run) search(ctx context.Context, e *entry, checkpoint string) error {
	o := r.Search
	if r.resumable(e.problem) {
		o.Checkpoint = checkpoint
	}
	return r.prove(ctx, e, func(certificate io.Writer) (solver.Result, error) {
		o.Certificate = certificate
		found, err := r.solve(ctx, e, o)
		if found.Effort.Resumed > 0 && e.turns == 1 {
			r.note("%v went on from a checkpoint of %d nodes", e.problem, found.Effort.Resumed)
		}
		return found, err
	})
}

func (r *run) solve(ctx context.Context, e *entry, o solver.Options) (solver.Result, error) {
	ctx, done := r.allot(ctx, e)
	defer done()
	o.Start, o.Spare, o.Progress = e.record.Code, e.idle, r.showBounds(e)
	r.show(e, e.problem.String())
	return solver.Solve(ctx, e.problem, o)
}

// prove runs a search, checks its certificate if one is wanted, and saves both.
// If ctx ends or the certificate cannot be written, the result is saved without
// it. If it is rejected, nothing is saved.
func (r *run) prove(ctx context.Context, e *entry, search func(certificate io.Writer) (solver.Result, error)) error {
	file := r.store.NewCertificate(e.problem)
	defer file.Discard()
	var certificate io.Writer
	if r.certifies(e.problem) {
		certificate = patientWriter{ctx, file}
	}
	found, err := search(certificate)
	if err != nil {
		return err
	}
	record := results.Record{Result: found.Result, Runs: []results.Run{r.describe(found.Effort)}}
	var unwritten error
	if certificate != nil && ctx.Err() == nil && e.needs(found.Result) {
		r.show(e, fmt.Sprintf("checking %v", found.Result))
		// Given ctx itself, the store would take time to keep a half-checked file.
		record.Certificate, err = file.Finish(context.WithoutCancel(ctx), found.Result,
			func(_ context.Context, f io.Reader) (scac.Result, error) { return check(ctx, f, found.Result) }, r.Certificates == Keep)
		switch {
		case errors.Is(err, proof.ErrRejected):
			return err
		case err != nil && ctx.Err() == nil:
			unwritten = fmt.Errorf("cannot keep the certificate: %w", err)
		}
	}
	file.Discard() // on a full disk, this makes room for the record

	// A search with a certificate takes no theorem on trust, but the record may.
	if c, ok := r.Search.Prune.Cutoff(e.problem); ok && c.Bound < found.Upper {
		if record.Result, err = scac.NewResult(e.problem, found.Code, found.LowerFrom, c.Bound, c.From); err != nil {
			return err
		}
	}
	saved, err := r.store.Overrule(record, func(err error) { r.warn("%v", err) })
	if err != nil {
		return err
	}
	e.record = saved
	if record.Certificate != nil || !saved.Certified() {
		e.wantsProof = certificate != nil && !saved.Certified()
	}
	return unwritten
}

// check is proof.Check, which also rejects a proof of something else than claim.
func check(ctx context.Context, certificate io.Reader, claim scac.Result) (scac.Result, error) {
	proved, err := proof.Check(ctx, certificate)
	if err == nil && (proved.Problem != claim.Problem || proved.Lower < claim.Lower || proved.Upper > claim.Upper) {
		err = fmt.Errorf("%w: it proves %v, not %v", proof.ErrRejected, proved, claim)
	}
	return proved, err
}

// needs reports whether a certificate for the result would add to the stored one.
func (e *entry) needs(found scac.Result) bool {
	c := e.record.Certificate
	return found.Status == scac.Optimal || c == nil || found.Upper < c.Upper || found.Lower > c.Lower
}

// A patientWriter never fails, so that a search still returns its result when
// the disk is full; the file remembers the error. Once ctx ends it writes nothing.
type patientWriter struct {
	ctx  context.Context
	file *results.CertificateWriter
}

func (w patientWriter) Write(p []byte) (int, error) {
	if w.ctx.Err() == nil {
		_, _ = w.file.Write(p)
	}
	return len(p), nil
}

func (r *run) describe(effort solver.Effort) results.Run {
	o := r.Search
	options := fmt.Sprintf("--engine %s --prune %v", cmp.Or(o.Engine, solver.LP), o.Prune)
	if r.joining {
		options += " --split"
	} else {
		options += fmt.Sprintf(" --workers %d", o.Workers)
	}
	if o.Variant != "" {
		options += " --variant " + o.Variant
	}
	if r.TimeLimit > 0 {
		options += fmt.Sprintf(" --time-limit %v", r.TimeLimit)
	}
	if r.Budget > 0 {
		options += fmt.Sprintf(" --budget %v", r.Budget)
	}
	return results.Run{Ended: time.Now().UTC().Truncate(time.Second), Program: version.String(), Options: options,
		Seconds: effort.Seconds, Nodes: effort.Nodes, Joined: r.joining}
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
