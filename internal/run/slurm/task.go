package slurm

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/run/table"
)

// A state is what a task has used of its limits. Without it, a task whose limits
// exceed Slurm's time would start afresh on each requeue, and never end.
type state struct {
	Version int                   `json:"version"`
	Ended   bool                  `json:"ended"` // of its own accord
	Total   time.Duration         `json:"total_ns"`
	Spent   map[int]time.Duration `json:"spent_ns"` // by length
}

func (j *Job) statePath(task int) string {
	return filepath.Join(j.Dir, "state", strconv.Itoa(task)+".json")
}

// state returns a fresh state if there is no readable one.
func (j *Job) state(task int) state {
	var s state
	data, err := atomicfile.ReadFile(j.statePath(task))
	if err != nil || json.Unmarshal(data, &s) != nil || s.Version != formatVersion || s.Spent == nil {
		return newState()
	}
	return s
}

func newState() state { return state{Version: formatVersion, Spent: map[int]time.Duration{}} }

// Run runs one task, with the workers and the log of c. If it is requeued, the
// time of its earlier runs counts against its limits.
func (j *Job) Run(ctx context.Context, task int, requeued bool, c table.Config) (table.Outcome, error) {
	if task < 0 || task >= j.Size() {
		return table.Outcome{}, fmt.Errorf("there is no task %d: the job has tasks 0 to %d", task, j.Size()-1)
	}
	c, err := j.configure(c)
	if err != nil {
		return table.Outcome{}, err
	}
	s := newState()
	if requeued {
		s = j.state(task)
	}
	if s.Ended = false; j.state(task).Ended {
		if err := writeJSON(j.statePath(task), s); err != nil {
			return table.Outcome{}, err
		}
	}
	c.Dir, c.Spent = j.results(), s.Spent
	if j.Budget > 0 {
		c.Budget = max(1, j.Budget-s.Total)
	}

	began := time.Now()
	outcome, err := j.run(ctx, task, c)
	s.Total += time.Since(began)
	s.Ended = ctx.Err() == nil
	if unsaved := writeJSON(j.statePath(task), s); err == nil {
		err = unsaved
	}
	return outcome, err
}

func (j *Job) run(ctx context.Context, task int, c table.Config) (outcome table.Outcome, err error) {
	helpers := len(j.Split) * j.SplitTasks
	if task >= helpers {
		return table.Run(ctx, j.share(task-helpers), c)
	}
	p := j.problems(j.Split)[task/j.SplitTasks]
	through, err := table.Help(ctx, p, task%j.SplitTasks, j.SplitTasks, c)
	if !through {
		outcome.Open = []int{p.Length}
	}
	return outcome, err
}

// Ended reports whether every task has run to its end.
func (j *Job) Ended() bool {
	for task := j.Size() - 1; task >= 0; task-- {
		if !j.state(task).Ended {
			return false
		}
	}
	return true
}

// Merge joins the split lengths and checks their certificates, tests what is
// stored for the others, and gives every row to c.Row.
func (j *Job) Merge(ctx context.Context, c table.Config) (table.Outcome, error) {
	c, err := j.configure(c)
	if err != nil {
		return table.Outcome{}, err
	}
	c.Dir = j.results()
	return table.Join(ctx, j.Problems(), c)
}
