// Package report writes results beside the paper's bounds, as a table for a
// terminal, a program, a paper or the OEIS.
//
// The records of one table belong to one family (kind, weight and equi) and
// come in order of length. Their strings may come from anybody's directory, so
// each format escapes them.
package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A Table is what a report shows.
type Table struct {
	Family  scac.Problem // its Length does not matter
	Records []results.Record
	// OneParity says that only even or only odd lengths were asked for. A b-file,
	// whose indices must be consecutive, then has the index ⌊L/2⌋.
	OneParity bool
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

// A row is a record with the paper's bounds, which are 0 where it has none.
type row struct {
	results.Record
	paperLower, paperUpper theory.Bound
}

func newRow(r results.Record) row {
	lower, upper := theory.Paper(r.Problem)
	return row{r, lower, upper}
}

// tight reports whether the optimum attains the paper's upper bound.
func (r row) tight() bool { return r.Status == scac.Optimal && r.Lower == r.paperUpper.Value }

// certifiedOptimal is what every format calls certified. An interval never is,
// so that nobody who picks the certified rows takes one for an optimum.
func (r row) certifiedOptimal() bool { return r.Status == scac.Optimal && r.Certified() }

// standing says in a word how well the optimum is known.
func (r row) standing() string {
	switch {
	case r.Status != scac.Optimal:
		return "open"
	case r.Certified():
		return "certified"
	}
	return "solved"
}

// size writes the optimum, or the interval that holds it.
func (r row) size() string {
	if r.Status == scac.Optimal {
		return strconv.Itoa(r.Lower)
	}
	return fmt.Sprintf("[%d, %d]", r.Lower, r.Upper)
}

// legend explains the columns. It needs no escaping in any format.
const legend = "Certified: a checked certificate proves the optimum. Solved: a search or a theorem proves it, " +
	"with no checked certificate. Open: it lies in the interval. Tight: it equals the paper's upper bound."

// Summary counts the lengths by their standing.
func (t Table) Summary() string {
	count := map[string]int{}
	tight := 0
	for _, record := range t.Records {
		r := newRow(record)
		count[r.standing()]++
		if r.tight() {
			tight++
		}
	}
	return fmt.Sprintf("%s: %d certified, %d solved, %d open; the paper's upper bound is tight at %d",
		Count(len(t.Records), "length"), count["certified"], count["solved"], count["open"], tight)
}

// Disagreements describes the results that contradict a bound of the paper.
func (t Table) Disagreements() []string {
	var found []string
	for _, record := range t.Records {
		r := newRow(record)
		if b := r.paperLower; r.Upper < b.Value {
			found = append(found, fmt.Sprintf("%v, but %s gives at least %d", r.Result, b.From, b.Value))
		}
		if b := r.paperUpper; b.Value > 0 && r.Lower > b.Value {
			found = append(found, fmt.Sprintf("%v, but %s gives at most %d", r.Result, b.From, b.Value))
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
func Name(family scac.Problem) string { return nameAt(family, "L") }

func nameAt(family scac.Problem, length string) string {
	symbol, _, _ := strings.Cut(family.String(), "(")
	return fmt.Sprintf("%s(%s,%d)", symbol, length, family.Weight)
}

// value writes a bound of the paper, or none if there is no such bound.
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

// oneLine turns line ends, and whatever else would steer a terminal, into spaces.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, s)
}
