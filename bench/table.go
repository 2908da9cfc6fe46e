package bench

import (
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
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
	// The columns that follow stand only in a report that has something for them.
	optional := len(header)
	header = slices.Concat(header, strings.Fields("without_cuts program cpu_seconds cpu_ratio memory_bytes"), counterHeadings())
	records := [][]string{header}
	for _, w := range r.c.Rows {
		how, spread, ratio := make([]string, 5), make([]string, 3), make([]string, 2)
		var withoutCuts, program, cpuRatio string
		if s := w.Settings; s != nil {
			how = []string{string(s.Engine), s.Variant, s.Prune, whole(s.Workers), strconv.FormatBool(s.Certificate)}
			withoutCuts, program = s.WithoutCuts, s.Program
		}
		if w.Status == solved {
			spread = []string{whole(len(w.Repeats)), sixDigits(slices.Min(w.Repeats)), sixDigits(slices.Max(w.Repeats))}
		}
		if w.Ratio != nil {
			ratio = []string{sixDigits(w.Ratio.Value), string(w.Ratio.Relation)}
		}
		if w.CPURatio != nil {
			cpuRatio = sixDigits(w.CPURatio.Value)
		}
		records = append(records, slices.Concat(
			[]string{string(w.Kind), whole(w.Weight), strconv.FormatBool(w.Equi), whole(w.Length), w.Solver}, how,
			[]string{string(w.Status), whole(w.Lower), whole(w.Upper), sixDigits(w.Limit), sixDigits(w.Seconds)}, spread,
			[]string{sixDigits(w.CheckSeconds), whole(w.CertificateBytes)}, ratio,
			[]string{count(w.Nodes), strings.Join(w.Notes, "; ")}, counts(w.Cuts, rules),
			[]string{withoutCuts, program, sixDigits(w.CPUSeconds), cpuRatio, whole(w.MemoryBytes)}, counterCells(w.Counters, sixDigits)))
	}
	return csv.NewWriter(w).WriteAll(withoutBlanks(records, optional))
}

// withoutBlanks removes the columns, from the given one on, that have nothing under their heading.
func withoutBlanks(rows [][]string, from int) [][]string {
	for column := len(rows[0]) - 1; column >= from; column-- {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}
	return rows
}

// In the cells below, zero stands for "not measured" and is left blank.

func rounded(x float64) string {
	if x == 0 {
		return ""
	}
	return threeDigits(x, math.Round)
}

func megabytes(bytes int64) string { return rounded(float64(bytes) / 1e6) }

func sixDigits(x float64) string {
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

func counts(byName map[string]int64, names []string) []string {
	cells := make([]string, len(names))
	for i, name := range names {
		if n, used := byName[name]; used {
			cells[i] = fmt.Sprint(n)
		}
	}
	return cells
}
