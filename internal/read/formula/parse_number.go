package formula

// Arithmetic, brackets, letters and calls.

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/read/formula/interval"
)

func startsOperand(t token) bool {
	return t.kind != symbolToken && t.kind != endToken || t.is("(", "{", "⌊", "⌈", `\frac`, `\begin`, "cases")
}

func arithmetic(o op, args ...*node) *node {
	for _, arg := range args {
		arg.asNumber()
	}
	n := newNode(o, args[0].span, args...)
	if o == plusOrMinus {
		n.signs++
	}
	return n
}

func (p *parser) sum() *node {
	n, _ := p.product()
	for sign := p.peek(); p.accept("+", "-", "±"); sign = p.peek() {
		first := p.peek()
		term, last := p.product()
		if last.is("mod") && first.kind == numberToken && term.args[0].op == literal && term.args[1].op != power {
			last.fail("%s %s %s is ambiguous: put brackets around what is taken mod %s", n.text(), sign.text, term.text(), term.args[1].text())
		}
		n = arithmetic(map[string]op{"+": add, "-": subtract, "±": plusOrMinus}[sign.text], n, term)
	}
	return n
}

// product also returns its last operator.
func (p *parser) product() (n *node, last token) {
	n = p.signed()
	for !n.isTruth() {
		sign := p.peek()
		switch {
		case p.accept("*"):
			n = arithmetic(multiply, n, p.signed())
		case p.accept("/"):
			n = p.quotient(n, p.signed())
		case p.accept("//"):
			n = p.apply("floor", n.span, p.quotient(n, p.signed()))
		case p.accept("%") || !p.modulusDue && p.accept("mod"):
			n = arithmetic(remainder, n, p.signed())
		case !p.atFactor():
			return n, last
		case last.is("/", "//", "%", "mod"):
			sign.fail("a product with no sign after %q is ambiguous: use brackets or *", last.span.text())
		default:
			n, sign = arithmetic(multiply, n, p.power()), token{}
		}
		last = sign
	}
	return n, last
}

// quotient takes log a / log b as one logarithm, which can then be exact.
func (p *parser) quotient(a, b *node) *node {
	if a.calls("ln") && b.calls("ln") {
		return p.apply("log", span{a.source, a.start, b.end}, a.args[0], b.args[0])
	}
	return arithmetic(divide, a, b)
}

// atFactor looks ahead for a factor with no sign before it, as in 7L, 2(L+1) and 2^a 3^b.
func (p *parser) atFactor() bool {
	switch t := p.peek(); {
	case t.kind == numberToken:
		return p.ahead(1).is("^") && (p.previous().kind != numberToken || p.at >= 2 && p.tokens[p.at-2].is("^"))
	case t.is("|"):
		return !p.inBars && p.atBars()
	default:
		return startsOperand(t) && !p.isAdjective(t) && !p.atModulus() && !p.atAside()
	}
}

// atAside looks ahead for a condition in brackets, as in "L = 2p (p prime)".
func (p *parser) atAside() bool {
	defer p.rewind(p.at)
	return p.peek().is("(") && p.operand().isTruth()
}

// atBars tells 2|x| from 2 | x by the bar that closes it.
func (p *parser) atBars() bool {
	for n, depth := 1, 0; depth >= 0; n++ {
		switch t := p.ahead(n); {
		case t.is("(", "{", "⌊", "⌈"):
			depth++
		case isCloser(t):
			depth--
		case depth == 0 && t.is("|"):
			return n > 1 && !startsOperand(p.ahead(n+1))
		case depth == 0 && t.kind == symbolToken && !t.is("+", "-", "*", "/", "//", "%", "^", "_", "mod", `\frac`):
			return false
		}
	}
	return false
}

// signed reads −a^b as −(a^b).
func (p *parser) signed() *node {
	sign := p.peek()
	if !p.accept("-", "+", "±") {
		return p.power()
	}
	defer p.deeper()()
	n := p.signed().asNumber()
	if !sign.is("+") {
		n = arithmetic(map[string]op{"-": negate, "±": plusOrMinus}[sign.text], n)
		n.start = sign.start
	}
	return n
}

