package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	numbers := func(n int, from, to float64) []float64 {
		s := Aligned(n)
		for i := range s {
			s[i] = from + (to-from)*random.Float64()
		}
		return s
	}
	same := func(name string, got, want []float64) {
		t.Helper()
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(b)) }) {
			t.Fatalf("%s: got %v, want %v", name, got, want)
		}
	}
	for _, set := range available() {
		for range 200 {
			n, count := Block*(1+random.IntN(9)), random.IntN(7)
			stride := n + Block
			matrix, rows, coefs := numbers(4*stride, -1, 1), numbers(count*stride, -1, 1), numbers(count*5, -1, 1)
			x, positive, weight := numbers(n, -1, 2), numbers(n, 0, 1), numbers(n, 1, 3)
			side := make([]float64, n)
			for j := range side {
				side[j] = float64(j%3 - 1)
			}
			results := func(s Set) []float64 {
				m, dst, column, x2, w := slices.Clone(matrix), make([]float64, n), slices.Clone(positive), slices.Clone(x), slices.Clone(weight)
				s.Combine(dst, x, rows, stride, coefs, 5, count)
				if count > 0 {
					s.Combine4(m[:n], rows, stride, coefs, 5, count)
				}
				s.Step(column, x2, w, 0.3, -2, 1.5)
				slope := s.Steepest(x, matrix, side, -1, 1e-3)
				return slices.Concat(m, dst, column, x2, w, []float64{
					s.Squares(x, weight), float64(s.Worst(x, positive, weight)), slope, float64(s.Largest(x, matrix, side, -1, slope*0.99)),
				})
			}
			same("kernels", results(set), results(plain))

			var a, b [Span]int32
			for i := range a {
				a[i], b[i] = random.Int32N(100)-20, random.Int32N(100)
			}
			limit := random.Int32N(200) - 20
			if got, want := set.Below(&a, &b, limit), plain.Below(&a, &b, limit); got != want {
				t.Fatalf("Below: got %b, want %b", got, want)
			}
		}
	}
}
