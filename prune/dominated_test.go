package prune

import (
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

// problems returns small problems of every kind.
func problems() (list []scac.Problem) {
	for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
		for weight, longest := range []int{2: 24, 3: 50, 4: 40, 5: 26} {
			if kind == scac.CAC && weight < 5 {
				longest = longest * 2 / 3
			}
			for l := weight; l <= longest && weight >= 2; l++ {
				list = append(list, scac.Problem{Length: l, Weight: weight, Kind: kind}, scac.Problem{Length: l, Weight: weight, Kind: kind, Equi: true})
			}
		}
	}
	return list
}

// The marked codewords are exactly those that comparing all pairs finds.
func TestDominatedAgainstAllPairs(t *testing.T) {
	var total int64
	for _, p := range append(problems(), testkit.SCAC(150)) {
		m := testkit.Model(t, p)
		dropped := Set{}.Dropped(t.Context(), m, func(_ string, n int64) { total += n })
		for a := range m.Len() {
			want := false
			for b := range m.Len() {
				outside := slices.ContainsFunc(m.Cells(b), func(x uint16) bool { return !slices.Contains(m.Cells(a), x) })
				want = want || !outside && (len(m.Cells(b)) < len(m.Cells(a)) || b < a)
			}
			if dropped[a] != want {
				t.Fatalf("%v: %v dropped: %v, want %v", p, m.Codeword(a), dropped[a], want)
			}
		}
	}
	if total == 0 {
		t.Error("no codeword was counted")
	}
}

func BenchmarkDominated(b *testing.B) {
	m := testkit.Model(b, testkit.SCAC(200))
	for b.Loop() {
		Set{}.Dropped(b.Context(), m, func(string, int64) {})
	}
}
