// Package mis finds a maximum independent set of the conflict graph, whose
// vertices are codewords, by branch and bound on bitsets.
//
// A node of the search is a partial code and the bitset of its candidates. On
// its own the engine has only the usual bound, a cover of the candidates by
// cliques; its speed comes from the pruning rules, which are asked at every node
// for the candidates that can still be part of a better code. It uses no
// floating point and no LP.
package mis

import (
	"context"
	"sync"

	"github.com/scacsearch/scacsearch/internal/partial"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// Source is what the engine's codes and bounds are said to come from.
const Source = "independent-set search"

// maxMemory bounds, in bytes, what the workers' stacks may grow to in all. One
// worker needs under 400 MB at the largest length; fewer start if need be.
const maxMemory = 1 << 30

// A tree is what the workers of one search share.
type tree struct {
	*graph
	*pool
	job     *search.Job
	rules   []partial.Rule
	variant variant
	all     bool // every code of the wanted size is sought, not just one

	wanted func() int         // the size of the codes that are sought
	found  func(code []int32) // hears of each, from any worker
}

// Run searches for a largest code.
func Run(ctx context.Context, job *search.Job) error {
	t := newTree(ctx, job)
	t.wanted = func() int { return job.Lower() + 1 }
	t.found = func(code []int32) { job.OfferPacking(widen(code), Source) }
	root := newBitset(t.Len())
	for c, dropped := range job.Rules.Dropped(ctx, job.Model, job.AddPruned) {
		if !dropped {
			root.add(int32(c))
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	t.newWorker(ctx, 0).boundRoot(root)
	exhausted, err := t.search(ctx, root)
	if exhausted {
		job.Prove(job.Lower(), Source)
	}
	return err
}

// Packings calls found, one call at a time, with every set of size disjoint
// codewords of the model. It stops, with no error, when ctx ends.
func Packings(ctx context.Context, job *search.Job, size int, found func(codewords []int)) error {
	t := newTree(ctx, job)
	t.all, t.variant = true, byCell // its branches have no code in common
	t.wanted = func() int { return size }
	var mu sync.Mutex
	t.found = func(code []int32) {
		mu.Lock()
		defer mu.Unlock()
		found(widen(code))
	}
	root := newBitset(t.Len())
	for c := range t.Len() {
		root.add(int32(c))
	}
	_, err := t.search(ctx, root)
	return err
}

func newTree(ctx context.Context, job *search.Job) *tree {
	return &tree{graph: newGraph(ctx, job.Model), job: job, rules: job.Rules.Partial(ctx, job.Model), variant: variantNamed(job.Variant)}
}

// search goes through the codes made of the root's codewords, and reports
// whether it got to the end.
func (t *tree) search(ctx context.Context, root bitset) (exhausted bool, err error) {
	if ctx.Err() != nil {
		return false, nil // the graph or the rules may be unfinished
	}
	crew := *t.job
	crew.Workers = max(1, min(crew.Workers, maxMemory/(8*len(root)*t.maxDepth()+4*t.Len()+1)))
	t.pool = newPool(crew.Workers, task{candidates: root})
	err = crew.Crew(ctx, func(ctx context.Context, id int) error {
		t.newWorker(ctx, id).work()
		return nil
	})
	return err == nil && t.exhausted(), err
}

// maxDepth bounds the levels of a search: each settles a cell or a difference.
func (t *tree) maxDepth() int { return 2*len(t.withCell) + 1 }

func widen(code []int32) []int {
	wide := make([]int, len(code))
	for i, c := range code {
		wide[i] = int(c)
	}
	return wide
}
