//go:build unix

package checkpoint_test

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/solver"
)

// A limit on the size of files stands for a full disk. The state is small enough for it.
func TestAfterAFullDiskEveryModeGoesOn(t *testing.T) {
	full := t.TempDir()
	child := exec.Command("sh", "-c", `ulimit -f 24 && exec "$0"`, os.Args[0])
	child.Env = append(os.Environ(), "SEARCH_IN="+full, fmt.Sprint("SEARCH_MODE=", kept), "SEARCH_FILLS=1")
	if said := must(child.Output())(t); !regexp.MustCompile(`(2\d|30) ≤ M_S\(271,3\) ≤ 3[1-4] false no space`).Match(said) {
		t.Fatalf("the search said: %s", said)
	}
	for _, mode := range []int{plain, checked, kept} {
		dir := t.TempDir()
		must(0, os.CopyFS(dir, os.DirFS(full)))(t)
		before := testkit.Trees(dir)
		r := must(solver.Solve(t.Context(), problem, options(dir, mode)))(t)
		if r.String() != optimum || r.Effort.Resumed == 0 || before == nil {
			t.Errorf("mode %d: got %v, resuming %d nodes from %v", mode, r, r.Effort.Resumed, before)
		}
		if after := testkit.Trees(dir); mode == plain && !slices.Equal(after, before) || mode == checked && (after != nil || r.Receipt == nil) {
			t.Errorf("mode %d: the files %v became %v", mode, before, after)
		}
	}
}
