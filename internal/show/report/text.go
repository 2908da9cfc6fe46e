package report

// The formats that people read as they are: text and Markdown.

import (
	"fmt"
	"io"
	"strings"

	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// The widths are fixed, so that a row can be printed before the next is known.
const textColumns = "%7v  %12s  %7s  %7s  %-5s  %-9s  %9s  %s"

// TextHeader returns the line above the rows of the text format, with no line end.
func TextHeader(family scac.Problem) string {
	return fmt.Sprintf(textColumns, "L", Name(family), "paper ≥", "paper ≤", "tight", "status", "seconds", "upper bound from")
}

// TextRow returns a row of the text format, with no line end.
func TextRow(record results.Record) string {
	r := newRow(record)
	seconds := "-"
	if total, _ := r.Effort(); len(r.Runs) > 0 {
		seconds = fmt.Sprintf("%.2f", total)
	}
	return fmt.Sprintf(textColumns, r.Length, r.size(), value(r.paperLower, "-"), value(r.paperUpper, "-"),
		mark(r.tight(), "tight"), r.standing(), seconds, oneLine(r.UpperFrom))
}

func (t Table) text(w io.Writer) {
	fmt.Fprintln(w, TextHeader(t.Family))
	for _, r := range t.Records {
		fmt.Fprintln(w, TextRow(r))
	}
	fmt.Fprintln(w, t.Summary())
}

func (t Table) markdown(w io.Writer) {
	fmt.Fprintf(w, "| L | %s | Paper ≥ | Paper ≤ | Tight | Status | Upper bound from |\n", markdownText(Name(t.Family)))
	fmt.Fprintln(w, "|--:|--:|--:|--:|:--|:--|:--|")
	for _, record := range t.Records {
		r := newRow(record)
		fmt.Fprintf(w, "| %d | %s | %s | %s | %s | %s | %s |\n", r.Length, r.size(), value(r.paperLower, "–"), value(r.paperUpper, "–"),
			mark(r.tight(), "tight"), r.standing(), markdownText(r.UpperFrom))
	}
	fmt.Fprintf(w, "\n%s.\n\n%s\n", t.Summary(), legend)
}

// markdownText escapes what could end a cell or start markup, HTML or a formula.
func markdownText(s string) string {
	var b strings.Builder
	for _, r := range oneLine(s) {
		switch {
		case r == '<':
			b.WriteString("&lt;")
		case r == '&':
			b.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]|~$^@", r):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
