package formula

// The named functions. One that is written with no argument is taken at L.

import (
	"fmt"
	"go/ast"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// maxArgument is the largest length or weight that a function takes.
const maxArgument = 1_000_000_000_000

// arguments compiles from least to most arguments.
func (c *compiler) arguments(nodes []ast.Expr, least, most int, text string) []number {
	if len(nodes) < least || len(nodes) > most {
		c.fail(fmt.Errorf("%s has the wrong number of arguments", text))
		return make([]number, max(least, 1))
	}
	if len(nodes) == 0 {
		return []number{length}
	}
	var compiled []number
	for _, node := range nodes {
		compiled = append(compiled, c.number(node))
	}
	return compiled
}

// problem compiles the arguments of M_S(L) or M_S(L, w).
func (c *compiler) problem(family scac.Problem, nodes []ast.Expr, text string) func(*env) scac.Problem {
	arguments := c.arguments(nodes, 0, 2, text)
	return func(e *env) scac.Problem {
		p := family
		p.Length = e.positive(arguments[0](e), text)
		if len(arguments) == 2 {
			p.Weight = e.positive(arguments[1](e), text)
		}
		return p
	}
}

func (e *env) positive(a *big.Rat, text string) int {
	if !a.IsInt() || a.Sign() <= 0 || a.Cmp(whole(maxArgument)) > 0 {
		e.fail(fmt.Errorf("%s needs a whole number from 1 to 10^12, not %s; leave this length out with a condition", text, a.RatString()))
		return 1
	}
	return int(a.Num().Int64())
}

// given returns a theorem's value, if it applies.
func (e *env) given(value int, applies bool) *big.Rat {
	if !applies {
		return e.fail(errOutside)
	}
	return whole(value)
}

// predicate compiles a function that is true or false, or returns nil.
func (c *compiler) predicate(name string, nodes []ast.Expr, text string) truth {
	switch name {
	case "even", "odd", "prime":
		argument := c.arguments(nodes, 0, 1, text)[0]
		return func(e *env) bool {
			a := argument(e)
			if name == "prime" { // exact below 2⁶⁴
				return a.IsInt() && a.Sign() > 0 && big.NewInt(int64(e.positive(a, text))).ProbablyPrime(0)
			}
			return a.IsInt() && (a.Num().Bit(0) == 1) == (name == "odd")
		}
	case "tight":
		problem := c.problem(c.of(scac.SCAC, c.family.Equi), nodes, text)
		return func(e *env) bool {
			p := problem(e)
			bound := e.given(theory.Theorem43(p))
			optimum := e.optimum(p)
			e.note(p.String(), optimum)
			e.note("Theorem 4.3", bound)
			return optimum.Cmp(bound) == 0
		}
	}
	return nil
}

func (c *compiler) of(kind scac.Kind, equi bool) scac.Problem {
	return scac.Problem{Weight: c.family.Weight, Kind: kind, Equi: equi}
}

// function compiles a function that gives a number.
func (c *compiler) function(name string, nodes []ast.Expr, text string) number {
	strong, plain := c.of(scac.SCAC, false), c.of(scac.CAC, false)
	optima := map[string]scac.Problem{
		"ms": strong, "mse": c.of(scac.SCAC, true), "m": plain, "me": c.of(scac.CAC, true), "opt": c.family,
	}
	if family, ok := optima[name]; ok {
		problem := c.problem(family, nodes, text)
		return func(e *env) *big.Rat { return e.optimum(problem(e)) }
	}
	if s, ok := statements(strong, plain, c.family)[name]; ok {
		problem := c.problem(s.family, nodes, text)
		return func(e *env) *big.Rat { return e.given(s.value(problem(e))) }
	}
	switch name {
	case "floor", "ceil", "abs":
		argument := c.arguments(nodes, 1, 1, text)[0]
		return func(e *env) *big.Rat {
			switch a := argument(e); {
			case name == "abs":
				return new(big.Rat).Abs(a)
			case name == "ceil" && !a.IsInt():
				return new(big.Rat).Add(floor(a), whole(1))
			default:
				return floor(a)
			}
		}
	case "min", "max":
		arguments := c.arguments(nodes, 2, max(2, len(nodes)), text)
		return func(e *env) *big.Rat {
			var values []*big.Rat
			for _, argument := range arguments {
				values = append(values, argument(e))
			}
			if name == "min" {
				return slices.MinFunc(values, (*big.Rat).Cmp)
			}
			return slices.MaxFunc(values, (*big.Rat).Cmp)
		}
	case "mod", "pow":
		arguments := c.arguments(nodes, 2, 2, text)
		return arithmetic(map[string]string{"mod": "mod", "pow": "^"}[name], arguments[0], arguments[1])
	case "gcd":
		arguments := c.arguments(nodes, 2, 2, text)
		return func(e *env) *big.Rat {
			a, b := arguments[0](e), arguments[1](e)
			for b.Sign() != 0 {
				a, b = b, e.remainder(a, b)
			}
			return new(big.Rat).Abs(a)
		}
	case "chi":
		if len(nodes) != 1 {
			return c.arguments(nodes, 1, 1, text)[0]
		}
		holds := c.truth(nodes[0])
		return func(e *env) *big.Rat {
			if holds(e) {
				return whole(1)
			}
			return whole(0)
		}
	}
	if name == "set" || c.predicate(name, nodes, text) != nil {
		c.fail(fmt.Errorf("%s is not a number", text))
	}
	c.fail(fmt.Errorf("unknown name in %s: the length is L, and the optima are M_S, M, M_S^e and M^e", text))
	return nil
}

// A statement is a function of package theory, with the problems that it is about.
type statement struct {
	family scac.Problem
	value  func(scac.Problem) (int, bool)
}

func statements(strong, plain, chosen scac.Problem) map[string]statement {
	return map[string]statement{
		"theorem25":    {plain, theory.Theorem25},
		"theorem26":    {plain, theory.Theorem26},
		"theorem27":    {plain, theory.Theorem27},
		"theorem28":    {plain, theory.Theorem28},
		"theorem29":    {strong, theory.Theorem29},
		"lemma41":      {strong, theory.Lemma41},
		"lemma42":      {strong, theory.Lemma42},
		"theorem43":    {strong, theory.Theorem43},
		"corollary52":  {strong, theory.Corollary52},
		"corollary53":  {strong, theory.Corollary53},
		"corollary59":  {plain, theory.Corollary59},
		"corollary510": {strong, theory.Corollary510},
		"counting": {chosen, func(p scac.Problem) (int, bool) {
			return theory.Counting(p), p.Validate() == nil
		}},
		"nodd": {plain, func(p scac.Problem) (int, bool) { return theory.OddCycles(p.Length) }},
		"order": {plain, func(p scac.Problem) (int, bool) {
			order, _, exist := theory.Orders(p.Length)
			return order, exist
		}},
		"suborder": {plain, func(p scac.Problem) (int, bool) {
			_, suborder, exist := theory.Orders(p.Length)
			return suborder, exist
		}},
	}
}
