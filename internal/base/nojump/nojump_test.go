package nojump

import "testing"

func TestArithmeticAgreesWithTheBuiltins(t *testing.T) {
	for x := -3; x <= 3; x++ {
		for y := -3; y <= 3; y++ {
			if Min(x, y) != min(x, y) || Abs(x) != max(x, -x) || Count(x < y) != max(min(y-x, 1), 0) {
				t.Errorf("%d and %d give %d, %d and %d", x, y, Min(x, y), Abs(x), Count(x < y))
			}
		}
	}
}
