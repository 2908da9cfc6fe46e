package codefile

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type kind uint8

const (
	end        kind = iota // of the file, or of a line outside brackets
	number                 // anything that starts as one
	word                   // with its indices: I_{12}
	group                  // a pair of brackets and what is inside
	introducer             // between a label and its value: = : -> and the like
	dots
	mark // any other character

	// These never leave the lexer.
	closing
	markup // a bracket that only limits the scope of a command
	layout // as good as a space
	comment
	cellEnd
	rowEnd
)

// A gap is the set of separators before a token.
type gap uint8

const (
	gapSpace gap = 1 << iota
	gapComma
	gapTab
	gapCell // & or |
	gapSemicolon
	gapQuote
	gapLine
	gapRow // LaTeX's \\
)

var separators = [256]gap{' ': gapSpace, '$': gapSpace, '`': gapSpace, '~': gapSpace, '@': gapSpace, ',': gapComma,
	'\t': gapTab, '&': gapCell, '|': gapCell, ';': gapSemicolon, '"': gapQuote, '\'': gapQuote, '\n': gapLine}

type token struct {
	kind         kind
	gap          gap
	delimiters   uint8 // how many of its separators could part cells
	role         role  // of its column
	bracket      byte  // of a group: ( [ or {
	line, offset int
	text         string
	items        []token // of a group
}

// A notation is text of one kind, in any language. If its pattern has a submatch, only that is taken.
type notation struct {
	starts  string // the bytes with which it may start
	kind    kind
	pattern func() *regexp.Regexp
}

const (
	argument  = `\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}`
	arguments = `\*?(?:[\[(][^\])]*[\])])*` + argument // with any optional ones before it
)

func command(names string) string { return `(\\(?:` + names + `))(?:[^a-zA-Z]|$)` }

var atLineStart = []notation{
	{"!-", comment, prefix(`!|-- `)},
	{".", layout, prefix(`\.{3,}:`)},                    // Sage's prompt
	{"#", layout, prefix(`(#)(?:[ ,;\t]*\pL\w*)+ *\n`)}, // words alone may name the columns
}

var notations = []notation{
	{"#", number, prefix(`#(?:N/A|NV|DIV/0!|NAME\?|[A-Z]{3,6}!)`)}, // where a number was lost
	{"NnIi", number, prefix(`(NaN|nan|Inf|inf|Infinity|NA|N/A|n/a)(?:\W|$)`)},
	{"#", word, prefix(`(#) *[|&;]`)},
	{"%", mark, prefix(`(%) ?[Ln](?:[,\])]| for )`)}, // Python's remainder
	{"%", word, prefix(`(%\d+) =`)},                  // PARI's output
	{"#%/(", comment, prefix(`#|%|//|/\*|\(\*`)},
	{"{", markup, prefix(`(\{)\s*\\(?:begin|bf|it|rm|tt|em|small|footnotesize|scriptsize|tiny|centering)`)},
	{"niuIZ", markup, prefix(`(?:n\w+\.)?(?:u?int\d*|Integer|ZZ)\(`)},
	{"[{", group, prefix(`.(?:\*| *[A-Za-z]\w* *\|)`)}, // Magma's {* and { Z |
	{"<", group, prefix(`(<)[-\d, ]+>`)},
	{"*", closing, prefix(`\*[]}]`)},
	{"*", layout, prefix(`\*\*`)},
	{":=-<→", introducer, prefix(`:=|=>|->|<-|[=:→↦≔]`)},
	{".…", dots, prefix(`\.{2,}|[…⋯⋮]`)},
	{"<", cellEnd, prefix(`(?i)<t[dh](?: [^<>\n]*)?>`)},
	{"<", rowEnd, prefix(`(?i)</?(?:tr|br|li|p)(?: [^<>\n]*)?/?>`)},
	{"<", layout, prefix(`</?[a-zA-Z]+\d?(?: [^<>\n]*)?/?>`)},

	{`\`, rowEnd, prefix(`\\\\\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?`)},
	{`\`, group, prefix(`\\l(?:brace|angle)`)},
	{`\`, closing, prefix(`\\r(?:brace|angle)`)},
	{`\`, layout, prefix(`\\(?:[\n ,;:!()[\]]|left\.|right\.)`)},
	{`\`, rowEnd, prefix(command(`cr|item|newline|tabularnewline|par`))},
	{`\`, dots, prefix(command(`[lcv]?dotsc?`))},
	{`\`, introducer, prefix(command(`to|mapsto|rightarrow|coloneqq|colon|gets`))},
	{`\`, markup, prefix(`\\(?:text\w*|math\w+|emph|mbox|boldsymbol|bm|underline|overline|bar|num|(?:multicolumn|multirow|resizebox)(?:` + argument + `){2})\{`)},
	{`\`, layout, prefix(command(`left|right|[bB]igg?[lr]?|q?quad|allowbreak|hline|[a-z]+rule|centering|noindent|nonumber|notag|displaystyle|` +
		`math[a-z]+|bf|it|rm|tt|em|small|footnotesize|scriptsize|tiny|end(?:first)?head`))},
	{`\`, layout, prefix(`\\(?:begin\{(?:tabular|array|longtable|alignat|minipage)[^}]*\}|caption|title|author|date|(?:sub)?section|footnote|` +
		`(?:re)?newcommand|setlength)(?:` + arguments + `){1,2}`)},
	{`\`, layout, prefix(`\\(?:begin|end|label|(?:eq)?ref|cite[pt]?|tag|cline|[hv]space|phantom|usepackage|documentclass)` + arguments)},
	{`\`, word, prefix(`\\(?:[#%&_]|(?:[a-zA-Z]+(?:[_^](?:\{[^}]*\}|\w+))*))`)},
}

// prefix compiles on first use, which keeps it out of the program's start-up.
func prefix(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + expression + `)`) })
}

