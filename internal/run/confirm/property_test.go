package confirm_test

// Claims and conditions are generated as a text together with a Go function that
// means the same. The functions share nothing with package formula: they use plain
// fractions, the reference optima, and every value of a letter up to a known bound.

import (
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/run/confirm"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// A point has the length, its optimum, and the letters.
type point struct{ l, optimum, a, b int }

type term struct {
	text  string
	level int // 0 for a sum, 1 for a product, 2 for what needs no brackets
	at    func(point) *big.Rat
}

type sentence struct {
	text string
	at   func(point) bool
}

func rat(n int) *big.Rat { return big.NewRat(int64(n), 1) }

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }

func (t term) in(level int) string {
	if t.level < level {
		return "(" + t.text + ")"
	}
	return t.text
}

type generator struct {
	*rand.Rand
	letters int // how many of a and b may be used
}

func (g generator) spell(formats []string, args ...any) string {
	return fmt.Sprintf(formats[g.IntN(len(formats))], args...)
}

func (g generator) atom() term {
	n := g.IntN(12)
	return []term{
		{fmt.Sprint(n), 2, func(point) *big.Rat { return rat(n) }},
		{"L", 2, func(p point) *big.Rat { return rat(p.l) }},
		{g.spell([]string{"MS", "M_S(L,3)", "M_{S}(L)"}), 2, func(p point) *big.Rat { return rat(p.optimum) }},
		{"a", 2, func(p point) *big.Rat { return rat(p.a) }},
		{"b", 2, func(p point) *big.Rat { return rat(p.b) }},
	}[g.IntN(3+g.letters)]
}

func (g generator) term(depth int) term {
	if depth == 0 {
		return g.atom()
	}
	x, y, n := g.term(depth-1), g.term(g.IntN(depth)), 2+g.IntN(8)
	of := func(level int, text string, f func(z, x, y *big.Rat) *big.Rat) term {
		return term{text, level, func(p point) *big.Rat { return f(new(big.Rat), x.at(p), y.at(p)) }}
	}
	switch g.IntN(10) {
	case 0:
		return of(0, x.text+" + "+y.in(1), (*big.Rat).Add)
	case 1:
		return of(0, g.spell([]string{"%s - %s", "%s − %s"}, x.text, y.in(1)), (*big.Rat).Sub)
	case 2:
		return of(1, g.spell([]string{"%s*%s", `%s \cdot %s`, "%s×%s"}, x.in(1), y.in(2)), (*big.Rat).Mul)
	case 3:
		return of(1, fmt.Sprintf("%d(%s)", n, x.text), func(z, x, _ *big.Rat) *big.Rat { return z.Mul(x, rat(n)) })
	case 4:
		return of(1, g.spell([]string{"%s/%d", `\frac{%s}{%d}`}, x.in(1), n), func(z, x, _ *big.Rat) *big.Rat { return z.Quo(x, rat(n)) })
	case 5:
		text := g.spell([]string{"floor(%s/%d)", "⌊%s/%d⌋", `\left\lfloor\frac{%s}{%d}\right\rfloor`, "(%s // %d)"}, x.in(1), n)
		return of(2, text, func(z, x, _ *big.Rat) *big.Rat { return floor(z.Quo(x, rat(n))) })
	case 6:
		return of(2, g.spell([]string{"(%s mod %d)", "mod(%s, %d)", `(%s \bmod %d)`}, x.in(1), n), func(z, x, _ *big.Rat) *big.Rat {
			return z.Sub(x, z.Mul(floor(z.Quo(x, rat(n))), rat(n)))
		})
	case 7:
		return of(0, g.spell([]string{"-%s^2", "-%s²", "-%s^{2}"}, x.in(2)), func(z, x, _ *big.Rat) *big.Rat { return z.Neg(z.Mul(x, x)) })
	case 8:
		return of(2, g.spell([]string{"abs(%s)", "|(%s)|"}, x.text), func(z, x, _ *big.Rat) *big.Rat { return z.Abs(x) })
	}
	c := g.sentence(0, depth-1)
	text := g.spell([]string{
		"(if %s then %s else %s)", "{%[2]s if %[1]s; %[3]s otherwise}", `\begin{cases} %[2]s & \text{if } %[1]s \\ %[3]s & \text{if not } (%[1]s) \end{cases}`,
	}, c.text, x.text, y.text)
	return term{text, 2, func(p point) *big.Rat { return map[bool]term{true: x, false: y}[c.at(p)].at(p) }}
}

