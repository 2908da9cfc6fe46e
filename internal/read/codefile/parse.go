package codefile

import (
	"fmt"
	"slices"
	"strings"
)

// A document is a text and the rows found in it.
type document struct {
	text string
	rows []row
	statements
	passed []Passage
	oddTop bool // the first row may be a header
}

type parser struct {
	*document
	label   label
	header  header
	singles bool // one number is a list, and not an index
}

// parse finds the rows of a text that starts on the given line.
func parse(text string, line int, singles bool) (*document, error) {
	expected := max(strings.Count(text, "\n"), strings.Count(text, "{"), strings.Count(text, "[")) // rows are large to copy
	p := parser{document: &document{text: text, rows: make([]row, 0, min(expected, maxRows)+2)}, singles: singles}
	text = p.takeStatements(text, line)
	if strings.Contains(text, ">>> ") { // a Python session
		text = strings.ReplaceAll(text, "\n...", "\n   ")
	}
	l := lexer{text: text, line: line, hidden: func(t token) { p.passOver(span(t), "it is a comment") }}
	for ; l.at < len(text); l.count = 0 {
		items, err := l.items(false)
		if err != nil {
			return nil, err
		} else if len(items) > 0 {
			p.line(items)
		}
		if len(p.rows) > maxRows {
			return nil, errorAt(items[0].line, "the file has more than the limit of %d codewords", maxRows)
		}
	}
	return p.document, nil
}

// at is items[i], or the end.
func at(items []token, i int) token {
	if i < 0 || i >= len(items) {
		return token{}
	}
	return items[i]
}

func count(items []token, k kind) (n int) {
	for _, t := range items {
		if t.kind == k && t.text != "and" {
			n++
		}
	}
	return n
}

// span returns a row, as yet empty, for the text of some tokens.
func span(items ...token) row {
	last := items[len(items)-1]
	return row{line: items[0].line, offset: items[0].offset, end: last.offset + len(last.text)}
}

// line reads a line, and tells its rows how much else there was on it.
func (p *parser) line(items []token) {
	first, words, numbers := len(p.rows), count(items, word), count(items, number)
	if p.header.roles != nil {
		p.header.apply(items)
	}
	p.walk(items, nil)
	lists := len(p.rows) > first
	if words > 0 && !slices.ContainsFunc(p.rows[first:], func(r row) bool { return r.bracket != 0 || !counts(r.numbers) || r.zero && r.size() < 4 }) {
		p.header.consider(items)
	}
	i := slices.IndexFunc(items, func(t token) bool { return t.kind == number })
	if i >= 0 && (!lists || items[i].text == "0" && p.rows[first].label.role == differences) { // 0 x 14, or a title
		r := span(items...)
		r.flaw, r.stray, r.remark = p.quote(r)+" mixes numbers and words: correct it, or put # before it if it is a remark", true, numbers <= words || numbers == 1
		if r.zero = items[i].text == "0"; i > 0 {
			r.label.add(items[max(i-1-count(items[:i], introducer), 0)], token{})
		}
		p.rows = append(p.rows, r)
	}
	for i := first; i < len(p.rows); i++ {
		p.rows[i].words, p.rows[i].beside = words, numbers
	}
	// A role goes on over the lines that follow a heading or a comma.
	heading := !lists && (p.label.introduced || words == 1)
	if words > 0 && !heading && !strings.HasPrefix(p.text[span(items...).end:], ",") {
		p.label.role = unnamed
	}
	p.label = label{role: p.label.role}
}

// add appends rows under the current label, and starts the next.
func (p *parser) add(rows ...row) {
	for _, r := range rows {
		if r.zero || slices.Contains(r.numbers, 0) || len(r.bits) > 7 {
			p.label.role = unnamed
		}
		if r.label = p.label; len(r.roles) > 0 && !r.zero && r.roles[0] == differences && r.roles[len(r.roles)-1] == differences {
			r.label.role = differences
		}
		p.rows = append(p.rows, r)
	}
	p.label = label{role: p.label.role}
}

// walk reads a line, or a group with further groups inside. It counts the groups
// that are one row each, and the numbers among them that label nothing.
func (p *parser) walk(items []token, outer *token) (groups, loose int) {
	first := len(p.rows)
	for i := 0; i < len(items) && len(p.rows) <= maxRows; i++ {
		switch t, before := items[i], at(items, i-1); t.kind {
		case word:
			p.label.add(t, at(items, i+1))
		case introducer:
			p.label.introduced, p.label.of = true, false
		case mark:
			if t.text == "." {
				p.label.role = unnamed
			}
		case dots:
			// Dots in a sentence, as in i = 1, ..., 3, leave out no codeword.
			if after := len(p.rows) > first && p.rows[len(p.rows)-1].end == before.offset+len(before.text); after || before.kind == end && (outer != nil || count(items, word) == 0) {
				r := span(t)
				r.flaw, r.sure = omission, before.kind != number || items[0].kind != word
				p.add(r)
			}
		case group:
			n := len(p.rows)
			if p.group(items, i, outer); len(p.rows) == n+1 && p.rows[n].flaw == "" {
				groups++
			}
		case number:
			run := p.run(items[i:])
			if i += len(run) - 1; outer == nil {
				p.bare(run, items, i+1-len(run), len(p.rows) > first)
			} else if len(run) > 1 || before.kind != introducer && at(items, i+1).kind != introducer {
				loose += len(run)
			}
		}
	}
	return groups, loose
}

