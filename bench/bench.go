// Package bench times engines, pruning rules and other solvers ("peers") side
// by side, and checks that their answers agree.
//
// Runs take place one at a time, and times are wall-clock. A strategy's is that
// of [solver.Solve], model building included, or that of a whole command. A peer's
// is that of its process, which reads an export written beforehand. A run that
// reaches its limit has no time.
package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/version"
	"github.com/scacsearch/scacsearch/scac"
)

// A Plan says what to time.
type Plan struct {
	Problems   []scac.Problem
	Strategies []Strategy // speed ratios are relative to the first
	Peers      []string   // some of [Peers]; the report names those that are not on PATH

	Repeats, PeerRepeats int           // runs of each on a problem; 0 means 1
	Limit, PeerLimit     time.Duration // of one run; 0 means none
	// GiveUp, if positive, drops a strategy or peer after that many time-outs in a row.
	GiveUp int

	// Progress, if not nil, hears of each run as it starts, with the number of problems done.
	Progress func(done int, running string)
}

// A contender is a strategy or a peer.
type contender struct {
	name     string
	strategy *Strategy // nil for a peer
	repeats  int
	limit    time.Duration
	// run makes one attempt, with dir for its files. The hint is the size of the
	// largest code found so far.
	run      func(ctx context.Context, p scac.Problem, limit time.Duration, dir string, hint int) (outcome, error)
	timeouts int // in a row
}

// Run carries out the plan. If ctx ends first, the report has what was measured
// until then. While a strategy runs, GOMAXPROCS is set to its number of workers,
// so that one worker means one CPU, the garbage collector included.
func Run(ctx context.Context, plan Plan) (*Report, error) {
	r := &Report{contents{
		Version: 1, Program: version.String(), Platform: runtime.GOOS + "/" + runtime.GOARCH, CPUs: runtime.GOMAXPROCS(0),
		Peers: []installation{}, Missing: []string{}, Rows: []row{},
	}}
	contenders, err := r.enter(ctx, plan)
	if err != nil {
		return nil, err
	}
	for done := 0; done < len(plan.Problems) && ctx.Err() == nil; done++ {
		p := plan.Problems[done]
		rows, err := measure(ctx, p, contenders, plan.GiveUp, func(name string) {
			if plan.Progress != nil {
				plan.Progress(done, fmt.Sprintf("%v: %s", p, name))
			}
		})
		if err != nil {
			return nil, err
		}
		r.add(rows)
	}
	r.summarise(contenders)
	return r, nil
}

// enter checks the whole plan before any of it runs, and looks for the peers.
func (r *Report) enter(ctx context.Context, plan Plan) ([]*contender, error) {
	if len(plan.Problems) == 0 || len(plan.Strategies) == 0 {
		return nil, errors.New("a benchmark needs at least one length and one strategy")
	}
	if min(plan.Repeats, plan.PeerRepeats, plan.GiveUp) < 0 || min(plan.Limit, plan.PeerLimit) < 0 {
		return nil, errors.New("the counts and limits of a benchmark cannot be negative")
	}
	var contenders []*contender
	entered := func(name string) bool {
		return slices.ContainsFunc(contenders, func(c *contender) bool { return c.name == name })
	}
	for _, s := range plan.Strategies {
		if err := s.resolve(plan.Problems); err != nil {
			return nil, err
		}
		c := &contender{name: s.name(plan.Strategies), strategy: &s, repeats: cmp.Or(plan.Repeats, 1), limit: plan.Limit, run: s.run}
		if !entered(c.name) {
			contenders = append(contenders, c)
		}
		if s.Program != "" && !slices.ContainsFunc(r.c.Programs, func(i installation) bool { return i.Name == s.Program }) {
			r.c.Programs = append(r.c.Programs, installation{s.Program, versionOf(ctx, s.Program, "--version")})
		}
	}
	for _, name := range plan.Peers {
		if entered(name) || slices.Contains(r.c.Missing, name) {
			continue
		}
		peer, err := findPeer(name)
		if errors.Is(err, errNotInstalled) {
			r.c.Missing = append(r.c.Missing, name)
			continue
		} else if err != nil {
			return nil, err
		}
		r.c.Peers = append(r.c.Peers, installation{name, versionOf(ctx, peer.path, peer.versionArg)})
		contenders = append(contenders, &contender{name: name, repeats: cmp.Or(plan.PeerRepeats, 1), limit: plan.PeerLimit, run: peer.run})
	}
	return contenders, nil
}

// measure runs the contenders on one problem. They take turns, so that a change
// in the machine's speed falls on all of them. Only a solved run is repeated.
func measure(ctx context.Context, p scac.Problem, contenders []*contender, giveUp int, starting func(name string)) ([]row, error) {
	dir, err := os.MkdirTemp("", "scacsearch-bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)

	outcomes, hint := make([][]outcome, len(contenders)), 1
	for again := true; again && ctx.Err() == nil; {
		again = false
		for i, c := range contenders {
			if n := len(outcomes[i]); n == c.repeats || n > 0 && outcomes[i][n-1].status != solved {
				continue
			}
			o := outcome{status: skipped, note: "it kept timing out"}
			if giveUp == 0 || c.timeouts < giveUp {
				starting(c.name)
				if o, err = c.run(ctx, p, c.limit, dir, hint); ctx.Err() != nil {
					break // an interrupted run measures nothing
				} else if err != nil {
					o = outcome{status: failed, note: err.Error()}
				}
			}
			outcomes[i], hint, again = append(outcomes[i], o), max(hint, o.lower), true
		}
	}
	var rows []row
	for i, c := range contenders {
		if len(outcomes[i]) == 0 {
			break
		}
		rows = append(rows, newRow(p, c, outcomes[i]))
		switch rows[i].Status {
		case timedOut:
			c.timeouts++
		case solved:
			c.timeouts = 0
		}
	}
	return rows, nil
}
