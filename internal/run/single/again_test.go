package single

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func TestAgainBelievesOnlyTheCode(t *testing.T) {
	p := scac.Problem{Length: 201, Weight: 3, Kind: scac.SCAC}
	optimum, err := solver.Solve(t.Context(), p, solver.Options{Workers: 1})
	testkit.Must(t, err)
	for upper, want := range map[int]Comparison{22: Disagrees, 23: Agrees, 24: Agrees} {
		claimed, _ := scac.NewResult(p, optimum.Code[:22], "a test", upper, "a test")
		proved, got, err := Again(t.Context(), results.Record{Result: claimed, Independent: true}, solver.Options{Workers: 1})
		if got != want || err != nil {
			t.Errorf("%v: %s with %v, error %v", claimed, got, proved, err)
		}
	}
}
