package solver_test

import (
	"reflect"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func TestWithNoEngineTheBetterOneProvesTheBound(t *testing.T) {
	for p, engine := range map[scac.Problem]solver.Engine{
		{Length: 40, Weight: 6, Kind: scac.CAC}:  solver.MIS,
		{Length: 100, Weight: 4, Kind: scac.CAC}: solver.LP,
	} {
		want, err := solver.Solve(t.Context(), p, solver.Options{Engine: engine, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		got, err := solver.Solve(t.Context(), p, solver.Options{Workers: 1})
		if mustEqual(t, got, want.Lower); err != nil || got.Effort.Engine != engine {
			t.Errorf("%v by engine %s: %v", got, got.Effort.Engine, err)
		}
		if c := want.Effort.Counters; c != nil && got.Effort.Counters.Leaves != c.Leaves {
			t.Errorf("%v: engine lp alone did %+v, and beside mis %+v", p, c, got.Effort.Counters)
		}
		again, err := solver.Solve(t.Context(), p, solver.Options{Workers: 1})
		if err != nil || !reflect.DeepEqual(got.Result, again.Result) || got.Effort.Nodes != again.Effort.Nodes {
			t.Errorf("got %+v, and then %+v, %v", got, again, err)
		}
	}
}

func TestWithNoEngineACertificateStillComes(t *testing.T) {
	r := certified(t.Context(), t, scac.Problem{Length: 50, Weight: 5, Kind: scac.CAC}, solver.Options{})
	if mustEqual(t, r, 6); r.Effort.Engine != solver.LP {
		t.Errorf("engine %s wrote a certificate", r.Effort.Engine)
	}
}
