package formula

// The parser descends recursively, with one function for each level of precedence:
// sentences and logic here, comparisons in parse_comparison.go, and numbers in
// parse_number.go. A bracket may hold a truth or a number, so each function passes
// on whatever it gets, and checks the type only where it applies an operator.

import (
	"cmp"
	"slices"
)

type parser struct {
	*alphabet
	functions map[string]*function
	tokens    []token
	operands  map[int]operand // by their first token
	at        int
	nesting   int
	steps     int
	surroundings
}

// surroundings are what a bracket shuts out.
type surroundings struct {
	subject    *node // what the condition being read belongs to, if it trails one
	inBars     bool  // | closes an absolute value
	modulusDue bool  // "mod" starts the modulus of a congruence
	inCases    bool  // & parts a value from its condition
}

// maxSteps bounds the tokens read, with those read again after a look ahead.
const maxSteps = 10 * maxCharacters

func (p *parser) peek() token       { return p.ahead(0) }
func (p *parser) ahead(n int) token { return p.tokens[min(p.at+n, len(p.tokens)-1)] }
func (p *parser) previous() token   { return p.tokens[max(p.at-1, 0)] }
func (p *parser) rewind(to int)     { p.at = to }

func (p *parser) next() token {
	t := p.peek()
	if p.steps++; p.steps > maxSteps {
		t.fail("the formula is too involved to read")
	}
	p.at = min(p.at+1, len(p.tokens)-1)
	return t
}

func (p *parser) accept(symbols ...string) bool {
	found := p.peek().is(symbols...)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if p.peek().kind == endToken {
		p.peek().fail("it ends too soon: %q is missing", symbol)
	} else if !p.accept(symbol) {
		p.peek().fail("%q is due here, not %q", symbol, p.peek().span.text())
	}
}

func (p *parser) unexpected() {
	switch t := p.peek(); {
	case t.kind == endToken:
		t.fail("it ends too soon")
	case isCloser(t):
		t.fail("unmatched %q", t.span.text())
	default:
		t.fail("%q is out of place", t.span.text())
	}
}

func isCloser(t token) bool {
	return t.kind == endToken || t.is(")", "}", "]", "⌋", "⌉", `\}`, `\end`)
}

// since returns the span from a token to the last one read.
func (p *parser) since(first token) span {
	return span{first.source, first.start, max(first.end, p.previous().end)}
}

// deeper counts a level of nesting, until the function that it returns is called.
func (p *parser) deeper() func() {
	if p.nesting++; p.nesting > maxNesting+1 { // the innermost operand is no level
		p.peek().fail("the formula is nested more than %d deep", maxNesting)
	}
	return func() { p.nesting-- }
}

// within reads something in other surroundings.
func (p *parser) within(s surroundings, read func() *node) *node {
	defer func(outer surroundings) { p.surroundings = outer }(p.surroundings)
	p.surroundings = s
	return read()
}

// whole reads all of a source, which may end in a full stop.
func (p *parser) whole(s *source, read func() *node) *node {
	p.tokens, p.operands, p.at = lexer{theVocabulary(), p.functions}.tokens(s), map[int]operand{}, 0
	n := read()
	if p.accept(".", ",", ";"); p.peek().kind != endToken {
		p.unexpected()
	}
	return n.asTruth()
}

// where reads a condition that stands alone.
func (p *parser) where() *node {
	p.accept("for", "let")
	return p.condition(nil)
}

// A clause is a statement or a value, with the condition under which it is meant.
type clause struct {
	body, condition *node
	otherwise       bool
	loose           bool // see node.loose
}

// clauses reads "A for X and B for Y" and "M = a if X, b otherwise", in all their forms.
func (p *parser) clauses() *node {
	list := []clause{p.clause()}
	for {
		separator := p.peek()
		parted := p.accept(",", ";", ".")
		row := p.accept(`\\`)
		joined := p.accept("and")
		if isCloser(p.peek()) && !joined || !parted && !row && !joined && !p.peek().is("otherwise") {
			return assemble(list)
		}
		c := p.clause()
		if separator.is(",") && !row && !joined && c.condition == nil && !c.otherwise {
			separator.fail(`this comma could mean "and" or "for": write one of them`)
		}
		list = append(list, c)
	}
}

// furtherClauses reads the clauses that an "otherwise" or a premise governs.
func (p *parser) furtherClauses() *node {
	defer p.deeper()()
	return p.clauses()
}