func (g generator) sentence(depth, termDepth int) sentence {
	if depth > 0 {
		a, b := g.sentence(depth-1, termDepth), g.sentence(g.IntN(depth), termDepth)
		return []sentence{
			{g.spell([]string{"(%s) and (%s)", `(%s) \land (%s)`}, a.text, b.text), func(p point) bool { return a.at(p) && b.at(p) }},
			{g.spell([]string{"%s or %s", "%s ∨ %s"}, a.text, b.text), func(p point) bool { return a.at(p) || b.at(p) }},
			{"not (" + a.text + ")", func(p point) bool { return !a.at(p) }},
			{fmt.Sprintf("((%s) iff (%s))", a.text, b.text), func(p point) bool { return a.at(p) == b.at(p) }},
		}[g.IntN(4)]
	}
	x, y, n := g.term(termDepth), g.term(g.IntN(termDepth+1)), 2+g.IntN(5)
	order := func(p point) int { return x.at(p).Cmp(y.at(p)) }
	multiple := func(z *big.Rat) bool { return z.Quo(z, rat(n)).IsInt() }
	return []sentence{
		{g.spell([]string{"%s <= %s", "%s ⩽ %s", `%[2]s \geq %[1]s`}, x.text, y.text), func(p point) bool { return order(p) <= 0 }},
		{g.spell([]string{"%s < %s", "%[2]s > %[1]s"}, x.text, y.text), func(p point) bool { return order(p) < 0 }},
		{g.spell([]string{"%s = %s", "%s == %s"}, x.text, y.text), func(p point) bool { return order(p) == 0 }},
		{g.spell([]string{"%s != %s", `%s \ne %s`}, x.text, y.text), func(p point) bool { return order(p) != 0 }},
		{g.spell([]string{`%d \mid %s`, "%[2]s is divisible by %[1]d"}, n, x.text), func(p point) bool { return multiple(new(big.Rat).Set(x.at(p))) }},
		{g.spell([]string{"%s ≡ %s (mod %d)", `%s \equiv %s \pmod{%d}`}, x.text, y.text, n), func(p point) bool {
			return multiple(new(big.Rat).Sub(x.at(p), y.at(p)))
		}},
		{g.spell([]string{"%s <= sqrt(%d L)", `%s \le \sqrt{%d} \sqrt{L}`}, x.text, n), func(p point) bool {
			v := x.at(p)
			return v.Sign() <= 0 || new(big.Rat).Mul(v, v).Cmp(rat(n*p.l)) <= 0
		}},
	}[g.IntN(7)]
}

// A definition brings in letters, none of which can exceed its bound at these lengths.
type definition struct {
	sentence
	letters, bound int
}

const longest = 48

func (g generator) definition() definition {
	c, d := 2+g.IntN(5), g.IntN(7)
	prime := func(n int) bool { return big.NewInt(int64(n)).ProbablyPrime(0) }
	power := func(base, n int) int {
		return int(new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(int64(n)), nil).Int64())
	}
	of := func(letters, bound int, at func(point) bool, format string, args ...any) definition {
		return definition{sentence{fmt.Sprintf(format, args...), at}, letters, bound}
	}
	return []definition{
		of(0, 0, func(p point) bool { return p.l > d }, "L > %d", d),
		of(1, longest, func(p point) bool { return p.l == c*p.a+d }, "L = %da + %d", c, d),
		of(1, longest*longest, func(p point) bool { return p.l*p.l == c*p.a+d }, "L² = %da + %d", c, d),
		of(1, longest, func(p point) bool { return p.l == 2*p.a && prime(p.a) }, "L = 2a and a is prime"),
		of(1, longest, func(p point) bool { return p.l == p.a*p.a-c*p.a+d }, "L = a^2 - %da + %d", c, d),
		of(1, 20, func(p point) bool { return p.l == power(2, p.a)-c*p.a+d }, "L = 2^a - %da + %d", c, d),
		of(1, longest, func(p point) bool { return p.a > 0 && p.l%p.a == 0 }, `a \mid L`),
		of(1, longest, func(p point) bool { return p.a < 5 && p.l == power(2, 1<<p.a)+d || p.l == c*p.a }, "(L = 2^(2^a) + %d or L = %da)", d, c),
		of(2, 8, func(p point) bool { return p.l == power(2, p.a)*power(3, p.b) }, "L = 2^a·3^b"),
		of(2, longest, func(p point) bool { return p.l == p.a*p.b && 1 < p.a && p.a <= p.b }, "L = ab and 1 < a ≤ b"),
		of(2, longest, func(p point) bool { return p.l == c*p.a+7*p.b }, "L = %da + 7b", c),
	}[g.IntN(11)]
}

