package table_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/table"
)

func ExampleRun() {
	dir, err := os.MkdirTemp("", "table")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	var problems []scac.Problem
	for length := 97; length <= 99; length++ {
		problems = append(problems, scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC})
	}
	records, err := table.Run(context.Background(), dir, problems, table.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range records {
		fmt.Println(r, "rests on", r.Evidence())
	}
	// Output:
	// M_S(97,3) = 10 rests on a kept certificate
	// M_S(98,3) = 12 rests on a kept certificate
	// M_S(99,3) = 11 rests on a kept certificate
}

// A first run only solves. The second finds those results, and certifies them
// without filling the disk.
func ExampleRun_again() {
	dir, err := os.MkdirTemp("", "table")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	problems := []scac.Problem{{Length: 97, Weight: 3, Kind: scac.SCAC}, {Length: 30, Weight: 4, Kind: scac.CAC}}
	for _, certificates := range []table.Certificates{table.None, table.Discard} {
		records, err := table.Run(context.Background(), dir, problems, table.Options{Certificates: certificates, Budget: 8 * time.Hour})
		if err != nil {
			log.Fatal(err)
		}
		for _, r := range records {
			fmt.Println(r, r.Certified())
		}
	}
	// Output:
	// M_S(97,3) = 10 false
	// M(30,4) = 4 false
	// M_S(97,3) = 10 true
	// M(30,4) = 4 true
}
