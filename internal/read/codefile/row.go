package codefile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A row is a list of numbers that may be a codeword.
type row struct {
	line, offset, end int
	numbers           []int
	bits              string // instead of numbers: a 0/1 sequence without separators
	flaw              string // why it cannot be a codeword
	label             label
	roles             []role // of the columns in which its numbers stand
	list              int    // the list of codewords that it is in, or 0
	words, beside     int    // the words and the numbers on its line, outside brackets
	bracket           byte   // around it alone; 0 for a row of a table or matrix
	zero              bool   // it starts with 0, as most codewords do and few titles
	sure              bool   // it is part of the code, wherever it stands
	grouped           bool   // it would read differently with thousands separators
	stray             bool   // it is a whole line, whose numbers make no list
	remark            bool   // it is flawed, and more words than numbers
}

// size is the number of entries, or 0 for a flawed row.
func (r row) size() int {
	if r.flaw != "" {
		return 0
	}
	return len(r.numbers) + len(r.bits)
}

func isBits(text string, atLeast int) bool {
	return len(text) >= atLeast && strings.Trim(text, "01") == ""
}

// split cuts a run before each number that starts a piece.
func split(run []token, starts func(token) bool) (pieces [][]token) {
	start := 0
	for i := 1; i <= len(run); i++ {
		if i == len(run) || starts(run[i]) {
			pieces, start = append(pieces, run[start:i]), i
		}
	}
	return pieces
}

// bracketedRows reads the inside of brackets: one codeword, or a matrix. A line
// end parts rows unless the list is plainly wrapped: after a comma (GAP), or
// nested in brackets of the same sort (NumPy).
func bracketedRows(run []token, brackets token, nested bool) (rows []row) {
	pieces := split(run, func(t token) bool {
		return t.gap&(gapSemicolon|gapRow|gapQuote) != 0 || t.gap&(gapLine|gapComma) == gapLine && !nested
	})
	if len(pieces) == len(run) { // {0;2;4}
		pieces = [][]token{run}
	}
	for _, piece := range pieces {
		// In I[101] and in the set {1,1000000000}, zeros and ones are digits.
		width := len(piece[len(piece)-1].text)
		if piece[0].gap&gapQuote == 0 && (len(piece) == 1 && width < 8 || brackets.bracket == '{' && width <= maxDigits) {
			rows = append(rows, numberRow(piece))
		} else {
			rows = appendRows(rows, piece)
		}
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
	boundary := func(t token) bool { return (t.gap&gapComma != 0) == (2*commas < len(run)) } // the rarer of comma and space
	cells := false
	for _, strong := range []gap{gapTab, gapCell, gapSemicolon, gapQuote} {
		if seen&strong != 0 {
			boundary, cells = func(t token) bool { return t.gap&strong != 0 }, strong != gapTab
		}
	}
	pieces := split(run, boundary)
	notDecimal := func(piece []token) bool {
		return len(piece) != 2 || piece[1].gap != gapComma || strings.Trim(piece[1].text, "0") != "" || len(piece[1].text) == 3
	}
	if seen&(gapSemicolon|gapTab) != 0 && len(pieces) > 2 && len(pieces[0]) <= 2 && !slices.ContainsFunc(pieces[1:], notDecimal) {
		for i, piece := range pieces { // 0,0;2,0;4,0
			run[i] = piece[0]
		}
		return appendRows(nil, run[:len(pieces)])
	}
	lists := slices.DeleteFunc(slices.Clone(pieces), func(piece []token) bool { return len(piece) == 1 })
	pairs := slices.ContainsFunc(lists, func(piece []token) bool { return len(piece) == 2 })
	if cells && len(lists) > 1 && !pairs && seen&(gapCell|gapQuote) == 0 {
		lists = pieces // a lone number among codewords is one too
	}
	if len(lists) == len(pieces) && (cells || !pairs) || cells && len(lists) > 0 && !pairs {
		for _, piece := range lists {
			rows = appendRows(rows, piece)
		}
		return rows
	}
	if rows = appendRows(nil, run); len(rows) == 1 && len(lists) > 0 {
		if len(pieces) == 2 && len(pieces[0]) == 1 && rows[0].roles != nil { // 1,0 2 4
			rows[0].roles[0] = cmp.Or(rows[0].roles[0], index)
		} else if cells {
			rows[0].grouped = true
		}
	}
	return rows
}

// appendRows appends the row that the tokens make, or the 0/1 sequences that they
// spell, one each or in blocks. But 0, 10, 100 are numbers.
func appendRows(rows []row, run []token) []row {
	if len(run) == 2 && isBits(run[1].text, 10) && len(run[0].text) < 6 {
		run = run[1:] // a user's number, then its sequence
	}
	width, ones := len(run[0].text), strings.Count(run[0].text, "1")
	alike, blocks, padded := true, true, false
	var joined strings.Builder
	for i, t := range run {
		if !isBits(t.text, 1) || width < 3 {
			return append(rows, numberRow(run))
		}
		alike = alike && len(t.text) == width && strings.Count(t.text, "1") == ones
		blocks = blocks && (i == 0 || t.gap == gapSpace) && (len(t.text) == width || i == len(run)-1 && len(t.text) < width)
		padded = padded || len(t.text) > 1 && t.text[0] == '0'
		joined.WriteString(t.text)
	}
	r := span(run...)
	switch {
	case len(run) == 1 || width > 7 && (alike || !blocks):
		for _, t := range run {
			r = span(t)
			r.bits = t.text
			rows = append(rows, r)
		}
		return rows
	case blocks && width > 3 && (padded || width > 7):
		r.bits = joined.String()
		return append(rows, r)
	}
	return append(rows, numberRow(run))
}

func numberRow(run []token) row {
	r := span(run...)
	r.numbers, r.zero = make([]int, 0, len(run)), run[0].text == "0"
	var spaced, thousands, points int
	for i, t := range run {
		if n, ok := wholeNumber(t.text); ok {
			r.numbers, r.roles = append(r.numbers, n), append(r.roles, t.role)
		} else if r.flaw == "" {
			r.flaw = notWhole(t.text)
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

const omission = "dots leave part of the code out: write it in full"

func notWhole(text string) string {
	switch {
	case strings.HasPrefix(text, ".."), strings.Contains(text, "dots"), text == "…":
		return omission
	case len(text) > maxDigits && strings.Trim(text, "-0123456789") == "":
		return fmt.Sprintf("%s has more than the limit of %d digits", excerpt(text), maxDigits)
	}
	return excerpt(text) + " is not a whole number"
}

var decimal = prefix(`([-+]?)(\d{1,27})(?:\.(\d{0,27}))?(?:[eE]([-+]?\d{1,2}))?L?$`)

// wholeNumber reads 12, and also 12.0, 1.2e+01 and 12L, exactly.
func wholeNumber(text string) (n int, ok bool) {
	if n, err := strconv.Atoi(near(text)); err == nil && len(text) <= maxDigits {
		return n, true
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
