package single

import (
	"context"

	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// A Comparison is how a fresh proof stands to a record.
type Comparison string

const (
	Agrees     Comparison = "agrees"     // it proves the record's upper bound
	Disagrees  Comparison = "disagrees"  // it has a code above that bound
	Unfinished Comparison = "unfinished" // it was stopped before either
)

// Again proves a record's upper bound afresh, checking the proof as it goes, and
// returns what the checker has accepted. Of the record it believes only the code,
// which is verified. Where the bound is a theorem's, what is proved again is the
// weaker bound of the record's certificate, if it has one.
func Again(ctx context.Context, r results.Record, o solver.Options) (scac.Result, Comparison, error) {
	goal := r.Upper
	if r.Evidence().Basis == results.Theorem && r.Certificate != nil {
		goal = r.Certificate.Upper
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	progress := o.Progress
	o.Start, o.Discard = r.Code, true
	o.Progress = func(lower, upper int) {
		if upper <= goal || lower > r.Upper {
			stop()
		}
		if progress != nil {
			progress(lower, upper)
		}
	}
	found, err := solver.Solve(ctx, r.Problem, o)
	switch {
	case found.Lower > r.Upper:
		return found.Result, Disagrees, err
	case found.Receipt != nil && found.Receipt.Upper <= goal:
		return found.Result, Agrees, err
	}
	return found.Result, Unfinished, err
}
