package shortest

import (
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

var scacs = scac.Problem{Weight: 3, Kind: scac.SCAC}

func find(t *testing.T, family scac.Problem, users int, records []results.Record) (Question, Answer) {
	t.Helper()
	q := Question{family, users, records, func(scac.Problem) {}}
	a, err := q.Find(t.Context(), t.Context())
	testkit.Must(t, err)
	if err := a.Result.Verify(a.Result.Code); err != nil || len(a.Result.Code) < users {
		t.Fatalf("%d users get %d codewords at %v: %v", users, len(a.Result.Code), a.Result.Problem, err)
	}
	return q, a
}

func TestAgreesWithThePublishedTable(t *testing.T) {
	table, err := results.Published()
	testkit.Must(t, err)
	settled := 0
	for users := 1; ; users++ {
		possible := slices.IndexFunc(table, func(r results.Record) bool { return r.Upper >= users })
		enough := slices.IndexFunc(table, func(r results.Record) bool { return r.Lower >= users })
		if enough < 0 || table[enough].Length != 3+enough { // past the lengths that are all there
			break
		}
		_, a := find(t, scacs, users, table)
		if a.Result.Length > table[enough].Length || a.AtLeast() < table[possible].Length || possible == enough && !a.Proved() {
			t.Errorf("%d users: from %d to %d; the table has %d to %d", users, a.AtLeast(), a.Result.Length, table[possible].Length, table[enough].Length)
		}
		if possible == enough {
			settled++
		}
		// Without the table the interval must still hold its answer.
		if _, a := find(t, scacs, users, nil); a.AtLeast() > table[enough].Length || a.Result.Length < table[possible].Length {
			t.Errorf("%d users, with no table: from %d to %d", users, a.AtLeast(), a.Result.Length)
		}
	}
	if settled < 120 {
		t.Errorf("only %d numbers of users were compared", settled)
	}
}

func TestSearchFindsTheFirstLengthWhoseOptimumIsEnough(t *testing.T) {
	for _, family := range []scac.Problem{scacs, {Weight: 3, Kind: scac.CAC}, {Weight: 4, Kind: scac.SCAC}, {Weight: 4, Kind: scac.CAC, Equi: true}, {Weight: 2, Kind: scac.SCAC}} {
		p, optimum := family, 0
		p.Length = p.Weight - 1
		for users := 1; users <= 5; users++ {
			for optimum < users {
				p.Length++
				r, err := solver.Solve(t.Context(), p, solver.Options{Workers: 1})
				testkit.Must(t, err)
				optimum = r.Lower
			}
			q, a := find(t, family, users, nil)
			a, err := q.Search(t.Context(), a, solver.Options{Workers: 1})
			ruledOut := 0
			for _, n := range a.Evidence() {
				ruledOut += n
			}
			if err != nil || !a.Proved() || a.Result.Problem != p || a.Result.Lower < users || ruledOut != p.Length-p.Weight {
				t.Errorf("%d users: got %+v, %v; want %v", users, a, err, p)
			}
		}
	}
}

func TestBeyondTheTable(t *testing.T) {
	// Theorem 4.3 and Corollary 5.2(i) leave only a few lengths.
	q, a := find(t, scacs, 1000, nil)
	if a.AtLeast() < 7990 || a.Result.Length > 8004 || a.Proved() {
		t.Errorf("from %d to %d", a.AtLeast(), a.Result.Length)
	}
	ended := testkit.Ended(t)
	if hurried, err := q.Find(t.Context(), ended); err != nil || hurried.Result.Lower < 1000 || hurried.Result.Length > 8004 {
		t.Errorf("with no time left: %v, %v", hurried.Result, err)
	}
	if after, err := q.Search(ended, a, solver.Options{}); err != nil || !slices.Equal(after.Undecided, a.Undecided) {
		t.Errorf("a search with no time left %v of %v: %v", after.Undecided, a.Undecided, err)
	}
	if _, a := find(t, scac.Problem{Weight: 4, Kind: scac.SCAC}, 250, nil); a.Proved() || a.Undecided[len(a.Undecided)-1] >= a.Result.Length {
		t.Errorf("%v leaves %v", a.Result, a.Undecided)
	}
}
