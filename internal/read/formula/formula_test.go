package formula_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

var family = scac.Problem{Kind: scac.SCAC, Weight: 3}

// optima knows the reference optima, and of any other only that it is from L/9 to L/8.
func optima(t testing.TB) formula.Optima {
	table := reference.Optima(t)
	return func(p scac.Problem) (scac.Result, error) {
		r := scac.Result{Problem: p, Lower: p.Length / 9, Upper: p.Length / 8}
		if i := slices.IndexFunc(table, func(o reference.Optimum) bool { return o.Problem == p }); i >= 0 {
			r.Lower, r.Upper = table[i].Size, table[i].Size
		}
		return r, nil
	}
}

func parse(claim, where string) (*formula.Claim, error) {
	if where == "" {
		return formula.Parse([]string{claim}, nil, family)
	}
	return formula.Parse([]string{claim}, []string{where}, family)
}

func at(claim, where string, length int, optima formula.Optima) (formula.Case, error) {
	c, err := parse(claim, where)
	if err != nil {
		return formula.Case{}, err
	}
	return c.At(context.Background(), length, optima)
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

	"L bmod 4 = 2", "max(1, L,) = L", "L = 2,98,110 (mod 240)", "MS >= 0 for L = 8k or L = 98", "MS <= k + 12 for L = 8k or L = 98",
	"L < 1e2 = 1e+2", "1e-1 = 0.1", "ord(2 mod 7) = 3", `\sqrt{L} \notin \mathbb{Z}`, "L is congruent to 2 modulo 4", "MS is at most L/8",
	"L/2 is a prime power", "L + 9 is a safe prime", "L is not divisible by 3 or 5", "L + 30 is a power of two", "even only if 7 | L",

	"3 is a primitive root modulo L", "2 is not a primitive root mod 7",

	// LaTeX
	`\begin{aligned} M_S &\le L/8 \\ &\le M \end{aligned}`, `MS = \left\{\begin{array}{l@{\quad}l} 12 & \text{if } 2|L \end{array}\right.`,
	`\frac{L}{2} = 49`, `\dfrac{L+2}{4} \cdot 2 = 50`, `\frac12 L = 49`, `\frac L7 = 14`, `\frac{1}{2}(L-2) = 48`, `2\times 49 = L`,
	`L \equiv 2 \pmod{4}`, `L \equiv 2 \pmod 24`, `L \not\equiv 1 \pmod{4}`, `L \bmod 4 = 2`, `L\equiv 2 \text{ (mod $8$)}`, `L \equiv 2 \mod 4`,
	`L \equiv 2\ (\mathrm{mod}\ 4)`, `L \equiv 2 \quad (\bmod 4)`, `7 \mid L`, `3 \nmid L`, `3 \not\mid L`, `L \le 98 \land L \ge98`,
	`\left\lfloor \frac{L}{8} \right\rfloor = 12`, `\big\lceil L/8 \big\rceil = 13`, `\left(L+2\right)/4 = 25`, `\left| 1 - L \right| = 97`,
	`L \in \{97, 98\}`, `L \notin \{1\}`, `\min\{L, 3\} = 3`, `\gcd(L, 21, 14) = 7`, `\[ M_{\mathrm{S}}(L,3) \leqslant 12 \]`, `M_S &= 12`,
	`N_{\text{odd}}(7) = 1`, `\operatorname{ord}_{7}(2) = 3`, `\varphi(L) = 42`, `\chi(7 \mid L) = 1`, `L \equiv \pm 2 \pmod{8}`, `L/2 \in \mathbb{Z}`,
	`\sqrt[3]{27} = 3`, `\sqrt{L} < 10`, `\log_2 8 = 3`, `\log_{2}(L) < 7`, `L \text{ is even}`, `M^{e}_{S}(L,3) \le M_S(L,3)`,

	// Unicode and words
	"L² = 9604", "2¹⁰ = 1024", "2⁻¹ = 1/2", "L ⩽ 98 ⩽ L", "L ≡ ±2 (mod 8)", "L ≢ ±1, ±3 (mod 8)", "L = 100 ± 2", "L ≠ 100 ± 1", "3 | L ± 1",
	"|1 - L| = 97", "2|L - 100| = 4", "|L - |1 - L| | = 1", "|3 - 1| | L", "2 | |L|", "2 | 14 | L", "√49 = 7", "log₂(8) = 3", "φ(L) = 42", "L ÷ 2 = 49",
	"L ≡ 2 or 10 (mod 24)", "L = 97 or 98", "L ≠ 48, 64", "L (mod 4) = 2", "L - 1 is an odd prime", "L is not prime", "L is divisible by 7",
	"L is not a multiple of 4", "L + 30 is a power of 2", "L/2 is a perfect square", "L is not square-free", "L is composite", "3 does not divide L",
	"period13(39) = 4", "oddbound(99) >= MS(99)", "cyclebound(49) = 11", "paritybound(48) = 11",
	"L not divisible by 3", "L is coprime to 15", "𝑀_𝑆(𝐿,3) = 12", "M_S^{(e)} ≤ 12",
	"2^2 7^2 = 2L", "2^{2}L = 392", "0 ∤ L", "lcm(L, 4) = 196", "v_7(L) = 2", "v_2(L) = 1", "phi(1) = 1",
	"order(7, 3) = 6", "order(7) = 3", "suborder(7, 3) = 3", "ord_7(2) = 3", "ord_L(3) = 42", "e_{L/2} = 21", "c_{L/2} = 21", "order(7, -1) = 2",

	// Roots and logarithms are compared exactly.
	"sqrt(L)^2 = L", "sqrt(2) sqrt(8) = 4", "sqrt(L) = 7 sqrt(2)", "sqrt(2) + sqrt(3) = sqrt(5 + 2sqrt(6))", "floor(sqrt(2) * sqrt(2)) = 2",
	"sqrt(10^40 + 1) > 10^20", "sqrt(10^40 + 1) != 10^20", "floor(sqrt(10^40 - 1)) = 10^20 - 1", "1/(sqrt(2) - 1) = sqrt(2) + 1", "(-8)^(1/3) = -2",
	"8^(2/3) = 4", "L^0.5 < 9.9", "log(8)/log(2) = 3", "floor(log(1000, 10)) = 3", "log_4(8) = 3/2", "log10(0.01) = -2", "4.58 < log(L) < 4.59", "ln 1 = 0",
	"9^9^9 > L", "gcd(3^30000, 5^20000) = 1", "(1/2)^(10^30) < 1", "(-1)^(10^30 + 1) = -1",

	strings.Repeat("L = 1 or (", 98) + "L = 98" + strings.Repeat(")", 98),

	// Piecewise values
	"MS = (if even then 12 else 0)", "MS = if L < 9 then 1 else if L < 99 then 12 else 0", "(12 if even else 0) = MS", "MS = cases(0 if odd; 12 otherwise)",
	"MS = {0 if odd, 12 if even}", "MS = {12 if even; 12 if 7 | L}", "MS <= {12 if even; 13 if 7 | L}", "MS = {k if L = 8k + 2; 0 otherwise}",
	`MS = \begin{cases} 0 & \text{if } L \equiv 1, 3 \pmod 4, \\ \frac{L-2}{8}, & L \equiv 2 \pmod 4, \\ 1 & \text{otherwise.} \end{cases}`,
	`MS = \left\{ \begin{array}{ll} 0 & \mbox{if $L$ is odd} \\ 12 & \mbox{otherwise} \end{array} \right.`,
	"MS = 0 if odd, 12 otherwise", "MS = 0 for L = 1, 2 and 12 for even L", "tight iff L = 8k + 2", "chi(L = 2^k) = 0", "MS = 2k for some k",
}

