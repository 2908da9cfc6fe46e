package theory_test

import (
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func strong(l int) scac.Problem { return scac.Problem{Length: l, Weight: 3, Kind: scac.SCAC} }
func plain(l int) scac.Problem  { return scac.Problem{Length: l, Weight: 3, Kind: scac.CAC} }

func TestBoundsHoldAtTheReferenceOptima(t *testing.T) {
	for _, o := range reference.Optima(t) {
		if upper := theory.Upper(o.Problem); upper.Value < o.Size {
			t.Errorf("%v = %d, above %+v", o.Problem, o.Size, upper)
		}
		if bound := theory.Counting(o.Problem); bound < o.Size {
			t.Errorf("%v = %d, above the counting bound %d", o.Problem, o.Size, bound)
		}
		for _, s := range theory.Statements(o.Problem) {
			if s.Lower > o.Size || s.Upper > 0 && s.Upper < o.Size {
				t.Errorf("%v = %d, outside %+v", o.Problem, o.Size, s)
			}
		}
		if code, _ := theory.Construct(o.Problem); o.Equi && o.Kind == scac.CAC && o.Weight == 3 && len(code) != o.Size {
			t.Errorf("%v = %d, but the matching has %d edges", o.Problem, o.Size, len(code))
		}
	}
}

func TestConstructMeetsTheorem43WhereThePaperSays(t *testing.T) {
	lengths := []int{999996, 1<<17 - 2, 1<<19 + 2, 1<<18 - 1<<10 + 2, 1<<18 + 1<<10 + 2}
	for l := 18; l <= 3000; l += 2 {
		lengths = append(lengths, l)
	}
	for _, l := range lengths {
		p := strong(l)
		code, from := theory.Construct(p)
		if err := (scac.Problem{Length: l, Weight: 3, Kind: scac.SCAC, Equi: true}).Verify(code); err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		size52, in52 := theory.Corollary52(p)
		size510, in510 := theory.Corollary510(p)
		if !in52 && !in510 {
			if l%8 == 4 || l > 3000 {
				t.Errorf("no corollary applies to %v", p)
			}
			continue
		}
		bound, _ := theory.Theorem43(p)
		if len(code) != bound || max(size52, size510) != bound || !strings.HasPrefix(from, "Corollary 5.") {
			t.Errorf("%v: %d codewords from %s, but the bound is %d", p, len(code), from, bound)
		}
	}
}
