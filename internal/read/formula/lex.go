package formula

// The tokens of a formula, as a mathematician or a programmer would type it.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

type kind int

const (
	literal  kind = iota // a number
	variable             // L or k
	function
	operator // or a bracket, a comma, or a word such as "for"
)

// A token has one spelling for all the ways to write it.
type token struct {
	kind       kind
	text       string
	start, end int // in the source; equal for a token that the source only implies
}

func (t token) is(texts ...string) bool { return t.kind == operator && slices.Contains(texts, t.text) }

// endsOperand reports whether an operator is due after the token.
func (t token) endsOperand() bool { return t.kind != operator || t.is(")") }

// A pattern gives the token for the text that matches it. Its spelling may refer to
// the pattern's groups.
type pattern struct {
	match    *regexp.Regexp
	kind     kind
	spelling string
}

// patterns are tried in order.
var patterns = sync.OnceValue(func() []pattern {
	var list []pattern
	add := func(k kind, spelling, expression string) {
		list = append(list, pattern{regexp.MustCompile(`^(?i:` + expression + `)`), k, spelling})
	}
	const equi = `(?:\^?ᵉ|\^\{e\}|[_^]?e\b)`
	add(operator, "", `\s+|\$|\\left|\\right|,?\s*for\s+some\s+[ktn]\s*$`)
	add(literal, "$0", `\d*\.\d+|\d+`)
	add(function, "tight", `(?:(?:theorem|thm\.?)\s*4\.3\s+is\s+)?tight\b`)
	add(function, "theorem$1$2", `(?:theorem|thm\.?|t)[ _]*(\d)[._]?(\d+)`)
	add(function, "lemma$1$2", `lemma[ _]*(\d)[._]?(\d+)`)
	add(function, "corollary$1$2", `cor(?:ollary|\.)?[ _]*(\d)[._]?(\d+)`)
	add(function, "mse", `m(?:_?s|_\{s\})`+equi+`|m(?:\^?e|\^\{e\}|ᵉ)_?s\b`)
	add(function, "ms", `m(?:_?s\b|_\{s\})`)
	add(function, "me", `m`+equi)
	add(function, "nodd", `n_?odd\b|n_\{odd\}`)
	add(function, "$1", `(?:l\s+(?:is\s+)?)?(even|odd|prime)\b(?:\s+l\b)?`)
	add(variable, "$0", `[lktn]\b`)
	for _, o := range [][2]string{
		{"iff", `iff\b|<=>|⇔`}, {"implies", `implies\b|=>|->|⇒`}, {"for", `,?\s*(?:for(?:\s+all)?|if|when|where)\b`},
		{"or", `or\b|\|\||∨`}, {"and", `and\b|&&?|∧`}, {"∉", `not\s+in\b|∉`}, {"in", `in\b|∈`},
		{"≢", `≢`}, {"≡", `≡|\\equiv`}, {"≠", `!=|<>|≠|\\neq?\b`}, {"≤", `<=|≤|\\leq?\b`}, {"≥", `>=|≥|\\geq?\b`},
		{"=", `==?`}, {"∤", `∤`}, {"|", `\||∣|divides\b`}, {"not", `not\b|!|¬`}, {"mod", `\\?b?mod\b`},
		{"^", `\^|\*\*`}, {"//", `//|div\b`}, {"*", `[*×·]`}, {"-", `[-−–]`},
		{"⌊", `⌊|\\lfloor`}, {"⌋", `⌋|\\rfloor`}, {"⌈", `⌈|\\lceil`}, {"⌉", `⌉|\\rceil`}, {"$0", `[-+/%<>,(){}\[\]]`},
	} {
		add(operator, o[0], o[1])
	}
	add(function, "$0", `[a-z]\w*`)
	return list
})

func lex(source string) ([]token, error) {
	var tokens []token
next:
	for at := 0; at < len(source); {
		for _, p := range patterns() {
			if m := p.match.FindStringSubmatchIndex(source[at:]); m != nil {
				text := strings.ToLower(string(p.match.ExpandString(nil, p.spelling, source[at:], m)))
				if text != "" {
					tokens = append(tokens, token{p.kind, text, at, at + m[1]})
				}
				at += m[1]
				continue next
			}
		}
		r, _ := utf8.DecodeRuneInString(source[at:])
		return nil, fmt.Errorf("unexpected %q", r)
	}
	tokens, err := brackets(tokens)
	if err != nil {
		return nil, err
	}
	return products(congruences(tokens)), nil
}

