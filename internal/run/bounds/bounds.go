// Package bounds gathers all that is known of a problem without exact search: the
// paper's statements, this project's theorems, a constructed code, and the published table.
package bounds

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// Table is the basis of an upper bound from the published table.
const Table known.Basis = "table"

// For builds a code up to this length, which takes about a second, and for no longer
// than this on a slow machine.
const (
	maxBuilt     = 2_000_000
	maxBuildTime = 10 * time.Second
)

// DefaultSeed is the seed of the code behind a Report.
const DefaultSeed = 1

// A Report is the best interval for a problem, and every statement that applies.
type Report struct {
	scac.Problem
	Lower      int                `json:"lower"`
	Upper      int                `json:"upper"`
	Status     scac.Status        `json:"status"`
	LowerFrom  string             `json:"lower_from"`
	UpperFrom  string             `json:"upper_from"`
	Statements []theory.Statement `json:"statements"` // the paper's
	Counting   int                `json:"counting"`
	Graph      *Graph             `json:"graph,omitempty"`
	Beyond     []theory.Statement `json:"beyond"`   // this project's theorems
	Computed   []theory.Statement `json:"computed"` // the constructed code, and the published table
	LowerBasis known.Basis        `json:"lower_basis"`
	UpperBasis known.Basis        `json:"upper_basis"`
	Proof      *Proof             `json:"proof,omitempty"` // on request
}

// Graph describes the G(n) of odd n behind the lower bounds of Section 5.
type Graph struct {
	Length    int `json:"length"`
	OddCycles int `json:"odd_cycles"`
	Order     int `json:"order"`
	Suborder  int `json:"suborder"`
}

// For reports on a valid problem. Of equal bounds it names a proved theorem.
func For(ctx context.Context, p scac.Problem) (Report, error) {
	if p.Length > known.MaxLength {
		return Report{}, fmt.Errorf("length %d is above 10^12, the limit for bounds", p.Length)
	}
	r := Report{Problem: p, Status: scac.Bounded, Counting: theory.Counting(p), Graph: graph(p), Computed: []theory.Statement{},
		Statements: append([]theory.Statement{}, theory.Statements(p)...), Beyond: append([]theory.Statement{}, theory.Beyond(p)...)}
	lower := known.Lower(p)
	upper, record, err := upperBound(p)
	if err != nil {
		return Report{}, err
	}
	found := func(s theory.Statement, from string) {
		r.Computed = append(r.Computed, s)
		if s.Lower > lower.Value || s.Lower == lower.Value && lower.Basis == known.Tested {
			lower = known.Bound{Value: s.Lower, From: from, Basis: known.Code}
		}
	}
	if p.Length <= maxBuilt && (lower.Value < upper.Value || lower.Basis == known.Tested) {
		ctx, cancel := context.WithTimeout(ctx, maxBuildTime)
		defer cancel()
		built, err := known.Improved(ctx, p, DefaultSeed, construct.DefaultEffort(p))
		if err != nil {
			return Report{}, err
		}
		found(theory.Statement{Name: "construct", Lower: built.Lower, Note: "a verified code"}, built.LowerFrom)
	}
	if record != nil {
		found(theory.Statement{Name: tableName, Lower: record.Lower, Upper: record.Upper, Note: restsOn(record)}, tableName)
	}
	r.Lower, r.LowerFrom, r.LowerBasis = lower.Value, lower.From, lower.Basis
	r.Upper, r.UpperFrom, r.UpperBasis = upper.Value, upper.From, upper.Basis
	if r.Lower == r.Upper {
		r.Status = scac.Optimal
	}
	return r, nil
}

// Unbuilt reports whether Construct may well give a better lower bound.
func (r Report) Unbuilt() bool {
	return r.Status != scac.Optimal && r.Length > maxBuilt && r.Length <= construct.MaxLength
}

// Construct is known.Improved, but never weaker than the published table.
func Construct(ctx context.Context, p scac.Problem, seed uint64, microseconds int) (known.Interval, error) {
	upper, record, err := upperBound(p)
	if err != nil {
		return known.Interval{}, err
	}
	if record != nil && record.Lower == upper.Value || upper.Basis == known.Tested {
		microseconds = min(microseconds, construct.DefaultEffort(p)) // a longer search would not know when to stop
	}
	built, err := known.Improved(ctx, p, seed, microseconds)
	if err != nil {
		return known.Interval{}, err
	}
	if record != nil && record.Lower > built.Lower {
		built.Code, built.LowerFrom = record.Code, tableName
	} else if upper.Value == built.Upper {
		return built, nil
	}
	result, err := scac.NewResult(p, built.Code, built.LowerFrom, upper.Value, upper.From)
	return known.Interval{Result: result, UpperBasis: upper.Basis}, err
}

const tableName = "the published table"

func restsOn(r *results.Record) string { return "rests on " + r.Evidence().String() }

// upperBound returns the least upper bound, and the published record if there is one.
func upperBound(p scac.Problem) (known.Bound, *results.Record, error) {
	upper := known.Upper(p)
	if quoted, ok := known.Quoted(p); ok {
		upper = quoted
	}
	records, err := results.Published()
	i := slices.IndexFunc(records, func(r results.Record) bool { return r.Problem == p })
	if i < 0 {
		return upper, nil, err
	}
	record := &records[i]
	if record.Upper < upper.Value {
		upper = known.Bound{Value: record.Upper, From: tableName + " (" + restsOn(record) + ")", Basis: Table}
	}
	return upper, record, nil
}

func graph(p scac.Problem) *Graph {
	n := p.Length
	if p.Kind == scac.SCAC {
		n /= 2
	}
	odd, ok := theory.OddCycles(n)
	if !ok || p.Weight != 3 || p.Kind == scac.SCAC && p.Length != 2*n {
		return nil
	}
	order, suborder, _ := theory.Orders(n)
	return &Graph{n, odd, order, suborder}
}
