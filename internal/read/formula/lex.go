package formula

// The tokens of a formula, as a mathematician, a programmer or LaTeX would write it.
// A token has one spelling for all the ways to write it.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	symbolToken tokenKind = iota // an operator, a bracket, or a word such as "for"
	numberToken
	letterToken
	nameToken // of a function
	endToken
)

type token struct {
	kind tokenKind
	text string
	span
	joined bool // a letter that was cut out of a word such as "pq"
}

func (t token) is(symbols ...string) bool {
	return t.kind == symbolToken && slices.Contains(symbols, t.text)
}

// written tells apart the ways to write one symbol, in either case.
func (t token) written(words ...string) bool {
	return slices.Contains(words, strings.ToLower(t.span.text()))
}

// plainSymbols have one spelling.
const plainSymbols = `( ) [ ] { } , ; : . & + % _ \pmod of distinct`

// spellings has a line for each other symbol: first its own spelling, then its others.
const spellings = `
	iff <=> <-> ⇔ ⟺ ↔ \iff \Leftrightarrow \Longleftrightarrow
	implies => -> ⇒ ⟹ → \implies \Rightarrow \Longrightarrow
	for if when whenever where with provided
	all every ∀ \forall
	exists ∃ \exists
	unless except
	let suppose assume
	then satisfies
	factor factors divisor divisors
	otherwise else elsewhere
	or || ∨ \lor \vee
	and && ∧ \land \wedge but
	not ! ¬ \neg \lnot
	is are be
	in ∈ \in
	∉ \notin
	= == equals
	≠ != <> \ne \neq
	< \lt
	> \gt
	≤ <= ⩽ ≦ \le \leq \leqslant \leqq
	≥ >= ⩾ ≧ \ge \geq \geqslant \geqq
	≡ \equiv
	≢ \nequiv
	| \vert \lvert \rvert
	∣ divides dividing \mid
	∤ \nmid
	mod modulo bmod \mod \bmod
	- − – ‐ ‑
	± +/- \pm
	* × · ⋅ ∙ ∗ \cdot \times \ast
	/ ÷ ⁄ ∕ \div
	// div
	^ **
	\frac \dfrac \tfrac \cfrac \nicefrac
	⌊ \lfloor
	⌋ \rfloor
	⌈ \lceil
	⌉ \rceil
	\{ \lbrace
	\} \rbrace
	\\ \cr
	\quad \qquad
	cases piecewise`

// aliases has a line for each function that has several names.
const aliases = `
	sqrt √
	phi φ ϕ varphi totient
	chi χ
	valuation ν nu
	ceil ceiling
	prime primes isprime
	integer integers ℤ
	natural nonnegative whole number numbers length lengths ℕ`

// A phrase is a token that may hold spaces or brackets, in any case.
type phrase struct {
	pattern  *regexp.Regexp
	kind     tokenKind
	spelling string // may refer to the pattern's groups
}

// A vocabulary is all that the lexer knows, but for the names of functions.
type vocabulary struct {
	symbols, aliases, greek   map[string]string
	phrases                   []phrase // tried in order
	layout, wrapper, italic   *regexp.Regexp
	word, index, continuation *regexp.Regexp
}

