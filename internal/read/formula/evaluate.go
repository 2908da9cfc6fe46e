package formula

// A number is evaluated to an interval, and a truth to true, false, or an error that
// says why it is neither.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
	"github.com/scacsearch/scacsearch/scac"
)

type number = interval.Real

// The ways in which a part of a formula may have no value. The rest of an "and" or an
// "or" may still decide it. They are never wrapped, and any other error ends the run.
var (
	// errVague may go away when the intervals are narrower.
	errVague   = interval.ErrVague
	errOutside = errors.New("a theorem does not apply")
)

// A doubt is a reason, other than wide intervals, why a truth cannot be decided.
type doubt string

func (d doubt) Error() string { return string(d) }

// An undefined says what a function needs.
type undefined string

func (u undefined) Error() string { return string(u) }

// An undefinedError names the part of a formula that has no value.
type undefinedError struct {
	part    *node
	message string
}

func (u *undefinedError) Error() string { return u.message }

func isUndecided(err error) bool {
	_, isDoubt := err.(doubt)
	return isDoubt || err == errVague
}

func isFatal(err error) bool {
	_, isUndefined := err.(*undefinedError)
	return err != nil && err != errOutside && !isUndefined && !isUndecided(err)
}

// An env is the evaluation of a claim at one length.
type env struct {
	ctx       context.Context
	claim     *Claim
	optima    Optima
	length    int
	precision int                  // in bits, of roots and logarithms
	assumed   map[scac.Problem]int // values on trial for open optima
	box       box                  // the values of the letters
	boxesLeft int
	asserting bool // an assertion is being tested, and not a condition solved

	// What the evaluation met.
	open       []scac.Result // optima known only as intervals
	irrational bool
	overlap    bool // pieces that apply at once differ
	notes      []note
	used       []scac.Result
}

// A note is a value that a counterexample shows.
type note struct {
	term  string
	value number
}

func (e *env) note(term string, value number) {
	if e.asserting {
		e.notes = append(e.notes, note{term, value})
	}
}

// rounded passes on the result of a root or a logarithm.
func (e *env) rounded(x number, err error) (number, error) {
	e.irrational = e.irrational || err != nil || !x.Exact()
	return x, err
}

func (e *env) optimum(p scac.Problem) (number, error) {
	if p.Length < p.Weight {
		return number{}, nil // there is no codeword at all
	}
	if size, ok := e.assumed[p]; ok {
		return interval.Int(size), nil
	}
	r, err := e.optima(p)
	same := func(other scac.Result) bool { return other.Problem == p }
	if !slices.ContainsFunc(e.used, same) {
		e.used = append(e.used, r)
	}
	if r.Lower < r.Upper && !slices.ContainsFunc(e.open, same) {
		e.open = append(e.open, r)
	}
	return interval.Between(r.Lower, r.Upper), err
}

func (e *env) numbers(nodes []*node) ([]number, error) {
	values := make([]number, len(nodes))
	for i, n := range nodes {
		var err error
		if values[i], err = e.number(n); err != nil {
			return nil, err
		}
	}
	return values, e.ctx.Err()
}

func (e *env) number(n *node) (number, error) {
	switch {
	case n.op == literal:
		return n.value, nil
	case n.op == length:
		return interval.Int(e.length), nil
	case n.op == letter:
		return e.box[n.letters.first()], nil
	case n.op == cases:
		return e.piecewise(n)
	case n.calls("chi"):
		return e.indicator(n.args[0])
	}
	x, err := e.numbers(n.args)
	if err != nil {
		return number{}, err
	}
	var result number
	switch n.op {
	case negate:
		result = x[0].Neg()
	case add:
		result = x[0].Add(x[1])
	case subtract:
		result = x[0].Sub(x[1])
	case multiply:
		result = x[0].Mul(x[1])
	case divide:
		result, err = x[0].Div(x[1])
	case remainder:
		result, err = x[0].Mod(x[1])
	case power:
		if result, err = x[0].Pow(x[1], e.precision); !x[1].Whole() {
			e.rounded(result, err)
		}
	default:
		result, err = n.function.number(e, x)
	}
	return result, e.blame(n, err)
}

// blame names the part of the formula in an error that says it has no value.
func (e *env) blame(n *node, err error) error {
	need, isNeed := err.(undefined)
	var message string
	switch {
	case isNeed:
		message = fmt.Sprintf("%s %s", abridged(n.text()), need)
	case err != interval.ErrUndefined:
		return err
	case n.op == divide || n.op == remainder:
		message = "division by zero in " + abridged(n.text())
	default:
		message = abridged(n.text()) + " is not defined"
	}
	for i := range n.letters.all() {
		if e.box[i].Exact() {
			message += fmt.Sprintf(", with %s = %s", e.claim.names[i], abridged(e.box[i].String()))
		}
	}
	return &undefinedError{n, message}
}

