package results_test

import (
	"bytes"
	"fmt"
	"log"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func ExamplePublished() {
	table, err := results.Published()
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range table {
		if r.Problem == (scac.Problem{Length: 98, Weight: 3, Kind: scac.SCAC}) {
			fmt.Println(r, r.Certified())
		}
	}
	// Output: M_S(98,3) = 12 true
}

func published(t *testing.T) []results.Record {
	t.Helper()
	table, err := results.Published()
	if err != nil || len(table) < 1098 {
		t.Fatalf("%d lengths, error %v", len(table), err)
	}
	return table
}

func TestEveryPublishedResult(t *testing.T) {
	table := published(t)
	optima := map[scac.Problem]int{}
	for _, o := range reference.Optima(t) {
		optima[o.Problem] = o.Size
	}
	next := 3 // the SCACs of weight 3 leave no gap up to 1,000
	for i, r := range table {
		main := r.Problem == scac.Problem{Length: r.Length, Weight: 3, Kind: scac.SCAC}
		if i > 0 && r.Problem == table[i-1].Problem || next <= 1000 && (!main || r.Length != next) {
			t.Fatalf("line %d holds %v", i+1, r.Problem)
		}
		next++
		if err := r.Verify(r.Code); err != nil || len(r.Code) != r.Lower {
			t.Errorf("%v has %d codewords, error %v", r, len(r.Code), err)
		}
		if size, known := optima[r.Problem]; known && (size < r.Lower || size > r.Upper) {
			t.Errorf("%v, but the reference has %d", r, size)
		}
		promised := main && (r.Length <= 650 || r.Length <= 1400 && r.Length%2 == 0)
		if promised && (r.Status != scac.Optimal || !r.Certified()) {
			t.Errorf("%v is not a certified optimum", r)
		}
		if r.Upper-r.Lower > 4 {
			t.Errorf("%v is wider than 4", r)
		}
		if e := r.Evidence(); e.Basis == results.Search {
			t.Errorf("%v rests on %v", r, e)
		}
	}
	for _, disagreement := range (report.Table{Records: table}).Disagreements() {
		t.Error(disagreement)
	}
}

func TestASampleOfThePublishedOptimaIsProvedAgain(t *testing.T) {
	const quick, sample = 350, 24
	table := slices.DeleteFunc(published(t), func(r results.Record) bool { return r.Length > quick || r.Weight != 3 || r.Status != scac.Optimal })
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(table))[:sample] {
		want := table[i]
		var certificate bytes.Buffer
		if _, err := solver.Solve(t.Context(), want.Problem, solver.Options{Workers: 1, Certificate: &certificate}); err != nil {
			t.Fatal(err)
		}
		if proved, err := proof.Check(t.Context(), &certificate); err != nil || proved.String() != want.String() {
			t.Errorf("published %v, but proved %v, error %v", want, proved, err)
		}
	}
}

func TestTheSolverCannotReadThePublishedTable(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "../solver").Output()
	imports := strings.Fields(string(out))
	if err != nil || !slices.Contains(imports, "github.com/scacsearch/scacsearch/scac") {
		t.Fatalf("go list gave %q, error %v", out, err)
	}
	if slices.Contains(imports, "github.com/scacsearch/scacsearch/results") {
		t.Error("package solver depends on package results")
	}
}
