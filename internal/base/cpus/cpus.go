// Package cpus shares processors between searches that run side by side.
package cpus

import (
	"context"

	"golang.org/x/sync/errgroup"
)

// A Pool holds a token for each idle CPU. It is what solver.Options.Spare takes.
type Pool chan struct{}

// Share runs work on so many of the CPUs, and returns the first error, which ends
// the context. The other CPUs are in the pool, and each whose work returns joins them.
func Share(ctx context.Context, cpus, busy int, work func(context.Context, Pool) error) error {
	pool := make(Pool, cpus)
	group, ctx := errgroup.WithContext(ctx)
	for i := range cpus {
		group.Go(func() error {
			defer pool.Return()
			if i >= busy {
				return nil
			}
			return work(ctx, pool)
		})
	}
	return group.Wait()
}

// Borrow waits for an idle CPU, and fails if the context ends first. The nil
// pool has CPUs without limit.
func (p Pool) Borrow(ctx context.Context) bool {
	if p == nil {
		return true
	}
	select {
	case <-p:
		return true
	case <-ctx.Done():
		return false
	}
}

// Return gives a CPU to the pool.
func (p Pool) Return() {
	if p != nil {
		p <- struct{}{}
	}
}
