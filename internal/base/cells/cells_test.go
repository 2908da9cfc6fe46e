package cells

import (
	"testing"

	"github.com/scacsearch/scacsearch/scac"
)

// A codeword of weight 2 has one difference, so the definition says which conflict.
func TestDifferencesConflictExactlyWhenTheyShareACell(t *testing.T) {
	for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
		for length := 4; length < 30; length++ {
			p := scac.Problem{Length: length, Weight: 2, Kind: kind}
			z := Of(p)
			for a := z.First(); a <= z.Half(); a++ {
				for b := a + 1; b <= z.Half(); b++ {
					if conflict := p.Verify(scac.Code{{0, a}, {0, length - b}}) != nil; conflict != (z.Top(a) >= z.Fold(length-b)) {
						t.Errorf("%v: differences %d and %d, conflict %t", p, a, b, conflict)
					}
				}
			}
		}
	}
}
