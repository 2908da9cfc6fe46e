// Package oracle supplies the optima that statements are tested against: from a
// stored table where that is sound evidence, and otherwise by search.
//
// A bound must not be tested against an optimum that was proved with it. So the
// searches are meant to run with no pruning rule, and then a stored record counts
// only if its upper bound owes nothing to a theorem either.
package oracle

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/cpus"
	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// An Oracle answers each problem once, and remembers the answer. It serves one
// caller at a time.
type Oracle struct {
	Options    solver.Options
	TimeLimit  time.Duration // for each problem; 0 is none
	SearchUpTo int           // longer lengths are only looked up; 0 is no limit
	// Answered, if not nil, hears of each new answer, one call at a time.
	Answered func(scac.Result)

	mu       sync.Mutex
	stored   map[scac.Problem]scac.Result
	answered map[scac.Problem]scac.Result
	counts   Counts
}

// Counts say where the answers came from.
type Counts struct {
	Searched int `json:"searched"`
	Stored   int `json:"stored"`
	Circular int `json:"circular"` // stored records passed over, since they may rest on a theorem
}

// Print writes the counts as a line.
func (counts Counts) Print(w io.Writer) {
	fmt.Fprintf(w, "Optima: %d by search, %d stored", counts.Searched, counts.Stored)
	if counts.Circular > 0 {
		fmt.Fprintf(w, "; %d stored passed over, since they may rest on a theorem", counts.Circular)
	}
	fmt.Fprintln(w, ".")
}

// Counts returns the counts so far.
func (o *Oracle) Counts() Counts {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.counts
}

// Load takes in the records that are sound evidence, and returns their greatest
// length. With pruning rules in the options, all are.
func (o *Oracle) Load(records []results.Record) (longest int) {
	o.stored = map[scac.Problem]scac.Result{}
	for _, r := range records {
		if o.Options.Prune.String() == "none" && !r.Evidence().Independent {
			o.counts.Circular++
			continue
		}
		o.stored[r.Problem] = r.Result
		longest = max(longest, r.Length)
	}
	return longest
}

// Optima returns what is known of the problems, in their order, searching for
// several at once. A result that the time limit left open has its two bounds. A
// problem that is neither stored nor searched for is left out, and so are those
// that had no answer yet when an error came or ctx ended.
func (o *Oracle) Optima(ctx context.Context, problems []scac.Problem) ([]scac.Result, error) {
	if o.answered == nil {
		o.answered = map[scac.Problem]scac.Result{}
	}
	missing := make(chan scac.Problem, len(problems))
	for _, p := range problems {
		if _, done := o.answered[p]; done {
			continue
		}
		searchable := o.SearchUpTo == 0 || p.Length <= o.SearchUpTo
		if r, ok := o.stored[p]; ok && (r.Status == scac.Optimal || !searchable) {
			o.keep(r, &o.counts.Stored)
		} else if searchable {
			if err := solver.Check(p, o.Options); err != nil {
				return nil, err
			}
			missing <- p
		}
	}
	close(missing)
	err := o.searchAll(ctx, missing)
	var known []scac.Result
	for _, p := range problems {
		if r, ok := o.answered[p]; ok {
			known = append(known, r)
		}
	}
	return known, err
}

// searchAll gives each worker problems of its own, and once there are none left,
// lends it to the searches that still run.
func (o *Oracle) searchAll(ctx context.Context, problems <-chan scac.Problem) error {
	workers := max(o.Options.Workers, 1)
	return cpus.Share(ctx, workers, workers, func(ctx context.Context, pool cpus.Pool) error {
		options := o.Options
		options.Workers, options.Spare = workers, pool
		for p := range problems {
			if err := o.search(ctx, p, options); err != nil {
				return err
			}
		}
		return nil
	})
}

func (o *Oracle) search(ctx context.Context, p scac.Problem, options solver.Options) error {
	limited, cancel := timelimit.Start(ctx, o.TimeLimit)
	defer cancel()
	options.Start = o.stored[p].Code
	result, err := solver.Solve(limited, p, options)
	if err != nil {
		return fmt.Errorf("%v: %w", p, err)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	o.keep(result.Result, &o.counts.Searched)
	return nil
}

func (o *Oracle) keep(r scac.Result, count *int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.answered[r.Problem] = r
	*count++
	if o.Answered != nil {
		o.Answered(r)
	}
}
