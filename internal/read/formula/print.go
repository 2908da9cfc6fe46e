package formula

// How a formula was read: its tree written out again, with every default filled in
// and brackets wherever a reader might be in doubt.

import (
	"fmt"
	"strings"
)

// A level is how tightly an operator binds.
type level int

const (
	sentenceLevel level = iota
	logicLevel
	comparisonLevel
	remainderLevel
	sumLevel
	productLevel
	powerLevel
	atomLevel
)

// show writes a node, in brackets unless it binds at least as tightly as the level.
func (c *Claim) show(n *node, least level) string {
	text, own := c.write(n)
	if own < least {
		return "(" + text + ")"
	}
	return text
}

func (c *Claim) showAll(nodes []*node, least level) []string {
	var texts []string
	for _, n := range nodes {
		texts = append(texts, c.show(n, least))
	}
	return texts
}

func (c *Claim) write(n *node) (string, level) {
	infix := func(left level, sign string, right, own level) (string, level) {
		return c.show(n.args[0], left) + sign + c.show(n.args[1], right), own
	}
	switch n.op {
	case literal, letter:
		return n.name, atomLevel
	case length:
		return "L", atomLevel
	case negate:
		return "-" + c.show(n.args[0], powerLevel), sumLevel
	case add:
		return infix(sumLevel, " + ", productLevel, sumLevel)
	case subtract:
		return infix(sumLevel, " - ", productLevel, sumLevel)
	case multiply:
		if left, right := n.args[0], n.args[1]; left.op == literal && (right.op == letter || right.op == length) {
			return infix(atomLevel, "", atomLevel, productLevel)
		} else if left.op == multiply {
			return infix(productLevel, "·", powerLevel, productLevel)
		}
		return infix(powerLevel, "·", powerLevel, productLevel)
	case divide:
		return infix(productLevel, "/", powerLevel, productLevel)
	case remainder:
		return infix(powerLevel, " mod ", powerLevel, remainderLevel)
	case power:
		return infix(atomLevel, "^", atomLevel, powerLevel)
	case cases:
		pieces := c.showAll(n.args, sentenceLevel)
		if last := len(pieces) - 1; n.args[last].op != piece {
			pieces[last] += " otherwise"
		}
		return "{" + strings.Join(pieces, "; ") + "}", atomLevel
	case call:
		return c.writeCall(n)
	case compare:
		return c.writeComparison(n), comparisonLevel
	case and, or:
		return strings.Join(c.junctionParts(n, n.op), map[op]string{and: " and ", or: " or "}[n.op]), logicLevel
	case iff:
		return infix(comparisonLevel, " iff ", comparisonLevel, sentenceLevel)
	case some, none, not:
		if word := map[op]string{some: "some", none: "no"}[n.op]; n.binds != 0 {
			return fmt.Sprintf("%s for %s %s", c.show(n.args[0], logicLevel), word, c.domains(n.binds)), sentenceLevel
		} else if n.op == some {
			return c.write(n.args[0])
		}
		return "not " + c.show(n.args[0], atomLevel), comparisonLevel
	}
	word := " if "
	if n.binds != 0 {
		word = " for every " + c.domains(n.binds) + " with "
	}
	return c.show(n.args[1], logicLevel) + word + c.show(n.args[0], logicLevel), sentenceLevel
}

// junctionParts writes the parts of a run of "and" or "or", but for the "k is a whole
// number" that "for some k" stands for.
func (c *Claim) junctionParts(n *node, o op) []string {
	switch {
	case n.op == o:
		return append(c.junctionParts(n.args[0], o), c.junctionParts(n.args[1], o)...)
	case o == and && n.calls("natural") && n.args[0].op == letter:
		return nil
	}
	return []string{c.show(n, comparisonLevel)}
}

func (c *Claim) writeCall(n *node) (string, level) {
	f, least, own := n.function, sentenceLevel, atomLevel
	if f.truth != nil {
		least, own = sumLevel, comparisonLevel
	}
	args := c.showAll(n.args, least)
	if !strings.Contains(f.shown, "%") {
		return f.shown + "(" + strings.Join(args, ",") + ")", own
	}
	return strings.NewReplacer("%1", args[0], "%2", args[len(args)-1]).Replace(f.shown), own
}

func (c *Claim) writeComparison(n *node) string {
	rights := c.showAll(n.rights(), remainderLevel)
	sign, right := string(n.relation), strings.Join(rights, ", ")
	if len(rights) > 1 && n.relation == equal {
		sign, right = "∈", "{"+right+"}"
	} else if len(rights) > 1 && n.relation == divides {
		right = "one of " + right
	} else if n.rights()[0].op == remainder && len(rights) == 1 {
		right = "(" + right + ")"
	}
	if n.negated {
		sign = map[string]string{"=": "≠", "∈": "∉", "≡": "≢", "∣": "∤"}[sign]
	}
	if n.relation == congruent {
		right += " (mod " + c.show(n.args[len(n.args)-1], sumLevel) + ")"
	}
	return c.show(n.args[0], remainderLevel) + " " + sign + " " + right
}

// domains writes what letters range over.
func (c *Claim) domains(letters letterSet) string {
	names := func(s letterSet) string {
		var list []string
		for i := range s.all() {
			list = append(list, c.names[i])
		}
		return strings.Join(list, ", ")
	}
	var parts []string
	if natural := letters &^ c.signed; natural != 0 {
		parts = append(parts, "whole "+names(natural)+" ≥ 0")
	}
	if signed := letters & c.signed; signed != 0 {
		parts = append(parts, "integer "+names(signed))
	}
	return strings.Join(parts, " and ")
}

// abridged leaves out the middle of a text too long for a message.
func abridged(text string) string {
	const kept = 30
	if runes := []rune(text); len(runes) > 2*kept+1 {
		return string(runes[:kept]) + "…" + string(runes[len(runes)-kept:])
	}
	return text
}
