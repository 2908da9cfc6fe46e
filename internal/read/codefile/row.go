package codefile

import (
	"slices"
	"strings"
)

// A row is a list of numbers that may be a codeword.
type row struct {
	line, offset int
	numbers      []int
	bits         string // instead of numbers: a 0/1 sequence without separators
	flaw         string // what stands in it that is not a whole number
	label        label
	list         int  // which list of codewords it is in, from 1
	words        int  // on its line, outside brackets
	lineNumbers  int  // likewise
	bracket      byte // around it alone; 0 for a row of a table or matrix
	apart        bool // its first number is set off from the others
	grouped      bool // it would read differently with thousands separators
	stray        bool // the flaw describes the row, and is not a quotation
	remark       bool // it is flawed, and more words than numbers
}

// size is the number of entries, or 0 for a flawed row.
func (r *row) size() int {
	if r.flaw != "" {
		return 0
	}
	return len(r.numbers) + len(r.bits)
}

func isBits(text string, atLeast int) bool {
	return len(text) >= atLeast && strings.Trim(text, "01") == ""
}

// split cuts a run before each number whose gap is a boundary.
func split(run []token, boundary func(gap) bool) (pieces [][]token) {
	start := 0
	for i := 1; i <= len(run); i++ {
		if i == len(run) || boundary(run[i].gap) {
			pieces, start = append(pieces, run[start:i]), i
		}
	}
	return pieces
}

// bracketedRows reads the inside of brackets: one codeword, or a matrix.
func bracketedRows(run []token, opening token) (rows []row) {
	// A line end separates rows unless the list is plainly wrapped: after a
	// comma (GAP), or within a row of a matrix that has brackets itself (NumPy).
	pieces := split(run, func(g gap) bool {
		return g&(gapSemicolon|gapRow|gapQuote) != 0 || g&(gapLine|gapComma) == gapLine && !opening.nested
	})
	if len(pieces) == len(run) { // {0;2;4}
		pieces = [][]token{run}
	}
	for _, piece := range pieces {
		// In I[101] and in the set {1,1000000000}, zeros and ones are digits.
		width := len(piece[len(piece)-1].text)
		if piece[0].gap&gapQuote == 0 && (len(piece) == 1 && width < 8 || bracket(opening) == '{' && width <= maxDigits) {
			rows = append(rows, numberRow(piece))
		} else {
			rows = appendRows(rows, piece)
		}
	}
	if len(rows) == 1 {
		rows[0].bracket, rows[0].line = bracket(opening), opening.line
	}
	return rows
}

// bareRows reads numbers outside brackets. Where their separators differ, the
// stronger one parts cells, as in "0 2 4; 0 7 14" and "1 & 0,2,4".
func bareRows(run []token) (rows []row) {
	var seen gap
	commas := 0
	for _, t := range run[1:] {
		if seen |= t.gap; t.gap&gapComma != 0 {
			commas++
		}
	}
	boundary := func(g gap) bool { return (g&gapComma != 0) == (2*commas < len(run)) } // the rarer of the two
	cells := false
	for _, strong := range []gap{gapTab, gapColumn, gapSemicolon, gapQuote} {
		if seen&strong != 0 {
			boundary, cells = func(g gap) bool { return g&strong != 0 }, strong != gapTab
		}
	}
	pieces := split(run, boundary)
	decimal := func(piece []token) bool {
		return len(piece) == 2 && piece[1].gap == gapComma && strings.Trim(piece[1].text, "0") == "" && len(piece[1].text) != 3
	}
	if seen&(gapSemicolon|gapTab) != 0 && !slices.ContainsFunc(pieces[1:], func(piece []token) bool { return !decimal(piece) }) && len(pieces) > 2 && len(pieces[0]) <= 2 {
		for i, piece := range pieces { // 0,0;2,0;4,0
			run[i] = piece[0]
		}
		return appendRows(nil, run[:len(pieces)])
	}
	lists := slices.DeleteFunc(slices.Clone(pieces), func(piece []token) bool { return len(piece) == 1 })
	pairs := slices.ContainsFunc(lists, func(piece []token) bool { return len(piece) == 2 })
	if cells && len(lists) > 1 && !pairs && seen&(gapColumn|gapQuote) == 0 {
		lists = pieces // a lone number among codewords is one too
	}
	if len(lists) == len(pieces) && (cells || !pairs) || cells && len(lists) > 0 && !pairs {
		for _, piece := range lists {
			rows = appendRows(rows, piece)
		}
		return rows
	}
	if rows = appendRows(nil, run); len(rows) == 1 && len(lists) > 0 {
		rows[0].apart = len(pieces) == 2 && len(pieces[0]) == 1
		rows[0].grouped = rows[0].grouped || cells && !rows[0].apart
	}
	return rows
}

// appendRows appends the row that the tokens make, or the 0/1 sequences.
func appendRows(rows []row, run []token) []row {
	if len(run) == 2 && isBits(run[1].text, 10) && len(run[0].text) < 6 {
		run = run[1:] // a user's number, then its sequence
	}
	if sequences := bitStrings(run); sequences != nil {
		for i, bits := range sequences {
			rows = append(rows, row{line: run[i].line, offset: run[i].offset, bits: bits})
		}
		return rows
	}
	return append(rows, numberRow(run))
}

func numberRow(run []token) row {
	r := row{line: run[0].line, offset: run[0].offset, numbers: make([]int, 0, len(run))}
	var spaced, thousands, points int
	for i, t := range run {
		n, ok := wholeNumber(t.text)
		if ok {
			r.numbers = append(r.numbers, n)
		} else if r.flaw == "" {
			r.flaw = t.text
		}
		if strings.HasSuffix(t.text, ".000") {
			points++
		}
		if i > 0 && t.gap == gapComma && len(t.text) == 3 && len(run[i-1].text) <= 3 {
			thousands++
		} else if i > 0 && t.gap != gapComma {
			spaced++
		}
	}
	r.remark = len(r.numbers) == 0 && len(run) < 3
	r.grouped = thousands > 0 && spaced > 0 && thousands+spaced == len(run)-1 && len(run) != 3 || points > 0 && points < len(run)
	return r
}

// bitStrings returns the 0/1 sequences that the tokens spell, one each or in
// blocks, or nil if they are numbers, as 0, 10, 100 are.
func bitStrings(run []token) []string {
	width, ones := len(run[0].text), strings.Count(run[0].text, "1")
	alike, blocks, padded := true, true, false
	for i, t := range run {
		if !isBits(t.text, 1) || width < 3 {
			return nil
		}
		alike = alike && len(t.text) == width && strings.Count(t.text, "1") == ones
		blocks = blocks && (i == 0 || t.gap == gapSpace) && (len(t.text) == width || i == len(run)-1 && len(t.text) < width)
		padded = padded || len(t.text) > 1 && t.text[0] == '0'
	}
	separate := len(run) == 1 || width > 7 && (alike || !blocks)
	if !separate && !(blocks && width > 3 && (padded || width > 7)) {
		return nil
	}
	texts := make([]string, len(run))
	for i, t := range run {
		texts[i] = t.text
	}
	if separate {
		return texts
	}
	return []string{strings.Join(texts, "")}
}
