// Package confirm tests a claim, or the tightness of Theorem 4.3, over a range of lengths.
package confirm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/scac"
)

// A Job says what to test, and with which optima.
type Job struct {
	Lengths  []int
	Family   scac.Problem
	Claim    *formula.Claim
	Source   *oracle.Oracle
	Progress io.Writer
	Quiet    bool
}

// A Report is what a job found.
type Report interface {
	Outcome() string // holds, fails or undecided
	Print(io.Writer)
}

type claimReport struct {
	Claim          string        `json:"claim"`
	Where          string        `json:"where"`
	Verdict        string        `json:"verdict"` // holds, fails or undecided
	Checked        int           `json:"checked"` // lengths decided, a counterexample included
	Undecided      []int         `json:"undecided"`
	Skipped        []int         `json:"skipped"` // where a theorem in the claim does not apply
	Counterexample *formula.Case `json:"counterexample"`
	Optima         oracle.Counts `json:"optima"`
}

func (r claimReport) Outcome() string { return r.Verdict }

// Test goes up the lengths as far as a counterexample to the claim.
func (c Job) Test(ctx context.Context, claim, where string) (Report, error) {
	r := claimReport{Claim: claim, Where: where, Undecided: []int{}, Skipped: []int{}}
	err := c.evaluate(ctx, &r)
	switch r.Optima = c.Source.Counts(); {
	case err != nil:
	case r.Counterexample != nil:
		r.Verdict = "fails"
	case len(r.Undecided) > 0:
		r.Verdict = "undecided"
	case r.Checked > 0:
		r.Verdict = "holds"
	case len(r.Skipped) > 0:
		err = errors.New("nothing to test: a theorem in the claim applies at none of these lengths")
	default:
		err = errors.New("nothing to test: no length in the range meets the condition")
	}
	return r, err
}

// If evaluate is interrupted, the length at hand is undecided.
func (c Job) evaluate(ctx context.Context, r *claimReport) error {
	meter := progress.New(c.Progress, c.Quiet, len(c.Lengths), "lengths")
	defer meter.Close()
	for _, l := range c.Lengths {
		meter.Status("L = " + strconv.Itoa(l))
		result, err := c.Claim.At(ctx, l, c.Source)
		switch {
		case ctx.Err() != nil:
			r.Undecided = append(r.Undecided, l)
			return nil
		case err != nil:
			return err
		case result.Verdict == formula.Outside:
			r.Skipped = append(r.Skipped, l)
		case result.Verdict == formula.Undecided:
			r.Undecided = append(r.Undecided, l)
		case result.Verdict == formula.Holds:
			r.Checked++
		case result.Verdict == formula.Fails:
			r.Checked, r.Counterexample = r.Checked+1, &result
			return nil
		}
		meter.Add(1)
	}
	return nil
}

func (r claimReport) Print(w io.Writer) {
	statement := r.Claim
	if r.Where != "" {
		statement += ", where " + r.Where
	}
	switch r.Verdict {
	case "fails":
		fmt.Fprintf(w, "Refuted at L = %d: %s\n", r.Counterexample.Length, statement)
		for _, v := range r.Counterexample.Values {
			if v.Term != v.Value {
				fmt.Fprintf(w, "  %s = %s\n", v.Term, v.Value)
			}
		}
		for _, optimum := range r.Counterexample.Optima {
			fmt.Fprintf(w, "A code that attains %v: %s\n", optimum, strings.Trim(fmt.Sprint(optimum.Code), "[]"))
		}
		fmt.Fprintf(w, "Smaller lengths at which it holds: %d.\n", r.Checked-1)
	case "undecided":
		fmt.Fprintf(w, "Undecided: %s\nLengths at which it holds: %d.\n", statement, r.Checked)
	default:
		fmt.Fprintf(w, "Holds in this range: %s\nLengths tested: %d.\n", statement, r.Checked)
	}
	printLengthList(w, "Undecided", r.Undecided)
	printLengthList(w, "Skipped, since a theorem in the claim does not apply", r.Skipped)
	r.Optima.Print(w)
}

// printLengthList prints a line for a list that is not empty.
func printLengthList(w io.Writer, title string, lengths []int) {
	if len(lengths) > 0 {
		fmt.Fprintf(w, "%s (%d): %s\n", title, len(lengths), strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", ", "))
	}
}
