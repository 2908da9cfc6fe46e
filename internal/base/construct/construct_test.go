package construct

import (
	"context"
	"math"
	"reflect"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func weight3(length int) scac.Problem {
	return scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC}
}

// families returns the problems of each kind at a length and weight.
func families(length, weight int) []scac.Problem {
	var problems []scac.Problem
	for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
		for _, equi := range []bool{false, true} {
			problems = append(problems, scac.Problem{Length: length, Weight: weight, Kind: kind, Equi: equi})
		}
	}
	return problems
}

// size returns the size of a verified code. More effort only extends the same
// search, so a size that little effort reaches, the default effort reaches too.
func size(t *testing.T, p scac.Problem, effort int) int {
	t.Helper()
	code, from := Improved(t.Context(), p, 1, effort)
	if err := p.Verify(code); err != nil {
		t.Fatalf("%v, %s: %v", p, from, err)
	}
	return len(code)
}

func TestEveryProblemGetsACode(t *testing.T) {
	for weight := 1; weight <= 7; weight++ {
		for length := weight; length <= 200; length++ {
			for _, p := range families(length, weight) {
				paper, _ := theory.Construct(p)
				if got := size(t, p, 30); got < max(1, len(paper)) {
					t.Errorf("%v: %d codewords, but the paper's construction has %d", p, got, len(paper))
				}
			}
		}
	}
}

func TestHeavyCodewords(t *testing.T) {
	for weight, least := range map[int]int{10: 100, 30: 10, 5000: 1} {
		for _, p := range families(20_000, weight) {
			if got := size(t, p, 1000); got < least {
				t.Errorf("%v: %d codewords, want at least %d", p, got, least)
			}
		}
	}
}

func TestWeight2IsOptimal(t *testing.T) {
	for length := 4; length <= 100; length++ {
		for _, p := range families(length, 2) {
			want := length / 2 // the differences 1, 2, 3, …
			if p.Kind == scac.SCAC {
				want = length / 4 // the differences 2, 4, 6, …
			}
			if code, _ := Code(t.Context(), p); len(code) != want {
				t.Errorf("%v: %d codewords, want %d", p, len(code), want)
			}
		}
	}
}

func TestBeatsCorollary53(t *testing.T) {
	for length := 200; length <= 4096; length += 8 {
		p := weight3(length)
		bound, applies := theory.Corollary53(p)
		if got := size(t, p, 1000); !applies || got <= bound {
			t.Errorf("%v: %d codewords, Corollary 5.3 gives %d", p, got, bound)
		}
	}
}

func TestShareOfTheLength(t *testing.T) {
	check := func(length int, share float64) {
		if got := size(t, weight3(length), 0); float64(got) < share*float64(length) {
			t.Errorf("L = %d: %d codewords, fewer than %v L", length, got, share)
		}
	}
	for length := 1001; length <= 2001; length += 2 {
		check(length, 0.10)
		check(2*length, 0.12)
	}
	for _, length := range []int{10_000, 100_000, 1_000_000} {
		check(length, 0.117)
		check(length-1, 0.10)
	}
}

func TestResultDependsOnlyOnTheSeed(t *testing.T) {
	for _, p := range []scac.Problem{weight3(2001), {Length: 2001, Weight: 4, Kind: scac.SCAC}} {
		var results [3]scac.Code
		for i, seed := range []uint64{1, 1, 2} {
			results[i], _ = Improved(t.Context(), p, seed, 10_000)
		}
		if !reflect.DeepEqual(results[0], results[1]) || reflect.DeepEqual(results[0], results[2]) {
			t.Errorf("%v: the seeds 1, 1 and 2 should give two different codes", p)
		}
	}
}

func TestEndedContextStillGivesACode(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for weight := 2; weight <= 4; weight++ {
		for _, p := range families(50_001, weight) {
			if code, _ := Improved(ctx, p, 1, math.MaxInt); p.Verify(code) != nil || len(code) == 0 {
				t.Errorf("%v: %d codewords, error %v", p, len(code), p.Verify(code))
			}
		}
	}
}

func TestBeyondMaxLength(t *testing.T) {
	for weight := 1; weight <= 4; weight++ {
		if got := size(t, scac.Problem{Length: math.MaxInt32, Weight: weight, Kind: scac.SCAC}, 10); got != 1 {
			t.Errorf("weight %d: %d codewords, want 1", weight, got)
		}
	}
}

func BenchmarkCode(b *testing.B) {
	for _, length := range []int{201, 399, 400} {
		b.Run(weight3(length).String(), func(b *testing.B) {
			for b.Loop() {
				Code(b.Context(), weight3(length))
			}
		})
	}
}
