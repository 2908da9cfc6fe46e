package formula

// On a range with no end, intervals say nothing of k² − k or of 4a − 6b. Two arguments
// close such boxes: the term that grows fastest soon outweighs the others, and a sum
// of even numbers is never odd.

import (
	"cmp"
	"slices"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
)

// A term is coefficient·k^degree·base^k. The base is exact and positive. The
// coefficient may vary with k, within its interval.
type term struct {
	coefficient, base number
	degree            int
}

func (t term) compareGrowth(u term) int {
	sign, _ := t.base.Sub(u.base).Signs()
	return cmp.Or(sign, t.degree-u.degree)
}

// An expansion is a sum of terms, no two of which grow alike.
type expansion []term

const maxTerms = 24

func constantTerm(c number) expansion { return expansion{{c, interval.Int(1), 0}} }

func (x expansion) plus(y expansion) expansion {
	sum := slices.Clone(x)
	for _, t := range y {
		if i := slices.IndexFunc(sum, func(u term) bool { return t.compareGrowth(u) == 0 }); i >= 0 {
			sum[i].coefficient = sum[i].coefficient.Add(t.coefficient)
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t term) bool { return t.coefficient.Zero() })
}

func (x expansion) times(y expansion) (product expansion) {
	for _, t := range x {
		for _, u := range y {
			product = product.plus(expansion{{t.coefficient.Mul(u.coefficient), t.base.Mul(u.base), t.degree + u.degree}})
		}
	}
	return product
}

// small reports whether x is cheap to go on with.
func (x expansion) small() bool {
	const maxBits = 1 << 14
	short := func(n number) bool { r := n.Rat(); return r == nil || r.Denom().BitLen() <= maxBits }
	return len(x) <= maxTerms && !slices.ContainsFunc(x, func(t term) bool {
		base := t.base.Rat()
		return base == nil || base.Num().BitLen() > maxBits || !short(t.base) || !short(t.coefficient)
	})
}

// linear returns a and b if x is ak + b.
func (x expansion) linear() (slope, constant number, ok bool) {
	for _, t := range x {
		switch base, _ := t.base.Int(); {
		case base != 1 || t.degree > 1:
			return slope, constant, false
		case t.degree == 1:
			slope = t.coefficient
		default:
			constant = t.coefficient
		}
	}
	return slope, constant, true
}

// expand writes a number as terms in the letter k. A part that has no such form
// becomes a constant, whose interval holds all its values on the box.
func (e *env) expand(n *node, k letterSet) (expansion, error) {
	if n.letters&k != 0 {
		if x, err := e.expandParts(n, k); err == nil && x.small() {
			return x, nil
		}
	}
	value, err := e.number(n)
	return constantTerm(value), err
}

func (e *env) expandParts(n *node, k letterSet) (expansion, error) {
	if n.op == letter {
		return expansion{{interval.Int(1), interval.Int(1), 1}}, nil
	} else if n.op >= cases && !n.calls("floor", "ceil") || n.op == remainder {
		return nil, errVague
	}
	var parts [2]expansion
	for i, arg := range n.args {
		var err error
		if parts[i], err = e.expand(arg, k); err != nil {
			return nil, err
		}
	}
	x, y, minus := parts[0], parts[1], constantTerm(interval.Int(-1))
	switch n.op {
	case negate:
		return x.times(minus), nil
	case add:
		return x.plus(y), nil
	case subtract:
		return x.plus(y.times(minus)), nil
	case multiply:
		return x.times(y), e.ctx.Err()
	case divide:
		slope, divisor, linear := y.linear()
		if !linear || !slope.Zero() {
			return nil, errVague
		}
		inverse, err := interval.Int(1).Div(divisor)
		return x.times(constantTerm(inverse)), err
	case power:
		return e.expandPower(x, y)
	}
	return x.plus(constantTerm(interval.Hull(interval.Int(-1), interval.Int(1)))), nil // the most that rounding moves it
}

