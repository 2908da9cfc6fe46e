package bench

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// rules returns the pruning rules that any run used, sorted.
func (r *Report) rules() []string {
	used := map[string]int64{}
	for _, w := range r.c.Rows {
		maps.Copy(used, w.Cuts)
	}
	return slices.Sorted(maps.Keys(used))
}

func (r *Report) writeCSV(w io.Writer) error {
	rules := r.rules()
	header := strings.Fields(`kind weight equi length solver engine variant prune workers certificate status lower upper
		limit seconds repeats fastest slowest check_seconds certificate_bytes ratio ratio_relation nodes notes`)
	for _, rule := range rules {
		header = append(header, "cuts:"+rule)
	}
	records := [][]string{header}
	for _, w := range r.c.Rows {
		how, spread, ratio := make([]string, 5), make([]string, 3), make([]string, 2)
		if s := w.Settings; s != nil {
			how = []string{string(s.Engine), s.Variant, s.Prune, whole(s.Workers), strconv.FormatBool(s.Certificate)}
		}
		if w.Status == solved {
			spread = []string{whole(len(w.Repeats)), exact(slices.Min(w.Repeats)), exact(slices.Max(w.Repeats))}
		}
		if w.Ratio != nil {
			ratio = []string{exact(w.Ratio.Value), string(w.Ratio.Relation)}
		}
		records = append(records, slices.Concat(
			[]string{string(w.Kind), whole(w.Weight), strconv.FormatBool(w.Equi), whole(w.Length), w.Solver}, how,
			[]string{string(w.Status), whole(w.Lower), whole(w.Upper), exact(w.Limit), exact(w.Seconds)}, spread,
			[]string{exact(w.CheckSeconds), whole(w.CertificateBytes)}, ratio,
			[]string{count(w.Nodes), strings.Join(w.Notes, "; ")}, cuts(w.Cuts, rules)))
	}
	return csv.NewWriter(w).WriteAll(records)
}

func (r *Report) writeText(w io.Writer) error {
	out, rules := bufio.NewWriter(w), r.rules()
	rows := [][]string{append([]string{"problem", "solver", "size", "seconds", "ratio", "check", "nodes"}, rules...)}
	for _, w := range r.c.Rows {
		rows = append(rows, append([]string{w.Problem.String(), w.Solver, w.size(), w.time(), w.Ratio.String(),
			rounded(w.CheckSeconds), count(w.Nodes)}, cuts(w.Cuts, rules)...))
	}
	writeColumns(out, rows, 2)

	rows = [][]string{append([]string{"solver", "solved", "all up to", "largest", "seconds", "check", "nodes"}, rules...)}
	for _, s := range r.c.Summaries {
		rows = append(rows, append([]string{s.Solver, fmt.Sprintf("%d/%d", s.Solved, s.Lengths), whole(s.Reach), whole(s.Largest),
			rounded(s.Seconds), rounded(s.CheckSeconds), count(s.Nodes)}, cuts(s.Cuts, rules)...))
	}
	fmt.Fprint(out, "\nTotals over the solved lengths:\n")
	writeColumns(out, rows, 1)

	if first, others := r.c.Summaries[0], r.c.Summaries[1:]; len(others) > 0 {
		rows = [][]string{{"solver", "lengths", "geometric mean", "least"}}
		for _, s := range others {
			rows = append(rows, []string{s.Solver, strconv.Itoa(s.Compared), s.MeanRatio.String(), s.LeastRatio.String()})
		}
		fmt.Fprintf(out, "\nTime as a multiple of that of %s:\n", first.Solver)
		writeColumns(out, rows, 1)
	}
	r.writeNotes(out)
	return out.Flush()
}

func (r *Report) writeNotes(out io.Writer) {
	fmt.Fprintf(out, "\nscacsearch %s on %s, %d CPUs", r.c.Program, r.c.Platform, r.c.CPUs)
	for _, p := range r.c.Peers {
		fmt.Fprint(out, strings.TrimSpace("; "+p.Name+" "+p.Version))
	}
	if len(r.c.Missing) > 0 {
		fmt.Fprint(out, "; not on PATH: ", strings.Join(r.c.Missing, ", "))
	}
	fmt.Fprintln(out)
	said := map[string]bool{}
	for _, w := range r.c.Rows {
		if w.Status != skipped {
			continue
		}
		if line := w.Solver + " was skipped: " + w.Notes[0]; !said[line] {
			said[line] = true
			fmt.Fprintln(out, line)
		}
	}
}

// writeColumns aligns the first few columns to the left and the others to the
// right, and leaves out those with nothing under their heading.
func writeColumns(out io.Writer, rows [][]string, left int) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows[1:] {
		for i, cell := range row {
			if cell != "" {
				widths[i] = max(widths[i], utf8.RuneCountInString(cell), len(rows[0][i]))
			}
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			if widths[i] > 0 && i < left {
				fmt.Fprintf(&line, "%-*s  ", widths[i], cell)
			} else if widths[i] > 0 {
				fmt.Fprintf(&line, "%*s  ", widths[i], cell)
			}
		}
		fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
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

// In the cells below, zero stands for "not measured" and is left blank.

func rounded(x float64) string {
	if x == 0 {
		return ""
	}
	return threeDigits(x, math.Round)
}

func exact(x float64) string {
	if x == 0 {
		return ""
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}

func whole[T int | int64](n T) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprint(n)
}

func count(n *int64) string {
	if n == nil {
		return ""
	}
	return fmt.Sprint(*n)
}

func cuts(counts map[string]int64, rules []string) []string {
	cells := make([]string, len(rules))
	for i, rule := range rules {
		if n, used := counts[rule]; used {
			cells[i] = fmt.Sprint(n)
		}
	}
	return cells
}
