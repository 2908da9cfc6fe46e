// Package single runs the search of one problem for a user: it says how far the
// search has come, adds what theorems know to what it has proved, and sees its
// certificate safely into a file.
package single

import (
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
	"github.com/scacsearch/scacsearch/internal/run/disk"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// Watched returns options whose search tells show how far it has come, and the
// gauge how much proof it has written.
func Watched(p scac.Problem, o solver.Options, gauge *disk.Gauge, show func(string)) solver.Options {
	var written int64
	o.Progress = func(lower, upper int) { show(describe(p, solver.Status{Lower: lower, Upper: upper})) }
	o.Watch = func(s solver.Status) {
		gauge.Add(s.Written - written)
		written = s.Written
		show(describe(p, s))
	}
	return o
}

// describe says how far the pass has come. Before the last one, the time left is
// a guess at passes that have not begun.
func describe(p scac.Problem, s solver.Status) string {
	text := fmt.Sprintf("%d ≤ %v ≤ %d", s.Lower, p, s.Upper)
	if s.Share == 0 {
		return text
	}
	share := fmt.Sprintf("%.2g%%", min(100*s.Share, 99))
	if s.Share < 1e-4 {
		share = "<0.01%"
	}
	of, about, left := "done", "about", s.Left
	if !s.LastPass {
		of, about, left = "of a pass", "perhaps", max(s.Left, s.LeftInAll)
	}
	if text += fmt.Sprintf(", %s %s", share, of); left > 0 {
		text += fmt.Sprintf(", %s %s left", about, timelimit.Roughly(left))
	}
	return text
}

// Remarks returns the notes of a search, but for those on pruning rules that went
// unused, as some do in most searches.
func Remarks(found solver.Result, rules prune.Set) []string {
	remarks := slices.Clone(found.Effort.Notes)
	for _, use := range []prune.Use{prune.Certified, prune.Linear, prune.Combinatorial} {
		onRules := rules.Notes(found.Problem, use)
		remarks = slices.DeleteFunc(remarks, func(note string) bool { return slices.Contains(onRules, note) })
	}
	return remarks
}

var noRules, _ = prune.Parse("none")

// Record returns what a search under these rules has found. One that writes a
// proof takes no theorem on trust, but its record may have a theorem's better bound.
func Record(found solver.Result, rules prune.Set) (r results.Record, err error) {
	r.Result = found.Result
	if c := found.Receipt; c != nil {
		r.Certificate = &results.Certificate{SHA256: c.SHA256, Bytes: c.Bytes, Lower: c.Lower, Upper: c.Upper, Checked: true}
	}
	switch c, ok := rules.Cutoff(r.Problem); {
	case ok && c.Bound < r.Upper:
		r.Result, err = scac.NewResult(r.Problem, r.Code, r.LowerFrom, c.Bound, c.From)
	case !ok || c.Bound > r.Upper: // only the LP engine applies no rule inside its tree
		r.Independent = found.Effort.Engine == solver.LP || rules == noRules
	}
	return r, err
}
