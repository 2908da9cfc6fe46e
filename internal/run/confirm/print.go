package confirm

// The parts that both reports print.

import (
	"fmt"
	"io"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
)

// reasons say why lengths are undecided, in the order of their first lengths.
type reasons []reason

type reason struct {
	Reason  string `json:"reason"`
	Lengths []int  `json:"lengths"`
}

func (r *reasons) add(why string, length int) {
	i := slices.IndexFunc(*r, func(r reason) bool { return r.Reason == why })
	if i < 0 {
		i, *r = len(*r), append(*r, reason{Reason: why})
	}
	(*r)[i].Lengths = append((*r)[i].Lengths, length)
}

func (r reasons) print(w io.Writer, undecided []int) {
	printLengths(w, "Undecided", undecided)
	for _, one := range r {
		if len(r) == 1 {
			words.Print(w, "  Why: "+one.Reason+".")
		} else {
			words.Print(w, fmt.Sprintf("  At %s: %s.", words.Spans(one.Lengths), one.Reason))
		}
	}
}

// openBecause gives the reason for a length that waits for an optimum.
func openBecause(obstacle oracle.Obstacle) string { return "an optimum is " + string(obstacle) }

// openInTable reports whether a length waits for an optimum that the published table leaves open.
func (r reasons) openInTable() bool {
	return slices.ContainsFunc(r, func(one reason) bool { return one.Reason == openBecause(oracle.OpenInTable) })
}

// printLengths prints a list that is not empty.
func printLengths(w io.Writer, title string, lengths []int) {
	if len(lengths) > 0 {
		words.Print(w, fmt.Sprintf("%s (%d): %s", title, len(lengths), words.Spans(lengths)))
	}
}

// printCount prints how many lengths there are, and under that which.
func printCount(w io.Writer, title string, lengths []int) {
	if fmt.Fprintf(w, "%s: %d.\n", title, len(lengths)); len(lengths) > 0 {
		words.Print(w, "  L = "+words.Spans(lengths))
	}
}

func printCondition(w io.Writer, r formula.Reading) {
	switch {
	case r.Letters != "":
		words.Print(w, fmt.Sprintf("    for: every %s with %s", r.Letters, r.Condition))
	case r.Condition != "":
		words.Print(w, "  where: "+r.Condition)
	}
}
