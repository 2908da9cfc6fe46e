// Package table solves many lengths at once and, given a directory, loses
// nothing when it is stopped or killed.
//
// The lengths wait in a queue, which one lane for each CPU works through. A lane
// that finds the queue empty lends its CPU to the searches that still run. A
// length goes to the back of the queue when its slice of a budget is used up,
// or when another process is working on it.
package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/cpus"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/run/disk"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// Certificates says what becomes of the proofs of a table that has a directory.
type Certificates string

const (
	Keep    Certificates = "keep"    // written, checked and kept
	Discard Certificates = "discard" // checked as the search goes; only a digest is kept
	None    Certificates = "none"    // not written
)

// A Config says how to run a table.
type Config struct {
	Dir          string         // "" stores nothing
	Search       solver.Options // Workers, which must be positive, is for all lengths together
	Certificates Certificates
	// MayClear lets Discard delete the kept certificates of a range that is finished.
	MayClear  bool
	TimeLimit time.Duration // of search for each length; 0 is none
	Budget    time.Duration // for the whole run; 0 is none
	// Spent, if not nil, holds the time that each length has already had of
	// TimeLimit, and is kept up to date.
	Spent map[int]time.Duration

	// Row, if not nil, is given the lengths' records in order, each as soon as it
	// is final, one call at a time. Its error ends the run.
	Row func(results.Record) error
	// Searched, if not nil, hears of the effort of each search, from any goroutine.
	Searched func(solver.Effort)
	Log      io.Writer // for progress and messages
	Quiet    bool      // only the messages about damage and failures
}

// An Outcome lists the lengths that are not finished.
type Outcome struct {
	Open        []int // a limit came before the optimum
	Uncertified []int // a limit came after the optimum, but before its certificate
	Failed      []int // the reason is in the log, and in Causes
	Causes      []error
}

// Check reports at once, with no search, whether any problem would be refused.
//
// A table is for optima, so it also refuses a length that is beyond the reach of
// a search and that no construction settles. To tell takes time, so only the
// longest are tried, within the budget; any other is left open in its turn.
func (c Config) Check(ctx context.Context, problems []scac.Problem) error {
	trying, cancel := timelimit.Start(ctx, c.Budget)
	defer cancel()
	patience := 200_000 // the sum of the lengths to try

	for _, p := range slices.Backward(problems) { // the limits are at the far end
		beyond := encode.Check(p)
		if beyond != nil && patience <= 0 && p.Validate() == nil {
			continue
		}
		if err := cmp.Or(ctx.Err(), solver.Check(p, c.Search)); err != nil {
			return err
		}
		if beyond == nil {
			continue
		}
		if patience -= p.Length; known.Lower(p).Value < known.Upper(p).Value {
			if r, err := known.At(trying, p); trying.Err() == nil && r.Status != scac.Optimal {
				return cmp.Or(err, fmt.Errorf(`%w, and no construction settles it: "solve" and "construct" give its bounds`, beyond))
			}
		}
	}
	return ctx.Err()
}

// A run is one call of Run, Help or Join.
type run struct {
	Config
	store    *results.Store // nil without a directory
	meter    *progress.Meter
	log      io.Writer
	queue    chan *entry
	joining  bool
	gauge    *disk.Gauge // nil unless proofs stay on the disk
	release  func()      // the room that is held for the last records
	clearing bool        // of kept certificates

	mu      sync.Mutex
	entries []*entry
	printed int                     // entries given to Row
	active  map[scac.Problem]string // for each length in a lane, what is happening to it
	outcome Outcome
}

// An entry is a length and what is known of it. It belongs to the lane that took
// it from the queue, until it is final.
type entry struct {
	problem     scac.Problem
	record      results.Record // its Lower is 0 while nothing is known
	idle        cpus.Pool      // the CPUs that its search may borrow
	spent       time.Duration
	slice       time.Duration // of the budget, for its next turn
	turns       int           // searches so far
	held        bool          // by another process, when last tried
	missing     bool          // its certificate, as has been said
	failure     error         // of its last turn
	final       bool
	unsaved     *results.Record // what the store would not take
	beyondReach bool            // its search ended by itself and left it open, so another would too
	// wantsProof means that a certificate is asked for and there is no sound one,
	// whatever the record says.
	wantsProof bool
}

// Run solves the problems, which have passed Config.Check. That ctx or a limit
// ends it is no error, and neither is the failure of one length.
func Run(ctx context.Context, problems []scac.Problem, c Config) (Outcome, error) {
	ctx, cancel := timelimit.Start(ctx, c.Budget)
	defer cancel()
	r, err := start(ctx, problems, c)
	if err != nil {
		return Outcome{}, err
	}
	defer r.close()
	if last := problems[len(problems)-1]; c.Dir != "" && c.Certificates != None && !r.resumable(last) {
		r.note("scacsearch: some results will be stored as solved but not certified: %v", r.whyNotResumable(last))
	}
	if c.MayClear && c.Certificates == Discard {
		r.decideOnKept()
	}

	lanes := min(c.Search.Workers, len(problems))
	r.fillQueue(lanes)
	return r.end(cpus.Share(ctx, c.Search.Workers, lanes, r.lane))
}