var theVocabulary = sync.OnceValue(func() *vocabulary {
	v := &vocabulary{
		symbols: firstWords(spellings + "\n" + strings.ReplaceAll(plainSymbols, " ", "\n")),
		aliases: firstWords(aliases),
		greek:   firstWords("α \\alpha\nβ \\beta\nγ \\gamma\nδ \\delta\nε \\epsilon \\varepsilon\nλ \\lambda\nμ \\mu\nω \\omega\nℓ \\ell"),
		layout: regexp.MustCompile(`\\\\|\\(?:left|right)\.|\\(?:label|tag)\{[^{}]*\}|\bholds\b|\bThe followings? holds?[.:]|` +
			`\\begin\{(?:theorem|lemma|proposition|corollary|conjecture)\*?\}(?:\[[^\]]*\])?|` +
			`\\(?:begin|end)\{(?:equation|align|aligned|split|displaymath|theorem|lemma|proposition|corollary|conjecture)\*?\}|` +
			`\\[a-zA-Z]+|\\[,;:!()\[\]\s]|[$\x{200b}\x{2061}-\x{2063}\x{feff}]`),
		wrapper:      regexp.MustCompile(`\\(?:text(?:rm|it|normal|up)?|math(?:rm|it|sf)|mbox|operatorname)\s*\{`),
		italic:       regexp.MustCompile(`[𝐴-𝑧]`),
		word:         regexp.MustCompile(`^\\?[a-zA-Z]+`),
		index:        regexp.MustCompile(`^(?:_(\d+)|_\{(\d+)\}|([₀-₉]+))`),
		continuation: regexp.MustCompile(`^(?:\.\.|…|⋯|\\[lc]?dots)`),
	}
	add := func(kind tokenKind, spelling, pattern string) {
		pattern = strings.NewReplacer(" ", `\s+`, "~", `\s*`).Replace(pattern)
		v.phrases = append(v.phrases, phrase{regexp.MustCompile(`^(?i:` + pattern + `)`), kind, spelling})
	}
	const strong, equi = `(?:ₛ|~_~\{~s~\}|~_~s|s)`, `(?:\^?ᵉ|~\^~\{~(?:e|\(e\))~\}|~[_^]~e|e)`
	add(numberToken, "$0", `(?:1e[+-]|(?:\d*\.)?\d+e)\d{1,3}\b|\d*\.\d+|\d+`)
	add(numberToken, "2", `two`)
	add(nameToken, "tight", `(?:theorem|thm\.?)~4\.3 is tight`)
	add(nameToken, "theorem$1$2", `(?:(?:theorem|thm\.?|(?-i:T))[\s_]*|t_?)([24])[._]?([35-9])`)
	add(nameToken, "lemma$1$2", `lemma[\s_]*(\d)[._]?(\d+)`)
	add(nameToken, "corollary$1$2", `cor(?:ollary|\.)?[\s_]*(\d)[._]?(\d+)`)
	add(nameToken, "mse", `m(?:`+strong+equi+`|`+equi+strong+`)`)
	add(nameToken, "ms", `m`+strong)
	add(nameToken, "me", `m`+equi)
	add(nameToken, "nodd", `n(?:_~)?odd|n_~\{~odd~\}`)
	add(nameToken, "log$1", `log(2|10)`)
	add(nameToken, "period13", `period13`)
	add(nameToken, "positive", `(?:[ℤℕ]|\\mathbb~(?:\{[zn]\}|[zn]))(?:⁺|[_^](?:\+|\{~(?:\+|>~0)~\}))`)
	add(nameToken, "integer", `\\mathbb~(?:\{z\}|z)`)
	add(nameToken, "natural", `\\mathbb~(?:\{n\}|n)|non-negative`)
	add(nameToken, "square", `perfect square`)
	add(nameToken, "squarefree", `square-free`)
	add(nameToken, "primepower", `prime power|power of a prime`)
	add(nameToken, "safeprime", `safe prime`)
	add(symbolToken, "iff", `if and only if|(?:exactly|precisely) (?:when|if)`)
	add(symbolToken, "implies", `only if`)
	add(symbolToken, "let", `(?:suppose|assume) that`)
	add(symbolToken, "=", `equal to|of the form|factori[sz]ed as`)
	add(symbolToken, "≡", `congruent to`)
	add(symbolToken, "≤", `at most`)
	add(symbolToken, "≥", `at least`)
	add(symbolToken, "some", `for some`)
	add(symbolToken, "all", `for (?:all|every|each|any)`)
	add(symbolToken, "for", `such that|provided that`)
	add(symbolToken, "unless", `except (?:for|when|if|at)`)
	add(symbolToken, "exists", `there (?:exists?|is|are)`)
	add(symbolToken, "coprime", `(?:coprime|relatively prime) to`)
	add(symbolToken, "primitive", `primitive root (?:modulo|mod|of)`)
	add(symbolToken, "then", `(?:then,? )?we have`)
	add(symbolToken, "multiple", `divisible by|multiple of`)
	add(symbolToken, "power", `power of`)
	add(symbolToken, "∉", `not in|\\not~\\in`)
	add(symbolToken, "≢", `\\not~\\equiv`)
	add(symbolToken, "≠", `\\not~=`)
	add(symbolToken, "∤", `does not divide|\\not~(?:\\mid|\|)`)
	add(symbolToken, `\\`, `\\\\\[[\d.]+[a-z]{2}\]`)
	add(symbolToken, `\begin`, `\\begin\{d?cases\*?\}|\\\{~\\begin\{array\}~\{(?:[lcr]|@\{[^{}]*\})+\}`)
	add(symbolToken, `\end`, `\\end\{(?:d?cases\*?|array)\}`)
	add(symbolToken, `\items`, `\\begin\{(?:enumerate|itemize)\}(?:\[[^\]]*\])?`)
	add(symbolToken, `\enditems`, `\\end\{(?:enumerate|itemize)\}`)
	add(symbolToken, `\item`, `\\item`)
	return v
})

