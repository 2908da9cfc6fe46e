package construct

import (
	"math"
	"reflect"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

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
			for _, p := range reference.Families(length, weight) {
				paper, _ := theory.Construct(p)
				least := max(1, len(paper))
				for _, s := range theory.Beyond(p) {
					least = max(least, s.Lower)
				}
				if got := size(t, p, 30); got < least {
					t.Errorf("%v: %d codewords, but a theorem gives %d", p, got, least)
				}
			}
		}
	}
}

func TestHeavyCodewords(t *testing.T) {
	for weight, least := range map[int]int{10: 100, 30: 10, 5000: 1} {
		for _, p := range reference.Families(20_000, weight) {
			if got := size(t, p, 1000); got < least {
				t.Errorf("%v: %d codewords, want at least %d", p, got, least)
			}
		}
	}
}

func TestWeight2IsOptimal(t *testing.T) {
	for length := 4; length <= 100; length++ {
		for _, p := range reference.Families(length, 2) {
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
	for length := 200; length <= 4096; length += 40 {
		p := testkit.SCAC(length)
		bound, applies := theory.Corollary53(p)
		if got := size(t, p, 1000); !applies || got <= bound {
			t.Errorf("%v: %d codewords, Corollary 5.3 gives %d", p, got, bound)
		}
	}
}

func TestShareOfTheLength(t *testing.T) {
	check := func(length int, share float64) {
		if got := size(t, testkit.SCAC(length), 0); float64(got) < share*float64(length) {
			t.Errorf("L = %d: %d codewords, fewer than %v L", length, got, share)
		}
	}
	for length := 1001; length <= 2001; length += 10 {
		check(length, 0.10)
		check(2*length, 0.12)
	}
	check(100_003, 0.11)
	check(1_000_000, 0.1220)
}

func TestMultiplesOf13(t *testing.T) {
	for length := 13; length <= 10_000; length += 26 {
		if code, _ := byPeriod(t.Context(), testkit.SCAC(length)); len(code) != 3*length/26 || testkit.SCAC(length).Verify(code) != nil {
			t.Errorf("L = %d: %d codewords, error %v", length, len(code), testkit.SCAC(length).Verify(code))
		}
	}
	if got := size(t, testkit.SCAC(999_999), 0); got < 115_384 {
		t.Errorf("L = 999,999: %d codewords", got)
	}
}

func TestPeriodsBeatRegionsAndAreInOrder(t *testing.T) {
	previous := 3. / 26
	for _, labels := range periods {
		m := 2*len(labels) - 1
		var share float64
		for _, k := range []int{1, 3, 5, 7, 9, 1009} {
			p := testkit.SCAC(m * k)
			code, _ := byPeriod(t.Context(), p)
			if err := p.Verify(code); err != nil {
				t.Errorf("%v: %v", p, err)
			}
			share = float64(len(code)) / float64(p.Length)
		}
		if share < 0.1122 || share > previous+1e-4 {
			t.Errorf("period %d: %.5f L codewords, after %.5f L", m, share, previous)
		}
		previous = share
	}
}

func TestResultDependsOnlyOnTheSeed(t *testing.T) {
	for _, p := range []scac.Problem{testkit.SCAC(2001), {Length: 2001, Weight: 4, Kind: scac.SCAC}} {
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
	ctx := testkit.Ended(t)
	for weight := 2; weight <= 4; weight++ {
		for _, p := range reference.Families(50_001, weight) {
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
		b.Run(testkit.SCAC(length).String(), func(b *testing.B) {
			for b.Loop() {
				Code(b.Context(), testkit.SCAC(length))
			}
		})
	}
}
