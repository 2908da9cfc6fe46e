// Package interval does arithmetic on real numbers that are known to lie between two
// fractions. A fraction is exact. Any other number is enclosed: a root or a logarithm,
// an optimum that is still open, a letter that ranges over many values, or a number
// too long to hold. Every result encloses the true one, so a comparison that the
// intervals decide is right.
package interval

import (
	"errors"
	"math/big"
)

// maxBits is the length of the longest numerator or denominator that stays exact.
const maxBits = 1 << 17

// The errors of an operation that is not defined on all of an interval.
var (
	ErrUndefined = errors.New("it is not defined")
	ErrVague     = errors.New("the intervals are too wide to tell")
)

// A Real is a number that lies in a closed interval, whose ends may be infinite.
// The zero value is exactly 0.
type Real struct {
	lo, hi  rational
	whole   bool // it is known to be an integer, even if not which
	radical radical
}

// Int returns exactly n.
func Int(n int) Real { return exactly(fromInt(int64(n))) }

// Rat returns exactly r, which must not be changed afterwards.
func Rat(r *big.Rat) Real { return exactly(fromRat(r)) }

// Between returns an integer from lo to hi.
func Between(lo, hi int) Real {
	return Real{lo: fromInt(int64(lo)), hi: fromInt(int64(hi)), whole: true}
}

// AtLeast returns an integer from lo up.
func AtLeast(lo int) Real { return Real{lo: fromInt(int64(lo)), hi: infinity, whole: true} }

func exactly(a rational) Real { return Real{lo: a, hi: a} }

// enclose rounds ends that have grown too long outwards.
func enclose(lo, hi rational, whole bool) Real { return Real{lo: lo.down(), hi: hi.up(), whole: whole} }

// Exact reports whether x is one known fraction.
func (x Real) Exact() bool { return x.lo == x.hi || x.lo.cmp(x.hi) == 0 }

// Whole reports whether x is known to be an integer.
func (x Real) Whole() bool { return x.whole || x.lo.isWhole() && x.Exact() }

// Unbounded reports whether x has no upper end.
func (x Real) Unbounded() bool { return x.hi.infinite != 0 }

// Rat returns x, or nil unless it is exact. The caller must not change it.
func (x Real) Rat() *big.Rat {
	if !x.Exact() {
		return nil
	}
	return x.lo.rat()
}

// Int returns x if it is exactly an integer that an int holds.
func (x Real) Int() (n int, ok bool) {
	switch {
	case !x.lo.isWhole() || !x.Exact():
		return 0, false
	case x.lo.isSmall():
		return int(x.lo.small), true
	}
	return int(x.lo.large.Num().Int64()), x.lo.large.Num().IsInt64()
}

// Signs returns the least and the greatest sign that x may have.
func (x Real) Signs() (least, greatest int) { return x.lo.sign(), x.hi.sign() }

// Positive reports whether x is known to be above 0.
func (x Real) Positive() bool { return x.lo.sign() > 0 }

// Nonzero reports whether x is known not to be 0.
func (x Real) Nonzero() bool { return x.lo.sign() > 0 || x.hi.sign() < 0 }

// Zero reports whether x is exactly 0.
func (x Real) Zero() bool { return x.lo.sign() == 0 && x.hi.sign() == 0 }

// Lowest returns the lower end, which must be finite.
func (x Real) Lowest() Real { return exactly(x.lo) }

// Neg returns −x.
func (x Real) Neg() Real { return Real{x.hi.neg(), x.lo.neg(), x.whole, x.radical} }

// Add returns x + y.
func (x Real) Add(y Real) Real {
	return enclose(x.lo.add(y.lo), x.hi.add(y.hi), x.Whole() && y.Whole()).from(x, y, radical.add)
}

// Sub returns x − y.
func (x Real) Sub(y Real) Real { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Real) Mul(y Real) Real {
	a := x.lo.mul(y.lo)
	if x.Exact() && y.Exact() {
		return enclose(a, a, x.Whole() && y.Whole())
	}
	b, c, d := x.lo.mul(y.hi), x.hi.mul(y.lo), x.hi.mul(y.hi)
	lo, hi := lesser(lesser(a, b), lesser(c, d)), greater(greater(a, b), greater(c, d))
	return enclose(lo, hi, x.Whole() && y.Whole()).from(x, y, radical.mul)
}

// Div returns x/y.
func (x Real) Div(y Real) (Real, error) {
	switch {
	case y.Zero():
		return Real{}, ErrUndefined
	case !y.Nonzero():
		return Real{}, ErrVague
	}
	return x.Mul(Real{lo: y.hi.inverse(), hi: y.lo.inverse(), radical: y.radical.inverse()}), nil
}

