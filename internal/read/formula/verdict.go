package formula

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// Optima returns what is known so far of a problem's optimum.
type Optima func(scac.Problem) (scac.Result, error)

// A Verdict says how a claim fared at one length. Of several statements, the
// greatest verdict is the claim's.
type Verdict int

// The verdicts.
const (
	Excluded Verdict = iota // the length does not meet the conditions
	Outside                 // the claim uses a theorem or an order that does not apply there
	Holds
	Undecided
	Fails
)

// A Case is a claim at one length.
type Case struct {
	Length int           `json:"length"`
	Values []Value       `json:"values"` // of the letters, and the terms that were compared
	Optima []scac.Result `json:"optima"` // those that were used

	Verdict   Verdict        `json:"-"`
	Statement int            `json:"-"` // the one that the verdict and the values come from
	Tested    []bool         `json:"-"` // for each statement, whether it held or failed
	Skipped   bool           `json:"-"` // a theorem did not apply, to all of the claim or to a part
	Reason    string         `json:"-"` // why it is undecided
	Open      []scac.Problem `json:"-"` // the optima whose exact values might decide it
}

// A Value is what a part of the claim came to.
type Value struct {
	Term  string `json:"term"`
	Value string `json:"value"` // a whole number, a fraction, "≈1.4142135623731" or "62 to 63"
}

const (
	// Roots and logarithms are enclosed to ever more bits, until that decides the claim.
	firstPrecision, lastPrecision = 64, 4096
	// maxTrials is the most combinations of values that are tried for open optima.
	maxTrials = 256
)

// At decides the claim at one length. An error means that it has no meaning there,
// or comes from ctx or the optima.
func (c *Claim) At(ctx context.Context, length int, optima Optima) (Case, error) {
	e := env{ctx: ctx, claim: c, optima: optima, length: length, box: make(box, len(c.names)), assumed: map[scac.Problem]int{}}
	result := Case{Length: length, Tested: make([]bool, len(c.rules))}
	skipped := false
	for i, r := range c.rules {
		one, err := e.decide(r, maxTrials)
		if _, isUndefined := err.(*undefinedError); isUndefined {
			return Case{}, fmt.Errorf("at L = %d: %w; leave this case out with a condition", length, err)
		} else if err != nil {
			return Case{}, err
		}
		skipped, result.Tested[i] = skipped || one.Skipped, one.Verdict == Holds || one.Verdict == Fails
		open := append(result.Open, one.Open...)
		if one.Verdict > result.Verdict {
			one.Statement, one.Tested = i, result.Tested
			result = one
		}
		if result.Open, result.Skipped = open, skipped; result.Verdict == Fails {
			break
		}
	}
	return result, ctx.Err()
}

// decide tests a rule on intervals. If that leaves it open, it narrows the irrational
// numbers, and then tries each value of an open optimum.
func (e env) decide(r rule, trials int) (result Case, err error) {
	var vague bool
	for e.precision = firstPrecision; ; e.precision *= 8 {
		if result, vague, err = e.test(r); err != nil || !vague {
			return result, err
		}
		if !e.irrational || e.precision >= lastPrecision || len(e.open) > 0 && e.precision > firstPrecision {
			break
		}
	}
	switch {
	case len(e.open) > 0:
		result.Reason = "an optimum is open"
	case e.overlap:
		result.Reason = "several cases of the formula apply, and their values differ"
	case e.irrational:
		result.Reason = "the roots, logarithms or powers could not be compared exactly"
	default:
		result.Reason = "a number is too long to be worked out exactly"
	}
	for _, open := range e.open {
		result.Open = append(result.Open, open.Problem)
	}
	if len(e.open) == 0 || e.open[0].Upper-e.open[0].Lower >= trials {
		return result, nil
	}
	first := e.open[0]
	defer delete(e.assumed, first.Problem)
	var common Case
	for size := first.Lower; size <= first.Upper; size++ {
		e.assumed[first.Problem] = size
		trial, err := e.decide(r, trials/(first.Upper-first.Lower+1))
		if isFatal(err) {
			return Case{}, err
		}
		if err != nil || trial.Verdict == Undecided || size > first.Lower && trial.Verdict != common.Verdict {
			return result, nil
		}
		common.Verdict, common.Skipped = trial.Verdict, common.Skipped || trial.Skipped
	}
	result.Verdict, result.Skipped, result.Reason, result.Open = common.Verdict, common.Skipped, "", nil
	return result, nil
}

// test evaluates the assertion at each solution of the condition, as far as one that
// refutes it. It also reports whether narrower intervals might decide the rule.
func (e *env) test(r rule) (result Case, vague bool, err error) {
	e.open, e.used, e.irrational, e.overlap, e.boxesLeft = nil, nil, false, false, boxesFor(e.length)
	result = Case{Length: e.length, Values: []Value{}, Optima: []scac.Result{}}
	// weigh takes in how an evaluation ended, and returns the error if that ends the test.
	weigh := func(verdict Verdict, err error) error {
		switch {
		case err == errOutside:
			verdict, result.Skipped = Outside, true
		case isUndecided(err):
			verdict, vague = Undecided, vague || err == errVague
			result.Reason = cmp.Or(result.Reason, err.Error())
		case err != nil:
			return err
		}
		if verdict > result.Verdict {
			result.Verdict, result.Values, result.Optima = verdict, e.values(), append([]scac.Result{}, e.used...)
		}
		return nil
	}
	visit := func() (stop bool, err error) {
		if e.notes, e.asserting = nil, true; r.letters != 0 {
			e.used = nil
		}
		for i := range r.letters.all() {
			if r.assertion.letters&(1<<i) != 0 || pinned(r.condition)&(1<<i) != 0 {
				e.note(e.claim.names[i], e.box[i])
			}
		}
		holds, err := e.truth(r.assertion)
		e.asserting = false
		err = weigh(map[bool]Verdict{true: Holds, false: Fails}[holds], err)
		return result.Verdict == Fails || r.assertion.letters&r.letters == 0, err
	}
	if e.notes = nil; r.condition == nil {
		_, err = visit()
	} else {
		settled := func() bool { return result.Verdict >= Holds && e.surely(r.assertion) }
		err = weigh(Excluded, e.solve(r.letters, r.condition, settled, visit))
	}
	return result, vague && result.Verdict == Undecided && e.boxesLeft >= 0, err
}

// values returns the notes, each once.
func (e *env) values() []Value {
	values := []Value{}
	for _, n := range e.notes {
		if v := (Value{n.term, n.value.String()}); !slices.Contains(values, v) && e.ctx.Err() == nil {
			values = append(values, v)
		}
	}
	return values
}