// near is as far as a pattern may look ahead, which keeps reading linear.
func near(text string) string { return text[:min(len(text), 500)] }

type lexer struct {
	text     string
	at, line int
	open     []token     // the brackets, markup too
	count    int         // of tokens on this line
	hidden   func(token) // is told of comments that hold lists
}

// items returns the tokens of the next line, or else of the group that has just opened.
func (l *lexer) items(inside bool) (items []token, err error) {
	var t token
	items = make([]token, 0, 3)
	quoted := false
	for l.at < len(l.text) {
		if g := separators[l.text[l.at]]; g != 0 {
			if quoted = quoted != (l.text[l.at] == '"'); g&(gapComma|gapTab|gapCell|gapSemicolon) != 0 && !quoted {
				t.delimiters++
			}
			l.advance(1)
			if t.gap |= g; g == gapLine && !inside {
				return items, nil
			}
			continue
		}
		k, size := l.scan(!inside && len(items) == 0)
		if size == 0 {
			return nil, errorAt(l.line, "the comment that opens with %q is never closed", l.text[l.at:l.at+2])
		}
		t.kind, t.line, t.offset, t.text = k, l.line, l.at, l.text[l.at:l.at+size]
		l.advance(size)
		switch k {
		case group, markup:
			t.bracket = bracket(t.text)
			if l.open = append(l.open, t); len(l.open) > maxDepth {
				return nil, errorAt(t.line, "brackets are nested deeper than the limit of %d", maxDepth)
			}
			if k == group {
				t.items, err = l.items(true)
				t.text = l.text[t.offset:l.at]
			}
		case closing:
			if len(l.open) == 0 && t.text == ")" && len(items) <= 2 { // "1) 0 2 4"
				t.kind = mark
				break
			} else if len(l.open) == 0 {
				return nil, errorAt(t.line, "the bracket %q was never opened", t.text)
			}
			opening := l.open[len(l.open)-1]
			if l.open = l.open[:len(l.open)-1]; opening.kind == group && opening.bracket != bracket(t.text) {
				return nil, errorAt(t.line, "%q closes the %q of line %d", t.text, opening.text, opening.line)
			} else if opening.kind == group {
				return items, nil
			}
		case comment, layout:
			if len(t.text) > 5 && holdsList().MatchString(near(t.text)) {
				l.hidden(t)
			}
		case cellEnd:
			t.gap, t.delimiters = t.gap|gapCell, t.delimiters+1
		case rowEnd:
			if t.gap |= gapRow; !inside {
				return items, nil
			}
		}
		if l.count++; l.count > maxItems {
			err = errorAt(t.line, "a line or a list has more than the limit of %d numbers and words", maxItems)
		}
		if err != nil {
			return nil, err
		} else if t.kind > mark {
			t.gap |= gapSpace
			continue
		}
		if n := len(items) - 1; n > 0 && t.gap&gapLine != 0 && items[n].text == "..." && items[n].gap&gapLine == 0 && items[n-1].kind == number {
			items, t.gap = items[:n], items[n].gap|gapSpace // MATLAB's continued line
		}
		items, t = append(items, t), token{}
	}
	if inside {
		opening := l.open[len(l.open)-1]
		return nil, errorAt(opening.line, "the bracket %q is never closed", opening.text)
	}
	return items, nil
}

