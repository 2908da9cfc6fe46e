package codefile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A document is a text and the rows found in it.
type document struct {
	text string
	rows []row
	statements
	notes []string
}

func (d *document) note(line int, format string, args ...any) {
	if len(d.notes) < maxNotes {
		d.notes = append(d.notes, fmt.Sprintf("line %d: ", line)+fmt.Sprintf(format, args...))
	}
}

type parser struct {
	*document
	lexer   *lexer
	singles bool
	lists   int // the lists of codewords so far
}

// A scope is a line, or the inside of a pair of brackets, while it is read.
type scope struct {
	opening  token // endOfFile for a line
	first    int   // the first of the document's rows that lies in it
	run      []token
	bare     []row  // in brackets, the rows of the first run
	junk     string // the first token that is not a number
	strays   int    // runs that are not labels
	longRuns int    // runs of several numbers
	numbers  int
	words    int
	children int  // brackets directly inside that hold a row each
	omission bool // dots in place of a codeword
	dots     bool // dots in any list, such as i = 1, ..., 3
	label    label
	lead     label // the word that it starts with
	previous token
}

// parse finds the rows of a text that starts on the given line.
// With singles, [[1]] is a code of weight 1 and not an index.
func parse(text string, line int, singles bool) (*document, error) {
	// Most files have a row to a line or to a bracket, and rows are large to copy.
	expected := max(strings.Count(text, "\n"), strings.Count(text, "{"), strings.Count(text, "["))
	d := &document{text: text, rows: make([]row, 0, min(expected, maxRows)+2)}
	p := parser{document: d, singles: singles, lexer: &lexer{text: text, line: line, last: endOfLine, statement: &d.statements, prompts: strings.HasPrefix(text, ">>>")}}
	for p.lexer.at < len(text) {
		s := scope{first: len(d.rows)}
		start := token{line: p.lexer.line, offset: p.lexer.at}
		if err := p.read(&s); err != nil {
			return nil, err
		}
		p.endLine(&s, start)
	}
	return d, nil
}

// read takes tokens up to the end of the scope.
func (p *parser) read(s *scope) error {
	inBrackets := s.opening.kind == opening
	for {
		t := p.lexer.next()
		switch {
		case p.lexer.err != nil:
			return p.lexer.err
		case len(p.rows) > maxRows:
			return errorAt(t.line, "the file has more than the limit of %d codewords", maxRows)
		case len(s.run) > maxRun:
			return errorAt(t.line, "a list has more than the limit of %d numbers", maxRun)
		case t.kind == number:
			s.run, s.previous = push(s.run, t), t
			continue
		case t.kind == word && t.text == "and" && p.lastOfList(s):
			continue
		}
		hadRun := len(s.run) > 1
		p.endRun(s, t)
		switch t.kind {
		case endOfFile, endOfLine:
			if inBrackets {
				return errorAt(s.opening.line, "the bracket %q is never closed", s.opening.text)
			}
			return nil
		case closing:
			if inBrackets && bracket(t) != bracket(s.opening) {
				return errorAt(t.line, "%q closes the %q of line %d", t.text, s.opening.text, s.opening.line)
			} else if inBrackets {
				return nil
			} else if hadRun || t.text != ")" || len(p.rows) > s.first { // but "1) 0 2 4" is a list item
				return errorAt(t.line, "the bracket %q was never opened", t.text)
			}
		case opening:
			t.nested = inBrackets && bracket(t) == bracket(s.opening)
			inner := scope{opening: t, first: len(p.rows)}
			if err := p.read(&inner); err != nil {
				return err
			}
			p.endBrackets(&inner, s)
			t.kind = closing
		case word:
			if t.text != "and" {
				if t.gap&(gapComma|gapSemicolon) != 0 {
					s.label.words = 0
				}
				s.label.add(t.text, strings.HasPrefix(p.text[p.lexer.at:], "("))
				if s.words++; s.words == 1 && s.numbers == 0 {
					s.lead = s.label
				}
			}
		case introducer:
			s.label.introduced = true
		case ellipsis:
			s.omission = s.omission || s.previous.kind == closing || s.previous.kind == endOfFile
			s.dots = s.dots || s.previous.kind != word || t.gap&gapComma != 0
		}
		if inBrackets && s.junk == "" && t.kind != closing {
			s.junk = t.text
		}
		s.previous = t
	}
}

var lastNumber = pattern(`^ +\d+\.?[ \t]*(\n|$)`)

// lastOfList reports whether the "and" just read is that of "0, 2 and 4".
func (p *parser) lastOfList(s *scope) bool {
	return len(s.run) > 1 && lastNumber().MatchString(near(p.text[p.lexer.at:]))
}

// bracket returns the opening bracket of a token's pair.
func bracket(t token) byte {
	switch {
	case strings.ContainsAny(t.text, "{}"), strings.HasSuffix(t.text, "brace"):
		return '{'
	case strings.ContainsAny(t.text, "[]"):
		return '['
	}
	return '('
}

