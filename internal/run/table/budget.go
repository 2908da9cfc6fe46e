package table

// Nobody knows beforehand how long a length will take. So a budget is spent in
// rounds: each open length gets a slice, and a longer one in the next round. No
// length can then starve one that is much easier.

import (
	"context"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/scac"
)

const (
	leastSlice  = 20 * time.Millisecond
	firstSlice  = time.Second // unless the first round would take over a quarter of the budget
	sliceGrowth = 3
)

// Easier orders the problems of one family by their likely cost. An odd length
// costs about as much as the even length twice its size.
func Easier(a, b scac.Problem) int {
	return a.Length<<(a.Length%2) - b.Length<<(b.Length%2)
}

// fillQueue puts the easy lengths first if there is a budget, and otherwise
// keeps the order in which the rows are printed.
func (r *run) fillQueue(lanes int) {
	order := slices.Clone(r.entries)
	if r.Budget > 0 {
		slices.SortStableFunc(order, func(a, b *entry) int { return Easier(a.problem, b.problem) })
	}
	r.queue = make(chan *entry, len(order))
	for _, e := range order {
		e.slice = min(firstSlice, max(leastSlice, r.Budget/time.Duration(4*len(order))*time.Duration(lanes)))
		r.queue <- e
	}
}

func (r *run) hasTime(e *entry) bool { return r.TimeLimit == 0 || e.spent < r.TimeLimit }

// allot returns the context of one search, and the function to call after it. The
// context ends at the length's time limit, or once its slice is used up and
// another length is waiting.
func (r *run) allot(ctx context.Context, e *entry) (context.Context, func()) {
	began := time.Now()
	ctx, stop := timelimit.Resume(ctx, r.TimeLimit, e.spent)
	if r.Budget > 0 {
		go func(slice time.Duration) {
			for lease.Pause(ctx, slice) && len(r.queue) == 0 {
			}
			stop()
		}(e.slice)
	}
	return ctx, func() {
		stop()
		e.spent += time.Since(began)
		e.slice = min(sliceGrowth*e.slice, r.Budget)
		e.turns++
	}
}
