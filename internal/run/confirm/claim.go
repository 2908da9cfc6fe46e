package confirm

// Testing a claim.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/scac"
)

type claimReport struct {
	Claim          string         `json:"claim"` // all of them, joined by "; "
	Where          string         `json:"where"` // likewise
	ReadAs         []statement    `json:"read_as"`
	Verdict        Outcome        `json:"verdict"`
	Checked        int            `json:"checked"` // lengths decided, a counterexample included
	Tested         []int          `json:"tested"`  // which those are
	Undecided      []int          `json:"undecided"`
	Reasons        reasons        `json:"reasons"`
	Skipped        []int          `json:"skipped"` // where a theorem in the claim, or in a part of it, does not apply
	Counterexample *formula.Case  `json:"counterexample"`
	Optima         oracle.Account `json:"optima"`

	cases []formula.Case // with no codes
}

// A statement is one part of the claim.
type statement struct {
	formula.Reading
	Checked int `json:"checked"` // the lengths at which this part was decided
}

// test goes up the lengths as far as a counterexample.
func (r run) test(ctx context.Context) (Report, error) {
	report := &claimReport{
		Claim: strings.Join(r.Claims, "; "), Where: strings.Join(r.Conditions, "; "),
		Tested: []int{}, Undecided: []int{}, Skipped: []int{}, Reasons: reasons{},
	}
	for _, reading := range r.claim.Readings() {
		report.ReadAs = append(report.ReadAs, statement{Reading: reading})
	}
	for _, length := range r.Lengths {
		c := formula.Case{Length: length, Verdict: formula.Undecided, Reason: interrupted}
		if ctx.Err() == nil {
			r.meter.Status("L = " + strconv.Itoa(length))
			if decided, err := r.decide(ctx, length); err == nil {
				c = decided
			} else if ctx.Err() == nil {
				return nil, err
			}
		}
		if c.Verdict == formula.Fails {
			c = r.sharpened(ctx, c)
			report.Counterexample = &c
		}
		if report.add(c); c.Verdict == formula.Fails {
			break
		}
		r.meter.Add(1)
	}
	switch report.Optima, report.Checked = r.Oracle.Account(), len(report.Tested); {
	case report.Counterexample != nil:
		report.Verdict = Fails
	case len(report.Undecided) > 0:
		report.Verdict = Undecided
	case report.Checked > 0:
		report.Verdict = Holds
	case len(report.Skipped) > 0:
		return nil, report.withReading(errors.New("nothing to test: a theorem in the claim applies at none of these lengths"))
	default:
		return nil, report.withReading(errNoLength)
	}
	return report, nil
}

// sharpened returns a counterexample with its codes, and with exact optima in place
// of intervals if a short search finds them.
func (r run) sharpened(ctx context.Context, c formula.Case) formula.Case {
	short, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	for _, p := range inexact(c.Optima) {
		if r.Oracle.Obstacle(p) == oracle.None && r.Oracle.Improve(short, p, func(scac.Result) bool { return false }) == nil {
			if sharper, err := r.evaluate(ctx, c.Length, nil); err == nil && sharper.Verdict == formula.Fails {
				c = sharper
			}
		}
	}
	for i, optimum := range c.Optima {
		c.Optima[i] = r.Oracle.WithCode(ctx, optimum)
	}
	return c
}

func (r *claimReport) add(c formula.Case) {
	switch c.Verdict {
	case formula.Holds, formula.Fails:
		r.Tested = append(r.Tested, c.Length)
	case formula.Undecided:
		r.Undecided = append(r.Undecided, c.Length)
		r.Reasons.add(c.Reason, c.Length)
	}
	if c.Skipped {
		r.Skipped = append(r.Skipped, c.Length)
	}
	for i, tested := range c.Tested {
		if tested {
			r.ReadAs[i].Checked++
		}
	}
	c.Optima = nil
	r.cases = append(r.cases, c)
}

func (r *claimReport) withReading(err error) error {
	var text strings.Builder
	r.printReading(&text)
	return fmt.Errorf("%w\n%s", err, strings.TrimSpace(text.String()))
}

func (r *claimReport) Outcome() Outcome { return r.Verdict }

func (r *claimReport) Unsearched() bool { return r.Reasons.openInTable() }

func (r *claimReport) Print(w io.Writer) {
	text := r.Claim
	if r.Where != "" {
		text += ", where " + r.Where
	}
	switch r.Verdict {
	case Fails:
		words.Print(w, fmt.Sprintf("Refuted at L = %d: %s", r.Counterexample.Length, text))
		r.printCounterexample(w)
		r.printReading(w)
		printCount(w, "Smaller lengths at which it holds", r.Tested[:r.Checked-1])
	case Undecided:
		words.Print(w, "Undecided: "+text)
		r.printReading(w)
		printCount(w, "Lengths at which it holds", r.Tested)
	default:
		words.Print(w, "Holds in this range: "+text)
		r.printReading(w)
		printCount(w, "Lengths tested", r.Tested)
	}
	r.Reasons.print(w, r.Undecided)
	printLengths(w, "Skipped, since a theorem in the claim does not apply", r.Skipped)
	r.Optima.Print(w)
}

func (r *claimReport) printCounterexample(w io.Writer) {
	c := r.Counterexample
	if len(r.ReadAs) > 1 {
		words.Print(w, "  What fails is "+r.ReadAs[c.Statement].Statement)
	}
	for _, v := range c.Values {
		if v.Term != v.Value {
			words.Print(w, "  "+equation(v))
		}
	}
	for _, optimum := range c.Optima {
		switch code := words.List(optimum.Code); {
		case optimum.Status == scac.Optimal:
			words.Print(w, fmt.Sprintf("A code that attains %v: %s", optimum, code))
		case code != "":
			words.Print(w, fmt.Sprintf("A code that shows %v ≥ %d: %s", optimum.Problem, optimum.Lower, code))
		}
	}
}

func equation(v formula.Value) string {
	if digits, rounded := strings.CutPrefix(v.Value, "≈"); rounded {
		return v.Term + " ≈ " + digits
	}
	return v.Term + " = " + v.Value
}

func (r *claimReport) printReading(w io.Writer) {
	for i, s := range r.ReadAs {
		lead := "Read as: "
		if i > 0 {
			lead = "    and: "
		}
		words.Print(w, lead+s.Statement)
		printCondition(w, s.Reading)
		if len(r.ReadAs) > 1 {
			fmt.Fprintf(w, "         (lengths tested: %d)\n", s.Checked)
		}
	}
}

func (r *claimReport) Rows() [][]string {
	words := map[formula.Verdict]string{
		formula.Excluded: "excluded", formula.Outside: "skipped",
		formula.Holds: string(Holds), formula.Undecided: string(Undecided), formula.Fails: string(Fails),
	}
	rows := [][]string{{"length", "verdict", "values", "reason"}}
	for _, c := range r.cases {
		var values []string
		for _, v := range slices.DeleteFunc(slices.Clone(c.Values), func(v formula.Value) bool { return v.Term == v.Value }) {
			values = append(values, equation(v))
		}
		cell := report.CSVText(strings.Join(values, "; "))
		rows = append(rows, []string{strconv.Itoa(c.Length), words[c.Verdict], cell, c.Reason})
	}
	return rows
}