// power reads a^b^c as a^(b^c).
func (p *parser) power() *node {
	base := p.operand()
	if !p.accept("^") {
		return base
	}
	defer p.deeper()()
	if base.op == letter && base.name == "e" {
		base.fail("e could be Euler's number or a whole number: use ln, or another letter")
	}
	n := arithmetic(power, base, p.signed())
	if last, next := p.previous(), p.peek(); last.kind != symbolToken && last.end == next.start && p.atFactor() &&
		(next.kind == letterToken || next.kind == nameToken) {
		next.fail(`a product with no sign after "^" is ambiguous: use brackets or *`)
	}
	return n
}

func closerOf(open token) string {
	return map[string]string{"(": ")", "{": "}", "[": "]", `\{`: `\}`, "⌊": "⌋", "⌈": "⌉", "|": "|", `\begin`: `\end`}[open.text]
}

// bracketed reads what stands between the next bracket and its partner.
func (p *parser) bracketed(read func() *node) *node {
	open := p.next()
	n := *p.within(surroundings{inBars: open.is("|"), inCases: open.is(`\begin`)}, read)
	p.expect(closerOf(open))
	n.span = p.since(open)
	return &n
}

// list reads a bracket of items with commas between them.
func (p *parser) list(read func() *node) []*node {
	var items []*node
	p.bracketed(func() *node {
		for more := !isCloser(p.peek()); more; more = p.accept(",") && !isCloser(p.peek()) {
			items = append(items, read())
		}
		return new(node)
	})
	return items
}

// operand remembers what it read, so that no look ahead reads a bracket twice.
func (p *parser) operand() *node {
	start := p.at
	if _, read := p.operands[start]; !read {
		defer p.deeper()()
		n := p.newOperand()
		p.operands[start] = operand{n, p.at}
	}
	p.at = p.operands[start].end
	return p.operands[start].node
}

type operand struct {
	node *node
	end  int
}

func (p *parser) newOperand() *node {
	t := p.peek()
	switch {
	case t.kind == numberToken:
		return numeral(p.next().text, t.span)
	case t.kind == letterToken:
		return p.letterOrCall()
	case t.kind == nameToken || t.is("mod"):
		return p.call(t.text)
	case t.is("(", "{", `\begin`):
		return p.bracketed(p.clauses)
	case t.is("⌊", "⌈", "|"):
		inside := p.bracketed(p.sum)
		return p.apply(map[string]string{"⌊": "floor", "⌈": "ceil", "|": "abs"}[t.text], inside.span, inside)
	case t.is("cases") && p.ahead(1).is("(", "{"):
		p.next()
		return p.bracketed(p.clauses)
	case t.written("if"):
		return p.within(surroundings{}, p.clauses).asNumber()
	case p.accept(`\frac`):
		numerator := p.fractionPart()
		n := p.quotient(numerator, p.fractionPart())
		n.span = p.since(t)
		return n
	case t.is("["):
		t.fail("[ ] could mean a floor or a grouping: write floor( ) or ( )")
	}
	p.unexpected()
	return nil
}

func numeral(digits string, here span) *node {
	n := newNode(literal, here)
	value, _ := new(big.Rat).SetString(digits)
	n.name, n.value = digits, interval.Rat(value)
	return n
}

// fractionPart reads an argument as LaTeX does: a group, or one character, as in \frac12.
func (p *parser) fractionPart() *node {
	switch t := p.peek(); {
	case t.kind == letterToken:
		return p.letter()
	case t.kind == numberToken && len(t.text) == 2 && isDigit(t.text[0]):
		rest := token{kind: numberToken, text: t.text[1:], span: span{t.source, t.start + 1, t.end}}
		p.tokens[p.at].text, p.tokens[p.at].end = t.text[:1], t.start+1
		p.tokens = slices.Insert(p.tokens, p.at+1, rest)
	case !t.is("{") && (t.kind != numberToken || len(t.text) > 1):
		t.fail(`\frac needs two groups, as in \frac{L}{8}`)
	}
	return p.operand()
}

