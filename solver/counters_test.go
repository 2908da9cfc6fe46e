package solver_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func TestCountersAddUp(t *testing.T) {
	r := certified(t.Context(), t, testkit.SCAC(199), solver.Options{Workers: 2})
	c := r.Effort.Counters
	if c.Sweeps == 0 || c.Rows["clique"] == 0 || c.Seconds.Bounding <= 0 || c.Leaves < r.Effort.Nodes/4 || c.Leaves > r.Effort.Nodes {
		t.Errorf("%+v for %d nodes", c, r.Effort.Nodes)
	}
}

func TestEachFamilyOfCutsCanBeTurnedOff(t *testing.T) {
	for _, family := range solver.CutFamilies() {
		for _, variant := range []string{"strong", "simplex"} {
			r := certified(t.Context(), t, testkit.SCAC(157), solver.Options{Workers: 1, Variant: variant, WithoutCuts: []string{family}})
			mustEqual(t, r, 17)
			if _, counted := r.Effort.Counters.Rows[family]; counted || (r.Effort.Counters.Pivots == 0 && variant == "simplex") {
				t.Errorf("without %s: %+v", family, r.Effort.Counters)
			}
		}
	}
	for _, o := range []solver.Options{{WithoutCuts: []string{"gomory"}}, {WithoutCuts: solver.CutFamilies(), Engine: solver.MIS}} {
		if solver.Check(testkit.SCAC(157), o) == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
}

func TestAHardSearchTakesUpWindows(t *testing.T) {
	ctx, o := stopAt(t, 95)
	if r := certified(ctx, t, testkit.SCAC(801), o); r.Upper > 95 || r.Effort.Counters.Rows["window"] == 0 {
		t.Errorf("%v with %+v", r, r.Effort.Counters)
	}
}

// The simplex has no windows, so it is far slower over a node that they close.
func TestTheEstimatorClosesTheNodesOfALargeLP(t *testing.T) {
	ctx, o := stopAt(t, 358)
	ctx, cancel := context.WithTimeout(ctx, time.Minute) // only so that a failure ends
	defer cancel()
	if r := certified(ctx, t, testkit.SCAC(3001), o); r.Upper > 358 || r.Effort.Counters.Pivots > 0 {
		t.Errorf("%v with %+v", r, r.Effort.Counters)
	}
}

func TestOnlyAFinishedSearchIsExhaustive(t *testing.T) {
	var sources []string
	for n := 1; n < 12; n++ {
		ctx, o := stopAfter(t, n, solver.Options{Workers: 1})
		r := certified(ctx, t, testkit.SCAC(301), o)
		if sources = append(sources, r.UpperFrom); strings.Contains(r.UpperFrom, "exhaustive") != (r.Status == scac.Optimal) {
			t.Errorf("%v by %s", r, r.UpperFrom)
		}
	}
	if !slices.Contains(sources, "branch and price") {
		t.Errorf("no search was stopped between passes: %q", sources)
	}
}
