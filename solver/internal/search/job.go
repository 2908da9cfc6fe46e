package search

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/cpus"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
)

// A Job is what an engine is given. The engine posts codes and bounds on the
// board until its context ends, which is no error.
type Job struct {
	*Board
	Model   *encode.Model
	Rules   prune.Set
	Variant string // the engine's way of branching or encoding; "" is its default

	WithoutCuts []string // families that the LP engine leaves out

	Workers int       // the most goroutines that may search at once
	Spare   cpus.Pool // lends a CPU to each worker but the first

	// Worked tells the job that worker 0 has searched for about that many
	// microseconds, so that the local search can have its share. Engines derive
	// the figure from counts, not the clock, to keep one worker reproducible.
	Worked func(ctx context.Context, microseconds int)
	// Nearby, if an engine sets it, returns a code near where worker 0 is, for the
	// local search to start from. Only Worked may call it.
	Nearby func() scac.Code
}

// OfferPacking offers the code made of the model's codewords with these numbers.
func (j *Job) OfferPacking(codewords []int, from string) {
	if len(codewords) > j.Lower() {
		j.Offer(j.CodeOf(codewords), from)
	}
}

// CodeOf returns the model's codewords with these numbers.
func (j *Job) CodeOf(codewords []int) scac.Code {
	code := make(scac.Code, len(codewords))
	for i, c := range codewords {
		code[i] = j.Model.Codeword(c)
	}
	return code
}

// Crew runs work for up to Workers workers, numbered from 0, and returns the first
// error or panic. Worker 0 is the calling goroutine; the others start if and when a
// spare CPU turns up. The context given to the workers ends when worker 0
// returns, so that one must stay until all the work is done.
func (j *Job) Crew(ctx context.Context, work func(ctx context.Context, worker int) error) error {
	ctx, dismiss := context.WithCancel(ctx)
	defer dismiss()
	group, ctx := errgroup.WithContext(ctx)
	run := func(worker int) (err error) {
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("internal error: %v\n%s", r, debug.Stack())
			}
		}()
		return work(ctx, worker)
	}
	for worker := 1; worker < j.Workers; worker++ {
		group.Go(func() error {
			if !j.Spare.Borrow(ctx) {
				return nil
			}
			defer j.Spare.Return()
			return run(worker)
		})
	}
	err := run(0)
	if err != nil && ctx.Err() != nil { // another's error may be its cause
		return cmp.Or(group.Wait(), err)
	}
	dismiss()
	return cmp.Or(err, group.Wait())
}
