package bench

// A run that was stopped would have taken longer than its limit, so the limit
// gives one side of its speed ratio, and of any mean that includes it.

import (
	"math"
	"slices"
	"strconv"

	"github.com/scacsearch/scacsearch/solver"
)

// A ratio is a contender's time divided by that of the first strategy.
type ratio struct {
	Value    float64  `json:"value"`
	Relation relation `json:"relation"` // of the true ratio to Value
}

type relation string

const (
	measured relation = "measured"
	atLeast  relation = "at least"
	atMost   relation = "at most"
)

// compare returns nil if the rows say nothing of the ratio.
func compare(r, first row) *ratio {
	switch {
	case r.Status == solved && first.Status == solved:
		return &ratio{r.Seconds / first.Seconds, measured}
	case r.Status == timedOut && first.Status == solved:
		return &ratio{r.Limit / first.Seconds, atLeast}
	case r.Status == solved && first.Status == timedOut:
		return &ratio{r.Seconds / first.Limit, atMost}
	}
	return nil
}

// aggregate returns the geometric mean and the least of some ratios, or nil if
// there are none or they are bounded from opposite sides.
func aggregate(ratios []ratio) (mean, least *ratio) {
	if len(ratios) == 0 {
		return nil, nil
	}
	side, logarithms, smallest := measured, 0.0, ratios[0]
	for _, r := range ratios {
		if r.Relation != measured {
			if side != measured && side != r.Relation {
				return nil, nil
			}
			side = r.Relation
		}
		logarithms += math.Log(r.Value)
		if r.Value < smallest.Value {
			smallest = r
		}
	}
	if side == atMost { // a ratio that is only bounded above may be smaller still
		smallest.Relation = atMost
	}
	// Twelve digits drop the noise of the logarithms, which depends on the processor.
	value, _ := strconv.ParseFloat(strconv.FormatFloat(math.Exp(logarithms/float64(len(ratios))), 'g', 12, 64), 64)
	return &ratio{value, side}, &smallest
}

// A summary is one contender's rows added up. Its totals are over the solved ones.
type summary struct {
	Solver       string           `json:"solver"`
	Lengths      int              `json:"lengths"`
	Solved       int              `json:"solved"`
	Reach        int              `json:"reach,omitempty"`   // the last length before the first unsolved one
	Largest      int              `json:"largest,omitempty"` // solved length
	Seconds      float64          `json:"seconds"`
	CheckSeconds float64          `json:"check_seconds,omitempty"`
	Nodes        *int64           `json:"nodes,omitempty"`
	Cuts         map[string]int64 `json:"cuts,omitempty"`
	Counters     *solver.Counters `json:"counters,omitempty"`
	Compared     int              `json:"compared"` // lengths with a ratio
	MeanRatio    *ratio           `json:"mean_ratio,omitempty"`
	LeastRatio   *ratio           `json:"least_ratio,omitempty"`
	MeanCPURatio *ratio           `json:"mean_cpu_ratio,omitempty"`

	times []float64 // ascending
}

func (r *Report) summarise(contenders []*contender) {
	for _, c := range contenders {
		s := summary{Solver: c.name, Cuts: map[string]int64{}}
		if c.strategy != nil {
			s.Nodes = new(int64)
		}
		var ratios, cpuRatios []ratio
		for _, w := range r.c.Rows {
			if w.Solver != c.name {
				continue
			}
			if s.Lengths++; w.Status == solved {
				s.addSolved(w)
			}
			if w.Ratio != nil {
				ratios = append(ratios, *w.Ratio)
			}
			if w.CPURatio != nil {
				cpuRatios = append(cpuRatios, *w.CPURatio)
			}
		}
		slices.Sort(s.times)
		s.Compared = len(ratios)
		s.MeanRatio, s.LeastRatio = aggregate(ratios)
		s.MeanCPURatio, _ = aggregate(cpuRatios)
		r.c.Summaries = append(r.c.Summaries, s)
	}
}

func (s *summary) addSolved(w row) {
	if s.Solved++; s.Solved == s.Lengths {
		s.Reach = w.Length
	}
	s.Largest = max(s.Largest, w.Length)
	s.Seconds += w.Seconds
	s.CheckSeconds += w.CheckSeconds
	s.times = append(s.times, w.Seconds)
	s.Counters = addCounters(s.Counters, w.Counters)
	if w.Nodes != nil {
		*s.Nodes += *w.Nodes
	}
	for rule, n := range w.Cuts {
		s.Cuts[rule] += n
	}
}
