package formula

import (
	"errors"
	"fmt"
	"go/ast"
	gotoken "go/token"
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// The two types of a compiled expression. Neither changes a number that it is given.
type (
	number func(*env) *big.Rat
	truth  func(*env) bool
)

// A compiler keeps its first error, and goes on with closures that are never run.
type compiler struct {
	family      scac.Problem
	variable    string
	inCondition bool
	bound       bool // a condition has the variable
	*tree
	err error
}

func (c *compiler) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// sentence compiles "A for B", which is also "B implies A", and returns A and then
// its conditions.
func (c *compiler) sentence(source string, isCondition bool) ([]truth, error) {
	tokens, err := lex(source)
	if err != nil {
		return nil, err
	}
	parts := split(tokens, "for")
	implication := split(parts[0], "implies")
	last := len(implication) - 1
	var clauses []truth
	for i, part := range slices.Concat(implication[last:], parts[1:], implication[:last]) {
		c.inCondition = isCondition || i > 0
		clauses = append(clauses, c.equivalence(source, part))
	}
	if isCondition && len(clauses) > 1 {
		c.fail(errors.New(`join conditions with "and" or "or"`))
	}
	return clauses, c.err
}

func (c *compiler) equivalence(source string, tokens []token) truth {
	var sides []truth
	for _, side := range split(tokens, "iff") {
		var err error
		if c.tree, err = parse(source, side); err != nil {
			c.fail(err)
			return nil
		}
		sides = append(sides, c.truth(c.root))
	}
	if len(sides) == 1 {
		return sides[0]
	}
	return func(e *env) bool {
		first := sides[0](e)
		return !slices.ContainsFunc(sides[1:], func(side truth) bool { return side(e) != first })
	}
}

func (c *compiler) truth(node ast.Expr) truth {
	switch n := node.(type) {
	case *ast.ParenExpr:
		return c.truth(n.X)
	case *ast.BinaryExpr:
		switch n.Op {
		case gotoken.LOR:
			a, b := c.truth(n.X), c.truth(n.Y)
			return func(e *env) bool { return a(e) || b(e) }
		case gotoken.LAND:
			a, b := c.truth(n.X), c.truth(n.Y)
			return func(e *env) bool { return a(e) && b(e) }
		case gotoken.EQL:
			return c.comparisons(c.run(n))
		}
	}
	if name, arguments, ok := c.call(node); ok {
		if holds := c.predicate(name, arguments, c.text(node)); holds != nil {
			return holds
		}
	}
	c.number(node)
	c.fail(fmt.Errorf("%s is a number, where a comparison is wanted", c.text(node)))
	return nil
}

// comparisons compiles a chain such as a ≤ b < c, after any number of "not".
func (c *compiler) comparisons(operands []ast.Expr, operators []token) truth {
	switch {
	case len(operators) == 0:
		return c.truth(operands[0])
	case operators[0].is("not") && c.at(operands[0].Pos()).is("not"):
		holds := c.comparisons(operands[1:], operators[1:])
		return func(e *env) bool { return !holds(e) }
	}
	var modulus number
	if n := len(operators); n > 1 && operators[n-1].is("modulo") {
		modulus, operators = c.number(operands[n]), operators[:n-1]
	}
	var links []truth
	for i, op := range operators {
		left := c.noted(operands[i])
		var right []number // the relation must hold with one of these
		if name, members, _ := c.call(operands[i+1]); name == "set" && len(members) > 0 {
			for _, member := range members {
				right = append(right, c.number(member))
			}
		} else if op.is("in", "∉") {
			c.fail(errors.New(`"in" needs a list, such as {2, 10, 18}`))
		} else {
			right = []number{c.noted(operands[i+1])}
		}
		related, negated, err := relation(op, modulus)
		c.fail(err)
		links = append(links, func(e *env) bool {
			a := left(e)
			return slices.ContainsFunc(right, func(b number) bool { return related(e, a, b(e)) }) != negated
		})
	}
	return func(e *env) bool { return !slices.ContainsFunc(links, func(link truth) bool { return !link(e) }) }
}

// noted compiles a side of a comparison, whose value a counterexample shows.
func (c *compiler) noted(node ast.Expr) number {
	value, text := c.number(node), c.text(node)
	if _, plain := node.(*ast.Ident); c.inCondition || plain && c.at(node.Pos()).kind != function {
		return value
	}
	return func(e *env) *big.Rat {
		v := value(e)
		e.note(text, v)
		return v
	}
}

func (c *compiler) number(node ast.Expr) number {
	if name, arguments, ok := c.call(node); ok {
		return c.function(name, arguments, c.text(node))
	}
	switch n := node.(type) {
	case *ast.ParenExpr:
		return c.number(n.X)
	case *ast.Ident:
		return c.atom(c.at(n.Pos()))
	case *ast.UnaryExpr:
		return c.power([]ast.Expr{n})
	case *ast.BinaryExpr:
		switch n.Op {
		case gotoken.QUO:
			return c.product(c.run(n))
		case gotoken.ADD, gotoken.SUB:
			if right, ok := n.Y.(*ast.BinaryExpr); ok && c.at(right.OpPos).is("mod") && c.isLiteral(right.X) {
				c.fail(fmt.Errorf("%s is ambiguous: put brackets around what is taken mod %s", c.text(n), c.text(right.Y)))
			}
			return arithmetic(c.at(n.OpPos).text, c.number(n.X), c.number(n.Y))
		}
	}
	c.fail(fmt.Errorf("%s is not a number", c.text(node)))
	return nil
}

func (c *compiler) isLiteral(node ast.Expr) bool {
	_, plain := node.(*ast.Ident)
	return plain && c.at(node.Pos()).kind == literal
}

func (c *compiler) atom(t token) number {
	switch {
	case t.kind == literal:
		value, _ := new(big.Rat).SetString(t.text)
		return func(*env) *big.Rat { return value }
	case t.kind != variable:
		c.fail(fmt.Errorf("%q is out of place: put brackets around it and what it applies to", t.text))
	case t.text == "l":
		return length
	case c.variable != "" && c.variable != t.text:
		c.fail(fmt.Errorf("there can be one variable besides L, not both %s and %s", c.variable, t.text))
	}
	c.variable, c.bound = t.text, c.bound || c.inCondition
	return func(e *env) *big.Rat { return whole(e.k) }
}

func length(e *env) *big.Rat { return whole(e.length) }

// product compiles a run of *, /, mod and ^: first the powers, then left to right.
func (c *compiler) product(operands []ast.Expr, operators []token) number {
	first := len(operators) // operands from here on form the last factor
	for first > 0 && operators[first-1].is("^") {
		first--
	}
	factor := c.power(operands[first:])
	if first == 0 {
		return factor
	}
	op := operators[first-1]
	if op.start == op.end && first > 1 && !operators[first-2].is("*") {
		c.fail(fmt.Errorf("a product with no sign after %q is ambiguous: use brackets or *", operators[first-2].text))
	}
	return arithmetic(op.text, c.product(operands[:first], operators[:first-1]), factor)
}

// power compiles a^b^c as a^(b^c), and −a^b as −(a^b).
func (c *compiler) power(operands []ast.Expr) number {
	if signed, ok := operands[0].(*ast.UnaryExpr); ok {
		zero := func(*env) *big.Rat { return new(big.Rat) }
		return arithmetic(c.at(signed.OpPos).text, zero, c.power(append([]ast.Expr{signed.X}, operands[1:]...)))
	}
	if len(operands) == 1 {
		return c.number(operands[0])
	}
	return arithmetic("^", c.number(operands[0]), c.power(operands[1:]))
}

// call returns the function that a node calls. A name alone has no arguments.
func (c *compiler) call(node ast.Expr) (name string, arguments []ast.Expr, ok bool) {
	if call, isCall := node.(*ast.CallExpr); isCall {
		node, arguments = call.Fun, call.Args
	}
	_, plain := node.(*ast.Ident)
	if t := c.at(node.Pos()); plain && t.kind == function {
		return t.text, arguments, true
	}
	return "", nil, false
}
