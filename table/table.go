// Package table solves many problems side by side and stores each result with a
// checked certificate, as the command "scacsearch table" does.
//
// A run may be stopped or killed at any moment, and the next one on the same
// directory goes on from there. Package results reads what it stores.
package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/scacsearch/scacsearch/internal/run/table"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// Certificates says what becomes of the proofs.
type Certificates string

const (
	Keep    = Certificates(table.Keep)    // written, checked and kept
	Discard = Certificates(table.Discard) // checked as the search goes; only a digest is kept
	None    = Certificates(table.None)    // not written, so that results are not certified
)

// Options control a run. The zero value keeps certificates, and uses every
// pruning rule and all the CPUs for as long as it takes.
type Options struct {
	Certificates Certificates
	Prune        prune.Set
	Workers      int           // for all the problems together
	TimeLimit    time.Duration // of search for each problem
	Budget       time.Duration // for the whole run, spent on the easy problems first
	Log          io.Writer     // if not nil, receives progress and warnings
}

// Run solves those problems that the directory dir does not yet settle, making
// it if need be, and returns their records in the order given.
//
// That ctx or a limit ends the run is no error: a record then holds an interval,
// and a problem that was never started has none. A problem that fails does not
// stop the others, whose records are returned along with the error.
func Run(ctx context.Context, dir string, problems []scac.Problem, o Options) (records []results.Record, err error) {
	c := table.Config{
		Dir: dir, Certificates: table.Certificates(cmp.Or(o.Certificates, Keep)),
		Search:    solver.Options{Prune: o.Prune, Workers: cmp.Or(o.Workers, runtime.GOMAXPROCS(0))},
		TimeLimit: o.TimeLimit, Budget: o.Budget, Log: cmp.Or(o.Log, io.Discard),
		Row: func(r results.Record) error { records = append(records, r); return nil },
	}
	switch {
	case dir == "":
		return nil, errors.New("the name of the results directory is empty")
	case c.Certificates != table.Keep && c.Certificates != table.Discard && c.Certificates != table.None:
		return nil, fmt.Errorf("unknown way with certificates %q: use keep, discard or none", o.Certificates)
	case o.TimeLimit < 0 || o.Budget < 0:
		return nil, errors.New("a time limit or a budget is negative")
	}
	if err := c.Check(context.WithoutCancel(ctx), problems); err != nil || len(problems) == 0 {
		return nil, err
	}
	outcome, err := table.Run(ctx, problems, c)
	return records, errors.Join(append(outcome.Causes, err)...)
}
