package interval

import (
	"cmp"
	"math"
	"math/big"
)

// A rational is the end of an interval: a fraction, or an infinity. It is never
// changed. Nearly all are small whole numbers, which need no memory of their own.
type rational struct {
	small    int64    // the value if large is nil; it fits 32 bits, so no product overflows
	large    *big.Rat // any other finite value
	infinite int      // −1, 0 or 1
}

var (
	one      = rational{small: 1}
	infinity = rational{infinite: 1}
)

func fromInt(n int64) rational {
	if -math.MaxInt32 <= n && n <= math.MaxInt32 {
		return rational{small: n}
	}
	return rational{large: new(big.Rat).SetInt64(n)}
}

func fromRat(r *big.Rat) rational {
	if r.IsInt() && r.Num().BitLen() < 32 {
		return rational{small: r.Num().Int64()}
	}
	return rational{large: r}
}

// dyadic returns n·2^shift.
func dyadic(n *big.Int, shift int) rational {
	if shift >= 0 {
		return fromRat(new(big.Rat).SetInt(new(big.Int).Lsh(n, uint(shift))))
	}
	return fromRat(new(big.Rat).SetFrac(n, new(big.Int).Lsh(big.NewInt(1), uint(-shift))))
}

// rat returns a finite value.
func (a rational) rat() *big.Rat {
	if a.large != nil {
		return a.large
	}
	return new(big.Rat).SetInt64(a.small)
}

func (a rational) isSmall() bool { return a.large == nil && a.infinite == 0 }
func (a rational) isWhole() bool { return a.infinite == 0 && (a.large == nil || a.large.IsInt()) }

// bits returns the lengths of the numerator and the denominator.
func (a rational) bits() (numerator, denominator int) {
	r := a.rat()
	return r.Num().BitLen(), r.Denom().BitLen()
}

func (a rational) sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Or(a.infinite, cmp.Compare(a.small, 0))
}

func (a rational) cmp(b rational) int {
	switch {
	case a.infinite != 0 || b.infinite != 0:
		return cmp.Compare(a.infinite, b.infinite)
	case a.isSmall() && b.isSmall():
		return cmp.Compare(a.small, b.small)
	}
	return a.rat().Cmp(b.rat())
}

func lesser(a, b rational) rational {
	if a.cmp(b) <= 0 {
		return a
	}
	return b
}

func greater(a, b rational) rational {
	if a.cmp(b) >= 0 {
		return a
	}
	return b
}

func (a rational) neg() rational {
	if a.large != nil {
		return rational{large: new(big.Rat).Neg(a.large)}
	}
	return rational{small: -a.small, infinite: -a.infinite}
}

// add takes no opposite infinities.
func (a rational) add(b rational) rational {
	switch {
	case a.infinite != 0 || b.infinite != 0:
		return rational{infinite: cmp.Or(a.infinite, b.infinite)}
	case a.isSmall() && b.isSmall():
		return fromInt(a.small + b.small)
	}
	return fromRat(new(big.Rat).Add(a.rat(), b.rat()))
}

// mul takes 0·∞ as 0, since an infinite end only stands for large finite numbers.
func (a rational) mul(b rational) rational {
	switch {
	case a.infinite != 0 || b.infinite != 0:
		return rational{infinite: a.sign() * b.sign()}
	case a.isSmall() && b.isSmall():
		return fromInt(a.small * b.small)
	}
	return fromRat(new(big.Rat).Mul(a.rat(), b.rat()))
}

// inverse takes no zero.
func (a rational) inverse() rational {
	if a.infinite != 0 {
		return rational{}
	}
	return fromRat(new(big.Rat).Inv(a.rat()))
}

func (a rational) floor() rational {
	if a.large == nil || a.large.IsInt() {
		return a
	}
	return dyadic(new(big.Int).Div(a.large.Num(), a.large.Denom()), 0) // Div rounds down for a positive divisor
}

func (a rational) ceil() rational { return a.neg().floor().neg() }

// scaled returns ⌊a·2^shift⌋.
func (a rational) scaled(shift int) *big.Int {
	n, d := a.rat().Num(), a.rat().Denom()
	if shift < 0 {
		return new(big.Int).Div(n, new(big.Int).Lsh(d, uint(-shift)))
	}
	return new(big.Int).Div(new(big.Int).Lsh(n, uint(shift)), d)
}

func (a rational) tooLong() bool {
	return a.large != nil && max(a.large.Num().BitLen(), a.large.Denom().BitLen()) > maxBits
}

// keptBits is the precision of a number that had to be rounded.
const keptBits = 1 << 12

// down returns a itself, or if that is too long, a shorter number below it.
func (a rational) down() rational {
	if !a.tooLong() {
		return a
	}
	numerator, denominator := a.bits()
	switch {
	case numerator-denominator <= keptBits:
		return dyadic(a.scaled(keptBits), -keptBits)
	case a.sign() < 0:
		return infinity.neg()
	}
	return dyadic(big.NewInt(1), min(numerator-denominator, maxBits)-1)
}

func (a rational) up() rational {
	if !a.tooLong() {
		return a
	}
	return a.neg().down().neg()
}
