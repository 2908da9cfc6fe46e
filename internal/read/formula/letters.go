package formula

// Which condition gives each letter its values. A letter belongs to the outermost
// condition that asserts something of it. One that occurs only under a negation
// belongs to that negation, so "L ≠ 2^k" means that there is no such k.

import (
	"slices"
	"strings"
)

// An alphabet numbers the letters of all the claims and conditions of a run.
type alphabet struct {
	names     []string
	firstUse  []token
	alone     letterSet // seen neither inside a word nor before a bracket
	signed    letterSet // said to be integers, or compared with a negative number
	lIsLetter bool      // else l is the length
	mIsLetter bool      // else a bare m is the optimum M
	calledM   *token    // an m that stands before a bracket
}

// isUsual reports whether a letter is k, t or n, which are the same in either case.
func isUsual(name string) bool { return len(name) == 1 && strings.Contains("ktnKTN", name) }

// enter returns a letter's name and its bit.
func (a *alphabet) enter(t token, beforeBracket bool) (string, letterSet) {
	name := t.text
	if isUsual(name) {
		name = strings.ToLower(name)
	}
	i := slices.Index(a.names, name)
	if i < 0 {
		if i = len(a.names); i == maxLetters {
			t.fail("there can be at most %d letters besides L", maxLetters)
		}
		a.names, a.firstUse = append(a.names, name), append(a.firstUse, t)
	}
	if !t.joined && (!beforeBracket || isUsual(name)) {
		a.alone |= 1 << i
	}
	return name, 1 << i
}

// check refuses what may be a misspelt name or an unknown function, and not a product.
func (a *alphabet) check() {
	if a.mIsLetter && a.calledM != nil && slices.Contains(a.names, "m") {
		a.calledM.fail("m is a letter here, so write M(…) for the optimum, or m*(…) for a product")
	}
	for i, t := range a.firstUse {
		if a.alone&(1<<i) != 0 {
			continue
		}
		for splitsWord(t.source.text, t.start) {
			t.start--
		}
		for splitsWord(t.source.text, t.end) {
			t.end++
		}
		t.fail(unknownName+"; for a product, write *", t.span.text())
	}
}

// definesM reports whether a condition gives m its values, given that m was read as a
// letter. An equation such as "L = 4m + 1" does. But "m = 5" and "m | L" could as well
// pick lengths by their M(L), and so they define m only if something else uses it.
func (a *alphabet) definesM(statements []*node, where *node) bool {
	i := slices.Index(a.names, "m")
	if i < 0 {
		return true // then it does not matter
	}
	m := letterSet(1) << i
	isM := func(n *node) bool { return n.op == letter && n.letters == m }
	var solved, constrained, used bool
	var look func(n *node, inCondition, inIff bool)
	look = func(n *node, inCondition, inIff bool) {
		plain := (inCondition || inIff) && n.op == compare && !n.has(usesOptimum)
		linked := n.has(usesLength) || n.letters != m
		switch {
		case n.letters&m == 0:
		case isM(n):
			used = true
		case plain && n.relation == equal && linked && !slices.ContainsFunc(n.args, isM):
			solved = true
		case plain && !n.negated && (n.relation == equal && slices.ContainsFunc(n.args, isM) || linked && (n.relation == congruent || n.relation == divides)):
			constrained = constrained || inCondition
		default:
			for j, arg := range n.args {
				look(arg, inCondition || n.op == some || n.isGuard(j), inIff || n.op == iff)
			}
		}
	}
	for _, n := range statements {
		look(n, false, false)
	}
	if where != nil {
		look(where, true, false)
	}
	return solved || constrained && used
}

// definesL reports whether l, which is otherwise the length, stands in an equation such as L = 4l + 2.
func definesL(n *node) bool {
	isSmall := func(n *node) bool { return n.op == length && n.name == "l" }
	return n != nil && nil != n.find(func(n *node) bool {
		return n.states(equal) && n.args[0].op == length && !isSmall(n.args[0]) && !isSmall(n.args[1]) && n.args[1].find(isSmall) != nil
	})
}

