package report

// The formats that people read as they are: text and Markdown.

import (
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// textColumns are fixed, so that a row can be printed before the next is known.
var textColumns = [...]struct {
	edge  int
	right bool // the cells end at the edge; otherwise they start there
}{{5, true}, {16, true}, {24, true}, {31, true}, {33, false}, {40, false}, {56, true}, {62, true}, {64, false}}

// TextHeader returns the line above the rows of the text format, with no line end.
func TextHeader(family scac.Problem) string {
	return textLine("L", Name(family), "paper≥", "paper≤", "tight", "status", "other≤", "time", "rests on")
}

// TextRow returns a row of the text format, with no line end.
func TextRow(record results.Record) string {
	r := NewRow(record)
	return textLine(strconv.Itoa(r.Length), r.Size(), value(r.PaperLower, "-"), value(r.PaperUpper, "-"),
		mark(r.Tight(), "tight"), string(r.Standing()), value(r.OtherUpper, "-"), timeTaken(record), r.RestsOn())
}

// textLine puts cells in their columns. A number that is too wide for its own
// takes room from the spaces that follow.
func textLine(cells ...string) string {
	line := ""
	for i, cell := range cells {
		c, width := textColumns[i], utf8.RuneCountInString(cell)
		start := c.edge
		if c.right {
			start -= width
		}
		line += strings.Repeat(" ", max(min(i, 1), start-utf8.RuneCountInString(line))) + cell
	}
	return line
}

// timeTaken writes the wall-clock time of all runs in about five columns.
func timeTaken(r results.Record) string {
	switch seconds, _ := r.Effort(); {
	case len(r.Runs) == 0:
		return "-"
	case seconds < 9.99:
		return fmt.Sprintf("%.2fs", seconds)
	case seconds < 600:
		return fmt.Sprintf("%.0fs", seconds)
	case seconds < 36000:
		return fmt.Sprintf("%.0fm", seconds/60)
	default:
		return fmt.Sprintf("%.0fh", seconds/3600)
	}
}

func (t Table) text(w io.Writer) {
	fmt.Fprintln(w, TextHeader(t.Family))
	for _, r := range t.Records {
		fmt.Fprintln(w, TextRow(r))
	}
	fmt.Fprintln(w, t.Summary())
	for _, r := range t.coded() {
		fmt.Fprintf(w, "\n%v  (%s)\n%s\n", r.Result, r.Status, wrap(r.Code))
	}
}

// coded returns the records whose codes follow the table.
func (t Table) coded() []results.Record {
	if t.Codes {
		return t.Records
	}
	return nil
}

// wrap writes as many codewords on each line as a terminal has room for.
func wrap(code scac.Code) string { return words.Wrap(words.List(code), "") }

func (t Table) markdown(w io.Writer) {
	escape := strings.NewReplacer("_", `\_`, "^", `\^`).Replace // all that our own names need
	fmt.Fprintf(w, "| L | %s | Paper ≥ | Paper ≤ | Tight | Status | Upper bound rests on | Other ≤ |\n", escape(Name(t.Family)))
	fmt.Fprintln(w, "|--:|--:|--:|--:|:--|:--|:--|--:|")
	for _, record := range t.Records {
		r := NewRow(record)
		fmt.Fprintf(w, "| %d | %s | %s | %s | %s | %s | %s | %s |\n", r.Length, r.Size(), value(r.PaperLower, "–"), value(r.PaperUpper, "–"),
			mark(r.Tight(), "tight"), r.Standing(), escape(r.Evidence().String()), value(r.OtherUpper, "–"))
	}
	fmt.Fprintf(w, "\n%s.\n\n%s\n", t.Summary(), legend)
	for _, r := range t.coded() {
		fmt.Fprintf(w, "\n```\n%v  (%s)\n%s\n```\n", r.Result, r.Status, wrap(r.Code))
	}
}
