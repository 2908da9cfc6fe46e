package interval

// Powers, roots and logarithms. A precision is the number of bits to which an
// irrational result is enclosed.

import (
	"math"
	"math/big"
)

const (
	// maxExponent is an exponent at which a power of any integer above 1 is too long.
	maxExponent = 2 * maxBits
	// maxRoot is the greatest denominator of an exponent.
	maxRoot = 1000
)

// Pow returns x^y. As is usual, 0⁰ is 1, and a negative number has only odd roots.
func (x Real) Pow(y Real, precision int) (Real, error) {
	exponent := y.Rat()
	switch {
	case y.Whole() && y.lo.sign() >= 0:
		return x.naturalPower(y), nil
	case y.hi.sign() <= 0:
		inverse, err := Int(1).Div(x)
		if err != nil {
			return Real{}, err
		}
		return inverse.Pow(y.Neg(), precision)
	case exponent != nil && exponent.Denom().Cmp(big.NewInt(maxRoot)) <= 0:
		root, err := x.root(int(exponent.Denom().Int64()), precision)
		return root.naturalPower(exactly(dyadic(exponent.Num(), 0))), err
	case !x.Positive():
		return Real{}, ErrVague
	}
	// The power lies between those with the whole exponents around y.
	inverse, _ := Int(1).Div(x)
	above := Max(Hull(y.Floor(), y.Ceil()), Real{})
	power := x.naturalPower(above)
	if y.lo.sign() < 0 {
		power = Hull(power, inverse.naturalPower(Hull(Real{}, y.Neg().Ceil())))
	}
	power.whole = false
	return power, nil
}

// naturalPower returns x^n for a whole n ≥ 0.
func (x Real) naturalPower(n Real) Real {
	size := x.Abs()
	power := size.lo.power(n.lo)
	if !size.Exact() || !n.Exact() {
		power = Hull(Hull(power, size.lo.power(n.hi)), Hull(size.hi.power(n.lo), size.hi.power(n.hi)))
	}
	power.whole = x.Whole()
	switch {
	case x.lo.sign() >= 0, n.Exact() && n.lo.rat().Num().Bit(0) == 0:
	case n.Exact() && x.hi.sign() <= 0:
		power = power.Neg()
	default:
		power = Hull(power, power.Neg())
	}
	if small, ok := n.Int(); ok && 0 < small && small <= maxExponent {
		return power.as(x.radical.power(small))
	}
	return power
}

// power returns a^n for a, n ≥ 0, or its limit if either is infinite.
func (a rational) power(n rational) Real {
	switch {
	case n.sign() == 0 || a == one:
		return Int(1)
	case a.infinite != 0, n.infinite != 0 && a.cmp(one) > 0:
		return exactly(infinity) // only ever one corner of a hull
	case n.infinite != 0:
		return Real{}
	}
	beyond := n.cmp(fromInt(maxExponent)) > 0
	result, square := Int(1), exactly(a)
	for rest := lesser(n, fromInt(maxExponent)).small; rest > 0; rest /= 2 {
		if rest%2 == 1 {
			result = result.Mul(square)
		}
		if rest > 1 {
			square = square.Mul(square)
		}
	}
	if beyond {
		return Hull(result, a.power(infinity))
	}
	return result
}

// root returns the n-th root.
func (x Real) root(n, precision int) (Real, error) {
	switch {
	case x.lo.sign() >= 0:
	case x.hi.sign() >= 0:
		return Real{}, ErrVague
	case n%2 == 0:
		return Real{}, ErrUndefined
	default:
		root, err := x.Neg().root(n, precision)
		return root.Neg(), err
	}
	root := x.lo.root(n, precision)
	if !x.Exact() {
		root.hi = x.hi.root(n, precision).hi
	}
	return root.as(x.asRadical().root(n)), nil
}

// root returns the n-th root of a ≥ 0, exactly if it is a fraction.
func (a rational) root(n, precision int) Real {
	if a.infinite != 0 {
		return exactly(a)
	}
	numerator, exact := wholeRoot(a.rat().Num(), n)
	if denominator, too := wholeRoot(a.rat().Denom(), n); exact && too {
		return Rat(new(big.Rat).SetFrac(numerator, denominator))
	}
	precision = min(precision, maxBits/n)
	below, _ := wholeRoot(a.scaled(n*precision), n)
	return enclose(dyadic(below, -precision), dyadic(new(big.Int).Add(below, big.NewInt(1)), -precision), false)
}