// withDefinitions puts the value for the letter of "where x = L/8", so that no length is
// left out because x is not whole. The letters that usually count something stay whole,
// as do those that give a length.
func (b binder) withDefinitions(r rule) rule {
	parts := conjuncts(r.condition)
	for i, part := range parts {
		if !part.states(equal) || len(part.args) != 2 {
			continue
		}
		x, value, rest := part.args[0], part.args[1], slices.Concat(parts[:i], parts[i+1:])
		if x.op != letter || isUsual(x.name) || x.name == "m" || x.letters&b.claimed&^value.letters == 0 || value.op == length ||
			lengthArgument(r.assertion, x.letters) != nil ||
			slices.ContainsFunc(rest, func(n *node) bool { return n.states(equal) && n.args[0].op != letter && n.letters&x.letters != 0 }) {
			continue
		}
		defined := rule{assertion: replaced(r.assertion, x, value)}
		for _, n := range rest {
			defined.condition = join(and, defined.condition, replaced(n, x, value))
		}
		b.claimed |= value.letters
		return b.withDefinitions(defined)
	}
	return r
}

// replaced returns n with a value in place of the letter x.
func replaced(n, x, value *node) *node {
	if n.letters&x.letters == 0 {
		return n
	}
	if n.op == letter {
		c := *value
		c.span = n.span
		return &c
	}
	c := n.mapped(func(_ int, arg *node) *node { return replaced(arg, x, value) })
	sum := newNode(n.op, n.span, c.args...)
	c.letters, c.traits, c.size = sum.letters, n.traits|sum.traits, sum.size
	return c
}

// withLength adds L = 2p to a rule about M_S(2p) that does not speak of L.
func (r rule) withLength() rule {
	if given := lengthArgument(r.assertion, mentions(r.assertion, true)); given != nil && !join(and, r.condition, r.assertion).has(usesLength) {
		r.condition = join(and, r.condition, comparison(equal, false, lengthNode(given.span), []*node{given}, nil))
	}
	return r
}

// lengthArgument returns the first length of an optimum or a theorem that has one of the letters, or nil.
func lengthArgument(n *node, letters letterSet) *node {
	if n = n.find(func(n *node) bool { return n.op == call && n.function.traits != 0 && n.args[0].letters&letters != 0 }); n != nil {
		return n.args[0]
	}
	return nil
}

// asMeant reads "(L = 2p, p prime)" as a conjunction where it stands in a condition.
// Inside an assertion it could as well be about every p, and is refused.
func asMeant(n *node, inCondition bool) *node {
	plain := n.op == when && n.loose && !n.args[1].has(usesOptimum)
	if plain && inCondition {
		return asMeant(join(and, n.args[1], n.args[0]), true)
	} else if plain && n.letters != 0 {
		n.fail(`write "for some" or "for all" here`)
	}
	return n.mapped(func(i int, arg *node) *node {
		side := (n.op == iff || n.op == call) && !arg.has(usesOptimum)
		return asMeant(arg, inCondition || side || n.op == none || n.isGuard(i))
	})
}

// mentions returns the letters of n outside its parts that bind their own, and unless
// negated is set, outside negations too.
func mentions(n *node, negated bool) (letters letterSet) {
	n.walk(func(n *node) bool {
		if n.op == letter {
			letters |= n.letters
		}
		return descends(n, negated)
	})
	return letters
}

func descends(n *node, negated bool) bool {
	switch {
	case n.op == some || n.op == none || n.op == when || n.op == piece:
		return false
	case n.op == not || n.op == iff || n.negated || n.calls("chi"):
		return negated
	}
	return true
}

// A binder fills in node.binds. It copies what it changes, since nodes are shared.
type binder struct {
	*alphabet
	claimed letterSet // those that any claim speaks of
}

func (b binder) bindRule(r rule) rule {
	n := b.bind(asMeant(join(when, r.condition, r.assertion), false), 0, false)
	if r.condition == nil {
		return rule{assertion: n}
	}
	if r.condition.has(usesBothSigns) && r.assertion.has(usesBothSigns) && r.assertion.relation != congruent {
		r.assertion.fail(linkedSigns)
	}
	return rule{n.binds, n.args[0], n.args[1]}
}

