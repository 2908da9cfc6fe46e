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
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/version"
	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/internal/run/single"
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
	if err := encode.Check(p); err != nil { // the plain reason, with no word of theorems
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
	checkpoint := checkpointIn(l)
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
	return r.tidy(e, l)
}

// unusable reports whether the error may be the fault of a checkpoint.
func unusable(err error) bool {
	return errors.Is(err, solver.ErrCheckpoint) || errors.Is(err, proof.ErrRejected)
}

func (r *run) searchInMemory(ctx context.Context, e *entry) error {
	found, err := r.solve(ctx, e, r.Search)
	if found.Lower == 0 {
		return err
	}
	record, invalid := r.record(found)
	return cmp.Or(invalid, e.improve(record), err)
}

// improve takes in a record that no store has combined with the earlier ones.
// With no checkpoint, a turn that was cut short may prove less than they did.
func (e *entry) improve(r results.Record) (err error) {
	code, bound := r, r
	if e.record.Lower >= r.Lower {
		code = e.record
	}
	if e.record.Lower > 0 && e.record.Upper <= r.Upper {
		bound = e.record
	}
	if bound.Result, err = scac.NewResult(e.problem, code.Code, code.LowerFrom, bound.Upper, bound.UpperFrom); err == nil {
		bound.Runs = append(e.record.Runs, r.Runs...)
		e.record = bound
	}
	return err
}

func (r *run) search(ctx context.Context, e *entry, checkpoint string) error {
	o, certificates := r.Search, None
	if r.resumable(e.problem) {
		o.Checkpoint, certificates = checkpoint, r.Certificates
	}
	return r.prove(ctx, e, o, certificates, func(o solver.Options) (solver.Result, error) {
		found, err := r.solve(ctx, e, o)
		if o.Checkpoint == "" || e.turns > 1 || found.Lower == 0 {
			return found, err
		}
		if found.Effort.Resumed > 0 {
			r.note("%v went on from a checkpoint of %d nodes", e.problem, found.Effort.Resumed)
		}
		if r.Searched == nil { // else the notes are the caller's to show
			for _, remark := range single.Remarks(found, o.Prune) {
				r.note("%v: %s", e.problem, remark)
			}
		}
		return found, err
	})
}

func (r *run) solve(ctx context.Context, e *entry, o solver.Options) (solver.Result, error) {
	ctx, done := r.allot(ctx, e)
	defer done()
	o.Start, o.Spare = e.record.Code, e.idle
	r.show(e, e.problem.String())
	found, err := solver.Solve(ctx, e.problem, single.Watched(e.problem, o, r.gauge, func(text string) { r.show(e, text) }))
	e.beyondReach = ctx.Err() == nil && found.Status != scac.Optimal
	if r.Searched != nil {
		r.Searched(found.Effort)
	}
	return found, err
}

// prove runs a search, checks its certificate if one is kept, and saves both. If
// ctx ends or the proof cannot be written, the result is saved without it. If
// it is rejected, or the checkpoint is damaged, nothing is saved.
func (r *run) prove(ctx context.Context, e *entry, o solver.Options, certificates Certificates, search func(solver.Options) (solver.Result, error)) error {
	if o.Discard = certificates == Discard; certificates == Keep {
		o.CertificatePath = r.store.CertificateDraft(e.problem)
		defer os.Remove(o.CertificatePath)
	}
	found, failure := search(o)
	if found.Lower == 0 || unusable(failure) {
		return failure
	}
	record, err := r.record(found)
	if err != nil {
		return err
	}
	if exists(o.CertificatePath) && e.needs(found.Result) {
		r.show(e, fmt.Sprintf("checking %v", found.Result))
		switch c, err := r.store.AddCertificate(ctx, o.CertificatePath, found.Result); {
		case err == nil:
			if record.Certificate = c; found.Effort.Seconds < 1 { // too short to have been watched
				r.gauge.Add(c.Bytes)
			}
		case errors.Is(err, proof.ErrRejected):
			return err
		case ctx.Err() == nil:
			failure = fmt.Errorf("cannot keep the certificate: %w", err)
		}
	}
	if err := r.save(e, record); err != nil {
		return cmp.Or(failure, err)
	}
	if record.Certificate != nil || !e.record.Certified() {
		e.wantsProof = r.certifies(e.problem) && !e.record.Certified()
	}
	return failure
}

// save stores a record. One that cannot be stored is still printed, and is tried
// again when the run ends.
func (r *run) save(e *entry, record results.Record) error {
	saved, err := r.store.Overrule(record, r.report)
	if err == nil {
		e.record = saved
	} else if e.improve(record) == nil {
		e.unsaved = &record
	}
	return err
}

// needs reports whether a certificate for the result would add to the stored one.
func (e *entry) needs(found scac.Result) bool {
	c := e.record.Certificate
	return found.Status == scac.Optimal || c == nil || found.Upper < c.Upper || found.Lower > c.Lower
}

func (r *run) record(found solver.Result) (results.Record, error) {
	record, err := single.Record(found, r.Search.Prune)
	record.Runs = []results.Run{r.describe(found.Effort)}
	return record, err
}

func (r *run) describe(effort solver.Effort) results.Run {
	o := r.Search
	options := fmt.Sprintf("--engine %s --prune %v", effort.Engine, o.Prune)
	if r.joining {
		options += " --split"
	} else {
		options += fmt.Sprintf(" --workers %d", o.Workers)
	}
	if o.Variant != "" {
		options += " --variant " + o.Variant
	}
	if len(o.WithoutCuts) > 0 {
		options += " --without-cuts " + strings.Join(o.WithoutCuts, ",")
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
