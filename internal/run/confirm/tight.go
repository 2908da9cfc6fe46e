package confirm

// Where Theorem 4.3 is tight. No verdict here rests on the theorem: "tight" takes a
// verified code that meets it, and "not tight" an upper bound below it. So the
// searches may stop at it, and the account names the optima that then do rest on it.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"text/tabwriter"

	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

type tightnessReport struct {
	Lengths   []tightCase       `json:"lengths"`
	Tight     []int             `json:"tight"`
	NotTight  []int             `json:"not_tight"`
	Undecided []int             `json:"undecided"`
	Reasons   reasons           `json:"reasons"`
	Skipped   []int             `json:"skipped"` // where a theorem does not apply
	ReadAs    []formula.Reading `json:"read_as"` // the condition, if there is one
	Optima    oracle.Account    `json:"optima"`
}

type tightCase struct {
	scac.Result
	Bound     int    `json:"bound"`      // of Theorem 4.3
	Verdict   string `json:"verdict"`    // tight, not tight or undecided
	SettledBy string `json:"settled_by"` // the paper's statement, or "" if it leaves the length open
}

// ErrRefuted is wrapped by the error for a code above the bound.
var ErrRefuted = errors.New("refutes Theorem 4.3")

// tightness sets each optimum beside Theorem 4.3.
func (r run) tightness(ctx context.Context) (Report, error) {
	report := &tightnessReport{
		Lengths: []tightCase{}, Tight: []int{}, NotTight: []int{}, Undecided: []int{}, Reasons: reasons{}, Skipped: []int{},
		ReadAs: []formula.Reading{},
	}
	for _, reading := range r.claim.Readings() {
		reading.Statement = "Theorem 4.3 is tight"
		report.ReadAs = append(report.ReadAs, reading)
	}
	problems, err := r.chosen(ctx, report)
	if err != nil {
		return nil, err
	}
	r.meter.Add(len(r.Lengths) - len(problems))
	r.Oracle.Answered = func(result scac.Result) {
		r.meter.Add(1)
		r.meter.Status(result.String())
	}
	known, err := r.Oracle.Optima(ctx, problems)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	for _, p := range problems {
		if len(known) == 0 || known[0].Problem != p {
			report.leaveOpen(p.Length, interrupted)
			continue
		}
		if err := report.add(known[0], r.Oracle); err != nil {
			return nil, err
		}
		known = known[1:]
	}
	slices.Sort(report.Undecided)
	report.Optima = r.Oracle.Account()
	return report, nil
}

// chosen returns the problems that meet the condition and that the theorem is about.
func (r run) chosen(ctx context.Context, report *tightnessReport) (problems []scac.Problem, err error) {
	theoremApplies := false
	for _, length := range r.Lengths {
		p := r.Family
		p.Length = length
		if _, applies := theory.Theorem43(p); !applies {
			report.Skipped = append(report.Skipped, length)
			continue
		}
		theoremApplies = true
		condition := formula.Case{Verdict: formula.Holds}
		if len(r.Conditions) > 0 && ctx.Err() == nil {
			condition, err = r.decide(ctx, length)
		}
		switch {
		case ctx.Err() != nil:
			report.leaveOpen(length, interrupted)
		case err != nil:
			return nil, err
		case condition.Verdict == formula.Holds:
			problems = append(problems, p)
		case condition.Verdict == formula.Undecided:
			report.leaveOpen(length, condition.Reason)
		case condition.Verdict == formula.Outside:
			report.Skipped = append(report.Skipped, length)
		}
	}
	switch {
	case !theoremApplies:
		return nil, errors.New("nothing to test: Theorem 4.3 is about SCACs of weight 3 and even length from 18; for other problems give --claim")
	case len(problems)+len(report.Undecided) == 0 && len(report.Skipped) > 0:
		return nil, fmt.Errorf("%w (with no --claim, only even lengths from 18 count)", errNoLength)
	case len(problems)+len(report.Undecided) == 0:
		return nil, errNoLength
	}
	return problems, nil
}

func (r *tightnessReport) leaveOpen(length int, why string) {
	r.Undecided = append(r.Undecided, length)
	r.Reasons.add(why, length)
}

func (r *tightnessReport) add(result scac.Result, source *oracle.Oracle) error {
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
	case source.Obstacle(c.Problem) == oracle.None:
		c.Verdict = string(Undecided)
		r.leaveOpen(c.Length, interrupted)
	default:
		c.Verdict = string(Undecided)
		r.leaveOpen(c.Length, openBecause(source.Obstacle(c.Problem)))
	}
	r.Lengths = append(r.Lengths, c)
	return nil
}

func (r *tightnessReport) Outcome() Outcome {
	if len(r.Undecided) > 0 {
		return Undecided
	}
	return Holds
}

func (r *tightnessReport) Unsearched() bool { return r.Reasons.openInTable() }

func (r *tightnessReport) Print(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "L\toptimum\tTheorem 4.3\tverdict\tin the paper")
	var settled, open []int
	for _, c := range r.Lengths {
		size := strconv.Itoa(c.Lower)
		if c.Status != scac.Optimal {
			size += "–" + strconv.Itoa(c.Upper)
		}
		fmt.Fprintf(table, "%d\t%s\t%d\t%s\t%s\n", c.Length, size, c.Bound, c.Verdict, cmp.Or(c.SettledBy, "open"))
		if c.Lower == c.Bound && c.SettledBy != "" {
			settled = append(settled, c.Length)
		} else if c.Lower == c.Bound {
			open = append(open, c.Length)
		}
	}
	table.Flush()
	fmt.Fprintln(w)
	for _, reading := range r.ReadAs {
		fmt.Fprintln(w, "Read as: whether", reading.Statement)
		printCondition(w, reading)
	}
	printLengths(w, "Tight, as the paper shows", settled)
	printLengths(w, "Tight, and left open by the paper", open)
	printLengths(w, "Not tight, and left open by the paper", r.NotTight)
	r.Reasons.print(w, r.Undecided)
	printLengths(w, "Skipped, since a theorem does not apply", r.Skipped)
	r.Optima.Print(w)
}

func (r *tightnessReport) Rows() [][]string {
	rows := [][]string{{"length", "lower", "upper", "bound", "verdict", "settled_by"}}
	cases := r.Lengths
	for _, length := range slices.Sorted(slices.Values(slices.Concat(r.Tight, r.NotTight, r.Undecided))) {
		row := []string{strconv.Itoa(length), "", "", "", string(Undecided), ""}
		if len(cases) > 0 && cases[0].Length == length {
			c := cases[0]
			row, cases = append(row[:1], strconv.Itoa(c.Lower), strconv.Itoa(c.Upper), strconv.Itoa(c.Bound), c.Verdict, c.SettledBy), cases[1:]
		}
		rows = append(rows, row)
	}
	return rows
}