// endRun turns the numbers before the token next into rows.
func (p *parser) endRun(s *scope, next token) {
	run := s.run
	if len(run) == 0 {
		return
	}
	s.run = run[:0]
	s.numbers += len(run)
	if s.opening.kind == opening {
		if len(run) > 1 {
			s.longRuns++
		}
		if next.kind != introducer {
			s.strays++
		}
		if s.bare == nil {
			s.bare = bracketedRows(run, s.opening)
		}
		return
	}
	otherColumns := gapColumn | gapSemicolon | gapQuote | gapTab
	if next.kind == opening && next.gap&otherColumns != 0 || s.previous.kind == number && s.children > 0 && run[0].gap&otherColumns != 0 && len(run) < len(p.rows[len(p.rows)-1].numbers) {
		return // cells beside a codeword in brackets
	}
	alone := s.numbers == 1 && s.words == 0 && s.children == 0 && !s.label.introduced && (next.kind == endOfLine || next.kind == endOfFile)
	again := len(p.rows) > s.first && s.label.introduced && s.label.name == p.rows[len(p.rows)-1].label.name && next.kind != introducer // I_1 = 0 2 4, I_2 = 7
	if len(run) == 1 && !alone && !again && (!isBits(run[0].text, 5) || next.kind == introducer || next.kind == opening) {
		return
	}
	for _, r := range bareRows(run) {
		r.label = s.label
		p.rows = push(p.rows, r)
	}
	s.label = label{}
}

// endBrackets decides what a pair of brackets was: a codeword or a matrix, a
// wrapper such as Set(…), a list of codewords, an index, or a remark.
func (p *parser) endBrackets(s, outer *scope) {
	inside := p.rows[s.first:]
	flawed := row{line: s.opening.line, offset: s.opening.offset, bracket: bracket(s.opening), label: outer.label}
	onlySingles := !slices.ContainsFunc(inside, func(r row) bool { return r.size() != 1 })
	switch {
	case len(inside) > 0 && onlySingles && (len(inside) == 1 && !p.singles || s.junk != ""): // [[1]], (see [1])
		p.rows = p.rows[:s.first]
		return
	case len(inside) > 0:
		if s.omission || s.dots && s.children > 0 {
			flawed.flaw = "..."
		} else if s.children > 0 && s.longRuns > 0 || s.children > 1 && s.strays > 0 {
			flawed.flaw, flawed.stray = "numbers", true
		}
		if flawed.flaw != "" {
			p.rows = push(p.rows, flawed)
			inside = p.rows[s.first:]
		}
		if s.children > 1 {
			p.lists++
			for i := range inside {
				if inside[i].list == 0 {
					inside[i].list = p.lists
				}
			}
		} else if len(inside) == 1 && inside[0].list == 0 {
			if inside[0].label.name == "" {
				inside[0].label = outer.label
			}
			outer.children++
		}
	case s.numbers == 0:
		outer.words += min(s.words, 1)
		return
	case s.numbers == 1 && s.junk != "" && s.attached(outer): // C(3,:)
		return
	case s.junk != "":
		if flawed.flaw = s.junk; s.numbers <= s.words {
			flawed.remark = true
		}
		p.rows = push(p.rows, flawed)
	case s.numbers == 1 && s.bare[0].bits == "" && p.isIndex(s, outer):
		return
	default:
		for _, r := range s.bare {
			r.label = outer.label
			p.rows = push(p.rows, r)
		}
		if outer.children++; len(s.bare) > 1 {
			outer.children--
			p.lists++
			for i := s.first; i < len(p.rows); i++ {
				p.rows[i].list = p.lists
			}
		}
	}
	outer.label = label{}
}

// attached reports whether brackets follow a name, or other brackets, at once.
func (s *scope) attached(outer *scope) bool {
	return s.opening.gap == 0 && (outer.previous.kind == word || outer.previous.kind == closing)
}

// isIndex reports whether one number in brackets is a label, as in I[1], (2016)
// or "[1] 0 2 4", rather than a codeword that has lost its other elements.
func (p *parser) isIndex(s, outer *scope) bool {
	if s.attached(outer) {
		return true
	}
	if outer.opening.kind == opening || bracket(s.opening) == '{' || outer.label.introduced {
		return false
	}
	rest := strings.TrimSpace(firstLine(near(p.text[p.lexer.at:])))
	return rest != "" || outer.previous.kind != endOfFile
}

// endLine tells the rows of a line how much else there was on it.
func (p *parser) endLine(s *scope, start token) {
	rows := p.rows[s.first:]
	for i := range rows {
		rows[i].words, rows[i].lineNumbers = s.words, s.numbers
	}
	line := row{line: start.line, offset: start.offset, words: s.words, lineNumbers: s.numbers}
	switch {
	case s.omission && (len(rows) > 0 || s.words == 0), s.dots && len(rows) > 0 && s.children == 0 && s.words == 0:
		line.flaw, line.words = "...", 0
	case len(rows) == 0 && s.numbers > 1: // 0 x 14
		line.flaw, line.stray, line.remark, line.label = "words", true, s.numbers <= s.words, s.lead
	default:
		return
	}
	p.rows = push(p.rows, line)
}

// A label is the text between a row and the row or line end before it.
type label struct {
	name       string // the letters of its last word, in lower case
	words      int
	bare       bool // the word has no number of its own, as I_1 has
	introduced bool // by = or :
}

func (l *label) add(text string, called bool) {
	name := text
	if end := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '\\' && r != '¿' }); end >= 0 {
		name = text[:end]
	}
	if name == "d" && (called || strings.ContainsAny(text, "*+⁺")) {
		*l = label{name: "differences", words: 1}
	} else if name != "" {
		*l = label{name: strings.ToLower(name), words: l.words + 1, bare: name == text}
	} else {
		l.bare = false
	}
}

// push is append, but doubles a full slice, so that a long one is copied less.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+4)
	}
	return append(list, item)
}
