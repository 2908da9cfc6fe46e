package solver_test

import (
	"context"
	"fmt"
	"log"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func ExampleConstruct() {
	p := scac.Problem{Length: 8191, Weight: 3, Kind: scac.CAC}
	result, err := solver.Construct(context.Background(), p, solver.ConstructOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result)
	fmt.Println(result.LowerFrom)
	fmt.Println(result.UpperFrom)
	// Output:
	// M(8191,3) = 1995
	// odd cycles of G(L) joined in threes
	// the odd-cycle bound (a theorem not in the paper)
}

func TestConstructRefusesWhatItCannotBuild(t *testing.T) {
	for _, p := range []scac.Problem{{}, {Length: 10_000_001, Weight: 3, Kind: scac.SCAC}} {
		if result, err := solver.Construct(t.Context(), p, solver.ConstructOptions{}); err == nil {
			t.Errorf("%+v gives %v", p, result)
		}
	}
}
