package sat

import (
	"math/bits"
	"testing"

	"github.com/irifrance/gini"
)

// Each counter allows exactly the assignments that it should.
func TestCountersOnEveryAssignment(t *testing.T) {
	const n = 7
	for assignment := range uint(1 << n) {
		allows := func(demand func(f *formula, inputs []literal)) bool {
			f := &formula{ctx: t.Context(), solver: gini.New()}
			inputs := f.newVariables(n)
			demand(f, inputs)
			for i, l := range inputs {
				if assignment>>i&1 == 0 {
					l = -l
				}
				f.Add(l)
			}
			return f.solver.Solve() == satisfiable
		}
		ones := bits.OnesCount(assignment)
		if allows((*formula).atMostOne) != (ones <= 1) {
			t.Errorf("at most one is wrong on %07b", assignment)
		}
		for k := -1; k <= n+1; k++ {
			if allows(func(f *formula, inputs []literal) { f.atMost(k, inputs) }) != (ones <= k) {
				t.Errorf("at most %d is wrong on %07b", k, assignment)
			}
			if k >= 1 && allows(func(f *formula, inputs []literal) { f.atLeast(k, inputs) }) != (ones >= k) {
				t.Errorf("at least %d is wrong on %07b", k, assignment)
			}
		}
	}
}
