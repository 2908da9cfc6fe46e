package oracle_test

import (
	"context"
	"errors"
	"testing"

	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func unpruned(t *testing.T) *oracle.Oracle {
	none, err := prune.Parse("none")
	testkit.Must(t, err)
	return &oracle.Oracle{Options: solver.Options{Prune: none, Workers: 2}}
}

func solved(t *testing.T, l int) results.Record {
	r, err := solver.Solve(t.Context(), testkit.SCAC(l), solver.Options{})
	testkit.Must(t, err)
	return results.Record{Result: r.Result, Independent: l == 54}
}

func TestOnlyIndependentRecordsAreEvidence(t *testing.T) {
	byTheorem, bySearch, certified := solved(t, 36), solved(t, 54), solved(t, 44)
	certified.Certificate = &results.Certificate{Lower: 5, Upper: 5, Checked: true}
	records := []results.Record{byTheorem, bySearch, certified}
	problems := []scac.Problem{testkit.SCAC(36), testkit.SCAC(44), testkit.SCAC(54)}

	o := unpruned(t)
	o.Load(records)
	got, err := o.Optima(t.Context(), problems)
	if err != nil || len(got) != 3 || o.Account().Counts != (oracle.Counts{Searched: 1, Stored: 2, Circular: 1}) {
		t.Fatalf("%v, %+v, %v", got, o.Account().Counts, err)
	}
	if byTheorem.UpperFrom != "Theorem 4.3" || got[0].UpperFrom == byTheorem.UpperFrom {
		t.Errorf("length 36 was stored as proved by %s, and is now proved by %s", byTheorem.UpperFrom, got[0].UpperFrom)
	}

	trusting := new(oracle.Oracle)
	trusting.Load(records)
	if _, err := trusting.Optima(t.Context(), problems); err != nil || trusting.Account().Counts != (oracle.Counts{Stored: 3}) {
		t.Errorf("with all rules: %+v, %v", trusting.Account().Counts, err)
	}
}

func TestLongLengthsAreOnlyLookedUp(t *testing.T) {
	o := unpruned(t)
	o.SearchUpTo = 30
	if longest := o.Load([]results.Record{solved(t, 54)}); longest != 54 {
		t.Errorf("the longest is %d", longest)
	}
	for range 2 {
		got, err := o.Optima(t.Context(), []scac.Problem{testkit.SCAC(30), testkit.SCAC(40), testkit.SCAC(54)})
		if err != nil || len(got) != 2 || got[1].Length != 54 || o.Account().Counts != (oracle.Counts{Searched: 1, Stored: 1}) {
			t.Errorf("%v, %+v, %v", got, o.Account().Counts, err)
		}
	}
}

func TestAStoredBoundThatAPublishedCodeExceedsIsPassedOver(t *testing.T) {
	record := solved(t, 54)
	record.Code, record.Lower, record.Upper = record.Code[:5], 5, 5
	o := unpruned(t)
	var contradiction error
	o.Contradicted = func(err error) { contradiction = err }
	o.Load([]results.Record{record})
	testkit.Must(t, o.LoadPublished())
	got, err := o.Known(t.Context(), testkit.SCAC(54))
	if err != nil || got.Lower != 6 || got.Upper != 6 || contradiction == nil || o.Account().Counts != (oracle.Counts{Published: 1}) {
		t.Errorf("%v, %v, %v, %+v", got, err, contradiction, o.Account())
	}
}

func TestTheoremsAreUsedOnlyIfAllowedAndAreNamed(t *testing.T) {
	for _, allowed := range []bool{false, true} {
		o := unpruned(t)
		o.Constructions, o.Theorems = true, allowed
		got, err := o.Known(t.Context(), testkit.SCAC(20_004))
		trusted := o.Account().Trusted
		if err != nil || got.Lower != 2500 || (got.Upper == 2500) != allowed || (len(trusted) == 1) != allowed {
			t.Errorf("%v, %v, %+v", got, err, trusted)
		}
		if code := o.WithCode(t.Context(), got).Code; len(code) != 2500 {
			t.Errorf("the code has %d codewords", len(code))
		}
	}
}

func TestASearchEndsWhenItsIntervalIsEnough(t *testing.T) {
	o, p := unpruned(t), testkit.SCAC(2001) // no search would close it
	testkit.Must(t, o.Improve(t.Context(), p, func(r scac.Result) bool { return r.Lower > 100 }))
	if got, err := o.Known(t.Context(), p); err != nil || got.Lower <= 100 || o.Obstacle(p) != oracle.None {
		t.Errorf("%v, %v, %q", got, err, o.Obstacle(p))
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx := testkit.Ended(t)
	if got, err := unpruned(t).Optima(ctx, []scac.Problem{testkit.SCAC(999)}); len(got) > 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("%v, %v", got, err)
	}
}
