package formula

import (
	"cmp"
	"fmt"
	"iter"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
)

// The limits of a formula.
const (
	maxCharacters = 10_000
	maxNesting    = 100    // of brackets, signs, powers and negations
	maxNodes      = 50_000 // with the middle of a < b < c counted twice
	maxLetters    = 12
)

// An op says what a node does with its arguments.
type op int

const (
	literal op = iota
	length
	letter
	negate
	add
	subtract
	plusOrMinus // with one argument or two; a comparison replaces it by both signs
	multiply
	divide
	remainder
	power
	cases // pieces, and perhaps last a number for "otherwise"
	piece // a condition and a number
	call  // a number or a truth, as its function is

	compare // the left side, the right sides of which one must fit, and the modulus of a congruence
	not
	and
	or
	iff
	when // a condition, and a statement that holds for all its solutions
	some // a condition that has a solution
	none // a condition that has none
)

// A relation is what a comparison tests.
type relation string

const (
	equal     relation = "="
	congruent relation = "≡"
	divides   relation = "∣"
	less      relation = "<"
	atMost    relation = "≤"
	greater   relation = ">"
	atLeast   relation = "≥"
)

// A node is a part of a formula. It is not changed once it is part of another.
type node struct {
	op   op
	args []*node
	span

	value    interval.Real // of a literal
	name     string        // of a literal, a letter or the length, as it was written
	function *function     // of a call
	relation relation      // of a comparison
	negated  bool          // the comparison is ≠, ≢, ∤ or ∉
	between  doubt         // if the two right sides may be meant as the ends of a range
	loose    bool          // a when that was written with a comma or "for", which in a condition mean "and"
	binds    letterSet     // the letters that a piece, when, some or none gives values to

	// What the node and all below it hold.
	letters letterSet
	traits  traits
	signs   int // uses of ± that no comparison has replaced yet
	size    int
}

type traits uint8

const (
	usesLength traits = 1 << iota
	usesOptimum
	usesTheorem
	usesBothSigns
)

func (n *node) has(t traits) bool { return n.traits&t != 0 }

// newNode returns a node that spans the text from here to its last argument.
func newNode(o op, here span, args ...*node) *node {
	n := &node{op: o, args: args, span: here, size: 1}
	for _, arg := range args {
		if arg.source == n.source {
			n.start, n.end = min(n.start, arg.start), max(n.end, arg.end)
		}
		n.letters, n.traits, n.signs, n.size = n.letters|arg.letters, n.traits|arg.traits, n.signs+arg.signs, n.size+arg.size
	}
	if n.size > maxNodes {
		here.fail("the formula has more than %d parts", maxNodes)
	}
	return n
}

// join returns a op b for two truths, or one if the other is nil.
func join(o op, a, b *node) *node {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return newNode(o, a.span, a.asTruth(), b.asTruth())
}

func negatedIf(negated bool, n *node) *node {
	if negated {
		return newNode(not, n.span, n)
	}
	return n
}

// conjuncts returns the parts of a run of "and", of which nil has none.
func conjuncts(n *node) []*node {
	switch {
	case n == nil:
		return nil
	case n.op == and:
		return append(conjuncts(n.args[0]), conjuncts(n.args[1])...)
	}
	return []*node{n}
}

// states reports whether n asserts the relation.
func (n *node) states(r relation) bool { return n.op == compare && n.relation == r && !n.negated }

func (n *node) isTruth() bool { return n.op > call || n.op == call && n.function.truth != nil }

func (n *node) asTruth() *node {
	switch {
	case !n.isTruth():
		n.fail("%s is a number, where a comparison is wanted", n.text())
	case n.signs > 0:
		n.fail("± can only stand in an equation, a congruence or after ∣")
	}
	return n
}

func (n *node) asNumber() *node {
	if n.isTruth() {
		n.fail("%s is not a number", n.text())
	}
	return n
}

// rights returns the right sides of a comparison.
func (n *node) rights() []*node {
	if n.relation == congruent {
		return n.args[1 : len(n.args)-1]
	}
	return n.args[1:]
}

// walk calls visit for the node and, wherever that returns true, for those below.
func (n *node) walk(visit func(*node) bool) {
	if visit(n) {
		for _, arg := range n.args {
			arg.walk(visit)
		}
	}
}

// mapped returns a copy of n with each argument replaced.
func (n *node) mapped(replace func(i int, arg *node) *node) *node {
	c := *n
	c.args = nil
	for i, arg := range n.args {
		c.args = append(c.args, replace(i, arg))
	}
	return &c
}

// calls reports whether n is a call of one of the functions.
func (n *node) calls(names ...string) bool {
	return n.op == call && slices.Contains(names, n.function.name)
}

// isGuard reports whether an argument of n is the condition for the other.
func (n *node) isGuard(i int) bool { return i == 0 && (n.op == when || n.op == piece) }

// find returns the first node, from n down, that passes the test, or nil.
func (n *node) find(test func(*node) bool) (found *node) {
	n.walk(func(n *node) bool {
		if found == nil && test(n) {
			found = n
		}
		return found == nil
	})
	return found
}

// A letterSet has a bit for each letter, numbered in order of appearance.
type letterSet uint16

func (s letterSet) first() int { return bits.TrailingZeros16(uint16(s)) }

func (s letterSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; s != 0 && yield(s.first()); s &= s - 1 {
		}
	}
}

// A source is the text of one claim or condition.
type source struct{ role, text string }

// A span is a stretch of a source, in bytes.
type span struct {
	source     *source
	start, end int
}

func (s span) text() string { return strings.Join(strings.Fields(s.source.text[s.start:s.end]), " ") }

// fail gives up reading. Parse turns the panic into its error.
func (s span) fail(format string, args ...any) {
	column := utf8.RuneCountInString(s.source.text[:s.start]) + 1
	panic(&Error{s.source.role, s.source.text, column, fmt.Sprintf(format, args...)})
}

// An Error says where a formula cannot be read.
type Error struct {
	Role    string // "claim" or "condition"
	Text    string
	Column  int // in characters, from 1
	Message string
}

// Error shows the text around the column, with a mark under it.
func (e *Error) Error() string {
	const before, after = 50, 24
	text := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, e.Text))
	at := e.Column - 1
	left, right := string(text[max(at-before, 0):at]), string(text[at:min(at+after, len(text))])
	if at > before {
		left = "…" + left
	}
	if at+after < len(text) {
		right += "…"
	}
	return fmt.Sprintf("%s, column %d: %s\n  %s%s\n  %*s^", e.Role, e.Column, e.Message, left, right, utf8.RuneCountInString(left), "")
}