// letterOrCall also reads the functions whose name is a letter: m(L), e_p, c_p and v_2(L).
func (p *parser) letterOrCall() *node {
	t, next := p.peek(), p.ahead(1)
	name := map[string]string{"e": "order", "c": "suborder", "v": "valuation"}[t.text]
	switch {
	case t.text == "m" && next.is("(", "{"):
		p.calledM = &t
		return p.call("m")
	case name == "valuation" && next.is("_"):
		return p.call(name)
	case name != "" && next.is("_"):
		p.at += 2
		modulus := p.subscript()
		return p.apply(name, p.since(t), modulus)
	}
	return p.letter()
}

func (p *parser) letter() *node {
	t := p.next()
	switch {
	case t.text == "L" || t.text == "l" && !p.lIsLetter:
		n := lengthNode(t.span)
		n.name = t.text
		return n
	case t.text == "m" && !p.mIsLetter:
		return p.apply("m", t.span)
	}
	n := newNode(letter, t.span)
	n.name, n.letters = p.enter(t, p.peek().is("(") && !p.atModulus())
	return n
}

func lengthNode(here span) *node {
	n := newNode(length, here)
	n.traits = usesLength
	return n
}

func (p *parser) subscript() *node {
	switch t := p.peek(); {
	case t.kind == letterToken:
		p.tokens[p.at].joined = false
		if p.ahead(1).is("(") { // the bracket belongs to the function
			p.enter(t, false)
		}
		return p.letter()
	case t.kind != numberToken && !t.is("{"):
		p.unexpected()
	}
	return p.operand()
}

// call reads a function's name, with any subscript and arguments.
func (p *parser) call(name string) *node {
	first, f := p.next(), p.functions[name]
	var subscript *node
	if f.subscripted && p.accept("_") {
		subscript = p.subscript()
	} else if name == "sqrt" && p.peek().is("[") {
		name, subscript = "root", p.bracketed(p.sum)
	}
	var args []*node
	switch {
	case name == "chi" && p.peek().is("(", "{"):
		args = []*node{p.bracketed(p.clauses)}
	case p.peek().is("(", "{", `\{`) && !p.atModulus():
		args = p.list(p.sum)
	case f.prefix:
		if args = []*node{p.power()}; p.atFactor() && p.peek().kind != nameToken && p.previous().kind != symbolToken {
			p.peek().fail("it is not clear how much %s applies to: use brackets", first.span.text())
		}
	}
	here := p.since(first)
	switch {
	case subscript != nil && len(args) != 1:
		here.fail("%s has the wrong number of arguments", here.text())
	case f.name == "order" && subscript == nil && len(args) == 1 && args[0].op == remainder && args[0].args[0].op == literal:
		args = []*node{args[0].args[1], args[0].args[0]} // ord(2 mod L)
	case name == "ord" && subscript == nil && len(args) != 1, strings.HasSuffix(name, "order") && len(args) == 2 && args[0].name == "2":
		here.fail("write ord_n(a) or order(n, a) for the order of a modulo n")
	case name == "ord" && subscript != nil && subscript.op == literal && args[0].op != literal:
		here.fail("%s is ambiguous: write order(n, a) for the order of a modulo n, or v_p(n) for the power of p in n", here.text())
	case subscript != nil && (name == "log" || name == "valuation" || name == "root"):
		args = append(args, subscript)
	case subscript != nil:
		args = append([]*node{subscript}, args...)
	}
	return p.apply(name, here, args...)
}

// apply returns a call, with the arguments that were left out filled in.
func (p *parser) apply(name string, here span, args ...*node) *node {
	f := p.functions[name]
	if len(args) < f.least || len(args) > f.most {
		here.fail("%s has the wrong number of arguments", here.text())
	}
	for _, arg := range args {
		if name == "chi" {
			arg.asTruth()
		} else {
			arg.asNumber()
		}
	}
	if len(args) == 0 {
		args = []*node{lengthNode(here)}
	}
	if len(args) == 1 && f.second != nil {
		args = append(args, numeral(strconv.Itoa(*f.second), here))
	}
	switch {
	case name == "log" && len(args) == 1:
		f = p.functions["ln"]
	case f.op != literal:
		n := arithmetic(f.op, args...)
		n.span = here
		return n
	}
	n := newNode(call, here, args...)
	n.function, n.traits = f, n.traits|f.traits
	return n
}