// start opens and reads the directory.
func start(ctx context.Context, problems []scac.Problem, c Config) (*run, error) {
	r := &run{Config: c, active: map[scac.Problem]string{}, release: func() {}}
	stored := map[scac.Problem]bool{}
	if c.Dir != "" {
		var err error
		if r.store, err = results.Create(c.Dir); err != nil {
			return nil, err
		}
		listed, _ := r.store.Problems() // each length's turn reads its record in any case
		for _, p := range listed {
			stored[p] = true
		}
	}
	r.meter = progress.New(c.Log, c.Quiet, len(problems), "lengths")
	r.log = r.meter.Above(c.Log)
	if c.Dir != "" && c.Certificates == Keep {
		r.watchDisk(len(problems))
	}
	for _, p := range problems {
		e := &entry{problem: p, spent: c.Spent[p.Length]}
		if stored[p] && ctx.Err() == nil {
			// To be printed if the run ends before the length's turn, which deals with any error.
			e.record, _ = r.store.Load(p)
		}
		e.wantsProof = r.certifies(p) && !e.record.Certified()
		r.entries = append(r.entries, e)
	}
	return r, nil
}

func (r *run) close() {
	r.meter.Close()
	r.release()
}

// lane gives turns to lengths until there is none to be had.
func (r *run) lane(ctx context.Context, idle cpus.Pool) error {
	for ctx.Err() == nil {
		var e *entry
		select {
		case e = <-r.queue:
		default:
			return nil // the other lanes hold all that is left
		}
		e.idle = idle
		err := r.guarded(e, func() error { return r.turn(ctx, e) })
		if r.store != nil && e.failure != nil {
			// If nothing more can be stored, searching on would waste the night.
			if _, unwritable := results.Create(r.Dir); full(err) || full(unwritable) {
				return r.outOfRoom()
			} else if unwritable != nil {
				return unwritable
			}
		}
		if err == nil && !e.finished() && (e.held || r.Budget > 0) && r.hasTime(e) && !e.beyondReach {
			r.queue <- e
		} else if err := r.finalize(e); err != nil {
			return err
		}
	}
	return nil
}

// guarded does some work on a length, and confines its error or panic to that length.
func (r *run) guarded(e *entry, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
		r.show(e, "")
		if e.failure = nil; err != nil {
			e.failure = fmt.Errorf("%v failed: %w", e.problem, err)
			r.warn("%v", e.failure)
		}
	}()
	return work()
}

func (e *entry) finished() bool { return e.record.Status == scac.Optimal && !e.wantsProof }

// finalize counts a length as done with, and prints the rows that waited for it.
func (r *run) finalize(e *entry) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	e.final = true
	r.meter.Add(1)
	if r.Spent != nil {
		r.Spent[e.problem.Length] = e.spent
	}
	for r.printed < len(r.entries) && r.entries[r.printed].final {
		e := r.entries[r.printed]
		r.printed++
		switch length := e.problem.Length; {
		case e.failure != nil:
			r.outcome.Failed = append(r.outcome.Failed, length)
			r.outcome.Causes = append(r.outcome.Causes, e.failure)
		case e.record.Status != scac.Optimal:
			r.outcome.Open = append(r.outcome.Open, length)
		case e.wantsProof:
			r.outcome.Uncertified = append(r.outcome.Uncertified, length)
		}
		record := e.record
		e.record = results.Record{} // memory stays level over a long table
		if record.Lower > 0 && r.Row != nil {
			var err error
			r.meter.Aside(func() { err = r.Row(record) })
			if err != nil {
				r.Row = nil
				return err
			}
		}
	}
	return nil
}

// end prints what is known of the lengths that were still waiting.
func (r *run) end(err error) (Outcome, error) {
	r.release()
	for _, e := range r.entries {
		if e.unsaved != nil {
			_, _ = r.store.Overrule(*e.unsaved, r.report) // its failure has been told
		}
		if !e.final {
			err = errors.Join(err, r.finalize(e))
		}
	}
	return r.outcome, err
}

// show says in the progress meter what is happening to a length; "" is nothing.
func (r *run) show(e *entry, text string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.active[e.problem] = text; text == "" {
		delete(r.active, e.problem)
	}
	var texts []string
	for _, p := range slices.SortedFunc(maps.Keys(r.active), Easier) {
		texts = append(texts, r.active[p])
	}
	if shown := 3; len(texts) > shown {
		texts = append(texts[:shown], fmt.Sprintf("%d more", len(texts)-shown))
	}
	if rate := r.gauge.String(); rate != "" && len(texts) > 0 {
		texts[0] += ", " + rate // where a narrow terminal still shows it
	}
	r.meter.Status(strings.Join(texts, "; "))
}

func (r *run) report(err error) { r.warn("%v", err) }

func (r *run) warn(format string, a ...any) { fmt.Fprintf(r.log, "scacsearch: "+format+"\n", a...) }

func (r *run) note(format string, a ...any) {
	if !r.Quiet {
		fmt.Fprintf(r.log, format+"\n", a...)
	}
}
