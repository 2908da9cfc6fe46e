package codefile

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type kind uint8

const (
	endOfFile kind = iota
	endOfLine      // outside brackets only; inside, it is a gap
	number         // anything that starts as one
	word
	opening
	closing
	introducer // what stands between a label and its value: = : -> and the like
	ellipsis
	mark // any other character
)

// A gap is the set of separators before a token.
type gap uint8

const (
	gapSpace gap = 1 << iota
	gapComma
	gapTab
	gapColumn // & or |
	gapSemicolon
	gapQuote
	gapLine
	gapRow // LaTeX's \\
)

type token struct {
	kind         kind
	gap          gap
	nested       bool // an opening bracket directly inside another of its sort
	text         string
	line, offset int
}

// A lexer drops comments and markup, and collects what the text states.
type lexer struct {
	text      string
	at, line  int
	last      kind
	hidden    []bool // for each open bracket, whether it is mere markup
	depth     int    // open brackets that are not
	prompts   bool   // the text is a Python session
	statement *statements
	err       error
}

// pattern compiles on first use, which keeps it out of the program's start-up.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	date             = pattern(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})\b([T ]\d\d?:\d\d(:\d\d)?)?`)
	angled           = pattern(`^<[-\d, ]+>`)
	htmlTag          = pattern(`^</?([a-zA-Z]+\d?)( [^<>\n]*)?/?>`)
	pariOutput       = pattern(`^%\d+ =`)
	listNumber       = pattern(`^\d+\.[ \t]+(\D|\d+([^\d.]|$))`)
	spreadsheetError = pattern(`^#(N/A|NV|DIV/0!|NAME\?|[A-Z]{3,6}!)`)
	ordinal          = pattern(`^\d+(st|nd|rd|th)$`)
	conversion       = pattern(`^(u?int\d*|Integer|ZZ)$`)
)

// near is as far as a pattern may look ahead, which keeps reading linear.
func near(text string) string { return text[:min(len(text), 120)] }

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func startsWithDigit(text string) bool { return text != "" && isDigit(text[0]) }

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func (l *lexer) next() token {
	var t token
	for l.err == nil && l.at < len(l.text) {
		t.line, t.offset = l.line, l.at
		k, g, size := l.scan(l.text[l.at:])
		t.text = l.text[l.at : l.at+size]
		l.at += size
		l.line += strings.Count(t.text, "\n")
		if g&(gapLine|gapRow) != 0 && l.depth == 0 {
			k = endOfLine
		} else if g != 0 {
			t.gap |= g
			continue
		}
		t.kind, l.last = k, k
		return t
	}
	return token{line: l.line, offset: l.at}
}

