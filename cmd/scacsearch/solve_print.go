package main

// What "solve" prints, once it has searched.

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/run/single"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// print writes the result, and returns statusLimit if it is unfinished.
func (f *solveFlags) print(ctx context.Context, s solution, o solver.Options) (err error) {
	out, messages := f.cmd.OutOrStdout(), f.cmd.ErrOrStderr()
	for _, note := range f.notes(s.Result, o.Prune) {
		f.note("%s", note)
	}
	if f.stats {
		defer printEffort(messages, s.Effort)
	}
	switch {
	case (f.all || f.count) && s.Status == scac.Optimal:
		err = f.takeCensus(ctx, s.Result, o)
	case *f.format == "json":
		err = printJSON(out, s.Result)
	case f.sequences:
		err = printSequences(f.cmd.Context(), out, messages, s.Result.Result)
	default:
		err = printResult(out, s.Result.Result)
	}
	switch {
	case err != nil || !s.unproved:
		return err
	case s.Status == scac.Optimal:
		f.note("stopped before the certificate of the optimum was complete")
	case f.all || f.count:
		fmt.Fprintln(messages, "scacsearch: stopped before the optimum was known, so no codes were listed or counted")
	case beyondSearch(s.Problem):
		f.note("for a better code: %s --time-limit 1m", constructHint(s.Problem))
	}
	return statusLimit
}

func (f *solveFlags) takeCensus(ctx context.Context, optimum solver.Result, o solver.Options) error {
	meter := newMeter(f.cmd, 0, "")
	defer meter.Close()
	o.Start, o.CertificatePath = nil, ""
	c := census{optimum, o, meter, *f.format == "json"}
	if f.all {
		return c.list(ctx, meter.Above(f.cmd.OutOrStdout()))
	}
	return c.count(ctx, f.cmd.OutOrStdout())
}

// notes also says which rules went unused, if the user chose them.
func (f *solveFlags) notes(result solver.Result, rules prune.Set) []string {
	if !f.cmd.Flags().Changed("prune") {
		return single.Remarks(result, rules)
	}
	notes := slices.Clone(result.Effort.Notes)
	if f.all || f.count {
		for _, note := range rules.Notes(result.Problem, prune.Exhaustive) {
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// beyondSearch reports whether p is too large for a search, but not for "construct".
func beyondSearch(p scac.Problem) bool {
	return p.Weight > 1 && p.Length <= construct.MaxLength && encode.Check(p) != nil
}

func constructHint(p scac.Problem) string {
	return fmt.Sprint("scacsearch construct ", p.Length, report.Flags(p))
}

func printEffort(w io.Writer, e solver.Effort) {
	fmt.Fprintf(w, "engine %s: %d nodes in %.3f s", e.Engine, e.Nodes, e.Seconds)
	if e.Resumed > 0 {
		fmt.Fprintf(w, ", after %d in earlier runs", e.Resumed)
	}
	fmt.Fprintln(w)
	count := func(n int64, what string) { fmt.Fprintf(w, "%12d  %s\n", n, what) }
	for _, rule := range slices.Sorted(maps.Keys(e.Cuts)) {
		count(e.Cuts[rule], "pruned by "+rule)
	}
	c := e.Counters
	if c == nil {
		return
	}
	count(c.Leaves, "leaves")
	count(c.Sweeps, "sweeps of the estimator")
	count(c.Pivots, "pivots of the simplex")
	for _, family := range slices.Sorted(maps.Keys(c.Rows)) {
		count(c.Rows[family], "rows of "+family+" cuts")
	}
	phase := func(seconds float64, name string) { fmt.Fprintf(w, "%10.3f s  %s\n", seconds, name) }
	phase(c.Seconds.Setup, "setup")
	phase(c.Seconds.Bounding, "bounding")
	phase(c.Seconds.Branching, "branching")
	phase(c.Seconds.LocalSearch, "local search")
	phase(c.Seconds.Proof, "proof and checkpoints")
}
