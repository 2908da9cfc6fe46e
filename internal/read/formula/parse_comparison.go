package formula

// Comparisons, congruences, lists, and what is said in words, as in "p is an odd prime".

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

func isRelation(t token) bool {
	return t.is("=", "≠", "<", "≤", ">", "≥", "≡", "≢", "|", "∣", "∤", "in", "∉")
}

func startsComparison(t token) bool { return startsOperand(t) || t.is("not", "-", "+", "±", "|") }

func (p *parser) isAdjective(t token) bool {
	return t.kind == nameToken && p.functions[t.text].adjective
}

// describes reports whether what starts n ahead says something of the number before it.
func (p *parser) describes(n int) bool {
	t := p.ahead(n)
	if t.is("not") {
		t = p.ahead(n + 1)
	}
	return isRelation(p.ahead(n)) || t.is("is", "multiple", "coprime") || p.isAdjective(t)
}

// article returns how many tokens "a" or "an" takes, if one is next.
func (p *parser) article() int {
	switch t := p.peek(); {
	case t.kind != letterToken || t.text != "a":
		return 0
	case t.joined && p.ahead(1).text == "n":
		return 2
	}
	return 1
}

// atAdjectives looks ahead for the words before a letter in "an odd prime p" or "prime factor p".
func (p *parser) atAdjectives() bool {
	n := p.article()
	for p.isAdjective(p.ahead(n)) || p.ahead(n).is("distinct", "factor") {
		n++
	}
	return n > p.article() && p.ahead(n).kind == letterToken
}

