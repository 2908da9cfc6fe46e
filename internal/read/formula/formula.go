// Package formula reads a conjecture as a mathematician writes it, and decides it at a
// length L. It says "holds" or "fails" only if that is proved, and otherwise says why not.
//
// The text is cut into tokens (lex.go) and parsed into a tree (parse.go), in which each
// letter is bound to a condition (letters.go). The tree is evaluated in intervals
// (evaluate.go), conditions are solved by branch and bound (solve.go), and verdict.go
// draws the conclusion. Nothing here searches for a code. docs/guides/conjectures.md
// describes the language.
package formula

import (
	"slices"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/scac"
)

// A Claim is one or more statements, each with the conditions on the lengths that it is about.
type Claim struct {
	rules []rule
	*alphabet
}

// A rule says that the assertion holds for all values of the letters that meet the
// condition, which is nil if there is none.
type rule struct {
	letters              letterSet
	condition, assertion *node
}

// Parse reads claims, which must all hold, and conditions, which must all be met. With
// no claim, what holds is the conditions. A claim may carry conditions of its own, as
// in "tight for L ≡ 4 (mod 8)". The family gives the meaning of opt(L), and the weight
// where the text has none. A fault in the text gives an *Error.
func Parse(claims, conditions []string, family scac.Problem) (c *Claim, err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *Error:
			c, err = nil, failure
		default:
			panic(failure)
		}
	}()
	p := &parser{alphabet: &alphabet{mIsLetter: true}, functions: functions(family)}
	statements, where := p.all(claims, conditions)
	l := definesL(where) || slices.ContainsFunc(statements, definesL)
	if m := p.definesM(statements, where); l || !m {
		p.alphabet = &alphabet{mIsLetter: m, lIsLetter: l}
		statements, where = p.all(claims, conditions)
	}
	p.check()
	if len(statements) == 0 && where != nil {
		statements = []*node{p.apply("natural", where.span, lengthNode(where.span))}
	}
	return p.claim(statements, where), nil
}

func (p *parser) all(claims, conditions []string) (statements []*node, where *node) {
	read := func(role, text string, grammar func() *node) *node {
		s := &source{role, text}
		if utf8.RuneCountInString(text) > maxCharacters {
			span{source: s}.fail("it is longer than %d characters", maxCharacters)
		}
		return p.whole(s, grammar)
	}
	for _, text := range conditions {
		where = join(and, where, read("condition", text, p.where))
	}
	for _, text := range claims {
		statements = append(statements, read("claim", text, p.clauses))
	}
	return statements, where
}

// claim splits the statements into rules, each with all the conditions around it.
func (a *alphabet) claim(statements []*node, where *node) *Claim {
	c := &Claim{alphabet: a}
	for _, n := range statements {
		c.rules = append(c.rules, split(where, n)...)
	}
	b := binder{alphabet: a}
	for _, r := range c.rules {
		b.claimed |= r.assertion.letters
	}
	for i, r := range c.rules {
		c.rules[i] = b.bindRule(b.withDefinitions(r).withLength())
	}
	return c
}

func split(condition, n *node) []rule {
	switch {
	case n.op == when:
		return split(join(and, condition, n.args[0]), n.args[1])
	case n.op == and && slices.ContainsFunc(conjuncts(n), func(n *node) bool { return n.op == when }):
		return append(split(condition, n.args[0]), split(condition, n.args[1])...)
	}
	return []rule{{condition: condition, assertion: n}}
}

// A Reading is how one statement of a claim was understood.
type Reading struct {
	Statement string `json:"statement"`
	Letters   string `json:"letters"`   // what they range over, such as "whole k ≥ 0"
	Condition string `json:"condition"` // "" if there is none
}

// Readings returns the claim's statements, in the order of Case.Tested.
func (c *Claim) Readings() []Reading {
	var readings []Reading
	for _, r := range c.rules {
		reading := Reading{Statement: c.show(r.assertion, sentenceLevel), Letters: c.domains(r.letters)}
		if r.condition != nil {
			reading.Condition = c.show(r.condition, logicLevel)
		}
		readings = append(readings, reading)
	}
	return readings
}

// NamesTheorem reports whether the claim speaks of a theorem, which must then not be
// used to decide it.
func (c *Claim) NamesTheorem() bool {
	return slices.ContainsFunc(c.rules, func(r rule) bool { return r.assertion.has(usesTheorem) })
}