// Mod returns x − y⌊x/y⌋, so −1 mod 4 is 3.
func (x Real) Mod(y Real) (Real, error) {
	quotient, err := x.Div(y)
	switch quotient = quotient.Floor(); {
	case err != nil:
		return Real{}, err
	case quotient.Exact():
		return x.Sub(y.Mul(quotient)), nil
	case x.Whole() && y.Whole() && y.Positive():
		return Hull(Real{}, y.Sub(Int(1))), nil
	}
	return Real{lo: lesser(y.lo, rational{}), hi: greater(y.hi, rational{})}, nil
}

// Floor returns ⌊x⌋.
func (x Real) Floor() Real { return Real{lo: x.lo.floor(), hi: x.hi.floor(), whole: true} }

// Ceil returns ⌈x⌉.
func (x Real) Ceil() Real { return x.Neg().Floor().Neg() }

// Abs returns |x|.
func (x Real) Abs() Real {
	x.lo, x.hi = greater(greater(x.lo, x.hi.neg()), rational{}), greater(x.hi, x.lo.neg())
	return x
}

// Max returns the greater of x and y.
func Max(x, y Real) Real {
	switch least, greatest := x.Sub(y).Signs(); {
	case least >= 0:
		return x
	case greatest <= 0:
		return y
	}
	return Real{lo: greater(x.lo, y.lo), hi: greater(x.hi, y.hi), whole: x.Whole() && y.Whole()}
}

// Min returns the lesser of x and y.
func Min(x, y Real) Real { return Max(x.Neg(), y.Neg()).Neg() }

// Hull returns a number that may be x or y.
func Hull(x, y Real) Real {
	return Real{lo: lesser(x.lo, y.lo), hi: greater(x.hi, y.hi), whole: x.Whole() && y.Whole()}
}

// GCD returns the greatest number of which x and y are both whole multiples.
func GCD(x, y Real) (Real, error) {
	a, b := x.Rat(), y.Rat()
	switch {
	case a != nil && b != nil:
		divisor := new(big.Int).GCD(nil, nil, new(big.Int).Mul(a.Num(), b.Denom()), new(big.Int).Mul(b.Num(), a.Denom()))
		r := fromRat(new(big.Rat).SetFrac(divisor, new(big.Int).Mul(a.Denom(), b.Denom())))
		return enclose(r, r, false), nil
	case !x.Whole() || !y.Whole():
		return Real{}, ErrVague
	case x.Nonzero() && y.Nonzero():
		return Hull(Int(1), Min(x.Abs(), y.Abs())), nil
	}
	return AtLeast(0), nil
}

// Integers returns the integers that both x and y may be, if there are any.
func Integers(x, y Real) (Real, bool) {
	both := Real{lo: greater(x.lo, y.lo).ceil(), hi: lesser(x.hi, y.hi).floor(), whole: true}
	return both, both.lo.cmp(both.hi) <= 0
}

// Halves cuts a range of two or more integers in two, and returns first the part
// nearer to 0. The range must not hold both signs. One with no end gives up a
// piece as long as its distance from 0.
func (x Real) Halves() (near, far Real) {
	if x.lo.sign() < 0 {
		near, far = x.Neg().Halves()
		return near.Neg(), far.Neg()
	}
	middle := x.lo.add(x.lo)
	if !x.Unbounded() {
		middle = dyadic(x.lo.add(x.hi).scaled(-1), 0)
	}
	return Real{lo: x.lo, hi: middle, whole: true}, Real{lo: middle.add(one), hi: x.hi, whole: true}
}

// Extent returns roughly how far x is from 0 and how wide it is, to guide a search.
// A range with no end counts as wide as the piece that Halves would take.
func (x Real) Extent() (distance, width float64) {
	x = x.Abs()
	if distance = x.lo.float(); x.Unbounded() {
		return distance, distance + 1
	}
	return distance, x.hi.add(x.lo.neg()).float()
}

func (a rational) float() float64 {
	if a.large == nil {
		return float64(a.small)
	}
	f, _ := a.large.Float64()
	return f
}

// String gives a whole number or a fraction, "≈1.4142135623731" for a narrow interval,
// and otherwise both ends.
func (x Real) String() string {
	lo, hi := x.lo.decimal(), x.hi.decimal()
	switch {
	case x.Exact():
		return x.lo.rat().RatString()
	case lo == hi:
		return "≈" + lo
	}
	return lo + " to " + hi
}

func (a rational) decimal() string {
	if a.infinite != 0 {
		return "-∞"[max(a.infinite, 0):]
	}
	return new(big.Float).SetPrec(128).SetRat(a.rat()).Text('g', 15)
}
