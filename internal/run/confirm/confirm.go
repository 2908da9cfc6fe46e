// Package confirm tests a claim, or the tightness of Theorem 4.3, over a range of
// lengths. It searches only for the optima that the known intervals leave a case
// waiting for, and its reports account for every length of the range.
package confirm

import (
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/scac"
)

// A Job says what to test, and with which optima.
type Job struct {
	Lengths            []int        // ascending
	Family             scac.Problem // with no length
	Claims, Conditions []string     // with no claim, the job is about Theorem 4.3

	// Oracle has the options of the searches, and any stored records.
	Oracle *oracle.Oracle
	// Recompute leaves out the published table and the bounds that are known at once.
	Recompute bool
	// NoTheorems keeps those bounds to the ones that a code gives.
	NoTheorems bool

	Progress io.Writer
	Quiet    bool
}

// An Outcome is the verdict on a whole range.
type Outcome string

// The outcomes.
const (
	Holds     Outcome = "holds"
	Fails     Outcome = "fails"
	Undecided Outcome = "undecided"
)

// A Report is what a job found. It is also its own JSON.
type Report interface {
	Outcome() Outcome
	Unsearched() bool // whether a time limit would have had an undecided length searched
	Print(io.Writer)
	Rows() [][]string // a header, and a row for each length
}

// A run is a job under way.
type run struct {
	Job
	claim *formula.Claim
	meter *progress.Meter
}

// Run does the job. If ctx ends first, the lengths that are left are undecided.
func (j Job) Run(ctx context.Context) (Report, error) {
	claim, err := formula.Parse(j.Claims, j.Conditions, j.Family)
	if err != nil {
		return nil, err
	}
	if !j.Recompute {
		if err := j.Oracle.LoadPublished(); err != nil {
			return nil, err
		}
	}
	r := run{j, claim, progress.New(j.Progress, j.Quiet, len(j.Lengths), "lengths")}
	defer r.meter.Close()
	if len(j.Claims) == 0 {
		return r.tightness(ctx)
	}
	j.Oracle.Constructions = !j.Recompute
	j.Oracle.Theorems = !j.NoTheorems && !claim.NamesTheorem()
	return r.test(ctx)
}

var errNoLength = errors.New("nothing to test: no length in the range meets the condition")

// interrupted is the reason at the lengths that a signal left undone.
const interrupted = "interrupted"

// decide returns the claim's case at one length, searching for as long as that can help.
func (r run) decide(ctx context.Context, length int) (formula.Case, error) {
	var searched []scac.Problem
	for {
		c, err := r.evaluate(ctx, length, nil)
		if err != nil {
			return c, err
		}
		wanted := c.Open
		if r.Recompute {
			wanted = append(wanted, inexact(c.Optima)...)
		}
		i := slices.IndexFunc(wanted, func(p scac.Problem) bool {
			return !slices.Contains(searched, p) && r.Oracle.Obstacle(p) == oracle.None
		})
		if i < 0 {
			if c.Verdict == formula.Undecided && len(c.Open) > 0 {
				c.Reason = openBecause(r.obstacle(c.Open))
			}
			return c, nil
		}
		searched = append(searched, wanted[i])
		err = r.Oracle.Improve(ctx, wanted[i], func(sofar scac.Result) bool {
			r.meter.Status(sofar.String())
			if r.Recompute {
				return false
			}
			c, err := r.evaluate(ctx, length, &sofar)
			return err == nil && c.Verdict != formula.Undecided
		})
		if err != nil {
			return c, err
		}
	}
}

func inexact(optima []scac.Result) (open []scac.Problem) {
	for _, r := range optima {
		if r.Lower < r.Upper {
			open = append(open, r.Problem)
		}
	}
	return open
}

// obstacle returns why the first of the problems that cannot be searched is open.
func (r run) obstacle(open []scac.Problem) oracle.Obstacle {
	for _, p := range open {
		if obstacle := r.Oracle.Obstacle(p); obstacle != oracle.None {
			return obstacle
		}
	}
	return "open"
}

// leastTime is what the arithmetic at one length may take under any time limit, so
// that a limit too short for any search still lets the tables answer.
const leastTime = 500 * time.Millisecond

// evaluate decides a case with no search, from what the oracle knows and from the
// interval of a search under way, if there is one.
func (r run) evaluate(ctx context.Context, length int, sofar *scac.Result) (formula.Case, error) {
	limit := r.Oracle.TimeLimit
	if limit > 0 {
		limit = max(limit, leastTime)
	}
	limited, cancel := timelimit.Start(ctx, limit)
	defer cancel()
	c, err := r.claim.At(limited, length, func(p scac.Problem) (scac.Result, error) {
		if sofar != nil && sofar.Problem == p {
			return *sofar, nil
		}
		return r.Oracle.Known(limited, p)
	})
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		return formula.Case{Length: length, Verdict: formula.Undecided, Reason: "the time limit ended the arithmetic"}, nil
	}
	return c, err
}
