package bench_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"log"
	"strings"

	"github.com/scacsearch/scacsearch/bench"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func ExampleRun() {
	report, err := bench.Run(context.Background(), bench.Plan{
		Problems:   []scac.Problem{{Length: 61, Weight: 3, Kind: scac.SCAC}},
		Strategies: []bench.Strategy{{Engine: solver.LP}, {Engine: solver.MIS}},
		Repeats:    3,
	})
	if err != nil {
		log.Fatal(err)
	}
	var table strings.Builder
	if err := report.Write(&table, "csv"); err != nil {
		log.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(table.String())).ReadAll()
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range rows {
		fmt.Println(row[3], row[4], row[10:13])
	}
	fmt.Println("wrong answers:", len(report.Wrong()))
	// Output:
	// length solver [status lower upper]
	// 61 lp [solved 6 6]
	// 61 mis [solved 6 6]
	// wrong answers: 0
}
