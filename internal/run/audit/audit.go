// Package audit tests the statements of the paper against computation, and after
// them the results that are not in the paper.
//
// Each statement is tested as printed and, if it has an erratum, as corrected. The
// tests do not know where a statement fails: they try every case in range, by
// ascending length, so the first counterexample is a smallest one. A statement that
// is right as printed is tested through its function in package theory.
package audit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// An Oracle returns what it knows of the problems, in their order, leaving out
// those of which it knows nothing. Its bounds must not rest on the statements.
type Oracle interface {
	Optima(ctx context.Context, problems []scac.Problem) ([]scac.Result, error)
}

// A Statement is something that is asserted, with the means to test it.
type Statement struct {
	id     string
	partOf string // the statement of which this is one case, if any
	beyond bool   // it is not in the paper
	says   string
	test   test
	// A statement with an erratum has corrections, of which the last must hold.
	corrections []correction
}

type correction struct {
	name, says string
	test       test
}

// A Verdict says how a statement fared.
type Verdict string

// The verdicts. A statement holds if no case in range refutes it and some case
// bears it out.
const (
	Holds    Verdict = "holds"
	Fails    Verdict = "fails"
	Untested Verdict = "untested"
)

// An Outcome is the result of testing one reading of a statement.
type Outcome struct {
	Says      string  `json:"statement"`
	Verdict   Verdict `json:"verdict"`
	Checked   int     `json:"checked"`   // cases decided
	Failures  int     `json:"failures"`  // of those, the ones that refute it
	Undecided int     `json:"undecided"` // cases whose optimum a limit left open
	UpTo      int     `json:"up_to"`     // the greatest length of a decided case
	// Counterexamples has one case for each of the smallest lengths that fail.
	Counterexamples []Counterexample `json:"counterexamples"`
}

// A Counterexample is a case that refutes a statement.
type Counterexample struct {
	Length int       `json:"length"`
	Detail string    `json:"detail"`
	Code   scac.Code `json:"code,omitempty"`
}

// A Finding is the outcome for a statement as printed, and as corrected.
type Finding struct {
	ID     string `json:"id"`
	PartOf string `json:"part_of,omitempty"`
	Outcome
	Erratum     bool        `json:"erratum"` // the docs record that the printed text is wrong
	Corrections []Corrected `json:"corrections,omitempty"`
}

// Corrected is the outcome for a corrected reading.
type Corrected struct {
	Reading string `json:"reading"` // "corrected", or a step on the way to that
	Outcome
}

// Final returns the outcome for the reading that is meant to hold.
func (f Finding) Final() Outcome {
	if n := len(f.Corrections); n > 0 {
		return f.Corrections[n-1].Outcome
	}
	return f.Outcome
}

// Select returns the statements with these names, such as "Lemma 2.10", "2.10" or
// "Example", in the paper's order. With no names it returns all.
func Select(names []string) ([]Statement, error) {
	all := slices.Concat(section2(), section3(), section4(), section5(), examples(), beyond())
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		if !slices.ContainsFunc(all, func(s Statement) bool { return s.named(name) }) {
			return nil, fmt.Errorf(`no statement is called %q: use a name that audit prints, such as "Lemma 2.10" or 4.3`, name)
		}
	}
	return slices.DeleteFunc(all, func(s Statement) bool { return !slices.ContainsFunc(names, s.named) }), nil
}

// named reports whether the name is whole words of the statement's, or its parent's.
func (s Statement) named(name string) bool {
	words := " " + strings.ToLower(strings.Join(strings.Fields(name), " ")) + " "
	return words != "  " && strings.Contains(strings.ToLower(" "+s.id+" "+s.partOf+" "), words)
}

// ID returns the statement's name.
func (s Statement) ID() string { return s.id }

// InPaper reports whether the statement is the paper's.
func (s Statement) InPaper() bool { return !s.beyond }

// Test tries the statement at the lengths up to maxLength.
func (s Statement) Test(ctx context.Context, oracle Oracle, maxLength int) (Finding, error) {
	run := func(says string, test test) (Outcome, error) {
		t := &trial{ctx: ctx, oracle: oracle, max: maxLength}
		test(t)
		return t.outcome(says)
	}
	printed, err := run(s.says, s.test)
	if err != nil {
		return Finding{}, err
	}
	finding := Finding{ID: s.id, PartOf: s.partOf, Outcome: printed, Erratum: len(s.corrections) > 0}
	for _, c := range s.corrections {
		outcome, err := run(c.says, c.test)
		if err != nil {
			return Finding{}, err
		}
		finding.Corrections = append(finding.Corrections, Corrected{c.name, outcome})
	}
	return finding, nil
}

// corrected is the usual list of one correction.
func corrected(says string, test test) []correction {
	return []correction{{"corrected", says, test}}
}