func (l *lexer) advance(size int) {
	l.line += strings.Count(l.text[l.at:l.at+size], "\n")
	l.at += size
}

var (
	holdsList  = prefix(`.*(?:\d(?:[ ,;&\t]+\d+){2}|[01]{8})`)
	listNumber = prefix(`\d+\.[ \t]+(?:\D|\d+(?:[^\d.]|$))`)
	numberWord = prefix(`\d+(?:st|nd|rd|th)\b|(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})\b(?:[T ]\d\d?:\d\d(?::\d\d)?)?`)
	// clinging takes in whatever touches a number, so that 1.5, 2*7, 0-27 and 14x can be refused whole.
	clinging = prefix(`[-+.]?\d(?:[\w^×¿\pL\pN]|\.\w|(?:[-+*/]|\*\*)\d)*(?:\.\.|\.|-[,;\t\n])?`)
	wordForm = prefix(`(?:[_^]\{[^}]*\}|\^[*+]|[\pL\pM\pN_^¿⁺]|[-./]\pL| ?#\d)(?:[_^]\{[^}]*\}|\^[*+]|[\pL\pM\pN_^¿⁺]|[-./]\pL|-\d| ?#\d)*`)
)

// scan measures the next token.
func (l *lexer) scan(startsLine bool) (kind, int) {
	s := l.text[l.at:]
	if digits := len(s) - len(strings.TrimLeft(s, "0123456789")); digits > 0 {
		if digits == len(s) || separators[s[digits]] != 0 || strings.Contains(`)]}\`, s[digits:digits+1]) || digits > 100 {
			return number, digits
		} else if startsLine && listNumber().MatchString(near(s)) {
			return introducer, digits + 1
		} else if size := len(numberWord().FindString(near(s))); size > 0 {
			return word, size
		}
	}
	name := 0
	for name < len(near(s)) && inWord(s[name]) {
		name++
	}
	switch two := s[:min(len(s), 2)]; { // by far the commonest
	case len(s) > 1 && strings.Contains("([{", s[:1]) && s[1] >= '0' && s[1] <= '9':
		return group, 1
	case two == `\{`:
		return group, 2
	case two == `\}`:
		return closing, 2
	case s[0] > '9' && name > 0 && strings.HasPrefix(s[name:], " ="):
		return word, name
	case two == "= ":
		return introducer, 1
	}
	if k, size := match(atLineStart, s); size > 0 && startsLine {
		return k, size
	} else if k, size = match(notations, s); k != end {
		return k, size
	}
	switch r, size := utf8.DecodeRuneInString(s); {
	case strings.ContainsRune("([{", r):
		return group, 1
	case strings.ContainsRune(")]}", r), r == '>' && len(l.open) > 0 && l.open[len(l.open)-1].text == "<":
		return closing, 1
	case r <= '9' && clinging().MatchString(near(s)):
		return number, len(strings.TrimRight(strings.TrimSuffix(clinging().FindString(near(s)), ".."), ",;\t\n"))
	case r == '_', r == '^', r == '¿', unicode.In(r, unicode.L, unicode.N):
		return word, len(wordForm().FindString(near(s)))
	default:
		return mark, size
	}
}

// match measures the first of the notations that fits. A comment that never ends has size 0.
func match(notations []notation, s string) (kind, int) {
	for _, n := range notations {
		if strings.IndexByte(n.starts, s[0]) < 0 {
			continue
		}
		switch m := n.pattern().FindStringSubmatchIndex(near(s)); {
		case m == nil:
		case n.kind != comment:
			return n.kind, m[len(m)-1]
		case s[m[1]-1] != '*':
			return comment, len(strings.SplitN(s, "\n", 2)[0])
		default:
			if i := strings.Index(s[2:], "*"+strings.Replace(s[:1], "(", ")", 1)); i >= 0 {
				return comment, i + 4
			}
			return comment, 0
		}
	}
	return end, 0
}

// bracket returns the opening bracket of a pair. Angles count as round.
func bracket(text string) byte {
	switch {
	case strings.ContainsAny(text, "{}"), strings.HasSuffix(text, "brace"):
		return '{'
	case strings.ContainsAny(text, "[]"):
		return '['
	}
	return '('
}
