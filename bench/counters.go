package bench

// The counters of engine lp, added up and laid out as columns.

import (
	"fmt"

	"github.com/scacsearch/scacsearch/solver"
)

// addCounters returns the sum of two sets of counters, either of which may be nil.
func addCounters(a, b *solver.Counters) *solver.Counters {
	if a == nil && b == nil {
		return nil
	}
	sum := &solver.Counters{Rows: map[string]int64{}}
	for _, c := range []*solver.Counters{a, b} {
		if c == nil {
			continue
		}
		sum.Sweeps += c.Sweeps
		sum.Pivots += c.Pivots
		sum.Leaves += c.Leaves
		for family, rows := range c.Rows {
			sum.Rows[family] += rows
		}
		for i, seconds := range phases(c) {
			*phases(sum)[i] += *seconds
		}
	}
	return sum
}

var phaseNames = [...]string{"setup", "bounding", "branching", "local_search", "proof"}

func phases(c *solver.Counters) [len(phaseNames)]*float64 {
	s := &c.Seconds
	return [...]*float64{&s.Setup, &s.Bounding, &s.Branching, &s.LocalSearch, &s.Proof}
}

// counterHeadings heads the columns of counterCells.
func counterHeadings() []string {
	headings := []string{"sweeps", "pivots", "leaves"}
	for _, family := range solver.CutFamilies() {
		headings = append(headings, "rows:"+family)
	}
	for _, phase := range phaseNames {
		headings = append(headings, "seconds:"+phase)
	}
	return headings
}

func counterCells(c *solver.Counters, formatSeconds func(float64) string) []string {
	if c == nil {
		return make([]string, len(counterHeadings()))
	}
	cells := append([]string{fmt.Sprint(c.Sweeps), fmt.Sprint(c.Pivots), fmt.Sprint(c.Leaves)}, counts(c.Rows, solver.CutFamilies())...)
	for _, seconds := range phases(c) {
		cells = append(cells, formatSeconds(*seconds))
	}
	return cells
}
