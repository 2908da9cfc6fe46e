package audit

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// maxCounterexamples is how many failing lengths are reported.
const maxCounterexamples = 5

// A test puts each case of a statement to the trial.
type test func(t *trial)

// A trial hands out the cases in range, and counts how they went.
type trial struct {
	ctx    context.Context
	oracle Oracle
	max    int
	tally  Outcome
	err    error
}

// all joins tests into one.
func all(tests ...test) test {
	return func(t *trial) {
		for _, test := range tests {
			test(t)
		}
	}
}

// check counts a case. The format describes it, if it is a counterexample that is kept.
func (t *trial) check(holds bool, length int, code scac.Code, format string, args ...any) {
	t.tally.Checked++
	t.tally.UpTo = max(t.tally.UpTo, length)
	if holds {
		return
	}
	t.tally.Failures++
	kept := t.tally.Counterexamples
	i, seen := slices.BinarySearchFunc(kept, length, func(c Counterexample, l int) int { return c.Length - l })
	if !seen && i < maxCounterexamples {
		kept = slices.Insert(kept, i, Counterexample{length, fmt.Sprintf(format, args...), slices.Clone(code)})
		t.tally.Counterexamples = kept[:min(len(kept), maxCounterexamples)]
	}
}

// equal counts a case in which the paper gives a value and we compute it.
func (t *trial) equal(what string, stated, computed, length int, code scac.Code) {
	t.check(stated == computed, length, code, "%s is %d, not %d", what, computed, stated)
}

func (t *trial) outcome(says string) (Outcome, error) {
	o := t.tally
	o.Says, o.Verdict = says, Holds
	if o.Failures > 0 {
		o.Verdict = Fails
	} else if o.Checked == 0 {
		o.Verdict = Untested
	}
	if o.Counterexamples == nil {
		o.Counterexamples = []Counterexample{}
	}
	return o, cmp.Or(t.err, t.ctx.Err())
}

// lengths yields first, first+step, … for as long as they are in range, at most
// last, and the context lasts.
func (t *trial) lengths(first, step, last int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for l := first; l <= min(t.max, last) && t.ctx.Err() == nil && yield(l); l += step {
		}
	}
}

// A family is a problem whose length is still to be chosen.
type family scac.Problem

// The paper's M_S, M and Mᵉ at weight 3.
var (
	strong = family{Kind: scac.SCAC, Weight: 3}
	plain  = family{Kind: scac.CAC, Weight: 3}
	equi   = family{Kind: scac.CAC, Weight: 3, Equi: true}
)

func (f family) at(length int) scac.Problem {
	f.Length = length
	return scac.Problem(f)
}

func (f family) weight(w int) family {
	f.Weight = w
	return f
}

// results returns what the oracle knows of the family's wanted problems in range.
func (t *trial) results(f family, wanted func(scac.Problem) bool) []scac.Result {
	var problems []scac.Problem
	for l := range t.lengths(f.Weight, 1, t.max) {
		if wanted(f.at(l)) {
			problems = append(problems, f.at(l))
		}
	}
	results, err := t.oracle.Optima(t.ctx, problems)
	t.err = cmp.Or(t.err, err)
	return results
}

// optima is results for a test that needs the exact optimum.
func (t *trial) optima(f family, wanted func(scac.Problem) bool) []scac.Result {
	results := t.results(f, wanted)
	asked := len(results)
	results = slices.DeleteFunc(results, func(r scac.Result) bool { return r.Status != scac.Optimal })
	t.tally.Undecided += asked - len(results)
	return results
}

// A formula gives a statement's value for a problem, or nil if it does not apply.
// As printed, some values are not whole numbers.
type formula func(scac.Problem) *big.Rat

func whole(f func(scac.Problem) (int, bool)) formula {
	return func(p scac.Problem) *big.Rat {
		if value, applies := f(p); applies {
			return fraction(value, 1)
		}
		return nil
	}
}

func fraction(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }

// A relation is how an optimum is said to compare with a formula.
type relation string

const (
	atMost  relation = "at most"
	atLeast relation = "at least"
	exactly relation = "exactly"
)

// optimumIs tests a formula against the optima of each family. A length left open
// still decides the case if its whole interval lies on one side.
func optimumIs(rel relation, value formula, families ...family) test {
	return func(t *trial) {
		for _, f := range families {
			for _, r := range t.results(f, func(p scac.Problem) bool { return value(p) != nil }) {
				v := value(r.Problem)
				low, high := fraction(r.Lower, 1).Cmp(v), fraction(r.Upper, 1).Cmp(v)
				refuted := rel != atLeast && low > 0 || rel != atMost && high < 0 || rel == exactly && !v.IsInt()
				if !refuted && (rel != atLeast && high > 0 || rel != atMost && low < 0) {
					t.tally.Undecided++
					continue
				}
				t.check(!refuted, r.Length, r.Code, "%v, but the statement gives %s %s", r, rel, v.RatString())
			}
		}
	}
}
