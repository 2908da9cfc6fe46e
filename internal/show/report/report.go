// Package report writes results beside the paper's bounds, as a table for a
// terminal, a program, a paper or the OEIS.
//
// The records of one table belong to one family (kind, weight and equi) and
// come in order of length. Their strings may come from anybody's directory, so
// the formats that show them escape them.
package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A Table is what a report shows.
type Table struct {
	Family  scac.Problem // its Length does not matter
	Records []results.Record
	// Published says that the records are those of the published table.
	Published bool
	// Step is the distance between the lengths that were asked for, or 0 for 1. A
	// b-file, whose indices must be consecutive, has the index ⌊L/Step⌋.
	Step int
	// Codes adds the codes to the formats that people read. JSON and CSV always have them.
	Codes bool
}

// Write writes the table as text, json, csv, markdown, latex or bfile.
func (t Table) Write(w io.Writer, format string) error {
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	var err error
	switch format {
	case "text":
		t.text(out)
	case "json":
		err = t.json(out)
	case "csv":
		err = t.csv(out)
	case "markdown":
		t.markdown(out)
	case "latex":
		t.latex(out)
	case "bfile":
		t.bfile(out)
	default:
		err = fmt.Errorf("unknown format %q", format)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// legend explains the columns. It needs no escaping in any format.
const legend = "Certified: a checked certificate proves the optimum. Solved: a search or a theorem proves it, " +
	"with no checked certificate. Open: it lies in the interval. Tight: it equals the paper's upper bound. " +
	"Other: an upper bound that is proved in the manual of scacsearch, and not given in the paper."

// A Tally counts rows.
type Tally struct{ Certified, Solved, Open, Tight int }

// Tally counts the lengths by their standing.
func (t Table) Tally() Tally {
	count, tight := map[Standing]int{}, 0
	for _, record := range t.Records {
		r := NewRow(record)
		count[r.Standing()]++
		if r.Tight() {
			tight++
		}
	}
	return Tally{count[Certified], count[Solved], count[Open], tight}
}

// Summary is the tally in a line.
func (t Table) Summary() string {
	n := t.Tally()
	return fmt.Sprintf("%s: %d certified, %d solved, %d open; %d tight", Count(len(t.Records), "length"), n.Certified, n.Solved, n.Open, n.Tight)
}

// Disagreements describes the results that contradict a theorem's bound.
func (t Table) Disagreements() []string {
	var found []string
	for _, record := range t.Records {
		r := NewRow(record)
		if b := r.PaperLower; r.Upper < b.Value {
			found = append(found, fmt.Sprintf("%v, but %s gives at least %d", r.Result, b.From, b.Value))
		}
		for _, b := range []theory.Bound{r.PaperUpper, r.OtherUpper} {
			if b.Value > 0 && r.Lower > b.Value {
				found = append(found, fmt.Sprintf("%v, but %s gives at most %d", r.Result, b.From, b.Value))
			}
		}
	}
	return found
}

// Count writes "1 length" or "2 lengths".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Name returns the paper's name for a family's optima, such as "M_S(L,3)".
func Name(family scac.Problem) string {
	symbol, _, _ := strings.Cut(family.String(), "(")
	return fmt.Sprintf("%s(L,%d)", symbol, family.Weight)
}

// Flags returns the flags that choose a family, each after a space.
func Flags(family scac.Problem) string {
	return mark(family.Kind != scac.SCAC, " --kind "+string(family.Kind)) +
		mark(family.Weight != 3, " --weight "+strconv.Itoa(family.Weight)) + mark(family.Equi, " --equi")
}

// value writes a theorem's bound, or none if there is no such bound.
func value(b theory.Bound, none string) string {
	if b.Value == 0 {
		return none
	}
	return strconv.Itoa(b.Value)
}

func mark(set bool, word string) string {
	if set {
		return word
	}
	return ""
}
