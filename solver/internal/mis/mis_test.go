package mis

import (
	"context"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

func newJob(t *testing.T, length, workers int) *search.Job {
	t.Helper()
	p := testkit.SCAC(length)
	model := testkit.Model(t, p)
	board, _ := search.NewBoard(t.Context(), p, nil)
	return &search.Job{Board: board, Model: model, Workers: workers, Worked: func(context.Context, int) {}}
}

func TestTheSearchDoesNotAllocate(t *testing.T) {
	tree := newTree(t.Context(), newJob(t, 97, 1))
	tree.wanted = func() int { return 11 } // one too many
	tree.pool = newPool(1, task{})
	w := tree.newWorker(t.Context(), 0)
	allocations := testing.AllocsPerRun(3, func() { // after one run that grows the stack
		for c := range tree.Len() {
			w.level(0).add(int32(c))
		}
		w.explore(0)
	})
	w.report()
	if nodes, _ := tree.job.Effort(); allocations != 0 || nodes < 1000 {
		t.Errorf("%v allocations a run, in %d nodes", allocations, nodes)
	}
}

// Subtrees that pass between workers are neither lost nor searched twice.
func TestWorkersShareTheTree(t *testing.T) {
	var counts [2]int
	for i, workers := range []int{1, 16} {
		testkit.Must(t, Packings(t.Context(), newJob(t, 81, workers), 9, func([]int) { counts[i]++ }))
	}
	if counts[0] == 0 || counts[0] != counts[1] {
		t.Errorf("one worker finds %d packings, and sixteen %d", counts[0], counts[1])
	}
}
