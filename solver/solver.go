// Package solver finds largest codes, and proves that they are largest.
package solver

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// Check reports at once, with no search, whether Solve would refuse its arguments.
func Check(p scac.Problem, o Options) error {
	name := cmp.Or(o.Engine, LP)
	e, known := engines[name]
	switch {
	case !known:
		return fmt.Errorf("unknown engine %q: use lp, mis or sat", name)
	case o.Variant != "" && !slices.Contains(e.variants, o.Variant):
		return fmt.Errorf("engine %s has no variant %q: use %s", name, o.Variant, strings.Join(e.variants, ", "))
	case o.Workers < 0:
		return fmt.Errorf("the number of workers, %d, is negative", o.Workers)
	case name != LP && (o.Certificate != nil || o.Checkpoint != ""):
		return fmt.Errorf("engine %s writes no certificates or checkpoints: use engine lp", name)
	}
	return encode.Check(p)
}

// Solve searches for a largest code. When ctx ends first, it returns within a
// second with the best code and a true upper bound; that is no error, and the
// result's Status tells the two cases apart.
func Solve(ctx context.Context, p scac.Problem, o Options) (Result, error) {
	if err := Check(p, o); err != nil {
		return Result{}, err
	}
	start := time.Now()
	o.Engine = cmp.Or(o.Engine, LP)
	board, ctx := search.NewBoard(ctx, p, o.Progress)
	board.Offer(o.Start, "an earlier run")
	if cutoff, ok := o.Prune.Cutoff(p); ok && o.Certificate == nil {
		board.Prove(cutoff.Bound, cutoff.From)
	}
	if model, err := encode.New(ctx, p); err == nil {
		job := &search.Job{Board: board, Model: model, Rules: o.Prune, Variant: o.Variant,
			Workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), Spare: o.Spare, Worked: func(context.Context, int) {}}
		if err := engines[o.Engine].run(ctx, job, o); err != nil {
			return Result{}, err
		}
	}
	result, err := board.Close()
	nodes, cuts := board.Effort()
	return Result{result, Effort{Engine: o.Engine, Seconds: time.Since(start).Seconds(), Nodes: nodes, Cuts: cuts}}, err
}
