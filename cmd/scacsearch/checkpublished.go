package main

// Proving entries of the published table again, whose certificates were discarded.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/internal/run/single"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// A comparedEntry is the JSON of "check --published" for one length.
type comparedEntry struct {
	scac.Problem
	Verdict   single.Comparison `json:"verdict"`
	Lower     int               `json:"lower"` // Lower, Upper and Statement are what was proved now
	Upper     int               `json:"upper"`
	Statement string            `json:"statement"`
	Published string            `json:"published"`
	Theorem   string            `json:"theorem,omitempty"` // that gives the published upper bound, if one does
}

func (c comparedEntry) String() string {
	text := fmt.Sprintf("%-10s %s", c.Verdict, c.Statement)
	if c.Published != c.Statement {
		text += "; published: " + c.Published
	}
	if c.Theorem != "" {
		text += fmt.Sprintf("\n%10s whose upper bound is by %s", "", c.Theorem)
	}
	return text
}

func (f *checkFlags) checkPublished(text string) error {
	entries, err := f.publishedEntries(text)
	if err != nil {
		return err
	}
	meter := newMeter(f.cmd, len(entries), "lengths")
	defer meter.Close()
	var compared []comparedEntry
	count := map[single.Comparison]int{}
	for _, r := range entries {
		if f.cmd.Context().Err() != nil {
			break
		}
		ctx, cancel := f.timeLimit.start(f.cmd.Context())
		proved, verdict, err := single.Again(ctx, r, single.Watched(r.Problem, solver.Options{Workers: f.workers}, nil, meter.Status))
		if cancel(); err != nil {
			return fmt.Errorf("%v: %w", r.Problem, err)
		}
		c := comparedEntry{r.Problem, verdict, proved.Lower, proved.Upper, proved.String(), r.String(), r.Evidence().Theorem}
		compared = append(compared, c)
		count[verdict]++
		if meter.Add(1); *f.format == "text" {
			fmt.Fprintln(meter.Above(f.cmd.OutOrStdout()), c)
		}
	}
	meter.Close()
	var status error
	if count[single.Disagrees] > 0 {
		status = statusNo
	} else if count[single.Agrees] < len(entries) {
		status = statusLimit
	}
	if *f.format == "json" {
		return errors.Join(printJSON(f.cmd.OutOrStdout(), checkedAll[comparedEntry]{status == nil, compared}), status)
	}
	fmt.Fprintf(f.cmd.OutOrStdout(), "%d of %d proved again and checked, %d against the table\n", count[single.Agrees], len(entries), count[single.Disagrees])
	return status
}

// publishedEntries returns the entry of each length of a range, none of which may be missing.
func (f *checkFlags) publishedEntries(text string) (entries []results.Record, err error) {
	lengths, err := new(rangeFlags).parse(text)
	if err != nil {
		return nil, err
	}
	published, err := results.Published()
	if err != nil {
		return nil, err
	}
	for _, length := range lengths {
		p := f.problem.problem(length)
		i := slices.IndexFunc(published, func(r results.Record) bool { return r.Problem == p })
		if i < 0 {
			return nil, fmt.Errorf(`the published table has no entry for %v: "scacsearch report" shows what it has`, p)
		}
		entries = append(entries, published[i])
	}
	return entries, nil
}
