// Package reference gives tests answers that owe nothing to the solver: optima
// that HiGHS computed from a separately written model, and a brute force.
package reference

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
)

// An Optimum is the largest size of a code for a problem.
type Optimum struct {
	scac.Problem
	Size int
}

// Optima returns the rows of testdata/optima.csv.
func Optima(t testing.TB) []Optimum {
	t.Helper()
	_, source, _, _ := runtime.Caller(0)
	f, err := os.Open(filepath.Join(filepath.Dir(source), "..", "..", "..", "testdata", "optima.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	number := func(s string) int {
		n, err := strconv.Atoi(s)
		if err != nil {
			t.Fatal(err)
		}
		return n
	}
	var optima []Optimum
	for _, row := range rows[1:] {
		p := scac.Problem{Kind: scac.Kind(row[0]), Weight: number(row[1]), Equi: row[2] == "true", Length: number(row[3])}
		optima = append(optima, Optimum{p, number(row[4])})
	}
	return optima
}

// Problems returns every problem from weight 2 up to a weight and a length.
func Problems(maxWeight, maxLength int) (problems []scac.Problem) {
	for weight := 2; weight <= maxWeight; weight++ {
		for length := weight; length <= maxLength; length++ {
			for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
				for _, equi := range []bool{false, true} {
					problems = append(problems, scac.Problem{Length: length, Weight: weight, Kind: kind, Equi: equi})
				}
			}
		}
	}
	return problems
}
