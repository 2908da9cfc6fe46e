package table

import (
	"context"
	"errors"
	"time"

	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// checkingTime is what the check of a certificate may add to the time limit of One.
const checkingTime = time.Second

// One is Run for one problem. It first stores the start, if that has a code, and
// returns the record, even along with an error, and the effort of this run alone.
// finished is false if a limit came before the optimum, or before its certificate.
func One(ctx context.Context, p scac.Problem, start scac.Result, c Config) (r results.Record, effort solver.Effort, finished bool, err error) {
	if start.Lower > 0 {
		if err := seed(ctx, start, c); err != nil {
			return r, effort, false, err
		}
	}
	if c.TimeLimit > 0 {
		c.Budget = c.TimeLimit + checkingTime
	}
	effort = solver.Effort{Engine: solver.LP, Cuts: map[string]int64{}}
	c.Row = func(row results.Record) error { r = row; return nil }
	c.Searched = func(e solver.Effort) { effort = e }
	outcome, err := Run(ctx, []scac.Problem{p}, c)
	if err == nil && len(outcome.Failed) > 0 {
		err = errors.New("the search failed") // the log has the cause
	}
	return r, effort, len(outcome.Open)+len(outcome.Uncertified) == 0, err
}

func seed(ctx context.Context, code scac.Result, c Config) error {
	r, err := start(ctx, []scac.Problem{code.Problem}, c)
	if err != nil {
		return err
	}
	defer r.close()
	if err := r.inspect(ctx, r.entries[0]); err != nil {
		return err
	}
	return r.save(r.entries[0], results.Record{Result: code})
}