// scan measures the separator, or else the token, with which s starts.
func (l *lexer) scan(s string) (kind, gap, int) {
	has := func(prefix string) bool { return strings.HasPrefix(s, prefix) }
	switch c := s[0]; c {
	case ' ', '$', '`', '~', '@':
		return 0, gapSpace, 1
	case ',':
		return 0, gapComma, 1
	case '\t':
		return 0, gapTab, 1
	case ';':
		return 0, gapSemicolon, 1
	case '&', '|':
		return 0, gapColumn, 1
	case '\n':
		return 0, gapLine, 1
	case '"', '\'':
		return 0, gapQuote, 1
	case '\\':
		return l.scanLaTeX(s)
	case '(', '[', '{':
		if has("(*") {
			return l.blockComment(s, "*)")
		}
		if has("[*") || has("{*") {
			return l.open(false, 2)
		}
		return l.open(c == '{' && latexGroup().MatchString(near(s)), 1)
	case ')', ']', '}':
		return l.close(1)
	case '*':
		if has("**") && !(l.last == number && startsWithDigit(s[2:])) { // Markdown's bold
			return 0, gapSpace, 2
		} else if has("*]") || has("*}") {
			return l.close(2)
		}
	case '#', '%', '!':
		if spreadsheetError().MatchString(near(s)) {
			return number, 0, len(spreadsheetError().FindString(near(s)))
		} else if c == '#' && l.last == word && startsWithDigit(s[1:]) { // user #2
			return word, 0, 1 + wordLength(s[1:])
		} else if c == '%' && pariOutput().MatchString(near(s)) {
			return word, 0, 1 + wordLength(s[1:])
		} else if c != '!' || l.last == endOfLine {
			return l.comment(firstLine(s))
		}
	case '/':
		if has("//") {
			return l.comment(firstLine(s))
		} else if has("/*") {
			return l.blockComment(s, "*/")
		}
	case '=', ':':
		if has(":=") || has("=>") {
			return introducer, 0, 2
		}
		return introducer, 0, 1
	case '<':
		return l.scanAngle(s)
	case '>':
		if l.depth > 0 && l.last == number && l.text[strings.LastIndexAny(l.text[:l.at], "<([{>")] == '<' {
			return l.close(1)
		}
	case '.':
		if has("...") {
			return l.scanDots(s)
		} else if startsWithDigit(s[1:]) && (l.at == 0 || wordLength(l.text[l.at-1:l.at]) == 0) {
			return number, 0, numberLength(s)
		}
	case '-', '+':
		if startsWithDigit(s[1:]) {
			return number, 0, numberLength(s)
		} else if has("->") {
			return introducer, 0, 2
		} else if has("-- ") && l.last == endOfLine {
			return l.comment(firstLine(s))
		}
	}
	if isDigit(s[0]) {
		size := numberLength(s)
		if l.last == endOfLine && s[size-1] == '.' && listNumber().MatchString(near(s)) {
			return introducer, 0, size
		} else if size >= 8 && size < 40 && strings.ContainsAny(s[:5], "-/.") && date().MatchString(near(s)) {
			return word, 0, len(date().FindString(near(s)))
		} else if !isDigit(s[size-1]) && ordinal().MatchString(s[:size]) {
			return word, 0, size
		}
		return number, 0, size
	}
	if size := wordLength(s); size > 0 {
		return l.scanWord(s, size)
	}
	r, size := utf8.DecodeRuneInString(s)
	switch r {
	case '…', '⋯', '⋮':
		return ellipsis, 0, size
	case '→', '↦', '≔':
		return introducer, 0, size
	}
	return mark, 0, size
}

func (l *lexer) scanWord(s string, size int) (kind, gap, int) {
	name, rest := s[:size], s[size:]
	if strings.HasPrefix(rest, "(") && conversion().MatchString(name[strings.LastIndexByte(name, '.')+1:]) {
		return l.open(true, size+1) // np.int64(7)
	}
	switch name {
	case "NaN", "nan", "Inf", "inf", "Infinity", "NA", "N/A", "n/a": // where a number was lost
		return number, 0, size
	}
	if name == "d" && (strings.HasPrefix(rest, "*") || strings.HasPrefix(rest, "+")) {
		size++
	}
	size += l.statement.read(s, size, l.line)
	if l.last == opening && strings.HasPrefix(strings.TrimLeft(near(s[size:]), " "), "|") { // Magma's { Z | 0, 2, 4 }
		return 0, gapSpace, size
	}
	return word, 0, size
}

func (l *lexer) scanAngle(s string) (kind, gap, int) {
	if angled().MatchString(near(s)) {
		return l.open(false, 1)
	}
	if strings.HasPrefix(s, "<-") {
		return introducer, 0, 2
	}
	if tag := htmlTag().FindStringSubmatch(near(s)); tag != nil {
		switch strings.ToLower(tag[1]) {
		case "td", "th":
			return 0, gapColumn, len(tag[0])
		case "tr", "br", "li", "p":
			return 0, gapRow, len(tag[0])
		}
		return 0, gapSpace, len(tag[0])
	}
	return mark, 0, 1
}

// scanDots tells an omission from Python's prompt and MATLAB's continued line.
func (l *lexer) scanDots(s string) (kind, gap, int) {
	rest := strings.TrimLeft(s, ".")
	before := strings.TrimRight(l.text[:l.at], " \t")
	startsLine := before == "" || strings.HasSuffix(before, "\n")
	switch after := strings.TrimLeft(rest, " \t"); {
	case startsLine && strings.HasPrefix(rest, ":"):
		return 0, gapSpace, len(s) - len(rest) + 1
	case startsLine && l.prompts:
		return 0, gapSpace, len(s) - len(rest)
	case !startsLine && l.depth > 0 && l.last != closing && strings.HasPrefix(after, "\n"):
		return 0, gapSpace, len(s) - len(after) + 1
	}
	return ellipsis, 0, len(s) - len(rest)
}

