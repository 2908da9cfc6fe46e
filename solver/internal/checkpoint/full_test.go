//go:build unix

package checkpoint_test

import (
	"errors"
	"slices"
	"syscall"
	"testing"

	"github.com/scacsearch/scacsearch/solver"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
)

// fill runs a kept search until the disk is full. A limit on the size of files
// stands for that; the state is small enough for it.
func fill(t *testing.T, dir string) solver.Result {
	checkpoint.FillOneFile(t)
	var limit syscall.Rlimit
	must(0, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))(t)
	must(0, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 12000, Max: limit.Max}))(t)
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
	o := options(dir, kept)
	o.Workers = 1
	r, err := solver.Solve(t.Context(), problem, o)
	if !errors.Is(err, solver.ErrNoSpace) || r.Lower != len(r.Code) || r.Lower < 20 || r.Upper < 31 || r.Upper > 34 {
		t.Fatalf("got %v and the error %v", r, err)
	}
	return r
}

func TestAfterAFullDiskEveryModeGoesOn(t *testing.T) {
	for _, mode := range []int{plain, checked, kept} {
		dir := t.TempDir()
		first := fill(t, dir)
		before := trees(dir)
		r := must(solver.Solve(t.Context(), problem, options(dir, mode)))(t)
		if r.String() != optimum || r.Effort.Resumed != first.Effort.Nodes {
			t.Errorf("mode %d: got %v, resuming %d of %d nodes", mode, r, r.Effort.Resumed, first.Effort.Nodes)
		}
		if after := trees(dir); mode == plain && !slices.Equal(after, before) || mode == checked && (after != nil || r.Receipt == nil) {
			t.Errorf("mode %d: the files %v became %v", mode, before, after)
		}
	}
}
