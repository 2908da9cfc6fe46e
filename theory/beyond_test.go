package theory_test

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func TestBeyondHoldsAtEveryKnownOptimum(t *testing.T) {
	check := func(p scac.Problem, lower, upper int) {
		for _, s := range theory.Beyond(p) {
			if s.Lower > upper || s.Upper > 0 && s.Upper < lower {
				t.Errorf("%d ≤ %v ≤ %d, against %+v", lower, p, upper, s)
			}
		}
	}
	for _, o := range reference.Optima(t) {
		check(o.Problem, o.Size, o.Size)
	}
	records, err := results.Published()
	testkit.Must(t, err)
	for _, r := range records {
		check(r.Problem, r.Lower, r.Upper)
		if size, applies := theory.Period13(r.Problem); applies && r.Lower > size {
			t.Errorf("%v refutes the conjecture that the period 13 is optimal", r.Result)
		}
	}
}

func TestOddLengthBoundIsBelowBothLines(t *testing.T) {
	for _, first := range []int{3, 1e7 - 2001, 1e12 - 2001} {
		for l := first; l < first+2000; l += 2 {
			if bound := theory.Upper(testkit.SCAC(l)).Value; 42*bound > 5*l+30 || 17*bound > 2*l+17 {
				t.Errorf("length %d: %d", l, bound)
			}
		}
	}
}

func TestParityBoundIsTheorem26ButAtTwoLengths(t *testing.T) {
	for l := 4; l <= 2000; l += 4 {
		bound, _ := theory.ParityBound(testkit.CAC(l))
		if size, _ := theory.Theorem26(testkit.CAC(l)); (bound == size) == (l == 48 || l == 64) || bound < size {
			t.Errorf("length %d: %d, and Theorem 2.6 gives %d", l, bound, size)
		}
	}
}

func TestUpperIsTheMatchingNumberAtEveryLength(t *testing.T) {
	for l := 3; l <= 2000; l++ {
		p := testkit.CAC(l)
		p.Equi = true
		if code, _ := theory.Construct(p); len(code) != theory.Upper(p).Value {
			t.Errorf("%v: %d codewords, and the bound %+v", p, len(code), theory.Upper(p))
		}
	}
}
