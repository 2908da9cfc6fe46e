package audit

import (
	"context"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
	"github.com/scacsearch/scacsearch/theory"
)

func searching(t *testing.T) Oracle {
	none, err := prune.Parse("none")
	testkit.Must(t, err)
	return &oracle.Oracle{Options: solver.Options{Prune: none}}
}

func try(t *testing.T, s Statement, o Oracle, maxLength int) Finding {
	t.Helper()
	f, err := s.Test(t.Context(), o, maxLength)
	testkit.Must(t, err)
	return f
}

func failsAt(o Outcome) (lengths []int) {
	for _, c := range o.Counterexamples {
		lengths = append(lengths, c.Length)
	}
	return lengths
}

// This is also the test of every worked example.
func TestFindsTheErrataAndNothingElse(t *testing.T) {
	errata := map[string][]int{
		"Proposition 2.3": {3, 4, 5, 6, 7}, "Theorem 2.6": {4, 8, 12, 16, 20}, "Lemma 2.10": {29, 30, 31, 32, 33},
		"Lemma 3.6": {7, 9, 11, 12, 13}, "Corollary 5.9": {5, 65}, "Corollary 5.9(ii)": {5, 65},
		"Corollary 5.10": {10, 130}, "Corollary 5.10(ii)": {10, 130},
	}
	statements, _ := Select(nil)
	o := searching(t)
	for _, s := range statements {
		maxLength := 130
		if s.id == "Lemma 2.10" {
			maxLength = 40
		}
		f := try(t, s, o, maxLength)
		if !slices.Equal(failsAt(f.Outcome), errata[f.ID]) || f.Final().Verdict != Holds || f.Undecided > 0 {
			t.Errorf("%+v", f)
		}
		if f.Erratum && f.Verdict == Holds {
			t.Errorf("%s needs no correction", f.ID)
		}
		if f.ID == "Theorem 2.6" && !slices.Equal(failsAt(f.Corrections[0].Outcome), []int{48, 64}) {
			t.Errorf("rescaled: %+v", f.Corrections[0])
		}
	}
}

func TestRefutesWrongBounds(t *testing.T) {
	floorOfEighth := func(p scac.Problem) (int, bool) { return p.Length / 8, p.Length >= 18 && p.Length%2 == 0 }
	o := searching(t)
	for _, c := range []struct {
		test  test
		first int
	}{
		{optimumIs(atMost, whole(floorOfEighth), strong), 30}, // Theorem 4.3 without its case L ≡ 6 (mod 24)
		{optimumIs(atLeast, whole(theory.Theorem43), strong), 40},
		{optimumIs(exactly, whole(theory.Theorem43), strong), 40},
	} {
		f := try(t, Statement{test: c.test}, o, 60)
		if f.Final().Verdict != Fails || f.Counterexamples[0].Length != c.first || strong.at(c.first).Verify(f.Counterexamples[0].Code) != nil {
			t.Errorf("want a failure at %d: %+v", c.first, f)
		}
	}
}

// An open oracle knows only that each optimum is 3 or 4.
type open struct{}

func (open) Optima(_ context.Context, problems []scac.Problem) (results []scac.Result, _ error) {
	for _, p := range problems {
		results = append(results, scac.Result{Problem: p, Lower: 3, Upper: 4, Status: scac.Bounded})
	}
	return results, nil
}

func TestOpenIntervalsDecideOnlyWhatTheyCan(t *testing.T) {
	for rel, verdicts := range map[relation][4]Verdict{ // for the values 2 to 5
		atMost:  {Fails, Untested, Holds, Holds},
		atLeast: {Holds, Holds, Untested, Fails},
		exactly: {Fails, Untested, Untested, Fails},
	} {
		for i, want := range verdicts {
			value := func(p scac.Problem) (int, bool) { return 2 + i, p.Length == 30 }
			f := try(t, Statement{test: optimumIs(rel, whole(value), strong)}, open{}, 30)
			if f.Verdict != want || f.Checked+f.Undecided != 1 {
				t.Errorf("%s %d: %+v", rel, 2+i, f)
			}
		}
	}
}

func TestSelect(t *testing.T) {
	for name, want := range map[string]int{"4.3": 1, "lemma  2.10": 1, "5.1": 1, "5.9": 6, "5.9(ii)": 1, "Example": 6, "2.1": 0, "": 0} {
		if got, err := Select([]string{name}); len(got) != want || (err == nil) != (want > 0) {
			t.Errorf("%q selects %d: %v", name, len(got), err)
		}
	}
}

func TestEachCodeMissesNone(t *testing.T) {
	for l := 3; l <= 24; l++ {
		// Distinct codewords of weight 3, up to shift and reflection, are the
		// partitions of L into three arcs, of which there are L²/12, rounded.
		if got, want := len(codewords(plain.at(l))), (l*l+6)/12; got != want {
			t.Errorf("%d codewords of length %d, want %d", got, l, want)
		}
	}
	codes := 0
	(&trial{ctx: t.Context()}).eachCode(plain.weight(2).at(13), func(scac.Code) { codes++ })
	if codes != 1<<6-1 { // any of the six differences, but not none
		t.Errorf("%d codes", codes)
	}
}
