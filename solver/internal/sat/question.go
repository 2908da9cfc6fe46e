package sat

import (
	"context"
	"slices"
	"time"

	"github.com/irifrance/gini/inter"

	"github.com/scacsearch/scacsearch/internal/partial"
)

// A question asks for a code of at least some size that has the difference
// pivots[i] exactly if bit i of pattern is set.
type question struct {
	size    int
	pivots  []uint16
	pattern uint
}

func (q question) has(pivot int) bool { return q.pattern>>pivot&1 == 1 }

// Gini's answers.
const (
	satisfiable   = 1
	unsatisfiable = -1
)

// refutes reports whether the answer to the question is no. If it is yes, the
// code is posted. The work is dropped when ctx ends or a code of that size is known.
func (a *asker) refutes(ctx context.Context, worker int, q question) bool {
	a.AddNodes(1)
	candidates := a.narrow(ctx, q)
	if len(candidates) < q.size {
		return true
	}
	f := newFormula(ctx, a.Model, candidates)
	for i, d := range q.pivots {
		if q.has(i) {
			f.Add(f.holders(d)...)
		}
	}
	if a.Variant == cardinality {
		f.demandSize(q.size)
	} else {
		f.limitWaste(q.size)
	}
	for _, rule := range a.rules {
		if rule.Clauses != nil && !f.abandoned {
			rule.Clauses(f)
		}
	}
	if f.abandoned {
		return false
	}
	answer := a.await(ctx, worker, f.solver.GoSolve(), q.size)
	if answer == satisfiable {
		a.OfferPacking(f.code(), source)
	}
	return answer == unsatisfiable
}

// narrow returns the codewords that neither the question nor a rule excludes.
// Leaving a codeword out of the formula is the unit clause against it.
func (a *asker) narrow(ctx context.Context, q question) []int32 {
	candidates := slices.Clone(a.candidates)
	for i, d := range q.pivots {
		if !q.has(i) {
			candidates = slices.DeleteFunc(candidates, func(c int32) bool { return slices.Contains(a.Model.Differences(int(c)), d) })
		}
	}
	filters := make([]partial.Filter, len(a.rules))
	for i, rule := range a.rules {
		filters[i] = rule.NewFilter()
	}
	for before := -1; len(candidates) != before && ctx.Err() == nil; {
		before = len(candidates)
		for i, filter := range filters {
			n := len(candidates)
			candidates = filter(candidates, q.size)
			a.AddPruned(a.rules[i].Name, int64(n-len(candidates)))
		}
	}
	return candidates
}

// Gini can only be polled: at first often, for the sake of easy questions.
const (
	firstPoll = 50 * time.Microsecond
	lastPoll  = 20 * time.Millisecond
)

// await returns the solver's answer, or stops it when that is no longer wanted.
func (a *asker) await(ctx context.Context, worker int, solve inter.Solve, size int) int {
	for wait := firstPoll; ; wait = min(wait+wait/4, lastPoll) {
		time.Sleep(wait)
		if answer, done := solve.Test(); done {
			return answer
		}
		// Gini reports no counts, so the local search can only have its share by
		// the clock; a lone worker must be reproducible, and goes without.
		if worker == 0 && a.Workers > 1 && wait == lastPoll {
			if answer, paused := solve.Pause(); !paused {
				return answer
			}
			a.Worked(ctx, int(wait.Microseconds()))
			solve.Unpause()
		}
		if ctx.Err() != nil || a.Lower() >= size {
			return solve.Stop()
		}
	}
}
