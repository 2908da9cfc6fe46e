package bench

import (
	"fmt"
	"io"

	"github.com/scacsearch/scacsearch/internal/show/chart"
	"github.com/scacsearch/scacsearch/internal/show/report"
)

func (r *Report) writeCactus(w io.Writer, format string) error {
	var contenders []chart.Contender
	for _, s := range r.c.Summaries {
		contenders = append(contenders, chart.Contender{Label: fmt.Sprintf("%s (%d of %d)", s.Solver, s.Solved, s.Lengths), Seconds: s.times})
	}
	data, err := chart.Cactus(r.title(), r.c.Summaries[0].Lengths, contenders).Encode(format)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

// title says which problems were timed.
func (r *Report) title() string {
	const title = "Lengths solved within a given time"
	if len(r.c.Rows) == 0 {
		return title
	}
	first := r.c.Rows[0].Problem
	least, greatest := first.Length, first.Length
	for _, w := range r.c.Rows {
		if w.Kind != first.Kind || w.Weight != first.Weight || w.Equi != first.Equi {
			return title
		}
		least, greatest = min(least, w.Length), max(greatest, w.Length)
	}
	if least == greatest {
		return fmt.Sprintf("%s: %v", title, first)
	}
	return fmt.Sprintf("%s: %s, L from %d to %d", title, report.Name(first), least, greatest)
}