func TestNotation(t *testing.T) {
	optima := optima(t)
	for _, text := range truths {
		for text, want := range map[string]formula.Verdict{text: formula.Holds, text + ".": formula.Holds, "not (" + text + ")": formula.Fails} {
			if got, err := at(text, "", 98, optima); err != nil || got.Verdict != want {
				t.Errorf("%s: %+v, %v", text, got, err)
			}
		}
	}
}

// Each sentence is read as it is meant.
var readings = map[string]string{
	"MS = 3, L ≡ 4 (mod 8)":                                   "M_S(L,3) = 3 @ L ≡ 4 (mod 8)",
	`MS = \frac{L}{8} \quad L \equiv 0 \pmod 8`:               "M_S(L,3) = L/8 @ L ≡ 0 (mod 8)",
	"MS = 1 for odd L and MS = 2 for even L":                  "M_S(L,3) = 1 @ L is odd; M_S(L,3) = 2 @ L is even",
	"MS = 1 for odd or L = 2 and L > 1, and M = 2 if even":    "M_S(L,3) = 1 @ L is odd or (L = 2 and L > 1); M(L,3) = 2 @ L is even",
	"MS = 1 for odd and MS > 1 and MS < 5 for even":           "M_S(L,3) = 1 @ L is odd; M_S(L,3) > 1 and M_S(L,3) < 5 @ L is even",
	"MS = 1, L odd; MS = 2, L even":                           "M_S(L,3) = 1 @ L is odd; M_S(L,3) = 2 @ L is even",
	"L > 1 for odd L and L > 2 for even L":                    "L > 1 @ L is odd; L > 2 @ L is even",
	"tight for even and M > 3":                                "M_S(L,3) = theorem43(L,3) @ L is even and M(L,3) > 3",
	"MS = 1 for even and L > 20 if L < 99":                    "M_S(L,3) = 1 @ L is even and L > 20 and L < 99",
	"if even then MS = 1 else MS = 2":                         "M_S(L,3) = 1 @ L is even; M_S(L,3) = 2 @ not (L is even)",
	"If L is even, L > 9, then MS = 1, and if odd then M = 2": "M_S(L,3) = 1 @ L is even and L > 9; M(L,3) = 2 @ L is odd",
	"MS = k if L = 8k, MS = 0 otherwise":                      "M_S(L,3) = k @ whole k ≥ 0: L = 8k; M_S(L,3) = 0 @ (L = 8k for no whole k ≥ 0)",
	"For all odd L ≥ 19, MS ≤ L/8.":                           "M_S(L,3) ≤ L/8 @ L is odd and L ≥ 19",
	"Let L = 8t for some t ≥ 3. Then, MS ≤ t":                 "M_S(L,3) ≤ t @ whole t ≥ 0: L = 8t and t ≥ 3",
	"MS = 1 for even L except L = 48, 64":                     "M_S(L,3) = 1 @ L is even and not (L ∈ {48, 64})",
	"M = 1 if L = 2^{2t}+1 for t ≥ 1":                         "M(L,3) = 1 @ whole t ≥ 0: L = 2^(2t) + 1 and t ≥ 1",
	"MS = 1 for L = 2^a·3^b, a, b ≥ 1":                        "M_S(L,3) = 1 @ whole a, b ≥ 0: L = 2^a·3^b and a ≥ 1 and b ≥ 1",
	"MS = 1 for L = pq with p and q prime":                    "M_S(L,3) = 1 @ whole p, q ≥ 0: L = p·q and p is prime and q is prime",
	"MS = 1 for L = p^k for some prime p, k ≥ 2":              "M_S(L,3) = 1 @ whole p, k ≥ 0: L = p^k and p is prime and k ≥ 2",
	"MS = 1 for L = p_1 p₂, odd primes p_1, p_{2}":            "M_S(L,3) = 1 @ whole p_1, p_2 ≥ 0: L = p_1·p_2 and p_1 is odd and p_1 is prime and p_2 is odd and p_2 is prime",
	"MS = k for L = 8k + 99, k ∈ ℤ":                           "M_S(L,3) = k @ integer k: L = 8k + 99 and k is an integer",
	"MS = 1 for L = 8k for some k and L > 20":                 "M_S(L,3) = 1 @ whole k ≥ 0: L = 8k and L > 20",
	"MS = 1 for L = pq for primes p, q, p < q":                "M_S(L,3) = 1 @ whole p, q ≥ 0: L = p·q and p is prime and q is prime and p < q",
	`MS = 1~\text{if $L = 2^{k}$}`:                            "M_S(L,3) = 1 @ whole k ≥ 0: L = 2^k",
	"MS = 1 for L = 2^t 25^s":                                 "M_S(L,3) = 1 @ whole t, s ≥ 0: L = 2^t·25^s",
	"MS = L/8 (L = 2p (p prime))":                             "M_S(L,3) = L/8 @ whole p ≥ 0: L = 2p and p is prime",
	"MS = 1 if L = 2p for an odd prime p":                     "M_S(L,3) = 1 @ whole p ≥ 0: L = 2p and p is odd and p is prime",
	"MS = 1 if there is k such that L = 8k, k ∈ Z":            "M_S(L,3) = 1 @ integer k: L = 8k and k is an integer",
	"MS = 1 for L = 2a, a prime, a = 3 or a > 9":              "M_S(L,3) = 1 @ whole a ≥ 0: L = 2a and a is prime and (a = 3 or a > 9)",
	"MS = 1 for L > 9, (odd or 4 | L)":                        "M_S(L,3) = 1 @ L > 9 and (L is odd or 4 ∣ L)",
	"MS = 1 for L ≠ 2^k":                                      "M_S(L,3) = 1 @ (L = 2^k for no whole k ≥ 0)",
	"MS = k ≡ 1 (mod 2) for L = 8K":                           "M_S(L,3) = k and k ≡ 1 (mod 2) @ whole k ≥ 0: L = 8k",
	"MS = L mod 4 + 1 and -L^2 // 8 < 2":                      "M_S(L,3) = (L mod 4) + 1 and ⌊(-L^2)/8⌋ < 2",

	"L > 0 when odd && L > 1 if L < 9":                "L > 0 @ L is odd and L > 1 and L < 9",
	"L > 0 if odd for 1 < 2 or L < 9":                 "L > 0 @ L is odd and (1 < 2 or L < 9)",
	"MS = k if k ≥ 3 for all L = 8k":                  "M_S(L,3) = k @ whole k ≥ 0: k ≥ 3 and L = 8k",
	"MS = l for L = 8l + 4":                           "M_S(L,3) = l @ whole l ≥ 0: L = 8l + 4",
	"Let L > 3 be an odd integer. Then we have M = 1": "M(L,3) = 1 @ L > 3 and L is odd and L is an integer",
	"MS = 1 if L = 2^t, 3^t or 5^t for some t":        "M_S(L,3) = 1 @ whole t ≥ 0: L ∈ {2^t, 3^t, 5^t}",

	// A claim that does not speak of L is about the length of its first optimum.
	"M_S(n,3) ≤ n/8":            "M_S(n,3) ≤ n/8 @ whole n ≥ 0: L = n",
	"MS(2p) = M(p) for p prime": "M_S(2p,3) = M(p,3) @ whole p ≥ 0: p is prime and L = 2p",

	// A letter that is given a value takes it, whole or not.
	"MS ≤ x, where x = L/8":                  "M_S(L,3) ≤ L/8",
	"MS ≥ cL + d for c = 0.1, d = -c, L odd": "M_S(L,3) ≥ 0.1L + (-0.1) @ L is odd",
	"MS = k for k = L/8":                     "M_S(L,3) = k @ whole k ≥ 0: k = L/8",
	"MS ≠ L/8 + d for d ∈ {-1, 1}":           "M_S(L,3) ≠ L/8 + d @ integer d: d ∈ {-1, 1}",

	// What is said of a letter goes to the part that has it.
	"MS = 1 iff L = 2^k for k ≥ 2, L > 9":   "M_S(L,3) = 1 iff (L = 2^k and k ≥ 2 for some whole k ≥ 0) @ L > 9",
	"MS = 1 iff k is odd for L = 8k, k ≥ 2": "M_S(L,3) = 1 iff k is odd @ whole k ≥ 0: L = 8k and k ≥ 2",
	"If d ≠ 3 for all d | L, then MS = 1":   "M_S(L,3) = 1 @ (d ≠ 3 for every whole d ≥ 0 with d ∣ L)",
	"MS = M(h) for h = L/2":                 "M_S(L,3) = M(h,3) @ whole h ≥ 0: h = L/2",

	// Whole theorems
	`\begin{theorem}[\cite{A}] The followings hold. \begin{enumerate} \item $M = 1$ if $L = 3$; \item $M = 2$ if $L = 5$. \end{enumerate} \end{theorem}`: "M(L,3) = 1 @ L = 3; M(L,3) = 2 @ L = 5",
	`$M = 1$ if \begin{enumerate} \item $L = 3$, \item $L = 2^t$ for $t > 2$, or \item $L = 5$. \end{enumerate}`:                                         "M(L,3) = 1 @ whole t ≥ 0: L = 3 or (L = 2^t and t > 2) or L = 5",

	// A bare m is M(L), unless a condition defines it.
	"m ≤ L/4":                     "M(L,3) ≤ L/4",
	"MS < 9 for m > 5":            "M_S(L,3) < 9 @ M(L,3) > 5",
	"MS < 9 for m = (L-1)/4":      "M_S(L,3) < 9 @ M(L,3) = (L - 1)/4",
	"MS < 9 for 2MS = m":          "M_S(L,3) < 9 @ 2·M_S(L,3) = M(L,3)",
	"MS < 9 for m | L":            "M_S(L,3) < 9 @ M(L,3) ∣ L",
	"MS = m iff m | L":            "M_S(L,3) = M(L,3) iff M(L,3) ∣ L",
	"MS < m for m | L":            "M_S(L,3) < m @ whole m ≥ 0: m ∣ L",
	"MS < 9 for L = 4m + 1":       "M_S(L,3) < 9 @ whole m ≥ 0: L = 4m + 1",
	"M = m for m = (L-1)/4":       "M(L,3) = m @ whole m ≥ 0: m = (L - 1)/4",
	"MS > L/m for m = 10":         "M_S(L,3) > L/m @ whole m ≥ 0: m = 10",
	"MS = {m if L = 8m; 0 else}":  "M_S(L,3) = {m for every whole m ≥ 0 with L = 8m; 0 otherwise}",
	"MS = m for L = 8k and m = k": "M_S(L,3) = m @ whole m, k ≥ 0: L = 8k and m = k",
}

