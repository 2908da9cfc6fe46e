package formula

import (
	"errors"
	"fmt"
	"math/big"
)

// maxBits bounds the size of a power.
const maxBits = 1 << 16

func arithmetic(op string, left, right number) number {
	return func(e *env) *big.Rat {
		a, b := left(e), right(e)
		switch op {
		case "+":
			return new(big.Rat).Add(a, b)
		case "-":
			return new(big.Rat).Sub(a, b)
		case "*":
			return new(big.Rat).Mul(a, b)
		case "/":
			return e.quotient(a, b)
		case "//":
			return floor(e.quotient(a, b))
		case "^":
			return e.power(a, b)
		}
		return e.remainder(a, b)
	}
}

func floor(a *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(a.Num(), a.Denom())) // Div rounds down for a positive divisor
}

func (e *env) quotient(a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		return e.fail(errors.New("division by zero"))
	}
	return new(big.Rat).Quo(a, b)
}

// remainder is a − b⌊a/b⌋, so −1 mod 4 is 3.
func (e *env) remainder(a, b *big.Rat) *big.Rat {
	multiple := floor(e.quotient(a, b))
	return multiple.Sub(a, multiple.Mul(multiple, b))
}

func (e *env) power(base, exponent *big.Rat) *big.Rat {
	if !exponent.IsInt() {
		return e.fail(fmt.Errorf("the exponent %s is not a whole number", exponent.RatString()))
	}
	n := new(big.Int).Abs(exponent.Num())
	if bits := max(base.Num().BitLen(), base.Denom().BitLen()); bits > 1 && n.Cmp(big.NewInt(int64(maxBits/bits))) > 0 {
		return e.fail(errTooLarge)
	}
	result := new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), n, nil), new(big.Int).Exp(base.Denom(), n, nil))
	if exponent.Sign() < 0 {
		return e.quotient(whole(1), result)
	}
	return result
}

// relation returns what a comparison tests, and whether it negates that.
func relation(op token, modulus number) (related func(e *env, a, b *big.Rat) bool, negated bool, err error) {
	negated = op.is("≠", "≢", "∤", "∉")
	switch {
	case modulus != nil && op.is("=", "≠", "≡", "≢", "in", "∉"):
		related = func(e *env, a, b *big.Rat) bool { return e.remainder(new(big.Rat).Sub(a, b), modulus(e)).Sign() == 0 }
	case modulus != nil || op.is("≡", "≢", "modulo"):
		err = errors.New("write a congruence as in L ≡ 2 (mod 4)")
	case op.is("not"):
		err = errors.New(`"not" must stand before a whole comparison`)
	case op.is("|", "∤"):
		related = func(e *env, a, b *big.Rat) bool { return e.quotient(b, a).IsInt() }
	default:
		less, same, more := op.is("<", "≤"), !op.is("<", ">"), op.is(">", "≥")
		related = func(_ *env, a, b *big.Rat) bool {
			order := a.Cmp(b)
			return less && order < 0 || same && order == 0 || more && order > 0
		}
	}
	return related, negated, err
}
