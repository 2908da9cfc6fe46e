package bench

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// A Report holds the measurements of a [Run].
type Report struct{ c contents }

// contents is the report as its JSON has it.
type contents struct {
	Version   int            `json:"version"` // of this layout
	Program   string         `json:"program"`
	Platform  string         `json:"platform"`
	CPUs      int            `json:"cpus"`
	Programs  []installation `json:"programs,omitempty"` // the builds that ran as whole commands
	Peers     []installation `json:"peers"`
	Missing   []string       `json:"missing"`
	Rows      []row          `json:"rows"`
	Summaries []summary      `json:"summaries"`
}

type installation struct {
	Name    string `json:"name"`
	Version string `json:"version,omitempty"`
}

type status string

const (
	solved   status = "solved"
	timedOut status = "timeout"
	skipped  status = "skipped" // not run
	failed   status = "failed"  // it ended with an error, or with no answer
	wrong    status = "wrong"   // an invalid code or certificate, or a bound below a verified code
)

// An outcome is what one run gave.
type outcome struct {
	cost
	status       status
	checking     time.Duration
	lower, upper int            // 0 if it gave none
	effort       *solver.Effort // nil for a peer
	bytes        int64          // of the certificate
	note         string
}

// A row is the runs of one contender on one problem.
type row struct {
	scac.Problem
	Solver   string    `json:"solver"`
	Settings *settings `json:"settings,omitempty"`
	Status   status    `json:"status"`
	Lower    int       `json:"lower,omitempty"`
	Upper    int       `json:"upper,omitempty"`
	Limit    float64   `json:"limit,omitempty"`

	// Only a solved row has times. The single ones are medians.
	Seconds          float64   `json:"seconds,omitempty"`
	Repeats          []float64 `json:"repeats,omitempty"`
	CheckSeconds     float64   `json:"check_seconds,omitempty"`
	CertificateBytes int64     `json:"certificate_bytes,omitempty"`
	Ratio            *ratio    `json:"ratio,omitempty"`

	// Only a process has these. The memory is the greatest of the repeats.
	CPUSeconds  float64 `json:"cpu_seconds,omitempty"`
	CPURatio    *ratio  `json:"cpu_ratio,omitempty"`
	MemoryBytes int64   `json:"memory_bytes,omitempty"`

	Nodes    *int64           `json:"nodes,omitempty"`
	Cuts     map[string]int64 `json:"cuts,omitempty"`
	Counters *solver.Counters `json:"counters,omitempty"`
	Notes    []string         `json:"notes,omitempty"`
}

type settings struct {
	Engine      solver.Engine `json:"engine"`
	Variant     string        `json:"variant"`
	Prune       string        `json:"prune"`
	Workers     int           `json:"workers"`
	Certificate bool          `json:"certificate"`
	WithoutCuts string        `json:"without_cuts,omitempty"`
	Program     string        `json:"program,omitempty"`
}

// newRow sums up a contender's runs, of which only the last can be unsolved.
// The counts are those of that run if so, and otherwise of the middle one.
func newRow(p scac.Problem, c *contender, outcomes []outcome) row {
	r := row{Problem: p, Solver: c.name, Limit: c.limit.Seconds()}
	if s := c.strategy; s != nil {
		r.Settings = &settings{s.Engine, s.Variant, s.Prune.String(), s.Workers, s.Certificate, s.WithoutCuts, s.Program}
	}
	shown := outcomes[len(outcomes)-1]
	if shown.status == solved {
		var checks, cpus []float64
		for _, o := range outcomes {
			r.Repeats, checks = append(r.Repeats, o.elapsed.Seconds()), append(checks, o.checking.Seconds())
			cpus, r.MemoryBytes = append(cpus, o.cpu.Seconds()), max(r.MemoryBytes, o.memory)
		}
		r.CPUSeconds = median(cpus)
		slices.SortFunc(outcomes, func(a, b outcome) int { return cmp.Compare(a.elapsed, b.elapsed) })
		shown = outcomes[len(outcomes)/2]
		// A coarse clock can read 0, which has no ratio and no logarithm.
		r.Seconds, r.CheckSeconds, r.CertificateBytes = max(median(r.Repeats), 1e-6), median(checks), shown.bytes
	}
	r.Status = shown.status
	for _, o := range outcomes { // the tightest bounds, so that runs that disagree are noticed
		r.Lower = max(r.Lower, o.lower)
		if o.upper > 0 {
			r.Upper = min(cmp.Or(r.Upper, o.upper), o.upper)
		}
	}
	if e := shown.effort; e != nil {
		r.Nodes, r.Cuts, r.Counters, r.Notes = &e.Nodes, e.Cuts, e.Counters, e.Notes
	}
	if shown.note != "" {
		r.Notes = append([]string{shown.note}, r.Notes...)
	}
	return r
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// add takes the rows of one problem, and compares their answers and their times.
// Every lower bound is a verified code, so in a disagreement the upper bound is at fault.
func (r *Report) add(rows []row) {
	if len(rows) == 0 {
		return
	}
	best := slices.MaxFunc(rows, func(a, b row) int { return cmp.Compare(a.Lower, b.Lower) })
	for i := range rows {
		w := &rows[i]
		if w.Status != wrong && w.Upper > 0 && w.Upper < best.Lower {
			note := fmt.Sprintf("it claims at most %d codewords, but %s found a valid code with %d", w.Upper, best.Solver, best.Lower)
			w.Status, w.Notes = wrong, append([]string{note}, w.Notes...)
			w.Seconds, w.Repeats, w.CheckSeconds, w.CertificateBytes = 0, nil, 0, 0
			w.CPUSeconds, w.MemoryBytes = 0, 0
		}
		if i > 0 {
			w.Ratio = compare(*w, rows[0])
			if w.CPUSeconds > 0 && rows[0].CPUSeconds > 0 {
				w.CPURatio = &ratio{w.CPUSeconds / rows[0].CPUSeconds, measured}
			}
		}
	}
	r.c.Rows = append(r.c.Rows, rows...)
}

// Wrong describes each wrong answer: an invalid code, a rejected certificate,
// or an upper bound below the size of a code that some run found.
func (r *Report) Wrong() []string { return r.describe(wrong) }

// Failed describes each run that ended with an error or with no answer.
func (r *Report) Failed() []string { return r.describe(failed) }

// Missing returns the peers of the plan that are not on PATH.
func (r *Report) Missing() []string { return slices.Clone(r.c.Missing) }

func (r *Report) describe(s status) (lines []string) {
	for _, w := range r.c.Rows {
		if w.Status == s {
			lines = append(lines, fmt.Sprintf("%s on %v: %s", w.Solver, w.Problem, w.Notes[0]))
		}
	}
	return lines
}

// Write writes the report as "text", "csv" or "json", or its cactus plot as
// "svg", "png" or "pdf".
func (r *Report) Write(w io.Writer, format string) error {
	switch format {
	case "text":
		return r.writeText(w)
	case "csv":
		return r.writeCSV(w)
	case "json":
		return json.NewEncoder(w).Encode(r.c)
	case "svg", "png", "pdf":
		return r.writeCactus(w, format)
	}
	return fmt.Errorf("unknown format %q: use text, csv, json, svg, png or pdf", format)
}