func (l *lexer) open(hidden bool, size int) (kind, gap, int) {
	if l.hidden = append(l.hidden, hidden); len(l.hidden) > maxDepth {
		l.err = errorAt(l.line, "brackets are nested deeper than the limit of %d", maxDepth)
	}
	if hidden {
		return 0, gapSpace, size
	}
	l.depth++
	return opening, 0, size
}

func (l *lexer) close(size int) (kind, gap, int) {
	if n := len(l.hidden) - 1; n >= 0 {
		hidden := l.hidden[n]
		if l.hidden = l.hidden[:n]; hidden {
			return 0, gapSpace, size
		}
		l.depth--
	}
	return closing, 0, size
}

// comment passes over text in which only a statement, such as "L = 28", counts.
func (l *lexer) comment(text string) (kind, gap, int) {
	for i, line := 0, l.line; i < len(text); {
		size := wordLength(text[i:])
		if size > 0 {
			size += l.statement.read(text[i:], size, line)
		} else if text[i] == '\n' {
			line++
		}
		i += max(size, 1)
	}
	return 0, gapSpace, len(text)
}

func (l *lexer) blockComment(s, end string) (kind, gap, int) {
	i := strings.Index(s[2:], end)
	if i < 0 {
		l.err = errorAt(l.line, "the comment that opens with %q is never closed", s[:2])
		return 0, gapSpace, len(s)
	}
	return l.comment(s[:2+i+len(end)])
}

// wordLength measures a name with its digits and indices: user2, I_{12}, d^*, np.array.
func wordLength(s string) int {
	i := 0
	for i < len(s) {
		r, size := utf8.DecodeRuneInString(s[i:])
		rest := s[i+size:]
		switch {
		case (r == '_' || r == '^') && strings.HasPrefix(rest, "{") && strings.Contains(near(rest), "}"):
			size += strings.IndexByte(rest, '}') + 1
		case r == '^' && (strings.HasPrefix(rest, "*") || strings.HasPrefix(rest, "+")):
			size++
		case r == '_', r == '^', r == '¿', r == '⁺', unicode.In(r, unicode.L, unicode.M, unicode.N):
		case i > 0 && !isDigit(s[i-1]) && (r == '.' || r == '-' || r == '/') && rest != "" && wordLength(rest[:1]) > 0: // n/a, user-2
		default:
			return i
		}
		i += size
	}
	return i
}

// numberLength measures a number with whatever clings to it, so that 1.5, 2*7,
// 0-27 and 14x are each one token, and can be refused as such.
func numberLength(s string) int {
	i := 1
	for i < len(s) {
		c := s[i]
		switch {
		case isDigit(c), c|0x20 >= 'a' && c|0x20 <= 'z', c == '_', c == '^':
		case c == '.' && !strings.HasPrefix(s[i:], "..."):
		case strings.IndexByte("+-*/", c) >= 0 && startsWithDigit(s[i+1:]):
		case c == '-' && (i+1 == len(s) || strings.IndexByte(",;\t\n", s[i+1]) >= 0): // a minus written last
		case strings.HasPrefix(s[i:], "×"):
			i++
		case c >= utf8.RuneSelf:
			return i + wordLength(s[i:])
		default:
			return i
		}
		i++
	}
	return i
}

var decimal = pattern(`^([-+]?)(\d+)(?:\.(\d*))?(?:[eE]([-+]?\d{1,2}))?L?$`)

// wholeNumber reads 12, and also 12.0, 1.2e+01 and 12L, exactly.
func wholeNumber(text string) (n int, ok bool) {
	if len(text) <= maxDigits {
		if n, err := strconv.Atoi(text); err == nil {
			return n, true
		}
	}
	if len(text) > 3*maxDigits {
		return 0, false
	}
	m := decimal().FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	exponent, _ := strconv.Atoi(m[4])
	digits, point := m[2]+m[3], max(len(m[2])+exponent, 0)
	digits += strings.Repeat("0", max(point-len(digits), 0))
	whole := strings.TrimLeft(digits[:point], "0")
	n, err := strconv.Atoi(m[1] + "0" + whole)
	return n, err == nil && len(whole) <= maxDigits && strings.Trim(digits[point:], "0") == ""
}
