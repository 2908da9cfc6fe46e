package formula_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

var family = scac.Problem{Kind: scac.SCAC, Weight: 3}

// A table knows the reference optima, and leaves every other problem open.
type table []reference.Optimum

func (t table) Optima(_ context.Context, problems []scac.Problem) ([]scac.Result, error) {
	r := scac.Result{Problem: problems[0], Lower: 1, Upper: problems[0].Length, Status: scac.Bounded}
	if i := slices.IndexFunc(t, func(o reference.Optimum) bool { return o.Problem == r.Problem }); i >= 0 {
		r.Lower, r.Upper, r.Status = t[i].Size, t[i].Size, scac.Optimal
	}
	return []scac.Result{r}, nil
}

func at(text, where string, length int, oracle table) (formula.Case, error) {
	c, err := formula.Parse(text, where, family)
	if err != nil {
		return formula.Case{}, err
	}
	return c.At(context.Background(), length, oracle)
}

// These are true at L = 98.
var truths = []string{
	"1 + 2*3 = 7", "8 - 2 - 1 = 5", "8/2/2 = 2", "2*3^2 = 18", "2^3^2 = 512", "-2^2 = -4", "(-2)^2 = 4", "2**3*2 = 16",
	"2^-1 = 0.5", "1 + 2^3 = 9", "2^{1+2} = 8", "12/2^2 = 3", "2*-3 = -6", "- -2 = +2", "pow(2, 100) + 1 > 2^100", "010 = 10",
	"0.1 + 0.2 = 0.3", "1/3 + 1/6 = 1/2", "L/8 = 12.25", "L // 8 = 12", "L div 8 == 12", "99999999999999999999 > L",
	"floor((L+2)/8) = 12", "⌊L/8⌋ = 12", "⌈L/8⌉ = 13", `\lfloor L/8 \rfloor \leq 12`, "floor(-1/2) = -1", "ceil(-1/2) = 0", "ceil(3) = 3",
	"7L/64 = 343/32", "2(L+1) = 198", "(L-1)(L+1) = L^2 - 1", "2L^2 = 2*L*L", "L − 2 × 4 = 90", "2 M_S(L) = 24",
	"abs(1-L) = 97", "min(3, L, 2) = 2", "max(3, L) = l", "gcd(L, 21) = 7", "chi(7 | L) = 1", "chi(3 | L) = 0",
	"L mod 4 == 2", "L % 4 == 2", "mod(L, 4) = 2", "2 (mod(L, 4)) = 4", "L/2 mod 4 = 1", "(L+2) mod 8 = 4", "(-1) mod 4 = 3", "L mod 2^3 = 2",
	"L ≡ 2 (mod 4)", "L ≡ 2 mod 4", "L = 2 mod 4", "L == 2 (mod 4)", "L = -2 mod 4", "L != 1 mod 4", "L ≢ 0 (mod 4)",
	"L ≡ 1 + 1 mod 4", "L/2 ≡ L - 1 (mod 4)", "L ≡ 2, 10, 18 (mod 24)", "L ≢ 6, 14 mod 24", "L ≡ 2 mod 4 and L mod 3 = 2", "2 = L mod 4",
	"L mod 24 in {2, 10, 18}", "L in [97, 98]", "L not in (1, 2)", "L ∈ {0, 2} (mod 8)", "7 | L", "3 ∤ L",
	"1 < 2 <= 2 < L", "not 1 < 3 < 2", "L ≥ 98", "L <> 3", "not L = 3", "!(L == 3)", "not not L = 98", "not L = 98 or L = 98",
	"L = 98 or L = 1 and L = 2", "L > 3 && L < 99 || L = 0", "not (L = 1 or L = 2) AND L = 98", "L = 1 iff L = 2", "L = 98 or 1/0 = 1",
	"even", "L is even", "L even", "odd(L/2)", "not odd(L/4)", "prime(L-1)", "not L is prime", "not prime(-7)",
	"M_S(L,3) = 12", "MS(L) = 12", "M_S = 12", "$M_{S}(L, 3) = 12$", "opt(L) = 12", "M(L/2,3) = 11", "M(2,3) = 0", "M_S(32,4) = 2",
	"M^e(49) = 11", "Me(49) = Mᵉ(49)", "M_S^e(L,3) <= M_S(L,3)", "MSe(L) = M_Sᵉ(L)", "M^e_S = M_S^{e}", "M_S(L)^2 = 144",
	"tight", "not tight(54)", "Theorem 4.3 is tight for L ≡ 2 mod 4", "theorem43(L) = 12", "MS <= Theorem 4.3", "T29 = 16", "Lemma 4.1(L) = 12",
	"corollary53(96) = 11", "counting(99) = 12", "N_odd(7) = 1", "order(9) = 6", "suborder(9) = 3", "even implies MS = 12",
	"MS = k for L = 8k + 2", "tight, for all even L", "t = 5 if L = 3*2^t + 2 for some t",
}

