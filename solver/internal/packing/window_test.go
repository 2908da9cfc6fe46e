package packing

import (
	"math/rand/v2"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/lanes"
)

// Marks, mirror images and the shortcut for long codewords must give each
// codeword the coefficient that package window defines, in the LP and in the bound.
func TestWindowsAgreeWithTheirDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	var cuts Cuts
	tally := new(Tally)
	for i := range window.Table {
		cuts.Windows = append(cuts.Windows, &window.Table[i])
	}
	for length := 9; length <= 55; length += 2 {
		m, err := encode.New(t.Context(), scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC})
		testkit.Must(t, err)
		c := NewCatalogue(m, nil, cuts)
		p := NewPrices(NewTrail(c))
		prices, total := p.Place[c.FirstWindow():], int64(0)
		for k, w := range c.Windows {
			prices[k] = p.Round(0.02 * random.Float64())
			total += prices[k] * int64(w.Inequality.Bound)
		}
		for word := range m.Len() {
			got, cost, elements := make([]int, len(c.Windows)), int64(0), m.Codeword(word)
			for _, term := range c.Terms(new([]lanes.Term), int32(word)) {
				got[int(term.Key)-c.FirstWindow()] += int(term.Coefficient)
			}
			c.Tally(tally, []Outline{{Codeword: int32(word), Value: 1}})
			for k, w := range c.Windows {
				want := w.Inequality.Coefficient(length, w.At, window.Marks(length, elements[1], elements[2]))
				if cover := w.Cover(tally); got[k] != want || cover != int32(want) {
					t.Fatalf("L = %d: %v has %d and %d in window %d, want %d", length, elements, got[k], cover, k, want)
				}
				cost += int64(want) * prices[k]
			}
			total += max(p.Scale-cost, 0)
		}
		if p.Bound(0); p.total != total {
			t.Errorf("L = %d: the bound sums to %d, want %d", length, p.total, total)
		}
	}
}
