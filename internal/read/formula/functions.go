package formula

// The named functions. One that is written with no argument is taken at L.

import (
	"cmp"
	"math"
	"strings"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A function gives a number or a truth, or is another way to write an operator.
type function struct {
	number func(e *env, x []number) (number, error)
	truth  func(e *env, x []number) (bool, error)
	op     op

	name        string
	least, most int  // arguments
	second      *int // the second argument, if it is left out
	traits      traits
	shown       string // its name, or a pattern in which %1 and %2 stand for its arguments

	adjective   bool // it may be said of a number, as in "L is even"
	prefix      bool // its argument needs no brackets, as in "log L"
	subscripted bool // one argument may be a subscript, as in log_2(L)
}

func functions(family scac.Problem) map[string]*function {
	of := func(kind scac.Kind, equi bool) scac.Problem {
		return scac.Problem{Weight: family.Weight, Kind: kind, Equi: equi}
	}
	strong, plain := of(scac.SCAC, false), of(scac.CAC, false)
	all := map[string]*function{
		"ms": optimum(strong), "mse": optimum(of(scac.SCAC, true)), "m": optimum(plain), "me": optimum(of(scac.CAC, true)),
		"opt":   optimum(family),
		"tight": tight(of(scac.SCAC, family.Equi)),

		"theorem25":    statement(plain, theory.Theorem25),
		"theorem26":    statement(plain, theory.Theorem26),
		"theorem27":    statement(plain, theory.Theorem27),
		"theorem28":    statement(plain, theory.Theorem28),
		"theorem29":    statement(strong, theory.Theorem29),
		"lemma41":      statement(strong, theory.Lemma41),
		"lemma42":      statement(strong, theory.Lemma42),
		"theorem43":    statement(strong, theory.Theorem43),
		"corollary52":  statement(strong, theory.Corollary52),
		"corollary53":  statement(strong, theory.Corollary53),
		"corollary59":  statement(plain, theory.Corollary59),
		"corollary510": statement(strong, theory.Corollary510),
		"oddbound":     statement(strong, theory.OddLengthBound),
		"period13":     statement(strong, theory.Period13),
		"cyclebound":   statement(plain, theory.OddCycleBound),
		"paritybound":  statement(plain, theory.ParityBound),
		"counting": statement(family, func(p scac.Problem) (int, bool) {
			return theory.Counting(p), p.Validate() == nil
		}),
		"nodd": {shown: "N_odd", most: 2, number: oddCycles, traits: usesTheorem},

		"floor": unary("⌊%1⌋", number.Floor),
		"ceil":  unary("⌈%1⌉", number.Ceil),
		"abs":   unary("|%1|", number.Abs),
		"min":   folding(func(a, b number) (number, error) { return interval.Min(a, b), nil }),
		"max":   folding(func(a, b number) (number, error) { return interval.Max(a, b), nil }),
		"gcd":   folding(interval.GCD),
		"lcm":   folding(lcm),
		"mod":   {least: 2, most: 2, op: remainder},
		"pow":   {least: 2, most: 2, op: power},
		"chi":   {shown: "χ", least: 1, most: 1}, // its argument is a truth, so env.number knows it
		"sqrt":  {least: 1, most: 1, second: new(2), prefix: true, number: root, shown: "√(%1)"},
		"root":  {least: 2, most: 2, number: root, shown: "(%1)^(1/(%2))"},
		"ln":    {least: 1, most: 1, prefix: true, number: ln},
		"log":   {least: 1, most: 2, prefix: true, subscripted: true, number: log, shown: "log_{%2}(%1)"},
		"log2":  {least: 1, most: 1, second: new(2), prefix: true, number: log, shown: "log_{%2}(%1)"},
		"log10": {least: 1, most: 1, second: new(10), prefix: true, number: log, shown: "log_{%2}(%1)"},

		"phi":       {most: 1, number: totient, shown: "φ"},
		"order":     {most: 2, second: new(2), subscripted: true, number: order, shown: "ord_{%1}(%2)"},
		"suborder":  {most: 2, second: new(2), subscripted: true, number: suborder, shown: "suborder_{%1}(%2)"},
		"valuation": {least: 2, most: 2, subscripted: true, number: valuation, shown: "v_{%2}(%1)"},
		"ispower":   {least: 2, most: 2, truth: isPower, shown: "%1 is a power of %2"},

		"even":       adjective("even", func(x number) (bool, error) { return isMultiple(x, interval.Int(2)) }),
		"odd":        adjective("odd", func(x number) (bool, error) { return isMultiple(x.Add(interval.Int(1)), interval.Int(2)) }),
		"prime":      adjective("prime", isPrime),
		"primepower": adjective("a prime power", isPrimePower),
		"safeprime":  adjective("a safe prime", isSafePrime),
		"composite":  adjective("composite", isComposite),
		"square":     adjective("a square", isSquare),
		"squarefree": adjective("square-free", isSquarefree),
		"integer":    adjective("an integer", isWhole),
		"natural":    adjective("a whole number", isNatural),
		"positive":   adjective("positive", func(x number) (bool, error) { return ordered(greater, x) }),
	}
	for name, f := range all {
		f.name, f.shown = name, cmp.Or(f.shown, name)
	}
	all["ord"] = all["order"]
	return all
}

func unary(shown string, f func(number) number) *function {
	return &function{shown: shown, least: 1, most: 1, number: func(_ *env, x []number) (number, error) { return f(x[0]), nil }}
}

func folding(f func(a, b number) (number, error)) *function {
	return &function{least: 2, most: math.MaxInt, number: func(e *env, x []number) (result number, err error) {
		result = x[0]
		for i := 1; i < len(x) && err == nil; i++ {
			result, err = f(result, x[i])
			err = cmp.Or(e.ctx.Err(), err)
		}
		return result, err
	}}
}

func adjective(word string, f func(number) (bool, error)) *function {
	return &function{shown: "%1 is " + word, most: 1, adjective: true, truth: func(_ *env, x []number) (bool, error) { return f(x[0]) }}
}

// problem returns the member of a family with a length and a weight.
func problem(family scac.Problem, x []number) (p scac.Problem, err error) {
	if family.Length, err = argument(x[0]); err == nil {
		family.Weight, err = argument(x[1])
	}
	return family, err
}

// ofProblem returns a function of a length and a weight.
func ofProblem(family scac.Problem, uses traits, value func(*env, scac.Problem) (number, error)) *function {
	return &function{most: 2, second: &family.Weight, traits: uses, number: func(e *env, x []number) (number, error) {
		p, err := problem(family, x)
		if err != nil {
			return number{}, err
		}
		return value(e, p)
	}}
}

func optimum(family scac.Problem) *function {
	f := ofProblem(family, usesOptimum, (*env).optimum)
	f.shown, _, _ = strings.Cut(family.String(), "(")
	return f
}

// statement makes a function of one from package theory.
func statement(family scac.Problem, value func(scac.Problem) (int, bool)) *function {
	return ofProblem(family, usesTheorem, func(_ *env, p scac.Problem) (number, error) { return given(value(p)) })
}

// given returns a theorem's value, if it applies.
func given(value int, applies bool) (number, error) {
	if !applies {
		return number{}, errOutside
	}
	return interval.Int(value), nil
}

func tight(family scac.Problem) *function {
	f := optimum(family)
	size, bound := f.number, statement(family, theory.Theorem43).number
	f.shown, f.traits, f.number = f.shown+"(%1,%2) = theorem43(%1,%2)", usesOptimum|usesTheorem, nil
	f.truth = func(e *env, x []number) (bool, error) {
		b, err := bound(e, x)
		if err != nil {
			return false, err
		}
		a, err := size(e, x)
		if err != nil {
			return false, err
		}
		p, _ := problem(family, x)
		e.note(p.String(), a)
		e.note("Theorem 4.3", b)
		return ordered(equal, a.Sub(b))
	}
	return f
}

// oddCycles takes a weight only to insist that it is 3, the one that G(L) is about.
func oddCycles(_ *env, x []number) (number, error) {
	n, err := argument(x[0])
	if err == nil && len(x) == 2 && !x[1].Sub(interval.Int(3)).Zero() {
		err = undefined("is about weight 3 alone")
	}
	if err != nil {
		return number{}, err
	}
	return given(theory.OddCycles(n))
}

func root(e *env, x []number) (number, error) {
	exponent, err := interval.Int(1).Div(x[1])
	if err != nil {
		return number{}, err
	}
	return e.rounded(x[0].Pow(exponent, e.precision))
}

func ln(e *env, x []number) (number, error)  { return e.rounded(x[0].Ln(e.precision)) }
func log(e *env, x []number) (number, error) { return e.rounded(x[0].Log(x[1], e.precision)) }
