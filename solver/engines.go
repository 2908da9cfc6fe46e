package solver

import (
	"cmp"
	"context"
	"runtime"
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/mis"
	"github.com/scacsearch/scacsearch/solver/internal/relax"
	"github.com/scacsearch/scacsearch/solver/internal/sat"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// An engine is a row of the table below, the one place where engines are chosen.
type engine struct {
	variants []string // the default first
	solve    solveFunc
}

// A solveFunc improves the bounds on a board until the context ends.
// It may add to the effort and the receipt of extras.
type solveFunc func(ctx context.Context, board *search.Board, p scac.Problem, o Options, extras *Result) error

// A searchFunc is the part of that which needs the model.
type searchFunc func(context.Context, *search.Job) error

var engines = map[Engine]engine{
	LP:  {relax.Variants, solveLP},
	MIS: {mis.Variants, solveBy(mis.Run)},
	SAT: {sat.Variants, solveBy(sat.Run)},
}

// Variants returns the engine's ways of branching or encoding, the default first.
func (e Engine) Variants() []string { return slices.Clone(engines[e].variants) }

// CutFamilies returns the names of engine LP's families of cutting planes.
func CutFamilies() (names []string) {
	for _, f := range cuts.Families {
		names = append(names, f.Name)
	}
	return names
}

func solveBy(run searchFunc) solveFunc {
	return func(ctx context.Context, board *search.Board, p scac.Problem, o Options, _ *Result) error {
		return searchModel(ctx, board, p, o, run)
	}
}

// solveWithoutSearch is for a problem that is too large for a model.
func solveWithoutSearch(ctx context.Context, board *search.Board, p scac.Problem, _ Options, extras *Result) error {
	if offerImproved(ctx, board, p); !board.Settled() {
		extras.Effort.Notes = append(extras.Effort.Notes, "there was no search: "+encode.Check(p).Error())
	}
	return nil
}

// searchModel builds the model and searches it, unless the context ends first.
func searchModel(ctx context.Context, board *search.Board, p scac.Problem, o Options, run searchFunc) error {
	if ctx.Err() != nil {
		return nil
	}
	model, err := encode.New(ctx, p)
	switch {
	case ctx.Err() != nil:
		return nil
	case err != nil:
		return err
	}
	return run(ctx, newJob(board, model, o))
}

func newJob(board *search.Board, model *encode.Model, o Options) *search.Job {
	job := &search.Job{
		Board: board, Model: model, Rules: o.Prune, Variant: o.Variant, WithoutCuts: o.WithoutCuts,
		Workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0)), Spare: o.Spare,
	}
	job.Worked = (&localSearch{job: job}).worked
	return job
}
