package proof

import (
	"bytes"
	"fmt"
	"go/build"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

func TestImportsOnlyTheDefinitions(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	testkit.Must(t, err)
	for _, path := range pkg.Imports {
		if strings.Contains(path, "scacsearch") && !strings.HasSuffix(path, "/scac") {
			t.Errorf("the checker imports %s", path)
		}
	}
}

func TestAllSubsetsAreListedOrLong(t *testing.T) {
	for weight, longest := range map[int]int{2: 30, 3: 60, 4: 32, 5: 22, 6: 18, 12: 16} {
		for length := weight; length <= longest; length++ {
			for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
				for _, equi := range []bool{false, true} {
					p := scac.Problem{Length: length, Weight: weight, Kind: kind, Equi: equi}
					var want []string
					for _, w := range prooftest.Words(p) {
						if d := w.Differences; weight != 3 || equi || len(d) < 3 || d[2] == length/2 || len(w.Cells) < 6 && kind == scac.SCAC {
							want = append(want, describe(w))
						}
					}
					slices.Sort(want)
					if got := listed(t, p); !slices.Equal(got, want) {
						t.Fatalf("%v has the codewords\n%v\nwant\n%v", p, got, want)
					}
				}
			}
		}
	}
}

func listed(t *testing.T, p scac.Problem) (list []string) {
	w, err := listCodewords(t.Context(), p)
	testkit.Must(t, err)
	words := make([]prooftest.Word, w.count())
	for x, touching := range w.touching {
		for _, c := range touching {
			words[c].Cells = append(words[c].Cells, x)
		}
	}
	for c, word := range words {
		for d := 1; d <= p.Length/2; d++ {
			if common(w.partsOf(c), []int{d}) > 0 {
				word.Differences = append(word.Differences, d)
			}
		}
		for i := 0; w.hasWindows() && i < len(w.labels[c]); i++ {
			word.Marks = append(word.Marks, window.Mark{At: w.labels[c][i].at, Label: window.Label(w.labels[c][i].label)})
		}
		list = append(list, describe(word))
	}
	slices.Sort(list)
	return list
}

func describe(w prooftest.Word) string {
	slices.SortFunc(w.Marks, func(a, b window.Mark) int { return a.At - b.At })
	return fmt.Sprint(w)
}

// The soundness argument needs that codewords on a common cell are in no code together.
func TestSharingACellIsAConflict(t *testing.T) {
	for length := 2; length <= 30; length++ {
		for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
			p := scac.Problem{Length: length, Weight: 2, Kind: kind}
			w, err := listCodewords(t.Context(), p)
			testkit.Must(t, err)
			for d := 1; d <= length/2; d++ {
				for e := d; e <= length/2; e++ {
					allowed := d >= w.first && w.top(d) < e
					if err := p.Verify(scac.Code{{0, d}, {0, e}}); allowed != (err == nil) {
						t.Errorf("%v: the cells allow %d with %d: %v; the definition: %v", p, d, e, allowed, err)
					}
				}
			}
		}
	}
}

// Every leaf is accepted at one below its limit, and rejected at the limit.
func TestLeavesAgreeWithTheTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		c := prooftest.Random(r)
		if _, err := checkStream(t.Context(), bytes.NewReader(c.Stream())); err != nil {
			t.Fatalf("%v: %v", c.Problem, err)
		}
		if c.Length <= 24 {
			if size := len(reference.OptimalCodes(c.Problem)[0]); size > c.Upper {
				t.Fatalf("%v = %d, but %d was accepted as an upper bound", c.Problem, size, c.Upper)
			}
		}
		for i, leaf := range c.Leaves() {
			prices := slices.Clone(leaf.Prices)
			leaf.RaiseTo(leaf.Scale*int64(c.Upper+1), r.IntN(len(prices)))
			if _, err := checkStream(t.Context(), bytes.NewReader(c.Stream())); err == nil {
				t.Fatalf("%v: leaf %d was accepted at its limit", c.Problem, i)
			}
			leaf.Prices = prices
		}
	}
}