// firstWords maps each word of a table to the first on its line.
func firstWords(table string) map[string]string {
	first := map[string]string{}
	for line := range strings.Lines(table) {
		words := strings.Fields(line)
		for _, word := range words {
			first[word] = words[0]
		}
	}
	return first
}

// layoutCommands change only how a formula looks.
const layoutCommands = " left right middle big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm" +
	" displaystyle textstyle nonumber notag rm text mathrm "

// withoutLayout blanks out what is there only for looks, so that every token keeps its place.
func (v *vocabulary) withoutLayout(text string) string {
	blank := func(s string) string { return strings.Repeat(" ", len(s)) }
	if strings.Contains(text, `\`) { // elsewhere ~ may be meant as "not"
		text = strings.ReplaceAll(text, "~", " ")
	}
	text = v.italic.ReplaceAllStringFunc(text, func(s string) string {
		i := []rune(s)[0] - '𝐴'
		return string('A'+i%26+i/26*('a'-'A')) + blank(s[1:])
	})
	for _, m := range v.wrapper.FindAllStringIndex(text, -1) {
		if end := closingBrace(text, m[1]); end >= 0 {
			text = text[:m[0]] + blank(text[m[0]:m[1]]) + text[m[1]:end] + " " + text[end+1:]
		}
	}
	return v.layout.ReplaceAllStringFunc(text, func(s string) string {
		if s == `\\` || v.word.FindString(s) == s && !strings.Contains(layoutCommands, " "+s[1:]+" ") {
			return s
		}
		return blank(s)
	})
}

// closingBrace returns where the group that is open at a place ends, or −1.
func closingBrace(text string, at int) int {
	for depth := 1; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return at
			}
		}
	}
	return -1
}

// Raised and lowered characters, and the plain ones in the same order.
const (
	raised, plainRaised   = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈⁱʲᵏᵐⁿᵖʳˢᵗᴸ", "0123456789+-()abcdijkmnprstL"
	lowered, plainLowered = "₀₁₂₃₄₅₆₇₈₉ₖₘₙₚₜₗ", "0123456789kmnptL"
)

// unshift returns the leading characters of text that are among the shifted ones,
// as plain characters, and how many bytes they took.
func unshift(text, shifted, plain string) (string, int) {
	var run []byte
	for at, r := range text {
		i := slices.Index([]rune(shifted), r)
		if i < 0 {
			return string(run), at
		}
		run = append(run, plain[i])
	}
	return string(run), len(text)
}

// A lexer cuts a source into tokens.
type lexer struct {
	*vocabulary
	functions map[string]*function
}

func (l lexer) tokens(s *source) []token {
	tokens := l.scan(l.withoutLayout(s.text), func(start, end int) span { return span{s, start, end} })
	return wideSpaces(append(itemsInBrackets(tokens), token{kind: endToken, span: span{s, len(s.text), len(s.text)}}))
}

func (l lexer) scan(text string, place func(start, end int) span) []token {
	var tokens []token
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if unicode.IsSpace(r) {
			at += size
			continue
		}
		run, size := unshift(text[at:], raised, plainRaised)
		if run = "^{" + run; size == 0 {
			run, size = unshift(text[at:], lowered, plainLowered)
			run = "_{" + run
		}
		if size > 0 {
			tokens = append(tokens, l.scan(run+"}", func(int, int) span { return place(at, at+size) })...)
		} else {
			var t token
			t, size = l.next(text[at:], place(at, at+1))
			t.span = place(at, at+size)
			t.joined = t.kind == letterToken && (splitsWord(text, at) || splitsWord(text, at+size))
			tokens = append(tokens, t)
		}
		at += size
	}
	return tokens
}

func isLatin(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// splitsWord reports whether a place lies between two letters or two digits.
func splitsWord(text string, at int) bool {
	return 0 < at && at < len(text) && (isLatin(text[at-1]) && isLatin(text[at]) || isDigit(text[at-1]) && isDigit(text[at]))
}

// maxJoined is the most letters that may be multiplied by writing them as one word.
const maxJoined = 3

// next returns the token that text starts with, and its size in bytes.
func (l lexer) next(text string, here span) (token, int) {
	if l.continuation.MatchString(text) {
		here.fail("dots cannot be read: write a rule, such as L ≡ 2 (mod 8) or 18 ≤ L ≤ 40")
	}
	for _, p := range l.phrases {
		if m := p.pattern.FindStringSubmatchIndex(text); m != nil && !splitsWord(text, m[1]) {
			t := token{kind: p.kind, text: strings.ToLower(string(p.pattern.ExpandString(nil, p.spelling, text, m)))}
			if t.kind == nameToken && l.functions[t.text] == nil {
				here.fail(unknownName, text[:m[1]])
			}
			return t, m[1]
		}
	}
	_, first := utf8.DecodeRuneInString(text)
	word := l.word.FindString(text)
	if word == "" { // the longest symbol, or else one character
		word = text[:first]
		for size := first; size <= min(len(text), len("<=>")); size++ {
			if l.symbols[text[:size]] != "" {
				word = text[:size]
			}
		}
	}
	name := strings.ToLower(strings.TrimPrefix(word, `\`))
	name = cmp.Or(l.aliases[name], name)
	switch symbol := cmp.Or(l.symbols[word], l.symbols[strings.ToLower(word)]); {
	case symbol != "":
		return token{text: symbol}, len(word)
	case l.functions[name] != nil && word != "m":
		return token{kind: nameToken, text: name}, len(word)
	case l.greek[word] != "":
		return token{kind: letterToken, text: l.greek[word]}, len(word)
	case len(word) == first && !isLatin(word[0]):
		here.fail("unexpected %q", []rune(word)[0])
	case len(word) > maxJoined || word[0] == '\\':
		here.fail(unknownName, word)
	}
	letter := word[:1]
	if m := l.index.FindStringSubmatch(text[1:]); m != nil && letter != "v" {
		digits, _ := unshift(m[3], lowered, plainLowered)
		return token{kind: letterToken, text: letter + "_" + m[1] + m[2] + digits}, 1 + len(m[0])
	}
	return token{kind: letterToken, text: letter}, 1
}

const unknownName = "unknown name %s: the length is L, and the optima are M_S, M, M_S^e and M^e"

// itemsInBrackets puts brackets around each item of a LaTeX list, and joins them by the
// "or" at the end of an item, or else by "and".
func itemsInBrackets(tokens []token) (kept []token) {
	var joints []int
	word, open := "and", false
	for _, t := range tokens {
		emit := func(text string) { kept = append(kept, token{text: text, span: t.span}) }
		if open && t.is(`\item`, `\enditems`) {
			for ; kept[len(kept)-1].is(",", ";", ".", "and", "or"); kept = kept[:len(kept)-1] {
				if kept[len(kept)-1].is("or") {
					word = "or"
				}
			}
			if emit(")"); t.is(`\item`) {
				joints = append(joints, len(kept))
				emit("and")
			}
			for _, at := range joints {
				kept[at].text = word
			}
		}
		switch {
		case t.is(`\items`) && !open:
			joints, word = nil, "and"
		case t.is(`\item`):
			emit("(")
			open = true
		case t.is(`\enditems`):
			open = false
		default:
			kept = append(kept, t)
		}
	}
	if open { // items were pasted without their list
		last := kept[len(kept)-1]
		kept = append(kept, token{text: ")", span: last.span})
	}
	return kept
}

// wideSpaces reads \quad between two operands as a comma, and drops it elsewhere.
// It also drops the & that aligns a relation, and a line break before that.
func wideSpaces(tokens []token) []token {
	aligns := func(i int) bool { return tokens[i].is("&") && isRelation(tokens[i+1]) && !tokens[i+1].is("|") }
	var kept []token
	for i, t := range tokens {
		if t.is(`\quad`) {
			before, after := len(kept)-1, tokens[i+1]
			ends := before >= 0 && (kept[before].kind != symbolToken || kept[before].is(")", "}", "⌋", "⌉", "|", `\}`, `\end`))
			if !ends || !startsOperand(after) || after.is("(") && tokens[i+2].is("mod") {
				continue
			}
			t.text = ","
		}
		if !aligns(i) && !(t.is(`\\`) && aligns(i+1)) {
			kept = append(kept, t)
		}
	}
	return kept
}
