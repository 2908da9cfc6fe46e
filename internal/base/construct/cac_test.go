package construct

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/theory"
)

func TestJoinedCyclesMeetTheBoundAtPrimes(t *testing.T) {
	lengths := []int{511, 131_071, 524_287}
	for l := 5; l < 10_000; l += 2 {
		if _, prime := theory.Theorem55(l); prime {
			lengths = append(lengths, l)
		}
	}
	for _, l := range lengths {
		p := testkit.CAC(l)
		bound, _ := theory.OddCycleBound(p)
		if code := byPacking(t.Context(), p); len(code) != bound || p.Verify(code) != nil {
			t.Errorf("%v: %d codewords of %d, error %v", p, len(code), bound, p.Verify(code))
		}
	}
}

func TestPackingMeetsTheorem26(t *testing.T) {
	lengths := []int{4096, 100_000}
	for l := 4; l <= 2000; l += 4 {
		lengths = append(lengths, l)
	}
	for _, l := range lengths {
		p := testkit.CAC(l)
		want, _ := theory.Theorem26(p)
		if code := byPacking(t.Context(), p); len(code) != want || p.Verify(code) != nil {
			t.Errorf("%v: %d codewords of %d, error %v", p, len(code), want, p.Verify(code))
		}
	}
}
