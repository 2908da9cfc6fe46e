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
		want := solved(t, p, solver.Options{Engine: engine, Workers: 1})
		got := solved(t, p, solver.Options{Workers: 1})
		if mustEqual(t, got, want.Lower); got.Effort.Engine != engine {
			t.Errorf("%v by engine %s", got, got.Effort.Engine)
		}
		if c := want.Effort.Counters; c != nil && got.Effort.Counters.Leaves != c.Leaves {
			t.Errorf("%v: engine lp alone did %+v, and beside mis %+v", p, c, got.Effort.Counters)
		}
		again := solved(t, p, solver.Options{Workers: 1})
		if !reflect.DeepEqual(got.Result, again.Result) || got.Effort.Nodes != again.Effort.Nodes {
			t.Errorf("got %+v, and then %+v", got, again)
		}
	}
}

func TestWithNoEngineACertificateStillComes(t *testing.T) {
	r := certified(t.Context(), t, scac.Problem{Length: 50, Weight: 5, Kind: scac.CAC}, solver.Options{})
	if mustEqual(t, r, 6); r.Effort.Engine != solver.LP {
		t.Errorf("engine %s wrote a certificate", r.Effort.Engine)
	}
}
