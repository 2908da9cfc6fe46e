// Package search holds what the engines have in common: the job that they are
// given, the board on which they post bounds, and the crew of workers.
package search

import (
	"context"
	"fmt"
	"maps"
	"sync"
	"sync/atomic"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
)

// What a bound of the LP engine's tree is said to come from. It is posted and stored
// as ByWholeTree, which a result says only if the bounds have met.
const (
	ByTree      = "branch and price"
	ByWholeTree = "exhaustive branch and price"
)

// A Board holds the best code and the best upper bound of one problem. It is
// safe for concurrent use, and ends the search when the two meet.
type Board struct {
	Caller context.Context // for the work that is left when the bounds have met
	// Counters belong to the goroutine that runs the engine. It adds those of its
	// workers when they have ended.
	Counters Counters

	problem  scac.Problem
	stop     context.CancelFunc
	improved func(lower, upper int)

	lower, upper, nodes atomic.Int64
	outlook             atomic.Pointer[func(context.Context) Outlook]
	disk                atomic.Pointer[func() (held, written int64)]

	mu                   sync.Mutex
	code                 scac.Code
	lowerFrom, upperFrom string
	pruned               map[string]int64
	err                  error
}

// NewBoard returns a board with the bounds that need no thought, and a context
// that ends when ctx does, when the bounds meet, or when a code is invalid.
// improved, which may be nil, hears of each better bound, one call at a time.
func NewBoard(ctx context.Context, p scac.Problem, improved func(lower, upper int)) (*Board, context.Context) {
	caller := ctx
	ctx, stop := context.WithCancel(ctx)
	b := &Board{
		Caller: caller, problem: p, stop: stop, improved: improved, pruned: map[string]int64{},
		code: scac.Code{cells.Progression(p, 1)}, lowerFrom: "a single codeword", upperFrom: "the number of differences",
	}
	b.lower.Store(1)
	b.upper.Store(int64(p.Length)) // more than the differences, so that no search is over before it starts
	return b, ctx
}

// Lower returns the size of the best code.
func (b *Board) Lower() int { return int(b.lower.Load()) }

// Upper returns the best upper bound.
func (b *Board) Upper() int { return int(b.upper.Load()) }

// Settled reports whether the bounds have met.
func (b *Board) Settled() bool { return b.Lower() >= b.Upper() }

// Code returns the best code, which must not be changed, and what gave it.
func (b *Board) Code() (code scac.Code, from string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.code, b.lowerFrom
}

// Offer keeps the code if it is the largest so far, after verifying it.
func (b *Board) Offer(code scac.Code, from string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(code) <= b.Lower() {
		return
	}
	if err := b.problem.Verify(code); err != nil {
		b.err = fmt.Errorf("the code for %v from %s is invalid: %w", b.problem, from, err)
		b.stop()
		return
	}
	b.code, b.lowerFrom = code, from
	b.lower.Store(int64(len(code)))
	b.announce()
}

// Prove records that no code has more than upper codewords. A bound of 0, from
// a model with nothing to pack, counts as 1: one codeword is always a code.
func (b *Board) Prove(upper int, from string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if upper = max(upper, 1); upper < b.Upper() {
		b.upperFrom = from
		b.upper.Store(int64(upper))
		b.announce()
	}
}

func (b *Board) announce() {
	if b.improved != nil {
		b.improved(b.Lower(), b.Upper())
	}
	if b.Settled() {
		b.stop()
	}
}

// AddNodes counts nodes of the search tree.
func (b *Board) AddNodes(n int64) { b.nodes.Add(n) }

// AddPruned counts what a pruning rule removed. Adding 0 records that it was in use.
func (b *Board) AddPruned(rule string, n int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.pruned[rule] += n
}

// Effort returns the counts so far.
func (b *Board) Effort() (nodes int64, pruned map[string]int64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.nodes.Load(), maps.Clone(b.pruned)
}

// Err returns the error of an invalid code, if one was offered.
func (b *Board) Err() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.err
}

// Stop ends the search.
func (b *Board) Stop() { b.stop() }

// Close ends the search and returns its result.
func (b *Board) Close() (scac.Result, error) {
	b.stop()
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.err != nil {
		return scac.Result{}, b.err
	}
	from := b.upperFrom
	if from == ByWholeTree && !b.Settled() {
		from = ByTree
	}
	return scac.NewResult(b.problem, b.code, b.lowerFrom, b.Upper(), from)
}