func (b binder) bind(n *node, bound letterSet, inCondition bool) *node {
	if n.op == some && inCondition && n.args[0].args[1].letters&bound != 0 {
		n.args[0].args[1].fail(`this letter has a value already: use another one after "for some"`)
	}
	if n.letters == 0 {
		return n
	}
	b.signed |= mayBeNegative(n, inCondition)
	c := *n
	switch {
	case n.op == letter && n.letters&bound == 0:
		n.fail("%s has no value; give it one in a condition, such as L = 8%[1]s", n.name)
	case n.op == when || n.op == piece:
		condition, used := n.args[0], mentions(n.args[1], true)
		c.binds = (mentions(condition, false) | mentions(condition, true)&used) &^ bound
		b.checkUse(&c, bound)
		return c.mapped(func(i int, arg *node) *node { return b.bind(arg, bound|c.binds, n.isGuard(i)) })
	case inCondition && n.op == not && mentions(n.args[0], false)&^bound != 0:
		c.op = none
	case inCondition && n.negated && mentions(n, true)&^bound != 0:
		c.negated = false
		return b.bind(newNode(none, n.span, &c), bound, true)
	case n.op == iff || n.calls("chi"):
		return n.mapped(func(_ int, side *node) *node { return b.bindSide(side, bound, inCondition) })
	}
	if c.op == some || c.op == none {
		c.binds, inCondition = mentions(n.args[0], false)&^bound, true
	}
	return c.mapped(func(_ int, arg *node) *node { return b.bind(arg, bound|c.binds, inCondition) })
}

// mayBeNegative returns the letter of "r is an integer", or of a condition such as
// −1 ≤ r, r ∈ {−1, 0} or |r| ≤ 1.
func mayBeNegative(n *node, inCondition bool) (letters letterSet) {
	switch {
	case n.calls("integer") && n.args[0].op == letter:
		return n.letters
	case !inCondition || n.op != compare || n.negated || n.relation == congruent || n.relation == divides:
		return 0
	case n.args[0].calls("abs") && n.args[0].args[0].op == letter && n.args[1].op == literal:
		return n.args[0].letters
	}
	if slices.ContainsFunc(n.args, func(side *node) bool { return side.op == negate && side.args[0].op == literal }) {
		for _, side := range n.args {
			if side.op == letter {
				letters |= side.letters
			}
		}
	}
	return letters
}

// bindSide reads a side of "iff", or the inside of χ, as a condition: "tight iff L = 8k + 4".
func (b binder) bindSide(side *node, bound letterSet, inCondition bool) *node {
	if side.has(usesOptimum) && !inCondition {
		return b.bind(side, bound, false)
	}
	own := mentions(side, false) &^ bound
	if own == 0 {
		return b.bind(side, bound, true)
	}
	for i := range (own &^ tied(side, bound)).all() {
		b.refuseLoose(side, i)
	}
	n := newNode(some, side.span, b.bind(side, bound|own, true))
	n.binds = own
	return n
}

// checkUse refuses a condition whose letters cannot be meant as they would be read.
func (b binder) checkUse(n *node, bound letterSet) {
	condition, body := n.args[0], n.args[1]
	if n.binds != 0 && bound == 0 && body.has(usesOptimum) && !n.has(usesLength) {
		condition.fail("nothing here speaks of the length: say what it is, as in L = 2%s", b.names[n.binds.first()])
	}
	for i := range (n.binds & body.letters &^ pinned(condition)).all() {
		if len(b.names) > 1 || !isUsual(b.names[i]) { // else it takes every value there
			condition.fail(`%s is used, but one side of an "or" gives it no value`, b.names[i])
		}
	}
	for i := range (n.binds &^ b.claimed &^ body.letters &^ tied(condition, bound)).all() {
		if !isUsual(b.names[i]) || isNegated(condition, i) {
			b.refuseLoose(condition, i)
		}
	}
}

func (b binder) refuseLoose(condition *node, i int) {
	if isNegated(condition, i) {
		condition.fail("to say that there is no such %s, put all that is asked of it inside one not (…)", b.names[i])
	}
	condition.fail("the condition does not tie %s to the length, which is L", b.names[i])
}

// pinned returns the letters that a condition speaks of whichever way it is met.
func pinned(n *node) letterSet {
	switch n.op {
	case and:
		return pinned(n.args[0]) | pinned(n.args[1])
	case or:
		return pinned(n.args[0]) & pinned(n.args[1])
	}
	return n.letters
}

// tied returns the letters that what a condition asserts links to L or to a bound letter.
func tied(condition *node, bound letterSet) letterSet {
	for before := ^bound; before != bound; {
		before = bound
		condition.walk(func(n *node) bool {
			if n.op == and || n.op == or {
				return true
			}
			if descends(n, false) && (n.has(usesLength) || n.letters&bound != 0) {
				bound |= n.letters
			}
			return false
		})
	}
	return bound
}

// isNegated reports whether a negation links the letter to L.
func isNegated(condition *node, i int) bool {
	return nil != condition.find(func(n *node) bool { return (n.op == not || n.negated) && n.has(usesLength) && n.letters&(1<<i) != 0 })
}
