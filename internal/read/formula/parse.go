package formula

// Go's parser knows fewer operators than a formula has, and would give ^ the wrong
// precedence. So it is shown only a stand-in of the right level for each token, in a
// slot of fixed width, and a position in its tree leads back to the real token. A
// run of operators of one level is then read as a list, which is where "not", powers
// and chains such as a < b ≤ c get their meaning.

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	gotoken "go/token"
	"strings"
)

// slot is the width of a stand-in.
const slot = 5

func standIn(t token) string {
	switch {
	case t.kind != operator:
		return "x"
	case t.is("or"):
		return "||"
	case t.is("and"):
		return "&&"
	case t.is("not"): // heads the chain of comparisons that it negates
		return "x =="
	case t.is("=", "≠", "<", "≤", ">", "≥", "≡", "≢", "modulo", "|", "∤", "in", "∉"):
		return "=="
	case t.is("*", "/", "//", "%", "mod", "^"):
		return "/"
	}
	return t.text
}

// A tree is a parsed clause.
type tree struct {
	source string
	tokens []token
	root   ast.Expr
}

func parse(source string, tokens []token) (*tree, error) {
	var text strings.Builder
	for _, t := range tokens {
		fmt.Fprintf(&text, "%-*s", slot, standIn(t))
	}
	root, err := parser.ParseExpr(text.String())
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		if i := list[0].Pos.Offset / slot; i < len(tokens) {
			return nil, fmt.Errorf("cannot read it from %q on", source[tokens[i].start:])
		}
		return nil, errors.New("it ends too soon")
	}
	return &tree{source, tokens, root}, err
}

// at returns the token at a position of the tree. Positions count from 1.
func (t *tree) at(pos gotoken.Pos) token { return t.tokens[(int(pos)-1)/slot] }

// text returns a node as the user wrote it.
func (t *tree) text(node ast.Expr) string {
	return strings.TrimSpace(t.source[t.at(node.Pos()).start:t.at(node.End()-1).end])
}

// run lists the operands of a run of one level, and the operators between them.
func (t *tree) run(node *ast.BinaryExpr) (operands []ast.Expr, operators []token) {
	if left, ok := node.X.(*ast.BinaryExpr); ok && left.Op.Precedence() == node.Op.Precedence() {
		operands, operators = t.run(left)
	} else {
		operands = []ast.Expr{node.X}
	}
	return append(operands, node.Y), append(operators, t.at(node.OpPos))
}

// split cuts the tokens at each use of a word outside brackets.
func split(tokens []token, word string) [][]token {
	var parts [][]token
	start, depth := 0, 0
	for i, t := range tokens {
		switch {
		case t.is("("):
			depth++
		case t.is(")"):
			depth--
		case t.is(word) && depth == 0:
			parts, start = append(parts, tokens[start:i]), i+1
		}
	}
	return append(parts, tokens[start:])
}
