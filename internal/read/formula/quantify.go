package formula

// What "for" does to the condition before it. In "L = 2^t for t ≥ 1" it adds to it, but
// in "p ≡ 5 (mod 8) for all primes p | L" it asks the condition of every p.

import "slices"

// A quantifier is what the words before a domain may mean.
type quantifier int

const (
	narrows     quantifier = iota // "with", "for some", "for a"
	overFactors                   // "for", "if" and "whenever", which mean "for all" before p | L
	overAll
)

// quantifier reads the next word.
func (p *parser) quantifier() quantifier {
	switch word := p.next(); {
	case word.is("all"):
		return overAll
	case word.written("for", "if", "when", "whenever") && (p.article() == 0 || !p.atAdjectives()):
		return overFactors
	}
	return narrows
}

// apply returns "condition for domain". The letters that are kept have their values
// from elsewhere, as do those of an equation for L.
func (q quantifier) apply(condition, domain *node, kept letterSet) *node {
	both := join(and, condition, domain)
	own := domain.letters &^ kept &^ equated(both)
	asked, rest := partition(condition, own)
	over, more := partition(domain, own)
	factors := slices.ContainsFunc(conjuncts(over), func(n *node) bool { return n.states(divides) && n.args[0].letters&own != 0 })
	if asked == nil || q == narrows || !factors && (q == overFactors || !join(and, asked, over).has(usesLength)) {
		return both
	}
	return join(and, join(and, rest, more), join(when, over, asked))
}

// equated returns the letters in which a condition gives the length, as L + 4 = 8k does.
func equated(condition *node) (letters letterSet) {
	for _, n := range conjuncts(condition) {
		if n.op == or {
			letters |= equated(n.args[0]) | equated(n.args[1])
		} else if n.states(equal) && n.has(usesLength) && n.args[0].op != remainder && n.args[0].op != call {
			letters |= n.letters
		}
	}
	return letters
}

// partition parts a condition by whether it speaks of the letters. Either part may be nil.
func partition(condition *node, letters letterSet) (about, rest *node) {
	for _, n := range conjuncts(condition) {
		if n.letters&letters != 0 {
			about = join(and, about, n)
		} else {
			rest = join(and, rest, n)
		}
	}
	return about, rest
}

// withCondition returns the clause "body for condition". In "tight iff L = 2^k for k ≥ 2",
// what is said of k belongs to the one side that has a k.
func (c clause) withCondition(q quantifier, condition *node) clause {
	if c.body.op == iff {
		left, right := c.body.args[0], c.body.args[1]
		own := right.letters &^ left.letters &^ equated(join(and, c.condition, condition))
		if about, rest := partition(condition, own); about != nil && join(and, right, about).has(usesLength) && !right.has(usesOptimum) {
			c.body, condition = join(iff, left, q.apply(right, about, left.letters)), rest
		}
	}
	c.condition = join(and, c.condition, condition)
	return c
}
