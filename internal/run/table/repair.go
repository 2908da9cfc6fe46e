package table

// What earlier runs have left.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/solver"
)

// inspect reads a length's record afresh, once the store has repaired it.
func (r *run) inspect(ctx context.Context, e *entry) error {
	r.show(e, fmt.Sprintf("checking %v", e.problem))
	record, missing, err := r.store.Repair(ctx, e.problem, func(damage error) { r.warn("%v, and to be computed again", damage) })
	if missing = missing && r.Certificates == Keep; missing && !e.missing {
		r.warn("%s is missing, and is to be computed again", r.store.CertificatePath(record))
	}
	if c := record.Certificate; err == nil && r.clearing && c != nil && c.Kept {
		record, err = r.store.DiscardCertificate(e.problem)
	}
	e.record, e.missing = record, missing
	e.wantsProof = r.certifies(e.problem) && (missing || !record.Certified())
	if errors.Is(err, fs.ErrNotExist) || ctx.Err() != nil {
		return nil
	}
	return err
}

// decideOnKept says what becomes of the certificates that earlier runs have kept,
// when this one discards. They cost time, so they are deleted only if the run can
// have no other purpose: every length is finished, and none by a run that discarded.
func (r *run) decideOnKept() {
	var kept []int
	r.clearing = true
	for _, e := range r.entries {
		c := e.record.Certificate
		if c != nil && c.Kept && e.finished() {
			kept = append(kept, e.problem.Length)
		}
		r.clearing = r.clearing && e.finished() && (c == nil || c.Kept)
	}
	switch {
	case kept == nil:
	case r.clearing:
		r.warn("nothing is left to solve, so --certificates discard deletes the kept certificates of L = %s", words.Spans(kept))
	default:
		r.note("scacsearch: the kept certificates stay; to delete them, give just the range %s", words.Spans(kept))
	}
}

// setAside moves an unusable checkpoint to where the store keeps damaged files.
func (r *run) setAside(e *entry, checkpoint string, cause error) error {
	damage := &results.DamagedError{Problem: e.problem, Path: checkpoint, Err: cause}
	aside, err := r.store.SetAside(damage)
	if err != nil {
		return fmt.Errorf("%w, and it cannot be set aside: %w", cause, err)
	}
	r.warn("%v; moved to %s, and to be computed again", damage, aside)
	return nil
}

func checkpointIn(l *lease.Lease) string { return filepath.Join(l.Dir, "search") }

// tidy deletes the checkpoints of a finished length. One that is solved but not
// certified keeps those that are on the way to a proof.
func (r *run) tidy(e *entry, l *lease.Lease) error {
	switch {
	case !e.finished():
	case e.record.Certified():
		return errors.Join(os.RemoveAll(checkpointIn(l)), os.RemoveAll(r.store.SplitDir(e.problem)))
	case !solver.CheckpointCertifies(checkpointIn(l)):
		return os.RemoveAll(checkpointIn(l))
	}
	return nil
}