func (p *parser) clause() (c clause) {
	switch {
	case p.accept("otherwise"):
		p.accept(",", ":")
		return clause{body: p.furtherClauses(), otherwise: true}
	case p.accept("let"):
		condition := p.premise()
		return clause{body: join(when, condition, p.furtherClauses())}
	case p.accept("for", "all"):
		c.condition = p.premise()
		if p.peek().is("for", "all") {
			c.body = p.furtherClauses()
			return c
		}
	}
	c.body = p.implication()
	if p.accept("some") {
		declared := p.conditions(c.body)
		if refuseLooseOr(declared); declared.letters == 0 {
			declared.fail("a claim is about every length, so it cannot be for some length")
		}
		c.body = newNode(some, c.body.span, join(and, c.body, declared))
	}
	start := p.at
	comma := p.accept(",")
	column := p.inCases && p.accept("&")
	c.loose = c.condition == nil && !p.peek().is("all", "unless") && !p.peek().written("if")
	switch {
	case p.atFinalOtherwise() && c.condition == nil:
		p.next()
		c.otherwise = true
	case p.peek().is("unless"):
		c.condition = join(and, c.condition, newNode(not, p.next().span, p.condition(c.body)))
	case p.peek().written("with") && p.ahead(1).kind == nameToken && p.functions[p.ahead(1).text].traits&usesOptimum != 0:
		p.peek().fail(`this "with" could mean "and" or "for": write one of them`)
	case p.peek().is("for", "all"):
		q := p.quantifier()
		return c.withCondition(q, p.condition(c.body))
	case column || (comma || p.atAside()) && p.conditionFollows(c.body):
		return c.withCondition(narrows, p.condition(c.body))
	default:
		p.at = start
	}
	return c
}

// atFinalOtherwise tells the "otherwise" of "b otherwise" from that of "otherwise b".
func (p *parser) atFinalOtherwise() bool {
	return p.peek().is("otherwise") && (isCloser(p.ahead(1)) || p.ahead(1).is(".", ";", `\\`) || p.ahead(1).is(",") && isCloser(p.ahead(2)))
}

// premise reads the X of "if X then A" or "for X, A".
func (p *parser) premise() *node {
	condition := p.disjunction().asTruth()
	for {
		start := p.at
		comma := p.accept(",")
		q, joined := narrows, p.peek().is("for", "some", "all") || comma && p.peek().is("and")
		if joined {
			q = p.quantifier()
		}
		if joined || comma && startsComparison(p.peek()) {
			item := p.disjunction()
			if joined || !item.has(usesOptimum) && (p.peek().is(",", ":", ".") && !isCloser(p.ahead(1)) || p.peek().is("then")) {
				refuseLooseOr(item)
				condition = q.apply(condition, item, 0)
				continue
			}
		}
		p.at = start
		if marked := p.accept(",", ":", ".", ";"); !p.accept("then") && !marked {
			p.expect("then")
		}
		p.accept(",", ":")
		return condition
	}
}

// condition reads the X of "A for X", with any further "for" and "unless".
func (p *parser) condition(subject *node) *node {
	defer p.deeper()()
	condition, kept := p.conditions(subject), letterSet(0)
	if subject != nil {
		kept = subject.letters
	}
	for {
		start := p.at
		p.accept(",")
		word := p.peek()
		if !word.is("for", "all", "some", "unless") || word.is("for", "all") && subject != nil && p.premiseFollows() {
			p.at = start
			return condition
		}
		q, read := p.quantifier(), p.conditions
		if q != narrows { // the domain of "for all primes p | L except 2" has all the rest
			read = p.condition
		}
		more := read(subject)
		if more.op == or && !more.args[0].has(usesLength) && more.args[0].letters != 0 {
			refuseLooseOr(more)
		}
		condition = q.apply(condition, negatedIf(word.is("unless"), more), kept)
	}
}

// premiseFollows looks ahead for "if X then", which starts a new clause.
func (p *parser) premiseFollows() bool {
	defer p.rewind(p.at)
	p.next()
	p.disjunction()
	p.accept(",")
	return p.peek().is("then")
}

// conditions reads a list of conditions, as far as it belongs to the subject.
func (p *parser) conditions(subject *node) *node {
	return p.within(surroundings{subject: subject}, func() *node {
		word := p.peek()
		p.accept("exists", "all")
		list := p.equivalence().asTruth()
		if word.is("exists") && p.accept(":", "for") {
			list = join(and, list, p.equivalence())
		} else if word.is("all") && list.letters&^equated(list) != 0 && p.accept(",", ":", "then") {
			list = overAll.apply(p.equivalence().asTruth(), list, 0)
		}
		for start := p.at; p.accept(",") || p.atAside(); start = p.at {
			if p.accept("and"); !p.conditionFollows(subject) {
				p.at = start
				break
			}
			item := p.equivalence()
			refuseLooseOr(item)
			list = join(and, list, item)
		}
		return list
	})
}

// refuseLooseOr refuses the end of "X, Y or Z" and of "X for some k or Z" if it is about
// L, since Z may then be meant in place of X and not beside it.
func refuseLooseOr(item *node) {
	if item.op == or && item.has(usesLength) && item.start == item.args[0].start {
		item.fail(`it is not clear how far back this "or" reaches: use brackets`)
	}
}

