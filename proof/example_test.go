package proof_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/scacsearch/scacsearch/proof"
)

func ExampleCheck() {
	f, err := os.Open("testdata/version1.cert")
	if err != nil {
		log.Fatal(err)
	}
	defer f.Close()
	result, err := proof.Check(context.Background(), f)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result)
	// Output: M_S(97,3) = 10
}