var legendre = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\(\s*\\.?frac[^=]*\)\s*(?:=|\\neq?)\s*-?1\b`)
})

func (p *parser) comparisons() *node {
	if p.atAdjectives() || p.atDeclaration() {
		return p.declaration()
	}
	left := p.sum()
	if p.atModulus() { // as in "L (mod 4) = 2"
		left = newNode(remainder, left.span, left.asNumber(), p.modulus())
	}
	if !p.describes(0) {
		return left
	}
	if left.op == divide && left.args[1].op != literal && p.peek().is("=", "≠") && legendre().MatchString(left.source.text[left.start:]) {
		left.fail("this could be a Legendre symbol: write a congruence, or the fraction with no brackets")
	}
	return p.description(left.asNumber())
}

// listed returns how far ahead the letters of a list "a, b and c" are. It ends before
// a letter that starts something else: L, one named already, or one in a sum.
func (p *parser) listed() []int {
	places, seen := []int{0}, []string{"L", "l", p.peek().text}
	for len(places) <= maxLetters {
		last := places[len(places)-1]
		next := last + 1
		for _, separator := range []string{",", "and"} {
			if p.ahead(next).is(separator) {
				next++
			}
		}
		t, after := p.ahead(next), p.ahead(next+1)
		if next == last+1 || t.kind != letterToken || slices.Contains(seen, t.text) ||
			after.is("=", "+", "-", "*", "/", "//", "%", "^", "mod") || startsOperand(after) && !p.isAdjective(after) {
			break
		}
		places, seen = append(places, next), append(seen, t.text)
	}
	return places
}

// atDeclaration looks ahead for "a, b ≥ 1", "p and q are prime", or the k of "for some k".
func (p *parser) atDeclaration() bool {
	if p.peek().kind != letterToken {
		return false
	}
	last := slices.Max(p.listed())
	after := p.ahead(last + 1)
	if p.describes(last + 1) {
		return last > 0
	}
	return p.at > 0 && p.previous().is("some", "all", "exists") && (isCloser(after) || after.is(",", ".", ":", ";", "for", "and", "or", `\\`))
}

// declaration reads letters with words before them or a description after, or both.
func (p *parser) declaration() *node {
	var words []token
	if p.atAdjectives() {
		for p.at += p.article(); p.peek().kind != letterToken; {
			words = append(words, p.next())
		}
	}
	said := func(word string) bool { return slices.ContainsFunc(words, func(t token) bool { return t.is(word) }) }
	first, places := p.at, p.listed()
	if len(words) > 0 && !strings.HasSuffix(p.previous().span.text(), "s") {
		places = places[:1] // "prime p, k ≥ 1" is no list, but "primes p, q" is
	}
	var subjects []*node
	for _, place := range places {
		p.at = first + place
		subjects = append(subjects, p.letter())
	}
	if p.peek().is("is") && p.ahead(1).is("distinct") {
		p.next()
		words = append(words, p.next())
	}
	var all *node
	start := p.at
	for i, subject := range subjects {
		p.at = start
		for _, word := range words {
			if p.isAdjective(word) {
				all = join(and, all, p.apply(word.text, word.span, subject))
			}
		}
		if p.describes(0) {
			all = join(and, all, p.description(subject))
		} else if !slices.ContainsFunc(words, p.isAdjective) {
			all = join(and, all, p.apply("natural", subject.span, subject))
		}
		if said("factor") {
			all = join(and, all, p.factorOf(subject))
		}
		if said("distinct") && len(subjects) == 1 {
			subject.fail(`"distinct" needs a list of letters`)
		} else if said("distinct") && i > 0 {
			all = join(and, all, comparison(equal, true, subject, subjects[:i], nil))
		}
	}
	return all
}

// factorOf reads the end of "a factor p of L/2". With no "of", p is a factor of L.
func (p *parser) factorOf(factor *node) *node {
	whole := lengthNode(factor.span)
	if p.accept("of") {
		whole = p.sum()
	}
	return comparison(divides, false, factor, []*node{whole}, nil)
}

// description reads what is said of a number.
func (p *parser) description(subject *node) *node {
	first := p.peek()
	if isRelation(first) {
		n := p.chain(subject)
		plain := (subject.op == letter || subject.op == length) && n.letters == subject.letters
		if plain && (p.peek().is("is") || p.isAdjective(p.peek())) { // as in "p > 3 is prime"
			return join(and, n, p.description(subject))
		}
		return n
	}
	p.accept("is")
	negated := p.accept("not")
	p.at += p.article()
	var all *node
	for p.isAdjective(p.peek()) {
		all = join(and, all, p.apply(p.next().text, p.since(first), subject))
	}
	switch {
	case isRelation(p.peek()):
		all = join(and, all, p.chain(subject))
	case p.accept("multiple"):
		all = join(and, all, p.multipleOf(subject))
	case p.accept("coprime"):
		all = join(and, all, comparison(equal, false, p.apply("gcd", subject.span, subject, p.sum()), []*node{numeral("1", first.span)}, nil))
	case all == nil && p.accept("primitive"):
		modulus := p.sum()
		all = comparison(equal, false, p.apply("order", first.span, modulus, subject), []*node{p.apply("phi", modulus.span, modulus)}, nil)
	case all == nil && p.accept("power"):
		all = p.apply("ispower", first.span, subject, p.sum())
	case all == nil:
		p.peek().fail(`"is" needs a word such as even, prime, "divisible by" or "a power of"`)
	}
	next := 1
	if p.ahead(1).is("not") {
		next++
	}
	if word := p.ahead(next); subject.op != length && p.peek().is("and", "or", ",") && p.isAdjective(word) && !startsOperand(p.ahead(next+1)) {
		word.fail("alone, this is said of L: write %s is %s, or L is %[2]s", subject.text(), word.text)
	}
	if !negated && p.peek().is("not") && p.describes(0) { // as in "an even integer not divisible by 3"
		return join(and, all, p.description(subject))
	}
	return negatedIf(negated, all)
}

// multipleOf reads the end of "divisible by 3 or 7".
func (p *parser) multipleOf(subject *node) (either *node) {
	for {
		either = join(or, either, comparison(divides, false, p.sum(), []*node{subject}, nil))
		if after := p.ahead(2); !p.peek().is("or") || p.ahead(1).kind != numberToken || !isCloser(after) && !after.is(",", ".", ";", "or", "and", "then", `\\`) {
			return either
		}
		p.next()
	}
}

// chain reads the rest of a ≤ b < c, of a congruence, or of "L in {…}".
func (p *parser) chain(left *node) *node {
	type link struct {
		sign    token
		left    *node
		rights  []*node
		between doubt
	}
	var links []link
	for isRelation(p.peek()) && !(p.inBars && p.peek().is("|")) {
		l := link{sign: p.next(), left: left}
		if domain := p.domain(); l.sign.is("in", "∉") && domain != "" && len(links) == 0 {
			p.next()
			return negatedIf(l.sign.is("∉"), p.apply(domain, p.since(l.sign), left))
		}
		if l.sign.is("in", "∉") {
			l.rights, l.between = p.set()
		} else {
			l.rights = p.rightSides(l.sign)
		}
		if links, left = append(links, l), l.rights[0]; len(l.rights) > 1 || l.sign.is("in", "∉") {
			break
		}
	}
	if len(links) == 0 {
		return left
	}
	last := links[len(links)-1]
	if after := p.ahead(2); left.op == letter && p.peek().is(",") && p.ahead(1).kind == letterToken && last.sign.is("<", "≤") &&
		after.is("<", "≤") && last.left.op == literal && !strings.EqualFold(p.ahead(1).text, "L") {
		p.peek().fail("it is not clear which letters these bounds are for: give each its own, joined by \"and\"")
	}
	var modulus *node
	if p.atModulus() || p.peek().is("mod") {
		modulus = p.modulus()
	}
	marked := slices.ContainsFunc(links, func(l link) bool { return l.sign.is("≡", "≢") })
	var all *node
	for _, l := range links {
		r, negated := relationOf(l.sign)
		if modulus != nil && !marked && r == equal {
			r = congruent
		}
		if r == congruent && modulus == nil || r != congruent && modulus != nil && !marked {
			l.sign.fail("write a congruence as in L ≡ 2 (mod 4)")
		}
		n := comparison(r, negated, l.left, l.rights, modulus)
		if l.between != "" && r == equal && l.left.op != remainder {
			n.between = l.between
		}
		n.end = max(n.end, p.previous().end)
		all = join(and, all, n)
	}
	return all
}

// domain returns the adjective for the set in "k ∈ ℤ", if such a set is next.
func (p *parser) domain() string {
	if p.isAdjective(p.peek()) {
		return p.peek().text
	}
	return map[string]string{"N": "natural", "Z": "integer"}[p.peek().text]
}

func relationOf(sign token) (r relation, negated bool) {
	switch negated = sign.is("≠", "∉", "≢", "∤"); {
	case sign.is("≠", "in", "∉"):
		return equal, negated
	case sign.is("≢"):
		return congruent, negated
	case sign.is("|", "∤"):
		return divides, negated
	}
	return relation(sign.text), false
}

// rightSides reads one number or, after an equation's sign, a list such as "2, 10 or 18".
func (p *parser) rightSides(sign token) []*node {
	s := p.surroundings
	s.modulusDue = sign.is("≡", "≢") || sign.is("=", "≠") && p.atResidues()
	read := func() *node { return p.within(s, p.sum) }
	sides := []*node{read().asNumber()}
	sure, end := 1, p.at // a formula after a comma belongs to the list only if an "or" follows
	for sign.is("=", "≠", "≡", "≢") {
		separator := p.peek()
		comma := p.accept(",")
		either := p.accept("or")
		if !comma && !either || !startsComparison(p.peek()) || p.peek().is("not") || p.atDeclaration() || p.isAdjective(p.peek()) {
			break
		}
		item := read()
		if item.isTruth() || p.describes(0) || !either && (p.peek().is("for", "all") || p.atFinalOtherwise()) {
			break
		}
		if !either && item.start == separator.end && len(item.text()) == 3 && item.op == literal && !s.modulusDue && !p.atResidues() && !p.atModulus() {
			separator.fail("write a number with no comma in it, or a list with a space after each comma")
		}
		plain := item.op == literal || len(item.args) == 1 && item.args[0].op == literal && item.op != call
		if sides = append(sides, item); either || plain && sure == len(sides)-1 {
			sure, end = len(sides), p.at
		}
	}
	p.at = end
	return sides[:sure]
}

// atResidues looks ahead for plain numbers and then "mod", as in "L = 2, 10 mod 24".
func (p *parser) atResidues() bool {
	n := 0
	for p.ahead(n).kind == numberToken || p.ahead(n).is(",", "-", "±", "or") {
		n++
	}
	return n > 0 && (p.ahead(n).is("mod", `\pmod`) || p.ahead(n).is("(") && p.ahead(n+1).is("mod"))
}

// set reads the list after "in". Two numbers in round or square brackets could also be a range.
func (p *parser) set() (members []*node, between doubt) {
	open := p.peek()
	if !open.is("{", `\{`, "(", "[") {
		open.fail(`"in" needs a list, such as {2, 10, 18}`)
	}
	if members = p.list(p.sum); len(members) == 0 {
		open.fail("the list is empty")
	}
	if len(members) == 2 && open.is("(", "[") {
		between = doubt(p.since(open).text() + " could be a list or a range: write {a, b} or a ≤ L ≤ b")
	}
	return members, between
}

// atModulus looks ahead for "\pmod" or "(mod", unless that is the call in "(mod(L, 4))".
func (p *parser) atModulus() bool {
	if !p.peek().is("(") || !p.ahead(1).is("mod") {
		return p.peek().is(`\pmod`)
	}
	for n, depth := 2, 0; p.ahead(2).is("(") && p.ahead(n).kind != endToken; n++ {
		switch t := p.ahead(n); {
		case t.is(",") && depth == 1:
			return false
		case t.is("(", "{"):
			depth++
		case t.is(")", "}"):
			if depth--; depth == 0 {
				return true
			}
		}
	}
	return true
}

func (p *parser) modulus() *node {
	switch {
	case p.accept(`\pmod`):
		return p.within(surroundings{}, p.power).asNumber()
	case p.accept("mod"):
		return p.within(surroundings{}, p.sum).asNumber()
	}
	return p.bracketed(p.modulus)
}

// comparison returns a comparison, in which a side with ± stands for both its values.
func comparison(r relation, negated bool, left *node, rights []*node, modulus *node) *node {
	if left.signs > 0 && len(rights) == 1 && (r == equal || r == congruent) {
		left, rights = rights[0], []*node{left}
	}
	args, both := []*node{left.asNumber()}, false
	for _, right := range rights {
		switch right.asNumber(); {
		case right.signs > 1 || right.signs == 1 && right.has(usesBothSigns):
			right.fail(linkedSigns)
		case right.signs == 1 && (r == equal || r == congruent || r == divides):
			args, both = append(args, withSign(right, add), withSign(right, subtract)), true
		default:
			args = append(args, right)
		}
	}
	if r == congruent {
		args = append(args, modulus)
	}
	n := newNode(compare, left.span, args...)
	n.relation, n.negated = r, negated
	if both {
		n.traits |= usesBothSigns
		if r == equal && len(rights) == 1 && n.has(usesOptimum) && rights[0].op == plusOrMinus {
			n.between = "± could mean two values or all between them: write {a, b} or |x − y| ≤ d"
		}
	}
	return n.asTruth()
}

const linkedSigns = "it is not clear whether the two ± go together: write each case out"

// withSign returns a number with its one ± replaced by add or subtract.
func withSign(n *node, sign op) *node {
	if n.signs == 0 {
		return n
	}
	signed := n.mapped(func(_ int, arg *node) *node { return withSign(arg, sign) })
	signed.signs = 0
	switch {
	case n.op != plusOrMinus:
	case len(n.args) == 2:
		signed.op = sign
	case sign == add:
		return n.args[0]
	default:
		signed.op = negate
	}
	return signed
}