// run returns the numbers with which the items start, through the "and" of "0, 2 and 4".
// Among generators, which may be any number, a word in the place of one stays, to be refused.
func (p *parser) run(items []token) []token {
	n := 1
	for ; n < len(items); n++ {
		t, next, after := items[n], at(items, n+1), at(items, n+2)
		and := t.text == "and" && next.kind == number && (n > 1 && after.kind == end || p.label.role != unnamed)
		lost := t.kind != group && t.kind != introducer && t.kind != dots && p.label.role == generators && next.kind == number && next.gap == t.gap && after.kind != word
		if t.kind != number && !and && !lost {
			break
		}
	}
	return items[:n]
}

// bare reads a run of numbers outside brackets, which starts at items[i].
func (p *parser) bare(run, items []token, i int, afterRow bool) {
	before, next := at(items, i-1), at(items, i+len(run))
	const cells = gapCell | gapSemicolon | gapQuote | gapTab
	if next.kind == group && next.gap&cells != 0 || afterRow && before.kind == group && run[0].gap&cells != 0 && len(run) < p.rows[len(p.rows)-1].size() {
		return // cells beside a codeword in brackets
	}
	if len(run) == 1 { // is a list only where nothing else would explain it
		value := next.kind == end || next.kind == mark || next.text == "and" || next.gap&(gapComma|gapSemicolon) != 0 && next.kind == word
		if p.label.name == "g" && p.label.introduced && value {
			p.label.role = generators
			defer func() { p.label.role = unnamed }()
		}
		switch {
		case next.kind == introducer, next.kind == group && p.label.role != generators:
			return
		case len(items) == 1, isBits(run[0].text, 5):
		case p.label.role == generators && !p.label.of && (value || next.kind == group):
		case p.label.introduced && (p.singles && value || afterRow && p.label.name == p.rows[len(p.rows)-1].label.name): // I_1 = 0 2 4, I_2 = 7
		case p.label.role == generators, afterRow && !p.label.introduced && next.kind != group:
			p.passOver(span(run...), "it stands alone")
			fallthrough
		default:
			return
		}
	}
	p.add(bareRows(slices.DeleteFunc(slices.Clone(run), func(t token) bool { return t.text == "and" }))...)
}

// group reads the brackets at items[i]: a codeword or a matrix, a list of
// codewords, a wrapper such as Set(…), an index, or a remark.
func (p *parser) group(items []token, i int, outer *token) {
	t, before, first := items[i], at(items, i-1), len(p.rows)
	attached := t.gap == 0 && (before.kind == word || before.kind == group && before.bracket != '{' || before.text == "*")
	numbers := count(t.items, number)
	r := span(t)
	r.bracket, r.zero = t.bracket, at(t.items, 0).text == "0"
	switch {
	case attached && p.label.role != unnamed && at(items, i+1).kind == introducer: // d*({0,2,4}) =
		return
	case slices.ContainsFunc(t.items, holdsNumber):
		if len(t.items) == 1 && len(t.items[0].items) == 1 && at(t.items[0].items, 0).kind == number && !p.singles { // R's [[1]]
			return
		}
		groups, loose := p.walk(t.items, &t)
		if groups > 0 && groups+loose > 2 && loose > 0 {
			r.flaw, r.sure = "the list has numbers outside its codewords", true
			p.add(r)
		}
	case numbers == 0:
		return
	case numbers == 1 && !isBits(t.items[0].text, 8) && t.items[0].gap&gapQuote == 0:
		// I[1], (2016) and "[1] 0 2 4" are labels; {7} is a codeword that has lost elements.
		amongSets := outer != nil && before.kind != word || t.bracket == '{' || p.label.introduced || len(items) == 1
		if attached && p.label.role != generators || len(t.items) == 1 && !amongSets {
			return
		}
		fallthrough
	default:
		nested := outer != nil && outer.bracket == t.bracket
		t.items = expand(t)
		if j := slices.IndexFunc(t.items, func(t token) bool { return t.kind != number }); j >= 0 {
			r.flaw, r.remark = notWhole(t.items[j].text), 2*len(numberRow(t.items).numbers) <= len(t.items)-count(t.items, introducer) && count(t.items, word) > 0
			p.add(r)
		} else if rows := bracketedRows(t.items, t, nested); len(rows) > 1 {
			p.add(rows...)
		} else {
			rows[0].line, rows[0].offset, rows[0].end, rows[0].bracket = r.line, r.offset, r.end, r.bracket
			rows[0].roles, rows[0].sure = []role{t.role}, nested
			p.add(rows[0])
		}
	}
	// The innermost brackets with several codewords are their list.
	inside, plain := p.rows[first:], func(r row) bool { return r.label.role == unnamed }
	i = slices.IndexFunc(inside, plain)
	if i >= 0 && slices.ContainsFunc(inside[i+1:], plain) && !slices.ContainsFunc(inside, func(r row) bool { return r.list != 0 }) {
		for j := range inside {
			inside[j].list = t.offset + 1
		}
	}
}

func holdsNumber(t token) bool {
	return slices.ContainsFunc(t.items, func(t token) bool { return t.kind == number || holdsNumber(t) })
}

// expand returns the items of a group, with GAP's range [0, 2 .. 4] written out.
func expand(t token) (items []token) {
	var from, second, to int
	if at(t.items, 2).text != ".." {
		return t.items
	}
	_, err := fmt.Sscanf(strings.ReplaceAll(t.text, " ", ""), "[%9d,%9d..%9d]", &from, &second, &to)
	for x := from; err == nil && len(items) < 16; x += second - from {
		if items = append(items, token{kind: number, text: fmt.Sprint(x)}); x != from && x == to {
			return items
		}
	}
	return t.items
}
