package theory_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func TestBoundsHoldAtTheReferenceOptima(t *testing.T) {
	for _, o := range reference.Optima(t) {
		if upper := theory.Upper(o.Problem); upper.Value < o.Size {
			t.Errorf("%v = %d, above %+v", o.Problem, o.Size, upper)
		}
		if bound := theory.Counting(o.Problem); bound < o.Size {
			t.Errorf("%v = %d, above the counting bound %d", o.Problem, o.Size, bound)
		}
		for _, s := range theory.Statements(o.Problem) {
			if s.Lower > o.Size || s.Upper > 0 && s.Upper < o.Size {
				t.Errorf("%v = %d, outside %+v", o.Problem, o.Size, s)
			}
		}
		if code, _ := theory.Construct(o.Problem); o.Equi && o.Kind == scac.CAC && o.Weight == 3 && len(code) != o.Size {
			t.Errorf("%v = %d, but the matching has %d edges", o.Problem, o.Size, len(code))
		}
	}
}

func TestConstructMeetsTheorem43WhereThePaperSays(t *testing.T) {
	lengths := []int{999996, 1<<17 - 2, 1<<19 + 2, 1<<18 - 1<<10 + 2, 1<<18 + 1<<10 + 2}
	for l := 18; l <= 3000; l += 2 {
		lengths = append(lengths, l)
	}
	for _, l := range lengths {
		p := testkit.SCAC(l)
		code, from := theory.Construct(p)
		if err := (scac.Problem{Length: l, Weight: 3, Kind: scac.SCAC, Equi: true}).Verify(code); err != nil {
			t.Fatalf("%v: %v", p, err)
		}
		size52, in52 := theory.Corollary52(p)
		size510, in510 := theory.Corollary510(p)
		if !in52 && !in510 {
			if l%8 == 4 || l > 3000 {
				t.Errorf("no corollary applies to %v", p)
			}
			continue
		}
		bound, _ := theory.Theorem43(p)
		if len(code) != bound || max(size52, size510) != bound || !strings.HasPrefix(from, "Corollary 5.") {
			t.Errorf("%v: %d codewords from %s, but the bound is %d", p, len(code), from, bound)
		}
	}
}

func TestTheorem43FollowsItsTable(t *testing.T) {
	offsets := map[int]int{0: 0, 8: 0, 16: 0, 4: -4, 12: -4, 20: -4, 6: 2, 2: -2, 10: -2, 18: -2, 14: -6, 22: -6}
	for l := 3; l <= 200; l++ {
		offset, even := offsets[l%24]
		if got, applies := theory.Theorem43(testkit.SCAC(l)); applies != (even && l >= 18) || applies && 8*got != l+offset {
			t.Errorf("length %d: %d, %v", l, got, applies)
		}
	}
}

func TestThePaperSaysNothingOfOtherWeights(t *testing.T) {
	for _, p := range []scac.Problem{testkit.SCAC(68), testkit.CAC(34), testkit.CAC(17)} {
		p.Weight = 4
		if code, _ := theory.Construct(p); code != nil || theory.Statements(p) != nil || theory.Upper(p).From != "counting" {
			t.Errorf("%v: %v, %v, %v", p, code, theory.Statements(p), theory.Upper(p))
		}
	}
}

func TestNumberTheoryAgreesWithTheGraph(t *testing.T) {
	lengths := []int{1093 * 1093} // a square modulo which 2 has the same order as modulo its root
	for l := 3; l <= 2001; l += 2 {
		lengths = append(lengths, l)
	}
	for _, l := range lengths {
		cycles, odd := theory.Cycles(l), 0
		for _, cycle := range cycles {
			odd += len(cycle) % 2
		}
		order := 1
		for power := 2; power != 1; power = 2 * power % l {
			order++
		}
		gotOdd, _ := theory.OddCycles(l)
		if e, c, _ := theory.Orders(l); gotOdd != odd || e != order || c != len(cycles[0]) {
			t.Errorf("length %d: N_odd, e, c = %d, %d, %d, want %d, %d, %d", l, gotOdd, e, c, odd, order, len(cycles[0]))
		}
		code, _ := theory.Construct(testkit.CAC(l))
		size, _ := theory.EquiOptimum(testkit.CAC(l))
		tight := len(theory.Leave(code, l)) == 0
		if len(code) != size || theory.Theorem56(l) != tight || theory.Theorem58(l) && (tight || !theory.Proposition54(code, l)) {
			t.Errorf("length %d: %d codewords, M^e = %d, tight: %v", l, len(code), size, tight)
		}
	}
}

func TestStatementsAgreeAtLargeLengths(t *testing.T) {
	for _, first := range []int{3, 1<<32 - 20, 1<<33 - 20, 1<<38 - 20, 1e12 - 20} {
		for l := first; l <= first+40 || l < 3000; l++ {
			for _, p := range []scac.Problem{testkit.SCAC(l), testkit.CAC(l)} {
				lower, upper := theory.Paper(p)
				if lower.Value > theory.Counting(p) || upper.Value > 0 && lower.Value > upper.Value {
					t.Errorf("%v: %+v", p, theory.Statements(p))
				}
			}
		}
	}
}

func TestSolitaryGapsAsPrintedOvercount(t *testing.T) {
	for _, c := range []struct {
		length, printed, sound int
		code                   scac.Code // the gaps are those of the last codeword
	}{
		{30, 4, 2, scac.Code{{0, 2, 5}, {0, 7, 14}, {0, 9, 18}}},
		{9, 1, 0, scac.Code{{0, 4}, {0, 2}}},
	} {
		last := len(c.code) - 1
		printed, sound := theory.SolitaryGapsAsPrinted(c.code, c.length)[last], theory.SolitaryGaps(c.code, c.length)[last]
		if len(printed) != c.printed || len(sound) != c.sound || theory.Lemma210(c.code, c.length) > c.length {
			t.Errorf("%v: %v as printed, and %v", c.code, printed, sound)
		}
	}
}

func TestLemma210HoldsAtOtherWeights(t *testing.T) {
	for weight, lengths := range map[int][2]int{2: {8, 24}, 4: {32, 44}} {
		for l := lengths[0]; l <= lengths[1]; l++ {
			for _, code := range reference.OptimalCodes(scac.Problem{Length: l, Weight: weight, Kind: scac.SCAC}) {
				if len(code) > 1 && theory.Lemma210(code, l) > l {
					t.Errorf("length %d: %v", l, code)
				}
			}
		}
	}
}

func BenchmarkUpperAndConstruct(b *testing.B) {
	for _, l := range []int{202, 99_996, 999_996} {
		b.Run(strconv.Itoa(l), func(b *testing.B) {
			for b.Loop() {
				theory.Upper(testkit.SCAC(l))
				theory.Construct(testkit.SCAC(l))
			}
		})
	}
}
