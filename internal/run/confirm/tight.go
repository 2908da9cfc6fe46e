package confirm

// "confirm" with no claim. To ask whether a code attains Theorem 4.3 is not to test
// the theorem, so here the searches may stop at it.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

type tightnessReport struct {
	Lengths   []tightCase   `json:"lengths"`
	Tight     []int         `json:"tight"`
	NotTight  []int         `json:"not_tight"`
	Undecided []int         `json:"undecided"`
	Optima    oracle.Counts `json:"optima"`
}

type tightCase struct {
	scac.Result
	Bound     int    `json:"bound"`      // of Theorem 4.3
	Verdict   string `json:"verdict"`    // tight, not tight or undecided
	SettledBy string `json:"settled_by"` // the paper's statement, or "" if it leaves the length open
}

// ErrRefuted is wrapped by the error for a code above the bound.
var ErrRefuted = errors.New("refutes Theorem 4.3")

// Tightness sets each optimum beside Theorem 4.3.
func (c Job) Tightness(ctx context.Context) (Report, error) {
	r := tightnessReport{Lengths: []tightCase{}, Tight: []int{}, NotTight: []int{}, Undecided: []int{}}
	var problems []scac.Problem
	for _, l := range c.Lengths {
		p := c.Family
		p.Length = l
		if _, applies := theory.Theorem43(p); !applies {
			continue
		}
		switch condition, err := c.Claim.At(ctx, l, c.Source); {
		case err != nil:
			return nil, err
		case condition.Verdict == formula.Holds:
			problems = append(problems, p)
		case condition.Verdict == formula.Undecided:
			r.Undecided = append(r.Undecided, l)
		}
	}
	if len(problems)+len(r.Undecided) == 0 {
		return nil, errors.New("nothing to test: Theorem 4.3 is about SCACs of weight 3 and even length from 18; for other problems give --claim")
	}
	meter := progress.New(c.Progress, c.Quiet, len(problems), "lengths")
	c.Source.Answered = func(r scac.Result) {
		meter.Add(1)
		meter.Status(r.String())
	}
	known, err := c.Source.Optima(ctx, problems)
	meter.Close()
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	for _, p := range problems {
		if len(known) == 0 || known[0].Problem != p { // interrupted
			r.Undecided = append(r.Undecided, p.Length)
			continue
		}
		if err := r.add(known[0]); err != nil {
			return nil, err
		}
		known = known[1:]
	}
	r.Optima = c.Source.Counts()
	return r, nil
}

func (r tightnessReport) Outcome() string {
	if len(r.Undecided) > 0 {
		return "undecided"
	}
	return "holds"
}

func (r *tightnessReport) add(result scac.Result) error {
	c := tightCase{Result: result}
	c.Bound, _ = theory.Theorem43(c.Problem)
	if lower, _ := theory.Paper(c.Problem); lower.Value == c.Bound {
		c.SettledBy = lower.From
	}
	switch {
	case c.Lower > c.Bound:
		return fmt.Errorf("%v %w, with the code %v", result, ErrRefuted, c.Code)
	case c.Lower == c.Bound:
		c.Verdict, r.Tight = "tight", append(r.Tight, c.Length)
	case c.Upper < c.Bound:
		c.Verdict, r.NotTight = "not tight", append(r.NotTight, c.Length)
	default:
		c.Verdict, r.Undecided = "undecided", append(r.Undecided, c.Length)
	}
	r.Lengths = append(r.Lengths, c)
	return nil
}

func (r tightnessReport) Print(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "L\toptimum\tTheorem 4.3\tverdict\tin the paper")
	var settled, open []int
	for _, c := range r.Lengths {
		size := strconv.Itoa(c.Lower)
		if c.Status != scac.Optimal {
			size += "–" + strconv.Itoa(c.Upper)
		}
		fmt.Fprintf(table, "%d\t%s\t%d\t%s\t%s\n", c.Length, size, c.Bound, c.Verdict, cmp.Or(c.SettledBy, "open"))
		if c.Verdict == "tight" && c.SettledBy != "" {
			settled = append(settled, c.Length)
		} else if c.Verdict == "tight" {
			open = append(open, c.Length)
		}
	}
	table.Flush()
	fmt.Fprintln(w)
	printLengthList(w, "Tight, as the paper shows", settled)
	printLengthList(w, "Tight, and left open by the paper", open)
	printLengthList(w, "Not tight, and left open by the paper", r.NotTight)
	printLengthList(w, "Undecided", r.Undecided)
	r.Optima.Print(w)
}
