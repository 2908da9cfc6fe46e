package results_test

import (
	"fmt"
	"log"
	"os"

	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// One run found the better code, and another the better bound.
func ExampleStore_Save() {
	dir, err := os.MkdirTemp("", "results")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	store, err := results.Create(dir)
	if err != nil {
		log.Fatal(err)
	}
	p := scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC}
	code := scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}
	first, _ := scac.NewResult(p, code, "the paper", 4, "Theorem 2.9")
	second, _ := scac.NewResult(p, code[:1], "a guess", 3, "Theorem 4.3")
	for _, result := range []scac.Result{first, second} {
		stored, err := store.Save(results.Record{Result: result})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(stored, "by", stored.LowerFrom, "and", stored.UpperFrom)
	}
	// Output:
	// 3 ≤ M_S(28,3) ≤ 4 by the paper and Theorem 2.9
	// M_S(28,3) = 3 by the paper and Theorem 4.3
}
