package solver_test

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/solver"
)

// With the odd cycles of G(L/2) in the estimator these need few pivots.
func TestOddCyclesCloseLengthsOfTwiceAnOddNumber(t *testing.T) {
	for length, size := range map[int]int{946: 116, 1022: 126, 1026: 127, 1134: 140} {
		r := certified(t.Context(), t, testkit.SCAC(length), solver.Options{Workers: 1})
		if mustEqual(t, r, size); r.Effort.Counters.Pivots > 100_000 {
			t.Errorf("%v took %+v", r, r.Effort.Counters)
		}
	}
}