// implied returns a token that the source does not spell out, placed before t.
func implied(k kind, text string, t token) token { return token{k, text, t.start, t.start} }

// brackets checks that brackets match and makes them all round. A list after "in"
// becomes a call of set, and ⌊x⌋ one of floor.
func brackets(tokens []token) ([]token, error) {
	closers := map[string]string{"(": ")", "{": "}", "[": "]", "⌊": "⌋", "⌈": "⌉"}
	var out []token
	var due []string
	for i, t := range tokens {
		switch {
		case t.is("(", "{", "[", "⌊", "⌈"):
			switch {
			case i > 0 && tokens[i-1].is("in", "∉"):
				out = append(out, implied(function, "set", t))
			case t.is("⌊"):
				out = append(out, implied(function, "floor", t))
			case t.is("⌈"):
				out = append(out, implied(function, "ceil", t))
			case t.is("["):
				return nil, fmt.Errorf("[ ] could mean a floor or a grouping: write floor( ) or ( )")
			}
			due, t.text = append(due, closers[t.text]), "("
		case t.is(")", "}", "]", "⌋", "⌉"):
			if len(due) == 0 || due[len(due)-1] != t.text {
				return nil, fmt.Errorf("unmatched %q", t.text)
			}
			due, t.text = due[:len(due)-1], ")"
		}
		out = append(out, t)
	}
	if len(due) > 0 {
		return nil, fmt.Errorf("a closing %q is missing", due[len(due)-1])
	}
	return out, nil
}

// congruences tells the uses of "mod" apart. It is the modulus of the comparison
// before it in "a = b (mod m)", "a ≡ b mod m" and "a = 2 mod m", where the 2 may be a
// list. With no operand before it, it is a function. Otherwise it is a remainder.
func congruences(tokens []token) []token {
	var out []token
	for i, t := range tokens {
		if !t.is("mod") {
			out = append(out, t)
			continue
		}
		n := len(out)
		bracketed := n >= 2 && out[n-1].is("(") && out[n-2].endsOperand() && i+1 < len(tokens) && !tokens[i+1].is("(")
		if bracketed {
			n--
		} else if n == 0 || !out[n-1].endsOperand() {
			out = append(out, token{function, "mod", t.start, t.end})
			continue
		}
		first := n // of the plain numbers before it
		for first > 0 && (out[first-1].kind == literal || out[first-1].is(",", "-")) {
			first--
		}
		rest := slices.Clone(out[n:])
		if first > 0 && out[first-1].is("=", "≠", "≡", "≢") {
			residues := slices.Clone(out[first:n])
			out = append(out[:first], implied(function, "set", residues[0]), implied(operator, "(", residues[0]))
			out = append(append(out, residues...), implied(operator, ")", t))
			t.text = "modulo"
		} else if out = out[:n]; bracketed || awaitsModulus(out) {
			t.text = "modulo"
		}
		out = append(append(out, t), rest...)
	}
	return out
}

// awaitsModulus reports whether the tokens end in the right side of a "≡".
func awaitsModulus(tokens []token) bool {
	depth := 0
	for _, t := range slices.Backward(tokens) {
		switch {
		case t.is(")"):
			depth++
		case t.is("("):
			depth--
		}
		if depth < 0 || depth == 0 && t.is("≡", "≢", "modulo") {
			return t.is("≡", "≢")
		}
	}
	return false
}

// products writes out the multiplications in 7L, 2(L+1) and (L−1)(L+1).
func products(tokens []token) []token {
	var out []token
	for i, t := range tokens {
		if i > 0 && tokens[i-1].endsOperand() && tokens[i-1].kind != function &&
			(t.kind == variable || t.kind == function || t.is("(")) {
			out = append(out, implied(operator, "*", t))
		}
		out = append(out, t)
	}
	return out
}
