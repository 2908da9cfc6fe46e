package report

import (
	"context"
	"fmt"
	"strconv"

	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A Row is a record beside the bounds of theorems, which are 0 where there is none.
type Row struct {
	results.Record
	PaperLower, PaperUpper theory.Bound
	OtherUpper             theory.Bound // from a theorem that is not the paper's
}

// NewRow puts the theorems' bounds beside a record.
func NewRow(record results.Record) Row {
	r := Row{Record: record}
	r.PaperLower, r.PaperUpper = theory.Paper(r.Problem)
	for _, s := range theory.Beyond(r.Problem) {
		if s.Upper > 0 && (r.OtherUpper.Value == 0 || s.Upper < r.OtherUpper.Value) {
			r.OtherUpper = theory.Bound{Value: s.Upper, From: s.Name}
		}
	}
	return r
}

// Tightened narrows an open record by the theorems' upper bounds, and by the one
// family of codes that can beat a search's: the pattern of period 13.
func Tightened(ctx context.Context, r results.Record) results.Record {
	if r.Status == scac.Optimal {
		return r
	}
	if size, _ := theory.Period13(r.Problem); size > r.Lower {
		if built, err := known.At(ctx, r.Problem); err == nil && r.Lower < built.Lower && built.Lower <= r.Upper {
			r.Lower, r.LowerFrom, r.Code = built.Lower, built.LowerFrom, built.Code
		}
	}
	if c, ok := (prune.Set{}).Cutoff(r.Problem); ok && r.Lower <= c.Bound && c.Bound < r.Upper {
		r.Upper, r.UpperFrom, r.Independent = c.Bound, c.From, false
	}
	if r.Lower == r.Upper {
		r.Status = scac.Optimal
	}
	return r
}

// A Standing says in a word how well an optimum is known.
type Standing string

// An interval is open even if it has a certificate, so that nobody who picks the
// certified rows takes one for an optimum.
const (
	Certified Standing = "certified"
	Solved    Standing = "solved"
	Open      Standing = "open"
)

// Standing says how well the row's optimum is known.
func (r Row) Standing() Standing {
	switch {
	case r.Status != scac.Optimal:
		return Open
	case r.Certified():
		return Certified
	}
	return Solved
}

// Tight reports whether the optimum attains the paper's upper bound.
func (r Row) Tight() bool { return r.Status == scac.Optimal && r.Lower == r.PaperUpper.Value }

// Size writes the optimum, or the interval that holds it.
func (r Row) Size() string {
	if r.Status == scac.Optimal {
		return strconv.Itoa(r.Lower)
	}
	return fmt.Sprintf("[%d, %d]", r.Lower, r.Upper)
}

// RestsOn says in at most 16 columns what the upper bound rests on.
func (r Row) RestsOn() string {
	switch e := r.Evidence(); {
	case e.Basis == results.KeptCertificate:
		return "kept certificate"
	case e.Basis == results.DiscardedCertificate:
		return "discarded cert."
	case e.Basis == results.Search:
		return "search alone"
	case len(e.Theorem) <= 16:
		return e.Theorem
	case r.Upper == r.OtherUpper.Value:
		return "other theorem"
	}
	return "a theorem"
}
