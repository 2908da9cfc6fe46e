package solver

// Solve starts an engine from a good code and a theorem's bound, which often
// leave it nothing to do. Here the engines get neither.

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/mis"
	"github.com/scacsearch/scacsearch/solver/internal/sat"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

var bare = map[Engine]searchFunc{MIS: mis.Run, SAT: sat.Run}

// bareJob returns a job with no local search, and the context of its board.
func bareJob(t *testing.T, p scac.Problem, o Options) (context.Context, *search.Job) {
	board, ctx := search.NewBoard(t.Context(), p, nil)
	job := newJob(board, testkit.Model(t, p), o)
	job.Workers, job.Worked = max(o.Workers, 1), func(context.Context, int) {}
	return ctx, job
}

func demandBare(t *testing.T, want reference.Optimum, o Options) Result {
	t.Helper()
	ctx, job := bareJob(t, want.Problem, o)
	testkit.Must(t, bare[o.Engine](ctx, job))
	got, err := job.Close()
	if err != nil || got.Status != scac.Optimal || got.Lower != want.Size {
		t.Fatalf("engine %s %s, rules %v, %d workers: %v, %v; want %d", o.Engine, o.Variant, o.Prune, o.Workers, got, err, want.Size)
	}
	nodes, cuts := job.Effort()
	return Result{Result: got, Effort: Effort{Nodes: nodes, Cuts: cuts}}
}

func rulesNamed(t *testing.T, list string) prune.Set {
	t.Helper()
	rules, err := prune.Parse(list)
	testkit.Must(t, err)
	return rules
}

func weight3(length, size int) reference.Optimum {
	return reference.Optimum{Problem: testkit.SCAC(length), Size: size}
}

func TestBareMISOnTheReferenceOptima(t *testing.T) {
	for _, want := range reference.Optima(t) {
		if longest := map[scac.Kind]int{scac.SCAC: 125, scac.CAC: 63}; want.Equi || want.Length <= longest[want.Kind] {
			demandBare(t, want, Options{Engine: MIS, Workers: 1 + want.Length%3})
		}
	}
}

func TestBareVariantsOnEveryKindOfProblem(t *testing.T) {
	optima := reference.Optima(t)
	for l := 2; l <= 20; l++ {
		for _, p := range []scac.Problem{
			{Length: l, Weight: 2, Kind: scac.SCAC}, {Length: l, Weight: 2, Kind: scac.CAC},
			{Length: l + 12, Weight: 4, Kind: scac.SCAC, Equi: true}, {Length: l + 4, Weight: 5, Kind: scac.CAC, Equi: true},
		} {
			optima = append(optima, reference.Optimum{Problem: p, Size: len(reference.OptimalCodes(p)[0])})
		}
	}
	for _, engine := range []Engine{MIS, SAT} {
		for _, variant := range engine.Variants() {
			for _, want := range optima {
				// The baselines are slow already with a few hundred codewords.
				longest := map[scac.Kind][]int{scac.SCAC: {2: 20, 3: 36, 4: 28}, scac.CAC: {2: 20, 3: 26, 4: 20, 5: 20}}
				if want.Equi && want.Length <= 44 || want.Length <= longest[want.Kind][want.Weight] {
					demandBare(t, want, Options{Engine: engine, Variant: variant, Workers: 1 + want.Length%3})
					demandBare(t, want, Options{Engine: engine, Variant: variant, Prune: rulesNamed(t, "none")})
				}
			}
		}
	}
}

func TestEachFilterCutsTheNodesOfMIS(t *testing.T) {
	nodes := func(list string) int64 {
		got := demandBare(t, weight3(73, 8), Options{Engine: MIS, Variant: "cell", Prune: rulesNamed(t, list)})
		for rule := range strings.SplitSeq(list, ",") {
			if rule != "none" && got.Effort.Cuts[rule] == 0 {
				t.Errorf("rules %s: %s counted no cut", list, rule)
			}
		}
		return got.Effort.Nodes
	}
	if none, counting := nodes("none"), nodes("counting"); counting*10 > none {
		t.Errorf("%d nodes with counting, %d without", counting, none)
	}
	total := func(list string) int64 {
		return demandBare(t, weight3(97, 10), Options{Engine: MIS, Prune: rulesNamed(t, list)}).Effort.Nodes
	}
	if without, with := total("counting,dominated"), total("counting,dominated,tube-gap"); with*5 > without {
		t.Errorf("%d nodes with tube-gap, %d without", with, without)
	}
}

func TestOneWorkerOfMISOrSATIsReproducible(t *testing.T) {
	for _, engine := range []Engine{MIS, SAT} {
		a, b := demandBare(t, weight3(73, 8), Options{Engine: engine}), demandBare(t, weight3(73, 8), Options{Engine: engine})
		if fmt.Sprint(a.Code, a.Effort) != fmt.Sprint(b.Code, b.Effort) {
			t.Errorf("engine %s: %v, then %v", engine, a.Code, b.Code)
		}
	}
}

func TestMISAndSATReturnSpareCPUs(t *testing.T) {
	for _, engine := range []Engine{MIS, SAT} {
		for tokens := range 3 {
			spare := make(chan struct{}, tokens)
			for range tokens {
				spare <- struct{}{}
			}
			if demandBare(t, weight3(73, 8), Options{Engine: engine, Workers: 4, Spare: spare}); len(spare) != tokens {
				t.Errorf("engine %s returned %d of %d tokens", engine, len(spare), tokens)
			}
		}
	}
}

// A countdown is a context that ends when it has been asked often enough, so
// that a search is stopped in each of its phases with no clock.
type countdown struct {
	context.Context
	left   atomic.Int64
	cancel context.CancelFunc
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestStoppedMISAndSATLeaveTrueBounds(t *testing.T) {
	want := weight3(111, 13)
	for _, engine := range []Engine{MIS, SAT} {
		for polls := range int64(25) {
			ctx, job := bareJob(t, want.Problem, Options{Workers: 1 + int(polls%2)})
			stopping := new(countdown)
			stopping.Context, stopping.cancel = context.WithCancel(ctx)
			stopping.left.Store(polls)
			job.Worked = func(context.Context, int) { _ = stopping.Err() }
			testkit.Must(t, bare[engine](stopping, job))
			if got, err := job.Close(); err != nil || got.Lower > want.Size || got.Upper < want.Size {
				t.Errorf("engine %s, stopped at poll %d: %v, %v", engine, polls, got, err)
			}
		}
	}
}

// A leader that gets nowhere must leave the other engine the time to finish.
func TestTheEngineAlongsideGetsItsShare(t *testing.T) {
	want := weight3(111, 13)
	idle := func(ctx context.Context, job *search.Job) error {
		return job.Crew(ctx, func(ctx context.Context, worker int) error {
			for worker == 0 && ctx.Err() == nil {
				job.Worked(ctx, 1000)
			}
			return nil
		})
	}
	ctx, job := bareJob(t, want.Problem, Options{Workers: 2})
	testkit.Must(t, alongside(idle, mis.Run)(ctx, job))
	if got, err := job.Close(); err != nil || got.Lower != want.Size || got.Upper != want.Size {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestSATRefusesWhatWouldNotFit(t *testing.T) {
	err := sat.Run(bareJob(t, testkit.SCAC(1000), Options{Engine: SAT, Variant: "cardinality"}))
	if err == nil || !strings.Contains(err.Error(), "above the limit") {
		t.Errorf("got %v, want a refusal that states the limit", err)
	}
}
