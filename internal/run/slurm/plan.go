// Package slurm turns a table into independent tasks, and writes the scripts
// that run them as a Slurm job array or under GNU parallel.
//
// The tasks share nothing but the results directory. Each is a run of package
// table, so it can be stopped, killed or repeated at any time.
package slurm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/run/table"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// formatVersion is that of a job's plan and of its tasks' states.
const formatVersion = 1

// MaxTasks is the most tasks in one job.
const MaxTasks = 100_000

// A Plan says what each task of a job does. The tasks are numbered from 0: first
// the helpers of each split length, and then those that share out the lengths.
type Plan struct {
	Version int `json:"version"`

	Kind   scac.Kind `json:"kind"`
	Weight int       `json:"weight"`
	Equi   bool      `json:"equi"`

	Engine       solver.Engine      `json:"engine"`
	Variant      string             `json:"variant"`
	Prune        string             `json:"prune"`
	Certificates table.Certificates `json:"certificates"`
	TimeLimit    time.Duration      `json:"time_limit_ns"` // for each length, over all requeues
	Budget       time.Duration      `json:"budget_ns"`     // for each task, over all requeues

	Split      []int `json:"split"`       // the lengths that are split,
	SplitTasks int   `json:"split_tasks"` // each over this many tasks
	Lengths    []int `json:"lengths"`     // the other lengths,
	Tasks      int   `json:"tasks"`       // shared out among this many
}

// Size returns the number of tasks.
func (p Plan) Size() int { return len(p.Split)*p.SplitTasks + min(p.Tasks, len(p.Lengths)) }

// Problems returns all the job's problems, in order of length.
func (p Plan) Problems() []scac.Problem {
	return p.problems(slices.Sorted(slices.Values(slices.Concat(p.Split, p.Lengths))))
}

func (p Plan) problems(lengths []int) []scac.Problem {
	problems := make([]scac.Problem, len(lengths))
	for i, length := range lengths {
		problems[i] = scac.Problem{Length: length, Weight: p.Weight, Kind: p.Kind, Equi: p.Equi}
	}
	return problems
}

// share returns the problems of one of the tasks that share out the lengths.
// They are dealt like cards, hardest first, so each task gets hard and easy ones.
func (p Plan) share(task int) []scac.Problem {
	deck := p.problems(p.Lengths)
	slices.SortStableFunc(deck, func(a, b scac.Problem) int { return table.Easier(b, a) })
	var hand []scac.Problem
	for i := task; i < len(deck); i += p.Tasks {
		hand = append(hand, deck[i])
	}
	slices.SortFunc(hand, func(a, b scac.Problem) int { return a.Length - b.Length })
	return hand
}

// configure adds the plan's options to c.
func (p Plan) configure(c table.Config) (_ table.Config, err error) {
	c.Certificates, c.TimeLimit = p.Certificates, p.TimeLimit
	c.Search.Engine, c.Search.Variant = p.Engine, p.Variant
	c.Search.Prune, err = prune.Parse(p.Prune)
	return c, err
}

func (p Plan) validate(ctx context.Context) error {
	c, err := p.configure(table.Config{})
	switch {
	case err != nil:
		return err
	case p.Tasks < 1 || p.Tasks > MaxTasks:
		return fmt.Errorf("--tasks must be from 1 to %d, not %d", MaxTasks, p.Tasks)
	case p.SplitTasks < 1 || p.SplitTasks > maxSplitTasks:
		return fmt.Errorf("--split-tasks must be from 1 to %d, not %d", maxSplitTasks, p.SplitTasks)
	case p.Size() < 1 || p.Size() > MaxTasks:
		return fmt.Errorf("the job would have %d tasks, but must have from 1 to %d", p.Size(), MaxTasks)
	case !slices.Contains([]table.Certificates{table.Keep, table.Discard, table.None}, p.Certificates):
		return fmt.Errorf("unknown choice of certificates, %q", p.Certificates)
	}
	if err := c.Check(ctx, p.problems(p.Lengths)); err != nil {
		return err
	}
	c.Search.Certificate = io.Discard // only a search that can prove can be split
	if err := c.Check(ctx, p.problems(p.Split)); err != nil {
		return fmt.Errorf("cannot split: %w", err)
	}
	return nil
}

// maxSplitTasks bounds the files that one split puts on a shared disk.
const maxSplitTasks = 1024

// A Job is a plan in a folder of its own, RESULTS/slurm/N, with its scripts and logs.
type Job struct {
	Plan
	Dir string // absolute
}

// Open reads the job in a folder that Create made.
func Open(ctx context.Context, dir string) (*Job, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	j, path := &Job{Dir: dir}, filepath.Join(dir, "plan.json")
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the job's plan: %w", err)
	}
	if err = json.Unmarshal(data, &j.Plan); j.Version > formatVersion {
		return nil, fmt.Errorf("%s was written by a newer scacsearch", path)
	} else if err == nil && j.Version < 1 {
		err = errors.New("it has no format version")
	} else if err == nil {
		err = j.validate(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("%s is not a usable plan: %w", path, err)
	}
	return j, nil
}

// results returns the results directory.
func (j *Job) results() string { return filepath.Dir(filepath.Dir(j.Dir)) }

func writeJSON[T Plan | state](path string, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(path, append(data, '\n'))
}