// conditionFollows looks past a comma. What speaks of an optimum there is no condition.
func (p *parser) conditionFollows(subject *node) bool {
	if !startsComparison(p.peek()) {
		return false
	}
	defer p.rewind(p.at)
	item := p.negation()
	return subject == nil || !item.has(usesOptimum) && !p.startsClause(subject, item)
}

// startsClause reports whether an item that was just read after "A for X and" is the
// B of a clause "B for Y", and not one more condition.
func (p *parser) startsClause(subject, item *node) bool {
	defer p.rewind(p.at)
	if item.has(usesOptimum) {
		for p.peek().is("and", "or") && startsComparison(p.ahead(1)) {
			p.next()
			p.negation()
		}
	}
	comma := p.accept(",")
	switch {
	case !item.isTruth(), p.atFinalOtherwise():
		return true
	case item.has(usesOptimum):
		return p.peek().is("for", "all", "unless") || comma && startsComparison(p.peek())
	}
	return subject.isTruth() && !subject.has(usesOptimum) && p.accept("for", "all") && p.negation().has(usesLength)
}

// assemble makes one node of clauses: all of them if they are statements, and a
// piecewise value if those after the first are numbers.
func assemble(list []clause) *node {
	first, last := list[0], list[len(list)-1]
	for i, c := range list {
		if c.otherwise && (i == 0 || i < len(list)-1) {
			c.body.fail(`"otherwise" belongs to the last of several cases`)
		}
	}
	switch {
	case len(list) == 1 && first.condition == nil:
		return first.body
	case !first.body.isTruth():
		return piecewise(list)
	case !last.body.isTruth():
		return withRightSide(first.body, func(right *node) *node {
			return piecewise(slices.Concat([]clause{{body: right, condition: first.condition}}, list[1:]))
		})
	}
	var all, noneApplies *node
	for _, c := range list {
		switch {
		case c.otherwise && noneApplies == nil:
			c.body.fail(`"otherwise" needs a condition before it`)
		case c.otherwise:
			c.body = join(when, noneApplies, c.body)
		case c.condition != nil:
			c.body = join(when, c.condition, c.body)
			c.body.loose = c.loose
			noneApplies = join(and, noneApplies, newNode(none, c.condition.span, c.condition))
		}
		all = join(and, all, c.body.asTruth())
	}
	return all
}

func piecewise(list []clause) *node {
	var pieces []*node
	for _, c := range list {
		switch value := c.body.asNumber(); {
		case c.otherwise:
			pieces = append(pieces, value)
		case c.condition == nil:
			value.fail(`%s needs a condition, or "otherwise"`, value.text())
		default:
			pieces = append(pieces, newNode(piece, value.span, c.condition, value))
		}
	}
	return newNode(cases, pieces[0].span, pieces...)
}

// withRightSide returns a comparison, or a chain of them, with its last side replaced.
func withRightSide(n *node, replace func(*node) *node) *node {
	switch {
	case n.op == and:
		return join(and, n.args[0], withRightSide(n.args[1], replace))
	case n.op != compare || len(n.args) != 2:
		n.fail("the values that follow need a plain comparison here")
	}
	return comparison(n.relation, n.negated, n.args[0], []*node{replace(n.args[1])}, nil)
}

func (p *parser) implication() *node {
	n := p.equivalence()
	if p.accept("implies") {
		defer p.deeper()()
		return join(when, n, p.implication())
	}
	return n
}

func (p *parser) equivalence() *node {
	n := p.disjunction()
	var all *node
	for p.accept("iff") {
		side := p.disjunction()
		all, n = join(and, all, join(iff, n, side)), side
	}
	return cmp.Or(all, n)
}

func (p *parser) disjunction() *node {
	n := p.conjunction()
	for p.peek().is("or") || p.peek().is(",") && p.ahead(1).is("or") {
		p.accept(",")
		p.next()
		n = join(or, n, p.conjunction())
	}
	return n
}

func (p *parser) conjunction() *node {
	n := p.negation()
	for start := p.at; n.isTruth() && (p.accept("and") || !p.inCases && p.accept("&")); start = p.at {
		if p.peek().is("for", "all", "otherwise") {
			p.at = start
			break
		}
		worded := p.previous().written("and", "but")
		item := p.negation()
		if worded && p.subject != nil && p.startsClause(p.subject, item) {
			p.at = start
			break
		}
		n = join(and, n, item)
	}
	return n
}

func (p *parser) negation() *node {
	if word := p.peek(); p.accept("not") {
		defer p.deeper()()
		return newNode(not, word.span, p.negation().asTruth())
	}
	return p.comparisons()
}
