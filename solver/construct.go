package solver

import (
	"context"
	"fmt"
	"math"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/scac"
)

// ConstructOptions steer the local search of [Construct]. The zero value is ready to use.
type ConstructOptions struct {
	Seed uint64
	// UntilDone makes the search go on until ctx ends or the code meets the bound.
	// Otherwise it makes a fixed number of moves, and a seed always gives the same code.
	UntilDone bool
}

// Construct builds a large code without exact search, at any length up to 10⁷. It
// returns it verified, beside the least upper bound that a theorem gives. When ctx
// ends first, it returns the best code so far; that is no error.
func Construct(ctx context.Context, p scac.Problem, o ConstructOptions) (scac.Result, error) {
	if err := p.Validate(); err != nil {
		return scac.Result{}, err
	}
	if p.Length > construct.MaxLength {
		return scac.Result{}, fmt.Errorf("length %d is too large: Construct takes lengths up to %d", p.Length, construct.MaxLength)
	}
	effort := construct.DefaultEffort(p)
	if o.UntilDone {
		effort = math.MaxInt
	}
	interval, err := known.Improved(ctx, p, o.Seed, effort)
	return interval.Result, err
}
