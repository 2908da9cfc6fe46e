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

	"github.com/scacsearch/scacsearch/internal/testkit"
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
	return Read(t, filepath.Join(filepath.Dir(source), "..", "..", "..", "testdata", "optima.csv"))
}

// Read returns the rows of a file whose columns start as those of testdata/optima.csv.
func Read(t testing.TB, path string) []Optimum {
	t.Helper()
	f, err := os.Open(path)
	testkit.Must(t, err)
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	testkit.Must(t, err)
	number := func(s string) int {
		n, err := strconv.Atoi(s)
		testkit.Must(t, err)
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
			problems = append(problems, Families(length, weight)...)
		}
	}
	return problems
}

// Families returns the four problems of a length and a weight.
func Families(length, weight int) (problems []scac.Problem) {
	for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
		for _, equi := range []bool{false, true} {
			problems = append(problems, scac.Problem{Length: length, Weight: weight, Kind: kind, Equi: equi})
		}
	}
	return problems
}
