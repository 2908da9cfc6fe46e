package interval

// No interval, however narrow, shows that √2·√8 is 4. But a number built from integers
// by + − · / and roots is a quotient of two algebraic integers. If all conjugates of
// the first are at most u, those of the second at most l, and the degree is at most
// D, then the number is 0 or at least 1/(l·u^(D−1)) in size, because the norm of a
// non-zero algebraic integer is at least 1. So an interval narrower than that proves
// equality.

// A radical holds log₂ u and log₂ l, rounded up, and D. A degree of 0 means that
// nothing is known.
type radical struct{ upper, lower, degree int }

// maxDegree is where the bound becomes too weak for any precision in use.
const maxDegree = 1 << 12

func (r radical) add(s radical) radical {
	return radical{max(r.upper+s.lower, s.upper+r.lower) + 1, r.lower + s.lower, r.degree * s.degree}
}

func (r radical) mul(s radical) radical {
	return radical{r.upper + s.upper, r.lower + s.lower, r.degree * s.degree}
}

func (r radical) inverse() radical { return radical{r.lower, r.upper, r.degree} }

// power is for n ≥ 1, and brings no new root.
func (r radical) power(n int) radical { return radical{r.upper * n, r.lower * n, r.degree} }

// root uses that the n-th root of a/b is that of a·b^(n−1), over b.
func (r radical) root(n int) radical { return radical{max(r.upper, r.lower), r.lower, r.degree * n} }

func (x Real) asRadical() radical {
	if x.Exact() {
		numerator, denominator := x.lo.bits()
		return radical{numerator, denominator, 1}
	}
	return x.radical
}

// from notes that z is the result of an operation on x and y.
func (z Real) from(x, y Real, operation func(radical, radical) radical) Real {
	if x.radical.degree == 0 && y.radical.degree == 0 {
		return z
	}
	return z.as(operation(x.asRadical(), y.asRadical()))
}

// as notes how x was built, and makes it exact if that proves it an integer.
func (x Real) as(r radical) Real {
	if r.degree == 0 || r.degree > maxDegree || max(r.upper, r.lower) > maxBits || x.lo.infinite != 0 || x.hi.infinite != 0 {
		return x
	}
	x.radical = r
	if n := exactly(x.lo.ceil()); n.lo.cmp(x.hi) <= 0 {
		difference := r.add(n.asRadical())
		numerator, denominator := x.hi.add(x.lo.neg()).bits() // the width is below 2^(numerator − denominator + 1)
		if denominator-numerator > difference.lower+difference.upper*(difference.degree-1) {
			return n
		}
	}
	return x
}
