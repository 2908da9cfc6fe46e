// Package formula evaluates a user's formula about the optima at a length L, in exact
// rational arithmetic.
//
// The text is cut into tokens (lex.go), Go's expression parser nests them (parse.go),
// and the tree becomes closures whose types are checked before any search starts
// (compile.go). docs/mathematics/theory.md describes the language.
package formula

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// An Oracle returns what can be found of each problem's optimum.
type Oracle interface {
	Optima(ctx context.Context, problems []scac.Problem) ([]scac.Result, error)
}

// A Claim is an assertion, with the conditions on the lengths that it is about.
type Claim struct {
	assertion  truth
	conditions []truth
	variable   string // the k of "L = 2^k + 2", if there is one
}

// Parse reads a claim and a condition, either of which may be empty. The claim may
// carry conditions of its own, as in "tight for L ≡ 4 (mod 8)". The family gives the
// meaning of opt(L), and the weight where the text has none.
func Parse(claim, where string, family scac.Problem) (*Claim, error) {
	c := &compiler{family: family}
	parsed := &Claim{assertion: func(*env) bool { return true }}
	var err error
	if where != "" {
		if parsed.conditions, err = c.sentence(where, true); err != nil {
			return nil, fmt.Errorf("condition %q: %w", where, err)
		}
	}
	if claim != "" {
		clauses, err := c.sentence(claim, false)
		if err != nil {
			return nil, fmt.Errorf("claim %q: %w", claim, err)
		}
		parsed.assertion, parsed.conditions = clauses[0], append(parsed.conditions, clauses[1:]...)
	}
	if parsed.variable = c.variable; c.variable != "" && !c.bound {
		return nil, fmt.Errorf("claim %q: %s has no value; give it one in a condition, such as L = 8%[2]s", claim, c.variable)
	}
	return parsed, nil
}

// A Verdict says how a claim fared at one length.
type Verdict int

// The verdicts.
const (
	Excluded  Verdict = iota // the length does not meet the conditions
	Outside                  // the claim uses a theorem that does not apply there
	Undecided                // a limit left an optimum open
	Holds
	Fails
)

// A Case is a claim at one length.
type Case struct {
	Length  int           `json:"length"`
	Verdict Verdict       `json:"-"`
	Values  []Value       `json:"values"` // of the terms that were compared
	Optima  []scac.Result `json:"optima"` // those that were used
}

// A Value is what a part of the claim came to.
type Value struct {
	Term  string `json:"term"`
	Value string `json:"value"` // a whole number or a fraction
}

// The reasons to stop an evaluation that are not the user's error.
var (
	errOutside   = errors.New("a theorem does not apply")
	errUndecided = errors.New("an optimum is open")
)

var errTooLarge = errors.New("a power is too large")

// At evaluates the claim at one length. With a variable, the claim has to hold for
// each of its values from 0 to L that meets the conditions.
func (c *Claim) At(ctx context.Context, length int, oracle Oracle) (Case, error) {
	last := 0
	if c.variable != "" {
		last = length
	}
	result := Case{Length: length}
	for k := 0; k <= last && result.Verdict != Fails; k++ {
		e := &env{ctx: ctx, oracle: oracle, length: length, k: k, err: ctx.Err()}
		verdict := Excluded
		if !slices.ContainsFunc(c.conditions, func(holds truth) bool { return !holds(e) }) && e.err == nil {
			e.values, verdict = []Value{}, Holds
			if c.variable != "" {
				e.note(c.variable, whole(k))
			}
			if !c.assertion(e) {
				verdict = Fails
			}
		}
		switch {
		case errors.Is(e.err, errOutside):
			verdict = Outside
		case errors.Is(e.err, errUndecided):
			verdict = Undecided
		case errors.Is(e.err, errTooLarge) && verdict == Excluded && k > 0:
			return result, nil // the powers of this and all further k are far above any length
		case e.err != nil:
			return Case{}, fmt.Errorf("at L = %d: %w", length, e.err)
		}
		if verdict == Fails || verdict != Excluded && result.Verdict != Undecided && (verdict != Outside || result.Verdict == Excluded) {
			result = Case{length, verdict, e.values, append([]scac.Result{}, e.optima...)}
		}
	}
	return result, nil
}

// An env is one evaluation. After its first error all values are meaningless, and
// no more searches start.
type env struct {
	ctx       context.Context
	oracle    Oracle
	length, k int
	values    []Value
	optima    []scac.Result
	err       error
}

// fail records an error, and returns a number to go on with.
func (e *env) fail(err error) *big.Rat {
	if e.err == nil {
		e.err = err
	}
	return whole(1)
}

func (e *env) note(term string, value *big.Rat) {
	if v := (Value{term, value.RatString()}); !slices.Contains(e.values, v) {
		e.values = append(e.values, v)
	}
}

func (e *env) optimum(p scac.Problem) *big.Rat {
	if e.err != nil || p.Length < p.Weight {
		return whole(0) // there is no codeword at all
	}
	results, err := e.oracle.Optima(e.ctx, []scac.Problem{p})
	if err != nil {
		return e.fail(err)
	}
	if len(results) == 0 || results[0].Status != scac.Optimal {
		return e.fail(errUndecided)
	}
	if !slices.ContainsFunc(e.optima, func(r scac.Result) bool { return r.Problem == p }) {
		e.optima = append(e.optima, results[0])
	}
	return whole(results[0].Lower)
}

func whole(n int) *big.Rat { return new(big.Rat).SetInt64(int64(n)) }
