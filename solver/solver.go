// Package solver finds largest codes, and proves that they are largest.
package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
	"github.com/scacsearch/scacsearch/solver/internal/mis"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/theory"
)

// maxSearchLength is the greatest length that has a model.
const maxSearchLength = 4096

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
	case o.Certificate != nil && o.CertificatePath != "" || o.Discard && o.mode() == checkpoint.Kept:
		return errors.New("a search takes only one of Certificate, CertificatePath and Discard")
	case name != LP && (o.certifies() || o.Checkpoint != ""):
		return fmt.Errorf("engine %s writes no certificates or checkpoints: use engine lp", name)
	}
	for _, family := range o.WithoutCuts {
		if name != LP {
			return fmt.Errorf("engine %s has no cuts to turn off: use engine lp", name)
		} else if !slices.Contains(CutFamilies(), family) {
			return fmt.Errorf("unknown family of cuts %q: use %s", family, strings.Join(CutFamilies(), ", "))
		}
	}
	return checkReach(p, o)
}

// checkReach refuses a problem that has no model, unless theorems and
// constructions can answer for it.
func checkReach(p scac.Problem, o Options) error {
	err := encode.Check(p)
	if err == nil || p.Validate() != nil || p.Length > construct.MaxLength {
		return err
	}
	cutoff, found := o.Prune.Cutoff(p)
	if found && p.Length <= maxSearchLength { // too many codewords, of which few may fit
		code, _ := theory.Construct(p)
		found = len(code) == cutoff.Bound
	}
	switch {
	case !found:
		return err
	case o.certifies():
		return fmt.Errorf("%w; without a certificate, %s bounds it", err, cutoff.From)
	}
	return nil
}

// Solve searches for a largest code. When ctx ends first, it returns within a
// second with the best code and a true upper bound; that is no error, and the
// result's Status tells the two cases apart. When the search itself fails, as on
// a full disk, the result that comes with the error still has its code and bounds.
//
// A search takes lengths up to 4,096. From there to 10⁷, Solve returns at once a
// constructed code and the bound of a pruning rule, which may or may not meet.
func Solve(ctx context.Context, p scac.Problem, o Options) (Result, error) {
	if err := Check(p, o); err != nil {
		return Result{}, err
	}
	start := time.Now()
	engine := cmp.Or(o.Engine, LP)
	board, ctx := search.NewBoard(ctx, p, o.Progress)
	defer board.Stop()
	defer watch(board, o.Watch)()
	board.Counters.Enter(search.Setup)
	cutoff, found := o.Prune.Cutoff(p)
	if found = found && !o.certifies(); found {
		board.Prove(cutoff.Bound, cutoff.From)
		board.AddPruned(cutoff.Rule, 0)
	}
	solve := solveWithoutSearch
	if encode.Check(p) == nil {
		if solve = engines[engine].solve; usesBoth(p, o) {
			solve = solveByBoth
		}
		offerConstruction(ctx, board, p)
	}
	board.Offer(o.Start, "an earlier run")

	r := Result{Effort: Effort{Engine: engine, Notes: o.Prune.Notes(p, use(p, o))}}
	effort := &r.Effort
	err := solve(ctx, board, p, o, &r)
	if errors.Is(err, proof.ErrRejected) {
		return Result{}, err
	}
	result, invalid := board.Close() // empty if the fault lies in the bounds themselves
	if result.UpperFrom == mis.Source {
		effort.Engine = MIS
	}
	if found && result.Lower == cutoff.Bound {
		board.AddPruned(cutoff.Rule, 1) // it ended the search
	}
	if quoted, ok := known.Quoted(p); ok && quoted.Value < result.Upper {
		effort.Notes = append(effort.Notes, fmt.Sprintf("%s gives at most %d", quoted.From, quoted.Value))
	}
	effort.Nodes, effort.Cuts = board.Effort()
	effort.Seconds = time.Since(start).Seconds()
	effort.Counters = countersOf(&board.Counters)
	r.Result = result
	return r, cmp.Or(err, invalid)
}

func countersOf(c *search.Counters) *Counters {
	if c.Time[search.Bounding] == 0 && c.Sweeps == 0 {
		return nil
	}
	seconds := func(phase search.Phase) float64 { return c.Time[phase].Seconds() }
	return &Counters{c.Sweeps, c.Pivots, c.Leaves, c.Rows, Phases{
		seconds(search.Setup), seconds(search.Bounding), seconds(search.Branching), seconds(search.LocalSearch), seconds(search.Recording),
	}}
}

// use says which pruning rules a search can take.
func use(p scac.Problem, o Options) prune.Use {
	switch {
	case o.certifies():
		return prune.Certified
	case cmp.Or(o.Engine, LP) == LP && !usesBoth(p, o):
		return prune.Linear
	}
	return prune.Combinatorial
}