// expected returns the lengths that meet the conditions, up to the first that refutes the claim.
func expected(lengths []int, optimum map[int]int, d definition, condition, claim sentence) (tested []int, refutedAt int) {
	for _, l := range lengths {
		met, holds := false, true
		for a := 0; a <= d.bound; a++ {
			for b := 0; b == 0 || d.letters == 2 && b <= d.bound; b++ {
				if p := (point{l, optimum[l], a, b}); d.at(p) && condition.at(p) {
					met, holds = true, holds && claim.at(p)
				}
			}
		}
		if met {
			tested = append(tested, l)
		}
		if !holds {
			return tested, l
		}
	}
	return tested, 0
}

func TestVerdictsAgreeWithAnIndependentEvaluator(t *testing.T) {
	family := scac.Problem{Kind: scac.SCAC, Weight: 3}
	optimum := map[int]int{}
	var exact, blurred []results.Record
	for i, o := range reference.Optima(t) {
		if o.Kind == scac.SCAC && o.Weight == 3 && !o.Equi && o.Length <= longest {
			optimum[o.Length] = o.Size
			exact = append(exact, results.Record{Result: scac.Result{Problem: o.Problem, Lower: o.Size, Upper: o.Size}})
			blurred = append(blurred, results.Record{Result: scac.Result{Problem: o.Problem, Lower: max(o.Size-i%2, 1), Upper: o.Size + i%3}})
		}
	}
	outcomes := map[confirm.Outcome]int{}
	for seed := range uint64(1500) {
		g := generator{Rand: rand.New(rand.NewPCG(seed, 11))}
		d := g.definition()
		g.letters = d.letters
		condition, claim := g.sentence(g.IntN(2), g.IntN(2)), g.sentence(g.IntN(3), g.IntN(3))
		var lengths []int
		for first := 3 + g.IntN(longest-12); len(lengths) < 10; first++ {
			lengths = append(lengths, first)
		}
		job := confirm.Job{Lengths: lengths, Family: family, Oracle: new(oracle.Oracle), Recompute: true, Progress: io.Discard, Quiet: true}
		if job.Claims, job.Conditions = []string{claim.text}, []string{d.text, condition.text}; g.IntN(2) == 0 {
			job.Claims, job.Conditions = []string{fmt.Sprintf("%s for %s and (%s).", claim.text, d.text, condition.text)}, nil
		}
		job.Oracle.Load([][]results.Record{exact, blurred}[seed%2]) // intervals decide some cases, and a search the others

		tested, refutedAt := expected(lengths, optimum, d, condition, claim)
		report, err := job.Run(t.Context())
		if len(tested) == 0 && err != nil {
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %q where %q: %v", seed, job.Claims, job.Conditions, err)
		}
		var got struct {
			Tested, Undecided []int
			Counterexample    struct{ Length int }
		}
		text, _ := json.Marshal(report)
		if err := json.Unmarshal(text, &got); err != nil || !slices.Equal(got.Tested, tested) || got.Undecided == nil || len(got.Undecided) > 0 ||
			got.Counterexample.Length != refutedAt || (report.Outcome() == confirm.Fails) != (refutedAt > 0) {
			t.Fatalf("seed %d: want %v tested and a refutation at %d, got %s", seed, tested, refutedAt, text)
		}
		outcomes[report.Outcome()]++
	}
	if outcomes[confirm.Holds] < 200 || outcomes[confirm.Fails] < 200 {
		t.Errorf("the claims are too one-sided to test much: %v", outcomes)
	}
	t.Log(outcomes)
}
