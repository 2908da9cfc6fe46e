// Package sat finds a largest code by asking the SAT solver gini for a code one
// larger than the best so far, until there is none.
//
// Gini writes no proof, so its "no" is a cross-check on the other engines and
// not a certificate. It cannot safely be asked twice, so every question gets a
// solver of its own. Several workers split a question into cases, by whether the
// code has each of a few differences.
package sat

import (
	"context"
	"fmt"
	"math/bits"
	"sync/atomic"

	"github.com/scacsearch/scacsearch/internal/partial"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

const source = "SAT search"

// Variants names the encodings, the default first.
var Variants = []string{"waste", cardinality}

const cardinality = "cardinality"

// maxClauses bounds the clauses that all the workers hold at one time. With
// gini's tables that is about 700 MB, before it learns any.
const maxClauses = 6_000_000

// An asker is what the workers of one search share.
type asker struct {
	*search.Job
	rules      []partial.Rule
	candidates []int32 // the codewords that no rule dropped
}

// Run searches for a largest code.
func Run(ctx context.Context, job *search.Job) error {
	crew, m := *job, job.Model
	first, last := m.CellRange()
	incidences, smallest := 0, last
	for c := range m.Len() {
		incidences += len(m.Cells(c))
		smallest = min(smallest, len(m.Cells(c)))
	}
	job.Prove((last-first+1)/smallest, "the number of cells")
	if ctx.Err() != nil {
		return nil
	}
	clauses := estimateClauses(job, incidences)
	if clauses > maxClauses {
		return fmt.Errorf("%v needs about %d clauses, above the limit of %d for engine sat: use engine lp or mis", m.Problem(), clauses, maxClauses)
	}
	crew.Workers = min(job.Workers, maxClauses/clauses)

	a := &asker{Job: &crew, rules: job.Rules.Partial(ctx, m)}
	for c, dropped := range job.Rules.Dropped(ctx, m, job.AddPruned) {
		if !dropped {
			a.candidates = append(a.candidates, int32(c))
		}
	}
	for ctx.Err() == nil {
		job.Worked(ctx, clauses) // a question takes at least a microsecond a clause
		if err := a.ask(ctx, job.Lower()+1); err != nil {
			return err
		}
	}
	return nil
}

// estimateClauses returns roughly the size of the largest question.
func estimateClauses(job *search.Job, incidences int) int {
	_, cells := job.Model.CellRange()
	counter := cells * cells / 2
	if job.Variant == cardinality {
		counter = job.Model.Len() * job.Upper()
	}
	return 3*incidences + counter + 1
}

// ask posts a code of at least that size, or the bound that there is none. It
// returns early if such a code comes from elsewhere.
func (a *asker) ask(ctx context.Context, size int) error {
	pivots := a.pivots()
	cases := int64(1) << len(pivots)
	var next, refuted atomic.Int64
	over, end := context.WithCancel(ctx)
	defer end()
	return a.Crew(over, func(ctx context.Context, worker int) error {
		for k := next.Add(1) - 1; k < cases && ctx.Err() == nil; k = next.Add(1) - 1 {
			if !a.refutes(ctx, worker, question{size, pivots, uint(k)}) {
				end()
			} else if refuted.Add(1) == cases {
				a.Prove(size-1, source)
				end()
			}
		}
		if worker == 0 {
			<-ctx.Done() // the crew goes home with this worker
		}
		return nil
	})
}

// pivots returns the differences that split a question into two to four cases
// for each worker. They are spread over L/6 … L/3, where a difference is used
// about as often as not.
func (a *asker) pivots() []uint16 {
	if a.Workers == 1 {
		return nil
	}
	sixth := a.Model.Problem().Length / 6
	pivots := make([]uint16, min(bits.Len(uint(a.Workers-1))+1, sixth/2))
	for i := range pivots {
		pivots[i] = uint16(sixth + i*sixth/len(pivots))
	}
	return pivots
}