func (e *env) indicator(n *node) (number, error) {
	switch holds, err := e.truth(n); {
	case err == errVague:
		return interval.Between(0, 1), nil
	case holds:
		return interval.Int(1), err
	default:
		return number{}, err
	}
}

// piecewise takes no piece for the first: if several apply, the value may be any of theirs.
func (e *env) piecewise(n *node) (number, error) {
	var values []number
	for _, c := range n.args {
		if c.op != piece && len(values) == 0 {
			return e.number(c)
		} else if c.op != piece {
			break
		}
		err := e.solve(c.binds, c.args[0], nil, func() (bool, error) {
			value, err := e.number(c.args[1])
			values = append(values, value)
			return c.args[1].letters&c.binds == 0, err
		})
		if err != nil {
			return number{}, err
		}
	}
	if len(values) == 0 {
		return number{}, doubt(`no case of the formula applies: add "otherwise", or leave these lengths out`)
	}
	result := values[0]
	for _, value := range values[1:] {
		if !value.Sub(result).Zero() {
			result, e.overlap = interval.Hull(result, value), true
		}
	}
	return result, nil
}

func (e *env) truth(n *node) (bool, error) {
	switch n.op {
	case compare:
		holds, err := e.compare(n)
		return holds != n.negated, err
	case not:
		holds, err := e.truth(n.args[0])
		return !holds, err
	case and, or:
		return e.junction(n, n.op == or)
	case iff:
		a, err := e.truth(n.args[0])
		if err != nil {
			return false, err
		}
		b, err := e.truth(n.args[1])
		return a == b, err
	case some, none:
		found := false
		err := e.solve(n.binds, n.args[0], nil, func() (bool, error) {
			found = true
			return true, nil
		})
		return found == (n.op == some), err
	case when:
		holds := true
		err := e.solve(n.binds, n.args[0], func() bool { return e.surely(n.args[1]) }, func() (stop bool, err error) {
			here, err := e.truth(n.args[1])
			holds = here || err != nil
			return !holds || n.args[1].letters&n.binds == 0, err
		})
		return holds, err
	}
	x, err := e.numbers(n.args)
	if err != nil {
		return false, err
	}
	holds, err := n.function.truth(e, x)
	return holds, e.blame(n, err)
}

// surely reports whether n is true on all the box.
func (e *env) surely(n *node) bool {
	holds, err := e.truth(n)
	return holds && err == nil
}

// junction evaluates "and" or "or", which either side may decide. But a length is
// skipped as soon as a theorem does not apply, unless that is at a letter's value on trial.
func (e *env) junction(n *node, decisive bool) (bool, error) {
	a, errA := e.truth(n.args[0])
	if errA == nil && a == decisive || isFatal(errA) || errA == errOutside && (e.asserting || n.args[0].letters == 0) {
		return a, errA
	}
	b, errB := e.truth(n.args[1])
	if errA == nil || errB == nil && b == decisive || isFatal(errB) || errB == errVague {
		return b, errB
	}
	return false, errA
}

// compare evaluates a comparison as if it were not negated.
func (e *env) compare(n *node) (bool, error) {
	var x []number
	for i, side := range n.args {
		value, err := e.number(side)
		if err != nil {
			return false, err
		}
		if x = append(x, value); e.asserting && side.op > letter && i <= len(n.rights()) {
			e.note(side.text(), value)
		}
	}
	var open error
	for i, right := range n.rights() {
		holds, err := e.related(n, right, x[0], x[i+1], x[len(x)-1])
		if holds && err == nil {
			return true, nil
		}
		open = cmp.Or(open, err)
	}
	if open == nil && n.between != "" && !x[0].Sub(interval.Hull(x[1], x[2])).Nonzero() {
		return false, n.between
	}
	return false, open
}

// related compares the left side of n with one of its right sides, given their values.
func (e *env) related(n, right *node, a, b, modulus number) (holds bool, err error) {
	switch n.relation {
	case divides:
		return isMultiple(b, a)
	case congruent:
		holds, err = isMultiple(a.Sub(b), modulus)
	default:
		holds, err = ordered(n.relation, a.Sub(b))
		modulus = number{}
	}
	if err != errVague || n.letters != 0 && !a.Abs().Unbounded() && !b.Abs().Unbounded() {
		return holds, err
	}
	difference := &node{op: subtract, args: []*node{n.args[0], right}, letters: n.args[0].letters | right.letters}
	if (n.relation == equal || n.relation == congruent) && e.neverMultiple(difference, modulus) {
		return false, nil
	}
	if sign, known := e.eventualSign(difference); known && n.relation != congruent {
		return ordered(n.relation, sign)
	}
	return false, errVague
}
