package bench

import (
	"errors"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

// installed returns a real peer. CI has those that Debian packages.
func installed(t *testing.T, name string) peer {
	p, err := findPeer(name)
	if errors.Is(err, errNotInstalled) && (os.Getenv("CI") != "true" || name == "highs" || name == "scip") {
		t.Skip(name, "is not on PATH")
	}
	if err != nil {
		t.Fatal(name, err)
	}
	return p
}

// solvesReferences tries every family of codes, the lengths with no usable codeword included.
func solvesReferences(t *testing.T, p peer) {
	optima := append(reference.Optima(t),
		reference.Optimum{Problem: scac.Problem{Length: 2, Weight: 2, Kind: scac.SCAC}, Size: 1},
		reference.Optimum{Problem: scac.Problem{Length: 9, Weight: 2, Kind: scac.CAC}, Size: 4})
	dir := t.TempDir()
	for _, want := range optima {
		if want.Length > 6 && want.Length%9 != 0 || want.Length > map[int]int{2: 9, 3: 54, 4: 36, 5: 18}[want.Weight] {
			continue
		}
		got, err := p.run(t.Context(), want.Problem, 0, dir, max(want.Size-1, 1))
		if err != nil || got.status != solved || got.lower != want.Size || got.upper != want.Size {
			t.Errorf("%v = %d, but got %+v, error %v", want.Problem, want.Size, got, err)
		}
	}
}

func TestRealPeersGetTheReferenceOptima(t *testing.T) {
	for _, name := range Peers() {
		t.Run(name, func(t *testing.T) { solvesReferences(t, installed(t, name)) })
	}
	t.Run("cbc on MPS", func(t *testing.T) {
		cbc := installed(t, "cbc")
		cbc.exports, cbc.arguments = []export{{"model.mps", encode.MPS}}, append([]string{"model.mps"}, cbc.arguments[1:]...)
		solvesReferences(t, cbc)
	})
}

func TestCBCReadsALargeMap(t *testing.T) {
	cbc, dir := installed(t, "cbc"), t.TempDir()
	testkit.Must(t, cbc.prepare(t.Context(), dir, testkit.CAC(1500), 0))
	if printed, _, err := execute(t.Context(), dir, 0, nil, cbc.path, "-import", "model.lp", "-quit"); err != nil {
		t.Fatal(err, printed)
	}
}

// At log level 3 CBC names the column that it branches on. The differences follow the codewords.
func TestTunedCBCBranchesOnDifferencesFirst(t *testing.T) {
	cbc, dir := installed(t, "cbc-tuned"), t.TempDir()
	p := testkit.SCAC(75)
	model, err := encode.New(t.Context(), p)
	testkit.Must(t, errors.Join(err, cbc.prepare(t.Context(), dir, p, 0)))
	printed, _, err := execute(t.Context(), dir, 0, nil, cbc.path, slices.Insert(slices.Clone(cbc.arguments), 1, "-log", "3")...)
	branches := regexp.MustCompile(`depth [0-2] .* branching on (\d+)`).FindAllStringSubmatch(printed, -1)
	if err != nil || len(branches) < 3 {
		t.Fatal(err, printed)
	}
	for _, branch := range branches {
		if column, _ := strconv.Atoi(branch[1]); column < model.Len() {
			t.Errorf("it branches on a codeword: %s", branch[0])
		}
	}
}

func TestReadingAnswers(t *testing.T) {
	for _, c := range []struct {
		peer, answer string
		want         []int // nil for an error
	}{
		{"cbc", "Optimal - objective value 2.00000000\n      0 x1   1   1\n  3 x4  1e-09  1\n 11 x12  0.99999999  1\n", []int{1, 12}},
		{"cbc", "Stopped on time - objective value 1.00000000\n      0 x1   1   1\n", nil},
		{"cbc-tuned", "Optimal - objective value 1\n 0 x1 1 1\n 7 y2 1 0\n2 fields and 3 records\n", []int{1}},
		{"cbc-tuned", "Optimal - objective value 1\n 0 x1 1 1\n2 fields and 3 records ** 1 records did not match\n", nil},
		{"highs", "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n# Columns 2\nx1 -0\nx2 1\n# Rows 1\nc2 1\n# Columns 2\nx1 1\n", []int{2}},
		{"highs", "Model status\nTime limit reached\n", nil},
		{"scip", "solution status: optimal solution found\nobjective value:   2\nx3     1 \t(obj:1)\nx40     1 \t(obj:1)\n", []int{3, 40}},
		{"scip", "solution status: memory limit reached\nobjective value:   1\nx3     1 \t(obj:1)\n", nil},
		{"cadical", "s SATISFIABLE\nv -1 2\nv 3 -4 0\n", []int{2, 3}},
		{"cadical", "s UNSATISFIABLE\n", []int{}},
		{"cadical", "c UNKNOWN\n", nil},
		{"cliquer", "size=2, weight=2:   4 17\n", []int{4, 17}},
		{"cliquer", "Error in graph file.\n", nil},
	} {
		got, err := peers[slices.Index(Peers(), c.peer)].read(c.answer, c.answer)
		if !slices.Equal(got, c.want) || (err != nil) != (c.want == nil) {
			t.Errorf("%s, %q: got %v, error %v", c.peer, c.answer, got, err)
		}
	}
}
