package results

// The first release said some things only in words. They are turned into fields
// as a record is read, and this is the one place that knows them.

import (
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// upgrade fills in what a file of the first release leaves out.
func (f recordFile) upgrade() Record {
	r := f.Record
	const exhaustive = "exhaustive branch and price"
	if f.Independent != nil {
		r.Independent = *f.Independent
	} else if !r.Certified() {
		// The LP engine applied no theorem inside its tree, whatever the rules.
		byLP := r.UpperFrom == exhaustive || r.UpperFrom == "integer prices on the cells"
		pruned := func(run Run) bool { return !strings.Contains(run.Options, "--prune none") }
		r.Independent = byLP || len(r.Runs) > 0 && !slices.ContainsFunc(r.Runs, pruned)
	}
	if r.UpperFrom == exhaustive && r.Status != scac.Optimal {
		r.UpperFrom = "branch and price"
	}
	for i, run := range r.Runs {
		r.Runs[i].Joined = run.Joined || strings.Contains(run.Options, " --split")
	}
	return r
}
