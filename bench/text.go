package bench

// The report as text, in lines that fit a terminal.

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/base/words"
)

const nameWidth = 40 // a contender with a longer name goes by a number

func (r *Report) writeText(w io.Writer) error {
	out, rules := bufio.NewWriter(w), r.rules()
	label := r.writeLabels(out)
	rows := [][]string{append([]string{"problem", "solver", "size", "seconds", "ratio", "check", "nodes",
		"CPU s", "CPU ratio", "peak MB", "proof MB"}, rules...)}
	for _, w := range r.c.Rows {
		rows = append(rows, append([]string{w.Problem.String(), label[w.Solver], w.size(), w.time(), w.Ratio.String(),
			rounded(w.CheckSeconds), count(w.Nodes), rounded(w.CPUSeconds), w.CPURatio.String(),
			megabytes(w.MemoryBytes), megabytes(w.CertificateBytes)}, counts(w.Cuts, rules)...))
	}
	writeTable(out, rows, 2)

	rows = [][]string{append([]string{"solver", "solved", "all up to", "largest", "seconds", "check", "nodes"}, rules...)}
	for _, s := range r.c.Summaries {
		rows = append(rows, append([]string{label[s.Solver], fmt.Sprintf("%d/%d", s.Solved, s.Lengths), whole(s.Reach), whole(s.Largest),
			rounded(s.Seconds), rounded(s.CheckSeconds), count(s.Nodes)}, counts(s.Cuts, rules)...))
	}
	fmt.Fprint(out, "\nTotals over the solved lengths:\n")
	writeTable(out, rows, 1)

	rows = [][]string{append([]string{"solver"}, counterHeadings()...)}
	for _, s := range r.c.Summaries {
		if s.Counters != nil {
			rows = append(rows, append([]string{label[s.Solver]}, counterCells(s.Counters, rounded)...))
		}
	}
	if len(rows) > 1 {
		fmt.Fprint(out, "\nThe engine's counters, over the same lengths:\n")
		writeTable(out, rows, 1)
	}

	if first, others := r.c.Summaries[0], r.c.Summaries[1:]; len(others) > 0 {
		rows = [][]string{{"solver", "lengths", "geometric mean", "least", "mean by CPU"}}
		for _, s := range others {
			rows = append(rows, []string{label[s.Solver], strconv.Itoa(s.Compared), s.MeanRatio.String(), s.LeastRatio.String(), s.MeanCPURatio.String()})
		}
		fmt.Fprintf(out, "\nTime as a multiple of that of %s:\n", label[first.Solver])
		writeTable(out, rows, 1)
	}
	r.writeNotes(out, label)
	return out.Flush()
}

// writeLabels returns what the tables call each contender, and explains the
// labels that do not speak for themselves.
func (r *Report) writeLabels(out io.Writer) map[string]string {
	label := map[string]string{}
	var key []string
	for i, s := range r.c.Summaries {
		if label[s.Solver] = s.Solver; utf8.RuneCountInString(s.Solver) > nameWidth {
			label[s.Solver] = fmt.Sprintf("[%d]", i+1)
			key = append(key, label[s.Solver]+" "+s.Solver)
		}
	}
	for _, w := range r.c.Rows {
		if s := w.Settings; s != nil && s.Variant != s.Engine.Variants()[0] {
			if line := fmt.Sprintf("Where no variant is named, %s is %[1]s/%s.", s.Engine, s.Engine.Variants()[0]); !slices.Contains(key, line) {
				key = append(key, line)
			}
		}
	}
	if len(key) > 0 {
		fmt.Fprint(out, strings.Join(key, "\n"), "\n\n")
	}
	return label
}

func (r *Report) writeNotes(out io.Writer, label map[string]string) {
	fmt.Fprintf(out, "\nscacsearch %s on %s, %d CPUs\n", r.c.Program, r.c.Platform, r.c.CPUs)
	for _, p := range r.c.Programs {
		fmt.Fprintln(out, strings.TrimSpace("whole commands: "+p.Name+" "+p.Version))
	}
	for _, p := range r.c.Peers {
		fmt.Fprintln(out, strings.TrimSpace(p.Name+" "+p.Version))
	}
	if len(r.c.Missing) > 0 {
		fmt.Fprintln(out, "not on PATH:", strings.Join(r.c.Missing, ", "))
	}
	said := map[string]bool{}
	for _, w := range r.c.Rows {
		if w.Status != skipped {
			continue
		}
		if line := label[w.Solver] + " was skipped: " + w.Notes[0]; !said[line] {
			said[line] = true
			fmt.Fprintln(out, line)
		}
	}
}

// writeTable aligns the first few columns, the keys, to the left and the others
// to the right. Those that do not fit the line go on below, beside the keys again.
func writeTable(out io.Writer, rows [][]string, keys int) {
	rows = withoutBlanks(rows, keys)
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	line := func(row []string, from, to int) string {
		var cells []string
		for i := range keys {
			cells = append(cells, fmt.Sprintf("%-*s", widths[i], row[i]))
		}
		for i := from; i < to; i++ {
			cells = append(cells, fmt.Sprintf("%*s", widths[i], row[i]))
		}
		return strings.TrimRight(strings.Join(cells, "  "), " ")
	}
	for from, to := keys, keys; from < len(widths); from = to {
		for to++; to < len(widths) && utf8.RuneCountInString(line(rows[0], from, to+1)) <= words.Width; {
			to++
		}
		if from > keys {
			fmt.Fprintln(out)
		}
		for _, row := range rows {
			if strings.Join(row[from:to], "") != "" {
				fmt.Fprintln(out, line(row, from, to))
			}
		}
	}
}

func (w row) size() string {
	switch {
	case w.Lower == w.Upper || w.Lower == 0:
		return whole(w.Upper)
	case w.Upper == 0:
		return "≥ " + whole(w.Lower)
	}
	return whole(w.Lower) + "…" + whole(w.Upper)
}

func (w row) time() string {
	switch w.Status {
	case solved:
		return rounded(w.Seconds)
	case timedOut:
		return fmt.Sprintf("time-out (%g s)", w.Limit)
	case wrong:
		return "WRONG"
	}
	return string(w.Status)
}

// String rounds a bound outwards, so that it stays true.
func (r *ratio) String() string {
	switch {
	case r == nil:
		return ""
	case r.Relation == atLeast:
		return "at least " + threeDigits(r.Value, math.Floor)
	case r.Relation == atMost:
		return "at most " + threeDigits(r.Value, math.Ceil)
	}
	return rounded(r.Value)
}

// threeDigits keeps three significant digits of a positive number, or its whole part.
func threeDigits(x float64, round func(float64) float64) string {
	decimals := max(2-int(math.Floor(math.Log10(x))), 0)
	scale := math.Pow10(decimals)
	return strconv.FormatFloat(round(x*scale)/scale, 'f', decimals, 64)
}