// wholeRoot returns the n-th root of a ≥ 0, rounded down. From any positive guess,
// one of Newton's steps lands at or above it, and the rest fall until they reach it.
func wholeRoot(a *big.Int, n int) (root *big.Int, exact bool) {
	if a.Sign() == 0 {
		return a, true
	}
	degree, less := big.NewInt(int64(n)), big.NewInt(int64(n-1))
	step := func(x *big.Int) *big.Int {
		next := new(big.Int).Quo(a, new(big.Int).Exp(x, less, nil))
		return next.Quo(next.Add(next, new(big.Int).Mul(x, less)), degree)
	}
	exponent, fraction := math.Modf(log2(a) / float64(n))
	guess, _ := new(big.Float).SetMantExp(big.NewFloat(math.Exp2(fraction)), int(exponent)).Int(nil)
	root = step(guess.Add(guess, big.NewInt(1)))
	for next := step(root); next.Cmp(root) < 0; next = step(root) {
		root = next
	}
	return root, new(big.Int).Exp(root, degree, nil).Cmp(a) == 0
}

// log2 estimates the logarithm of a > 0.
func log2(a *big.Int) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(a).MantExp(mantissa)
	f, _ := mantissa.Float64()
	return max(math.Log2(f)+float64(exponent), 0)
}

// Ln returns the natural logarithm.
func (x Real) Ln(precision int) (Real, error) {
	switch {
	case x.hi.sign() <= 0:
		return Real{}, ErrUndefined
	case !x.Positive():
		return Real{}, ErrVague
	case x.Exact():
		return x.lo.ln(precision), nil
	}
	return Hull(x.lo.ln(precision), x.hi.ln(precision)), nil
}

// ln writes a > 0 as m·2^e with m from 1 to 4.
func (a rational) ln(precision int) Real {
	switch {
	case a.infinite != 0:
		return exactly(a)
	case a == one:
		return Real{}
	}
	numerator, denominator := a.bits()
	e := numerator - denominator - 1
	return a.mul(dyadic(big.NewInt(1), -e)).series(precision).Add(Int(e).Mul(fromInt(2).series(precision)))
}

// series returns ln m = 2(z + z³/3 + …) with z = (m−1)/(m+1) ≤ 3/5, in fixed point.
// Every step rounds down, so the sum is a lower bound. Each power of z is less than
// 5 units too low, so each term less than 6, and the terms left out come to less than 8.
func (m rational) series(precision int) Real {
	power := m.add(one.neg()).mul(m.add(one).inverse()).scaled(precision)
	square := new(big.Int).Mul(power, power)
	square.Rsh(square, uint(precision))
	sum, lost := new(big.Int), int64(8)
	for k := int64(1); power.Sign() > 0; k, lost = k+2, lost+6 {
		sum.Add(sum, new(big.Int).Quo(power, big.NewInt(k)))
		power.Rsh(power.Mul(power, square), uint(precision))
	}
	return Real{lo: dyadic(sum, 1-precision), hi: dyadic(new(big.Int).Add(sum, big.NewInt(lost)), 1-precision)}
}

// Log returns the logarithm to a base, exactly if it is a fraction with a small denominator.
func (x Real) Log(base Real, precision int) (Real, error) {
	a, err := x.Ln(precision)
	if err != nil {
		return Real{}, err
	}
	b, err := base.Ln(precision)
	if err != nil {
		return Real{}, err
	}
	log, err := a.Div(b)
	if err != nil || !x.Exact() || !base.Exact() {
		return log, err
	}
	const maxDenominator = 12
	for q := 1; q <= maxDenominator; q++ {
		if p, some := Integers(log.Mul(Int(q)), log.Mul(Int(q))); some && p.Exact() {
			if power, err := base.Pow(p, precision); err == nil && power.Sub(x.naturalPower(Int(q))).Zero() {
				return p.Div(Int(q))
			}
		}
	}
	return log, nil
}
