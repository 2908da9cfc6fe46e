package construct

import (
	"math"
	"reflect"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

func TestSearchReachesTheReferenceOptima(t *testing.T) {
	for _, optimum := range reference.Optima(t) {
		code, _ := Code(t.Context(), optimum.Problem)
		s := NewSearch(optimum.Problem, code, 1)
		for i := 1; i < 60 && len(s.Best()) < optimum.Size; i++ {
			if i%20 == 0 { // a short length can freeze
				s = NewSearch(optimum.Problem, code, uint64(i))
			}
			s.Run(t.Context(), 1000)
		}
		allowed := 0
		if optimum.Weight != 3 {
			allowed = 1
		}
		if short := optimum.Size - len(s.Best()); short < 0 || short > allowed {
			t.Errorf("%v = %d, but the search found %d", optimum.Problem, optimum.Size, len(s.Best()))
		}
	}
}

func TestAnyStartGivesACode(t *testing.T) {
	r := random(1)
	for range 300 {
		weight := 2 + r.below(4)
		length := weight + r.below(300)
		p := reference.Families(length, weight)[r.below(4)]
		start := make(scac.Code, r.below(40))
		for i := range start { // some of the wrong weight, and some out of range
			for range weight + r.below(5)/4 - r.below(5)/4 {
				start[i] = append(start[i], r.below(length+2)-1)
			}
		}
		s := NewSearch(p, start, r.next())
		for range 5 {
			before := s.Best()
			improved := s.Run(t.Context(), 20)
			after := s.Best()
			if p.Verify(before) != nil || p.Verify(after) != nil || len(after) < len(before) || improved != (len(after) > len(before)) {
				t.Fatalf("%v: went from %v to %v, improved = %v", p, before, after, improved)
			}
		}
	}
}

func TestStartIsKept(t *testing.T) {
	for weight := 2; weight <= 5; weight++ {
		for _, p := range reference.Families(501, weight) {
			code, _ := Code(t.Context(), p)
			if got := NewSearch(p, append(code, code...), 1).Best(); len(got) != len(code) {
				t.Errorf("%v: kept %d of %d codewords", p, len(got), len(code))
			}
		}
	}
}

func TestRunsAddUp(t *testing.T) {
	whole, parts := NewSearch(testkit.SCAC(999), nil, 5), NewSearch(testkit.SCAC(999), nil, 5)
	whole.Run(t.Context(), 3000)
	for range 30 {
		parts.Run(t.Context(), 100)
	}
	if !reflect.DeepEqual(whole.Best(), parts.Best()) {
		t.Error("thirty short runs differ from one long one")
	}
}

func TestRunStopsAtTheUpperBound(t *testing.T) {
	s := NewSearch(testkit.SCAC(80), nil, 1)
	if s.Run(t.Context(), math.MaxInt); len(s.Best()) != 10 {
		t.Errorf("%d codewords, want 10", len(s.Best()))
	}
}

func TestRunDoesNotAllocate(t *testing.T) {
	s, ctx := NewSearch(testkit.SCAC(401), nil, 1), t.Context()
	if n := testing.AllocsPerRun(10, func() { s.Run(ctx, 200) }); n != 0 {
		t.Errorf("%v allocations a run", n)
	}
}

// The layout keeps its cells twice, as tags and as bits, and undoes refused moves
// in the bits alone.
func TestLayoutStaysConsistent(t *testing.T) {
	for _, p := range append(reference.Families(255, 3), reference.Families(256, 3)...) {
		s := newAnnealer(p, 1)
		for range 500 {
			s.walk()
			for cell, owner := range s.owner {
				if bit := cell + margin; (owner == 0) != (s.free[bit/64]>>(bit%64)&1 == 1) {
					t.Fatalf("%v: tags and bits disagree at cell %d", p, cell)
				}
			}
			if code := decode(s.words, s.size); len(code) != s.size || p.Verify(code) != nil {
				t.Fatalf("%v: %v is no code of size %d", p, code, s.size)
			}
		}
	}
}

func BenchmarkNewSearch(b *testing.B) {
	p := testkit.SCAC(399)
	code, _ := Code(b.Context(), p)
	for b.Loop() {
		NewSearch(p, code, 1)
	}
}
