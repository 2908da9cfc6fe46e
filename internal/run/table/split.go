package table

// One hard length on many machines. Its search is split into more parts than
// there are helpers, since parts differ widely in size, and each helper takes
// whichever parts nobody else holds. The folder has
//
//	parts/   the solver's split
//	ready    there once the split is complete
//	claims/  who is splitting, and who is searching which part

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/internal/run/single"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

const (
	partsPerHelper = 8
	partPrefix     = "part-" // of the folders in which the solver keeps the parts
)

// Help does the share of one of several helpers, numbered from 0, in the search
// for p. They may start in any order and at any time. It reports whether it got
// through its share before ctx or a limit ended.
func Help(ctx context.Context, p scac.Problem, helper, helpers int, c Config) (through bool, err error) {
	ctx, cancel := timelimit.Start(ctx, c.Budget)
	defer cancel()
	r, err := start(ctx, []scac.Problem{p}, c)
	if err != nil {
		return false, err
	}
	defer r.close()
	e := r.entries[0]
	if err := r.inspect(ctx, e); err != nil || e.finished() {
		return err == nil, err
	}
	ctx, done := r.allot(ctx, e)
	err = r.help(ctx, e, helper, helpers)
	stopped := ctx.Err() != nil
	if done(); r.Spent != nil {
		r.Spent[p.Length] = e.spent
	}
	if err != nil && r.inspect(context.WithoutCancel(ctx), e) == nil && e.finished() {
		return true, nil // another run has finished the length, and removed the split
	}
	if stopped && errors.Is(err, ctx.Err()) {
		err = nil
	}
	if full(err) {
		r.report(err)
		err = r.outOfRoom()
	}
	return err == nil && !stopped, err
}

func (r *run) help(ctx context.Context, e *entry, helper, helpers int) error {
	dir := r.store.SplitDir(e.problem)
	r.show(e, fmt.Sprintf("splitting %v", e.problem))
	parts, err := r.split(ctx, e.problem, dir, partsPerHelper*helpers)
	if errors.Is(err, context.DeadlineExceeded) {
		r.warn("the limit came before %v was split, and splitting starts afresh each time: give it longer", e.problem)
	}
	if err != nil {
		return err
	}
	for i := 0; i < parts && ctx.Err() == nil; i++ {
		part := (helper*parts/helpers + i) % parts
		r.show(e, fmt.Sprintf("part %d of %v, which has %d", part, e.problem, parts))
		if err := r.solvePart(ctx, e, part); err != nil && !errors.Is(err, lease.ErrHeld) {
			return fmt.Errorf("part %d of %v: %w", part, e.problem, err)
		}
	}
	return nil
}

func (r *run) solvePart(ctx context.Context, e *entry, part int) error {
	dir := r.store.SplitDir(e.problem)
	checkpoint := filepath.Join(dir, "parts", partPrefix+strconv.Itoa(part))
	// A mark spares the other helpers a look inside. A kept tree serves every run.
	kept := filepath.Join(checkpoint, "finished")
	mark, discard := kept, r.splitCertificates() == Discard
	if discard {
		mark += "-checked"
	}
	if exists(kept) || exists(mark) {
		return nil
	}
	l, err := lease.Take(ctx, filepath.Join(dir, "claims", strconv.Itoa(part)), r.warn)
	if err != nil {
		return err
	}
	defer l.Release()
	o := single.Watched(e.problem, r.Search, r.gauge, func(text string) { r.show(e, fmt.Sprintf("part %d: %s", part, text)) })
	o.Discard = discard
	finished, err := solver.SolvePart(l.Ctx, filepath.Join(dir, "parts"), part, o)
	if unusable(err) && exists(checkpoint) {
		if err = r.setAside(e, checkpoint, err); err == nil {
			finished, err = solver.SolvePart(l.Ctx, filepath.Join(dir, "parts"), part, o)
		}
	}
	if err != nil || !finished {
		return err
	}
	return os.WriteFile(mark, nil, 0o666)
}

// split returns the number of parts. The first helper to come makes them.
func (r *run) split(ctx context.Context, p scac.Problem, dir string, n int) (int, error) {
	ready := filepath.Join(dir, "ready")
	for !exists(ready) {
		l, err := lease.Take(ctx, filepath.Join(dir, "claims", "split"), r.warn)
		if errors.Is(err, lease.ErrHeld) {
			if !lease.Pause(ctx, lease.RetryEvery) {
				return 0, ctx.Err()
			}
			continue
		} else if err != nil {
			return 0, err
		}
		defer l.Release()
		parts, err := solver.Split(l.Ctx, p, filepath.Join(dir, "parts"), n)
		if err != nil {
			return 0, err
		}
		return parts, os.WriteFile(ready, nil, 0o666)
	}
	return solver.Split(ctx, p, filepath.Join(dir, "parts"), n)
}

// Join is Run with no search. It stores what the helpers have proved of each
// length that was split, once its certificate is checked, and tests what is
// stored for the other lengths.
func Join(ctx context.Context, problems []scac.Problem, c Config) (Outcome, error) {
	r, err := start(ctx, problems, c)
	if err != nil {
		return Outcome{}, err
	}
	defer r.close()
	r.joining = true
	for _, e := range r.entries {
		if ctx.Err() != nil {
			break
		}
		_ = r.guarded(e, func() error { return r.join(ctx, e) }) // logged, and counted in the outcome
		if err := r.finalize(e); err != nil {
			return r.end(err)
		}
	}
	return r.end(nil)
}

func (r *run) join(ctx context.Context, e *entry) error {
	dir := r.store.SplitDir(e.problem)
	if !exists(filepath.Join(dir, "ready")) {
		return r.inspect(ctx, e)
	}
	r.show(e, fmt.Sprintf("joining %v", e.problem))
	l, err := lease.Await(ctx, r.store.CheckpointDir(e.problem), r.warn)
	if errors.Is(err, context.Canceled) {
		return nil
	} else if err != nil {
		return err
	}
	defer l.Release()
	if err := r.inspect(l.Ctx, e); err != nil {
		return err
	}
	if l.Inherited {
		r.store.Sweep(e.problem)
	}
	if e.finished() {
		return r.tidy(e, l)
	}
	for {
		err := r.prove(l.Ctx, e, r.Search, r.splitCertificates(), func(o solver.Options) (solver.Result, error) {
			found, err := solver.JoinWith(l.Ctx, filepath.Join(dir, "parts"), o)
			for _, run := range e.record.Runs { // the parts' effort includes what earlier joins recorded
				if run.Joined {
					found.Effort.Seconds = max(0, found.Effort.Seconds-run.Seconds)
					found.Effort.Nodes = max(0, found.Effort.Nodes-run.Nodes)
				}
			}
			return found, err
		})
		if err == nil {
			return r.tidy(e, l)
		} else if errors.Is(err, context.Canceled) {
			return nil // the parts are still there for the next join
		} else if !unusable(err) {
			return err
		}
		damaged := dir
		if part, ok := errors.AsType[*solver.PartError](err); ok && exists(part.Dir) {
			damaged = part.Dir
		}
		if err := r.setAside(e, damaged, err); err != nil || damaged == dir {
			return err
		}
	}
}

// splitCertificates is never None: parts that nobody has checked are not joined.
func (r *run) splitCertificates() Certificates {
	if r.Certificates == Keep {
		return Keep
	}
	return Discard
}
