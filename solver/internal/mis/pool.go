package mis

import (
	"context"
	"sync/atomic"
)

// A task is a subtree: a partial code, and the codewords that may join it.
type task struct {
	chosen     []int32
	candidates bitset
}

// A pool passes subtrees from busy workers to idle ones.
type pool struct {
	tasks  chan task
	open   atomic.Int64  // tasks given and not yet finished
	hungry atomic.Int64  // workers that wait, less the tasks that wait for them
	done   chan struct{} // closed when the whole tree has been searched
}

func newPool(workers int, root task) *pool {
	// Each worker is promised at most one task, so giving never blocks.
	p := &pool{tasks: make(chan task, workers+1), done: make(chan struct{})}
	p.hungry.Add(-1)
	p.give(root)
	return p
}

// promise reports whether a worker waits for a task, which the caller must then give.
func (p *pool) promise() bool {
	n := p.hungry.Load()
	return n > 0 && p.hungry.CompareAndSwap(n, n-1)
}

func (p *pool) give(t task) {
	p.open.Add(1)
	p.tasks <- t
}

// take waits for a task. There is none once the tree is searched or ctx ends.
func (p *pool) take(ctx context.Context) (task, bool) {
	p.hungry.Add(1)
	select {
	case t := <-p.tasks:
		return t, true
	case <-p.done:
	case <-ctx.Done():
	}
	return task{}, false
}

// finish records that a task was searched to its end.
func (p *pool) finish() {
	if p.open.Add(-1) == 0 {
		close(p.done)
	}
}

// exhausted reports whether every task was finished.
func (p *pool) exhausted() bool { return p.open.Load() == 0 }
