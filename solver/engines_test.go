package solver_test

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func isMainProblem(p scac.Problem) bool { return p.Kind == scac.SCAC && p.Weight == 3 && !p.Equi }

func TestEnginesAgreeUpTo100(t *testing.T) {
	for _, engine := range []solver.Engine{solver.LP, solver.MIS, solver.SAT} {
		t.Run(string(engine), func(t *testing.T) {
			t.Parallel()
			for _, want := range reference.Optima(t) {
				if isMainProblem(want.Problem) && want.Length <= 100 {
					mustEqual(t, solved(t, want.Problem, solver.Options{Engine: engine, Workers: 1}), want.Size)
				}
			}
		})
	}
}

func TestEnginesAgreeUnderEverySubsetOfRules(t *testing.T) {
	optima, names := reference.Optima(t), prune.Names()
	for _, engine := range []solver.Engine{solver.LP, solver.MIS, solver.SAT} {
		t.Run(string(engine), func(t *testing.T) {
			t.Parallel()
			for subset := range 1 << len(names) {
				list := "none"
				for i, name := range names {
					if subset>>i&1 == 1 {
						list += "," + name
					}
				}
				rules, err := prune.Parse(list)
				testkit.Must(t, err)
				for _, want := range optima {
					if isMainProblem(want.Problem) && want.Length <= 60 && want.Length%7 == subset%7 { // each length meets every rule
						mustEqual(t, solved(t, want.Problem, solver.Options{Engine: engine, Prune: rules, Workers: 1}), want.Size)
					}
				}
			}
		})
	}
}
