package solver

import (
	"context"

	"github.com/scacsearch/scacsearch/solver/internal/mis"
	"github.com/scacsearch/scacsearch/solver/internal/sat"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// An engine is a row of the table below, the one place where engines are chosen.
type engine struct {
	variants []string // the default first
	run      func(ctx context.Context, job *search.Job, o Options) error
}

var engines = map[Engine]engine{
	LP:  {lpVariants, runLP},
	MIS: {mis.Variants, func(ctx context.Context, job *search.Job, _ Options) error { return mis.Run(ctx, job) }},
	SAT: {sat.Variants, func(ctx context.Context, job *search.Job, _ Options) error { return sat.Run(ctx, job) }},
}

// Variants returns the engine's ways of branching or encoding, the default first.
func (e Engine) Variants() []string {
	return append([]string(nil), engines[e].variants...)
}
