package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func (x Real) holds(y Real) bool { return x.lo.cmp(y.lo) <= 0 && y.hi.cmp(x.hi) <= 0 }

func (x Real) meets(y Real) bool { return x.lo.cmp(y.hi) <= 0 && y.lo.cmp(x.hi) <= 0 }

// sample returns a fraction and an interval around it, which may have no end.
func sample(r *rand.Rand) (point, around Real) {
	n := r.IntN(19) - 9
	point = Int(n)
	around = []Real{point, Between(n-r.IntN(4), n+r.IntN(4)), AtLeast(n - r.IntN(3)), AtLeast(-n - r.IntN(3)).Neg()}[r.IntN(4)]
	if r.IntN(3) == 0 {
		scale := Rat(big.NewRat(1, 1+r.Int64N(4)))
		return point.Mul(scale), around.Mul(scale)
	}
	return point, around
}

func TestAResultEnclosesThatOfEachPoint(t *testing.T) {
	total := func(f func(x, y Real) Real) func(x, y Real) (Real, error) {
		return func(x, y Real) (Real, error) { return f(x, y), nil }
	}
	for name, f := range map[string]func(x, y Real) (Real, error){
		"+": total(Real.Add), "-": total(Real.Sub), "*": total(Real.Mul), "min": total(Min), "max": total(Max),
		"/": Real.Div, "mod": Real.Mod, "gcd": GCD,
		"floor": total(func(x, y Real) Real { return x.Floor().Add(y.Ceil().Abs()) }),
		"^":     func(x, y Real) (Real, error) { return x.Pow(y, 64) },
		"log":   func(x, y Real) (Real, error) { return x.Log(y, 64) },
	} {
		r := rand.New(rand.NewPCG(1, 2))
		for range 5000 {
			a, x := sample(r)
			b, y := sample(r)
			point, pointErr := f(a, b)
			around, err := f(x, y)
			_, integer := Integers(point, point)
			switch {
			case err == ErrVague:
			case (err == nil) != (pointErr == nil),
				err == nil && (!around.meets(point) || point.Exact() && !around.holds(point) || around.Whole() && !integer):
				t.Fatalf("%v %s %v = %v (%v), but %v %[2]s %[7]v = %v (%v)", a, name, b, point, pointErr, x, y, around, err)
			}
		}
	}
}

func TestRootsAndLogarithmsAgreeWithFloatsAndWithMoreBits(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		x, degree := Rat(big.NewRat(1+r.Int64N(1e9), 1+r.Int64N(1e4))), 2+r.Int64N(9)
		for want, f := range map[float64]func(precision int) (Real, error){
			math.Log(x.lo.float()):                    x.Ln,
			math.Pow(x.lo.float(), 1/float64(degree)): func(precision int) (Real, error) { return x.Pow(Rat(big.NewRat(1, degree)), precision) },
		} {
			coarse, _ := f(64)
			fine, err := f(512)
			if _, width := coarse.Extent(); err != nil || !coarse.holds(fine) || width > 1e-14 || math.Abs(fine.lo.float()-want) > 1e-9 {
				t.Fatalf("at %v: %v and %v, want %v", x, coarse, fine, want)
			}
		}
	}
}

// The convergents of √2 come as close to it as fractions can.
func TestNoFractionPassesForARoot(t *testing.T) {
	p, q := Int(1), Int(1)
	for range 400 {
		p, q = p.Add(q).Add(q), p.Add(q)
		for _, precision := range []int{64, 512} {
			root, _ := Int(2).Pow(Rat(big.NewRat(1, 2)), precision)
			if root.Mul(q).Sub(p).Zero() {
				t.Fatalf("√2 = %v/%v with %d bits", p, q, precision)
			}
		}
	}
}

func TestANumberTooLongIsEnclosed(t *testing.T) {
	for _, base := range []*big.Rat{big.NewRat(3, 1), big.NewRat(-3, 1), big.NewRat(2, 3), big.NewRat(10001, 10000)} {
		n := big.NewInt(maxBits/int64(base.Num().BitLen()-1) + 1 | 1)
		want := Rat(new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), n, nil), new(big.Int).Exp(base.Denom(), n, nil)))
		if got, err := Rat(base).Pow(Int(int(n.Int64())), 64); err != nil || got.Exact() || !got.holds(want) {
			t.Errorf("%v^%v: %v", base, n, err)
		}
	}
}
