package theory_test

import (
	"math"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
	"github.com/scacsearch/scacsearch/theory"
)

func TestUpperHoldsAtEveryWeight(t *testing.T) {
	none, _ := prune.Parse("none")
	for _, c := range []struct{ weight, all, equi int }{{2, 24, 24}, {3, 36, 48}, {4, 40, 70}, {5, 34, 90}, {6, 24, 110}, {8, 0, 150}} {
		for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
			for equi, longest := range map[bool]int{false: c.all, true: c.equi} {
				for l := c.weight; l <= longest; l++ {
					p := scac.Problem{Length: l, Weight: c.weight, Kind: kind, Equi: equi}
					r, err := solver.Solve(t.Context(), p, solver.Options{Engine: solver.MIS, Prune: none, Workers: 1})
					testkit.Must(t, err)
					if counting, upper := theory.Counting(p), theory.Upper(p); counting < r.Lower || upper.Value < r.Lower {
						t.Errorf("%v, but counting gives %d and Upper %+v", r, counting, upper)
					}
					if code, _ := theory.Construct(p); p.Verify(code) != nil || equi && kind == scac.CAC && c.weight == 3 && len(code) != r.Lower {
						t.Errorf("%v, but Construct gives %v", r, code)
					}
				}
			}
		}
	}
}

// Counting can do no better than to fill the cells with the smallest codewords.
func TestCountingIsAsTightAsCountingCells(t *testing.T) {
	for l := 18; l <= 200; l++ {
		model := testkit.Model(t, testkit.SCAC(l))
		sizes := make([]int, model.Len())
		for i := range sizes {
			sizes[i] = len(model.Cells(i))
		}
		slices.Sort(sizes)
		first, last := model.CellRange()
		fitted := 0
		for free := last - first + 1; sizes[fitted] <= free; fitted++ {
			free -= sizes[fitted]
		}
		closed, even := theory.Lemma41(testkit.SCAC(l))
		if !even {
			if closed = (l + 1) / 8; l%3 == 0 {
				closed = (l + 3) / 8
			}
		}
		if got := theory.Counting(testkit.SCAC(l)); got != fitted || got != closed {
			t.Errorf("length %d: %d, but the cells hold %d and the closed form is %d", l, got, fitted, closed)
		}
	}
}

func TestCountingAtTheExtremes(t *testing.T) {
	for p, want := range map[scac.Problem]int{
		{Length: 7, Weight: 1, Kind: scac.SCAC}:                     7,
		{Length: 17, Weight: 3, Kind: scac.SCAC}:                    1,
		{Length: math.MaxInt, Weight: 3, Kind: scac.SCAC}:           1 << 60,
		{Length: math.MaxInt, Weight: math.MaxInt, Kind: scac.SCAC}: 1,
	} {
		if got := theory.Counting(p); got != want {
			t.Errorf("%v ≤ %d, want %d", p, got, want)
		}
	}
}