func TestNotation(t *testing.T) {
	oracle := table(reference.Optima(t))
	for _, text := range truths {
		if got, err := at(text, "", 98, oracle); err != nil || got.Verdict != formula.Holds {
			t.Errorf("%s: %+v, %v", text, got, err)
		}
		if strings.Contains(text, " for ") || strings.Contains(text, " if") || strings.Contains(text, "implies") {
			continue
		}
		if got, err := at("not ("+text+")", "", 98, oracle); err != nil || got.Verdict != formula.Fails {
			t.Errorf("not (%s): %+v, %v", text, got, err)
		}
	}
}

func TestVerdicts(t *testing.T) {
	oracle := table(reference.Optima(t))
	for _, c := range []struct {
		text, where string
		length      int
		want        formula.Verdict
	}{
		{"MS = 0", "L mod 4 = 2", 20, formula.Excluded},
		{"MS = 0 for odd L", "", 20, formula.Excluded},
		{"tight", "", 14, formula.Outside},
		{"tight", "", 55, formula.Outside},
		{"tight", "", 54, formula.Fails},
		{"MS(L) > 0", "", 1000, formula.Undecided},
		{"L > 0", "MS(L) > 0", 1000, formula.Undecided},
		{"tight", "L = 2^(2^t+1) - 2", 30, formula.Holds},
		{"tight", "L = 2^(2^t+1) - 2", 100, formula.Excluded},
		{"k < 6", "k > 0 and k | L", 6, formula.Fails},
	} {
		if got, err := at(c.text, c.where, c.length, oracle); err != nil || got.Verdict != c.want {
			t.Errorf("%+v: %+v, %v", c, got, err)
		}
	}
}

func TestCounterexampleShowsItsValues(t *testing.T) {
	got, err := at("M_S(L,3) = M(L/2,3) + 1/2", "L mod 4 = 2", 98, table(reference.Optima(t)))
	want := []formula.Value{{Term: "M_S(L,3)", Value: "12"}, {Term: "M(L/2,3) + 1/2", Value: "23/2"}}
	if err != nil || !slices.Equal(got.Values, want) || len(got.Optima) != 2 {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		" ": "ends too soon", "L =": "ends too soon", "L = = 2": `from "= 2" on`, "L = 2 3": `from "3" on`, "L ? 2": "unexpected '?'",
		"(L = 2": `")" is missing`, "L) = 2": "unmatched", "[L/8] = 2": "floor( )", "MS(L)": "comparison is wanted",
		"foo(L) = 2": "unknown name in foo(L)", "x = 2": "unknown name", "(L = 2) + 1 = 2": "is not a number", "tight = 1": "not a number",
		"floor(1, 2) = 1": "number of arguments", "mod(1) = 1": "number of arguments", "MS(1,2,3) = 1": "number of arguments",
		"L ≡ 2": "congruence", "L < 2 (mod 4)": "congruence", "L in 3": "needs a list", "L = not 3": "out of place",
		"L + 2 mod 8 = 0": "ambiguous", "L/2L = 1": "ambiguous", "2^2L = 1": "ambiguous",
		"L = 8k": "k has no value", "k = t for L = k": "one variable",
		"1/(L-99) = 1": "at L = 99: division by zero", "M(L/2) = 1": "not 99/2", "L^(1/2) = 1": "exponent", "9^9^9 = 1": "too large",
	} {
		if _, err := at(text, "", 99, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	c, _ := formula.Parse("L > 0", "L = 2k", family)
	if _, err := c.At(ctx, 1e12, table{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzClaim(f *testing.F) {
	for _, text := range truths {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := at(text, "", 20, nil); err == nil && got.Length != 20 {
			t.Errorf("%q: %+v", text, got)
		}
	})
}
