package prune

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func only(t testing.TB, list string) Set {
	t.Helper()
	s, err := Parse(list)
	testkit.Must(t, err)
	return s
}

func TestParse(t *testing.T) {
	for list, want := range map[string]string{
		"all": "all", "none": "none", "none,all": "all", strings.Join(Names(), ","): "all",
		"Tube-Gap, counting,counting": "counting,tube-gap",
	} {
		if s := only(t, list); s.String() != want || only(t, want) != s {
			t.Errorf("Parse(%q) = %v, want %s", list, s, want)
		}
	}
	if only(t, "all") != (Set{}) {
		t.Error("the zero Set is not all the rules")
	}
	for _, list := range []string{"", "counting,", "theorem-4.4"} {
		if _, err := Parse(list); err == nil || !strings.Contains(err.Error(), "theorem-4.3") {
			t.Errorf("Parse(%q): %v, want an error that lists the rules", list, err)
		}
	}
}

func TestNoCutoffIsBelowAnOptimum(t *testing.T) {
	for _, want := range reference.Optima(t) {
		for _, name := range Names() {
			if cutoff, ok := only(t, name).Cutoff(want.Problem); ok && (cutoff.Bound < want.Size || cutoff.Rule != name) {
				t.Errorf("%v = %d, but rule %s gives %+v", want.Problem, want.Size, name, cutoff)
			}
		}
		if cutoff, _ := (Set{}).Cutoff(want.Problem); cutoff.Bound != theory.Upper(want.Problem).Value {
			t.Errorf("%v: all the rules give %+v, and theory %+v", want.Problem, cutoff, theory.Upper(want.Problem))
		}
		if cutoff, ok := only(t, "none").Cutoff(want.Problem); ok {
			t.Fatalf("no rule was chosen, yet %+v", cutoff)
		}
	}
}

func TestRulesKeepToTheirProblems(t *testing.T) {
	theorems := only(t, "theorem-4.3,theorem-2.9")
	for _, p := range []scac.Problem{
		{Length: 16, Weight: 3, Kind: scac.SCAC}, {Length: 81, Weight: 3, Kind: scac.SCAC},
		{Length: 80, Weight: 2, Kind: scac.SCAC}, {Length: 80, Weight: 3, Kind: scac.CAC},
	} {
		if cutoff, ok := theorems.Cutoff(p); ok || len(theorems.Notes(p, Combinatorial)) != 2 {
			t.Errorf("%v: cutoff %+v, notes %q", p, cutoff, theorems.Notes(p, Combinatorial))
		}
	}
}

func TestNotes(t *testing.T) {
	p := testkit.SCAC(80)
	for use, want := range map[Use][]string{Combinatorial: nil, Linear: {"tube-gap"}, Certified: {"theorem-4.3", "counting", "tube-gap", "dominated"}, Exhaustive: {"dominated"}} {
		notes := only(t, "theorem-4.3,counting,tube-gap,dominated").Notes(p, use)
		if !slices.EqualFunc(notes, want, strings.Contains) {
			t.Errorf("use %d: %q, want notes on %q", use, notes, want)
		}
	}
}

func TestAnEndedContextPreparesNothing(t *testing.T) {
	m := testkit.Model(t, testkit.SCAC(80))
	ctx := testkit.Ended(t)
	if rules := (Set{}).Partial(ctx, m); rules != nil {
		t.Errorf("%d unfinished rules were returned", len(rules))
	}
	if slices.Contains(Set{}.Dropped(ctx, m, func(string, int64) {}), true) {
		t.Error("codewords were dropped after the context ended")
	}
}

func ExampleSet_Cutoff() {
	p := scac.Problem{Length: 108, Weight: 3, Kind: scac.SCAC}
	for _, list := range []string{"theorem-2.9", "counting", "all"} {
		rules, _ := Parse(list)
		cutoff, _ := rules.Cutoff(p)
		fmt.Printf("%v ≤ %d by %s\n", p, cutoff.Bound, cutoff.From)
	}
	// Output:
	// M_S(108,3) ≤ 18 by Theorem 2.9
	// M_S(108,3) ≤ 14 by Lemma 4.1
	// M_S(108,3) ≤ 13 by Theorem 4.3
}