// expandPower expands b^(ak + c), and small whole powers.
func (e *env) expandPower(x, y expansion) (expansion, error) {
	slope, constant, linear := y.linear()
	if times, whole := constant.Int(); linear && slope.Zero() && whole && 0 <= times && times <= maxTerms {
		power := constantTerm(interval.Int(1))
		for range times {
			if power = power.times(x); !power.small() || e.ctx.Err() != nil {
				return nil, errVague
			}
		}
		return power, nil
	}
	varies, b, plain := x.linear()
	if !linear || !plain || !varies.Zero() || !b.Positive() {
		return nil, errVague
	}
	base, _ := b.Pow(slope, e.precision)
	coefficient, _ := b.Pow(constant, e.precision)
	return expansion{{coefficient, base, 0}}, nil
}

// eventualSign returns a number with the sign that n has on all the box, if the
// fastest term in a letter with no end shows it.
func (e *env) eventualSign(n *node) (sign number, known bool) {
	for i := range n.letters.all() {
		if !e.box[i].Unbounded() || !e.box[i].Positive() {
			continue
		}
		x, err := e.expand(n, 1<<i)
		if err != nil {
			continue
		}
		if sign, known = x.overFastest(e.box[i].Lowest()); known && (sign.Nonzero() || sign.Zero()) {
			return sign, true
		}
	}
	return number{}, false
}

// overFastest encloses x, divided by the growth of its fastest term, for all k ≥ from.
// It needs each other term's share to fall from there on.
func (x expansion) overFastest(from number) (sum number, ok bool) {
	if len(x) == 0 {
		return sum, true
	}
	one := interval.Int(1)
	fastest := slices.MaxFunc(x, term.compareGrowth)
	step, _ := from.Add(one).Div(from)
	for _, t := range x {
		share := one
		if t.compareGrowth(fastest) != 0 {
			ratio, _ := t.base.Div(fastest.base)
			degree := interval.Int(t.degree - fastest.degree)
			polynomial, _ := from.Pow(degree, 0)
			exponential, _ := ratio.Pow(from, 0)
			rise, _ := step.Pow(degree, 0)
			if falls, err := ordered(atMost, rise.Mul(ratio).Sub(one)); t.degree > fastest.degree && (!falls || err != nil) {
				return sum, false
			}
			share = interval.Hull(number{}, polynomial.Mul(exponential))
		}
		sum = sum.Add(t.coefficient.Mul(share))
	}
	return sum, true
}

// neverMultiple reports whether divisibility shows that n is no multiple of the
// modulus anywhere on the box. The only multiple of 0 is 0.
func (e *env) neverMultiple(n *node, modulus number) bool {
	offset, step, ok := e.progression(n)
	if !ok || !modulus.Exact() {
		return false
	}
	step, _ = interval.GCD(step, modulus)
	multiple, err := isMultiple(offset, step)
	return err == nil && !multiple && step.Exact()
}

// progression returns two exact numbers such that n is offset plus a multiple of step.
func (e *env) progression(n *node) (offset, step number, ok bool) {
	if n.op != add && n.op != subtract && n.op != multiply && n.op != divide {
		value, err := e.number(n)
		if value.Exact() {
			return value, number{}, err == nil
		}
		return number{}, interval.Int(1), err == nil && value.Whole()
	}
	a, s, ok := e.progression(n.args[0])
	b, t, too := e.progression(n.args[1])
	if !ok || !too || e.ctx.Err() != nil {
		return offset, step, false
	}
	var err error
	switch n.op {
	case add:
		offset = a.Add(b)
	case subtract:
		offset = a.Sub(b)
	case divide:
		if b, err = interval.Int(1).Div(b); err != nil || !t.Zero() {
			return offset, step, false
		}
		fallthrough
	case multiply: // (a + si)(b + tj) = ab + s(b + tj)i + atj
		second, _ := interval.GCD(b, t)
		offset, s, t = a.Mul(b), s.Mul(second), a.Mul(t)
	}
	step, err = interval.GCD(s, t)
	return offset, step, err == nil && offset.Exact() && step.Exact()
}
