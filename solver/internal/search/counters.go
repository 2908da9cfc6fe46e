package search

import "time"

// A Phase is one of the things that a search spends its time on.
type Phase int

const (
	Idle        Phase = iota // waiting for work, which is not reported
	Setup                    // the first code and the model
	Bounding                 // solving the LPs of nodes
	Branching                // trying candidates
	LocalSearch              // looking for better codes outside the tree
	Recording                // the proof and the checkpoints
	phases
)

// Counters say what the LP engine did. Each worker has its own, so that counting takes no lock.
type Counters struct {
	Sweeps, Pivots, Leaves int64
	Rows                   map[string]int64 // by family of cuts: how often one joined an LP
	Time                   [phases]time.Duration

	phase Phase
	since time.Time
}

// Enter charges the time from now on to a phase, and returns the one that ends.
func (c *Counters) Enter(phase Phase) Phase {
	now, ended := time.Now(), c.phase
	if ended != Idle {
		c.Time[ended] += now.Sub(c.since)
	}
	c.phase, c.since = phase, now
	return ended
}

// AddRows counts cuts of a family. Adding 0 records that it was in use.
func (c *Counters) AddRows(family string, n int64) {
	if c.Rows == nil {
		c.Rows = map[string]int64{}
	}
	c.Rows[family] += n
}

// Add takes in the counts of another worker.
func (c *Counters) Add(other *Counters) {
	c.Sweeps, c.Pivots, c.Leaves = c.Sweeps+other.Sweeps, c.Pivots+other.Pivots, c.Leaves+other.Leaves
	for family, n := range other.Rows {
		c.AddRows(family, n)
	}
	for phase, d := range other.Time {
		c.Time[phase] += d
	}
}