func TestReadings(t *testing.T) {
	for text, want := range readings {
		c, err := parse(text, "")
		if err != nil {
			t.Error(err)
			continue
		}
		var got []string
		for _, r := range c.Readings() {
			got = append(got, strings.TrimSuffix(r.Statement+" @ "+strings.TrimPrefix(r.Letters+": ", ": ")+r.Condition, " @ "))
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

// The lengths from 1 to 70 that each condition admits. None is left undecided.
func TestConditionsAreSolvedExactly(t *testing.T) {
	for where, want := range map[string][]int{
		"L = 2p and p is prime and p > 20":                    {46, 58, 62},
		"L = 2^a·3^b and L > 30":                              {32, 36, 48, 54, 64},
		`L = 3^q 7^r \ell, q, r \geq 1`:                       {21, 42, 63},
		"L = pq and 2 < p < q and p, q prime, L < 40":         {15, 21, 33, 35, 39},
		"L = a^b and a > 1 and b > 2":                         {8, 16, 27, 32, 64},
		"L = a² + b² and L > 60":                              {61, 64, 65, 68},
		"L = 2^(2^k) + 1 or L = 40k + 7":                      {3, 5, 7, 17, 47},
		"L = 2^(2t-1) - 2^t + 1":                              {1, 5, 25},
		"L = 2^k - k²":                                        {1, 7, 28},
		"L = (k+1)³ - k³":                                     {1, 7, 19, 37, 61},
		"L = k(k-1)/2 and L > 40":                             {45, 55, 66},
		"L = 20k + (-1)^k":                                    {1, 19, 41, 59},
		"L = k² - floor(k/2) and L > 20":                      {23, 33, 46, 60},
		"L^9 = 10^15 k + 1 or 30k = L + 3·10^100":             {1, 30, 60},
		"10^3000 L = 30k + 10":                                {1, 4, 7, 10, 13, 16, 19, 22, 25, 28, 31, 34, 37, 40, 43, 46, 49, 52, 55, 58, 61, 64, 67, 70},
		"L = 40a - 60b":                                       {20, 40, 60},
		"L ≡ 50k (mod 75)":                                    {25, 50},
		"L = 30k + 100 for some integer k":                    {10, 40, 70},
		"L = 30k ± 1":                                         {1, 29, 31, 59, 61},
		"L/k = 30":                                            {30, 60},
		"L mod k = 0 and k > 67":                              {68, 69, 70},
		"p | L and p prime and p > 50":                        {53, 59, 61, 67},
		"L = 2p and p prime and ord_p(2) = 11 | p - 1":        {46},
		"L < 10 and L ≠ 2^k":                                  {3, 5, 6, 7, 9},
		"L < 12 and not (L = ab and a > 1 and b > 1)":         {1, 2, 3, 5, 7, 11},
		"(L = 20p, p prime) or (L = 7^k for k ≥ 2)":           {40, 49, 60},
		"L < 6 and not (L = 2^k for k ≥ 1)":                   {1, 3, 5},
		"L > 20 and (p ≡ 5 (mod 8) for all primes p | L)":     {25, 29, 37, 53, 61, 65},
		"L > 50 and p ≡ 5 (mod 8) for every prime factor p":   {53, 61, 65},
		"for all primes p | L, p > 60":                        {1, 61, 67},
		"p > 60 whenever p is prime and p | L":                {1, 61, 67},
		"p > 60 for all primes p with p | L":                  {1, 61, 67},
		"even and p > 28 for every prime factor p of L/2":     {2, 58, 62},
		"p > 60 for all primes p | L and L > 9":               {61, 67},
		"L > 58 and p > 30 for all primes p | L except p = 2": {59, 61, 62, 64, 67},
		"L = 2n and p > 28 for every prime factor p of n":     {2, 58, 62},
		"p > 57 for a prime p | L":                            {59, 61, 67},
		"p | L for all primes p < 6":                          {30, 60},
		"L < 7 and L ≠ 2^k for all k ≥ 1":                     {1, 3, 5, 6},
		"for all k ≥ 1, k < 3, L = 30k":                       {30, 60},
		"L = 30k + r, -1 ≤ r ≤ 0":                             {29, 30, 59, 60},
		"L = 50k + r, |r| ≤ 1":                                {1, 49, 50, 51},
		"L = 2p, p > 28 prime":                                {58, 62},
		"L < 30 and L = pq for distinct odd primes p and q":   {15, 21},
		"L = 30 sqrt(k)":                                      {30, 60},
	} {
		var got []int
		for length := 1; length <= 70; length++ {
			switch c, err := at("L > 0", where, length, nil); {
			case err != nil || c.Verdict == formula.Undecided:
				t.Fatalf("%s: %+v, %v", where, c, err)
			case c.Verdict == formula.Holds:
				got = append(got, length)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", where, got, want)
		}
	}
}

func TestVerdicts(t *testing.T) {
	optima := optima(t)
	for _, c := range []struct {
		text, where string
		length      int
		want        formula.Verdict
		reason      string
	}{
		{"MS = 0", "L mod 4 = 2", 20, formula.Excluded, ""},
		{"MS = 0 for odd L", "", 20, formula.Excluded, ""},
		{"tight", "", 14, formula.Outside, ""},
		{"tight and L < 0", "", 55, formula.Outside, ""},
		{"k <= theorem43 and MS = k", "L = 2k + 1", 55, formula.Outside, ""},
		{"order(L, 3) > 0", "", 9, formula.Outside, ""},
		{"tight", "", 54, formula.Fails, ""},
		{"tight", "L = 2^(2^t+1) - 2", 30, formula.Holds, ""},
		{"tight", "L = 2^(2^t+1) - 2", 100, formula.Excluded, ""},

		// Every value of a letter counts.
		{"k < 6", "k > 0 and k | L", 6, formula.Fails, ""},
		{"k <= L", "k > 1 and L | k", 6, formula.Fails, ""},
		{"a <= b", "L = ab and a > 1 and b > 1", 6, formula.Fails, ""},
		{"MS <= k", "k >= L/8", 98, formula.Holds, ""},
		{"k != 10^50", "k > L", 20, formula.Fails, ""},
		{"gcd(k, k+1) = 1", "k > L", 20, formula.Undecided, "could not all be tried"},
		{"L < 0", "L = a^3 - b^3", 20, formula.Undecided, "could not all be tried"},

		// The optimum at 1000 is from 111 to 125.
		{"MS(L) > 110", "", 1000, formula.Holds, ""},
		{"MS(L) > 125", "", 1000, formula.Fails, ""},
		{"MS(L) > 111", "", 1000, formula.Undecided, "open"},
		{"L > 0", "MS(L) > 111", 1000, formula.Undecided, "open"},
		{"MS <= 115 or MS >= 116", "", 1000, formula.Holds, ""},
		{"MS = L/8.1", "", 1000, formula.Fails, ""},
		{"2MS = 10^6/9 + 1/2", "", 500_000, formula.Fails, ""},

		{"MS = {1 if odd; 2 if 8 | L}", "", 98, formula.Undecided, "no case"},
		{"MS = {12 if 7 | L; 13 if even}", "", 98, formula.Undecided, "several cases"},
		{"MS = {10 if 7 | L; 11 if even}", "", 98, formula.Fails, ""},
		{"MS = 12 for 7 | L and MS = 13 for even L", "", 98, formula.Fails, ""},
		{"MS = 12 ± 1", "", 98, formula.Undecided, "±"},
		{"MS = 14 ± 1", "", 98, formula.Fails, ""},
		{"L < 0", "L in [18, 40]", 20, formula.Undecided, "a list or a range"},
		{"ln(6) = ln(2) + ln(3)", "", 20, formula.Undecided, "compared exactly"},
		{"9^9^9 = 9^9^9 + 1", "", 20, formula.Undecided, "too long"},
		{"prime(2^127 - 1)", "", 20, formula.Undecided, "may be prime"},
	} {
		if got, err := at(c.text, c.where, c.length, optima); err != nil || got.Verdict != c.want || !strings.Contains(got.Reason, c.reason) {
			t.Errorf("%+v: %+v, %v", c, got, err)
		}
	}
}

func TestCounterexampleShowsItsValues(t *testing.T) {
	got, err := at("M_S(L,3) = M(L/2,3) + 1/2 or k = sqrt(2)", "L = 4k + 2", 98, optima(t))
	want := []formula.Value{{"k", "24"}, {"M_S(L,3)", "12"}, {"M(L/2,3) + 1/2", "23/2"}, {"sqrt(2)", "≈1.4142135623731"}}
	if err != nil || !slices.Equal(got.Values, want) || len(got.Optima) != 2 {
		t.Errorf("%+v, %v", got, err)
	}
}

var refusals = map[string]string{
	" ": "column 2: it ends too soon", "L =": "ends too soon", "L = = 2": `column 5: "=" is out of place`, "L = 2 3": `column 7: "3" is out`,
	"L ≤ ? 2": "column 5: unexpected '?'", "(L = 2": `")" is missing`, "L) = 2": "unmatched", "⌊L/8) = 2": `"⌋" is due`, "[L/8] = 2": "floor( )",
	"MS(L)": "comparison is wanted", "(L = 2) + 1 = 2": "is not a number", "tight = 1": "not a number", "L = not 3": "out of place",
	"foo(L) = 2": "unknown name foo", `\sum L = 2`: `unknown name \sum`, "L > 0 for d(L) = 4": "unknown name d", "L > 0 for L = pq": "unknown name pq",
	"floor(1, 2) = 1": "number of arguments", "mod(1) = 1": "number of arguments", "MS(1,2,3) = 1": "number of arguments",
	"order(L, 2, 3) = 1": "number of arguments", "ord_L(2, 3) = 1": "number of arguments", "N_odd(L, 4) = 1": "weight 3",
	"L ≡ 2": "congruence", "L < 2 (mod 4)": "congruence", "L in 3": "needs a list", "L in {2, 4, ..., 8}": "dots", "L = 1,000": "no comma",
	"L + 2 mod 8 = 0": "ambiguous", "L/2L = 1": "ambiguous", "2^2L = 1": "ambiguous", "log 2L > 0": "brackets", "ord_2(L) = 1": "ambiguous",
	"MS > 1, MS < 9": "this comma", "L < 9 ± 1": "±", "MS = (L ± 1)/8 for L = 8k ± 1": "go together", "L > 0 for 0 < a, b < L": "which letters",
	"L = 8k": "k has no value", "x = 2": "x has no value", "MS > 0 for x > 50": "does not tie x",
	"MS > 0 for L ≠ 2^k and k > 1": "no such k", "MS = s for L = 8s or L = 8t + 4": "no value", "m(L) = m for L = 4m": "m is a letter",
	"order(2, L) < 5": "order(n, a)", `\left(\frac{2}{L}\right) = 1`: "Legendre", "MS < 9 with MS = 8 if even": `"with"`,
	"MS > 0 for L = 3q for a distinct prime q": "a list", "MS > 0 for L = 4k and not (L = 2^k for some k)": "already", "L > e^3": "Euler",
	"MS = {1 otherwise; 2 if odd}": "the last", "MS = 1 if odd; 2": "needs a condition", "MS > 3 for some L": "some length",
	"MS > 0 for 3 | L, 5 | L, or 7 | L": "how far back", "MS > 0 for L = 2^k for some k or L = 9": "how far back",
	"MS > 0 or (L = 2p, p prime)": `"for some" or "for all"`,
	"L Lemma 9.9":                 "unknown name Lemma 9.9", "~(L = 3)": "unexpected '~'", "L > 0 for L = 2p, p is odd and prime": "said of L",
	"1/(L-99) = 1": "at L = 99: division by zero", "M(L/2) = 1": "not 99/2", "sqrt(-L) < 1": "not defined", "L/k > 0 for k < 2": "with k = 0",

	strings.Repeat("(", 5000):    "nested more than 100 deep",
	strings.Repeat("-", 5000):    "nested",
	strings.Repeat("not ", 2000): "nested",
	strings.Repeat("2^", 2000):   "nested",
	strings.Repeat("1+", 6000):   "longer than 10000 characters",
	strings.Repeat("chi(0<", 20) + "1" + strings.Repeat("<2)", 20) + "=1": "more than 50000 parts",
	"MS > 0 for even" + strings.Repeat(" and MS>1", 1000):                 "too involved",
	"L = a+b+c+d+f+g+h+i+j+k+n+p+q":                                       "at most 12 letters",
}

func TestErrorsNameTheCause(t *testing.T) {
	optima := optima(t)
	for text, want := range refusals {
		if got, err := at(text, "", 99, optima); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, %v, want %q", text, got.Verdict, err, want)
		}
	}
}

func TestAnErrorPointsAtItsColumn(t *testing.T) {
	_, err := parse("L > 0", "⌊L/8⌋ ≥ * 2")
	if want := "condition, column 9: \"*\" is out of place\n  ⌊L/8⌋ ≥ * 2\n          ^"; err == nil || err.Error() != want {
		t.Errorf("got\n%v", err)
	}
}

func TestStopsWithItsContext(t *testing.T) {
	ctx := testkit.Ended(t)
	c, _ := parse("L < 0", "L = a^3 - b^3")
	if _, err := c.At(ctx, 1e12, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// FuzzClaim looks for a panic, an error with no place, and a claim that holds together with its negation.
func FuzzClaim(f *testing.F) {
	for _, text := range truths {
		f.Add(text, "")
	}
	for text := range readings {
		f.Add(text, "L = 2^a 3^b + 2 or L = 4k")
	}
	optima := optima(f)
	f.Fuzz(func(t *testing.T, text, where string) {
		verdict := func(text string) formula.Verdict {
			c, err := parse(text, where)
			if syntax := new(formula.Error); err != nil {
				if !errors.As(err, &syntax) || syntax.Column < 1 || syntax.Error() == "" {
					t.Fatal(err)
				}
				return formula.Undecided
			}
			c.Readings()
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
			defer cancel()
			got, _ := c.At(ctx, 20, optima)
			return got.Verdict
		}
		if verdict(text) == formula.Holds && !strings.ContainsAny(text, "()") && verdict("not ("+text+")") == formula.Holds {
			t.Errorf("%q holds, and so does its negation", text)
		}
	})
}
