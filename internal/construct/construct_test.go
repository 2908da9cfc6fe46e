package construct

import (
	"testing"

	"github.com/scacsearch/scacsearch/scac"
)

func TestEveryProblemGetsACode(t *testing.T) {
	for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
		for weight := 1; weight <= 6; weight++ {
			for length := weight; length <= 260; length++ {
				for _, equi := range []bool{false, true} {
					p := scac.Problem{Length: length, Weight: weight, Kind: kind, Equi: equi}
					code, from := Code(t.Context(), p)
					if err := p.Verify(code); err != nil || len(code) == 0 || from == "" {
						t.Fatalf("%v: %d codewords from %q: %v", p, len(code), from, err)
					}
					s := NewSearch(p, code, 1)
					improved := s.Run(t.Context(), 50)
					best := s.Best()
					if err := p.Verify(best); err != nil || len(best) < len(code) || improved != (len(best) > len(code)) {
						t.Fatalf("%v: search went from %d to %d codewords, improved = %v: %v", p, len(code), len(best), improved, err)
					}
				}
			}
		}
	}
}
