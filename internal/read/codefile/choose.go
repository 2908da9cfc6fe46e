package codefile

// A title can hold numbers too. Rows on lines without words, in a list or in
// set braces are certainly meant as codewords, and show what the others must
// look like. A row that differs is passed over only if it stands above or below
// them and does not resemble them; otherwise it is a mistake, and is reported.

import (
	"errors"
	"slices"
	"strings"
)

var errNoCodeword = errors.New("no codeword was found: write one to a line, as {0,2,4}, as 0 2 4, or as a 0/1 sequence")

func (r *row) certain() bool {
	return !r.remark && (r.words == 0 || r.list != 0 || r.bracket == '{' && r.size() > 1)
}

// lineOf returns the line on which a row starts.
func (d *document) lineOf(r *row) string {
	return firstLine(d.text[strings.LastIndexByte(d.text[:r.offset], '\n')+1:])
}

func (d *document) passOver(r *row) {
	if len(d.notes) < maxNotes {
		d.note(r.line, "%s is not read as a codeword", excerpt(firstLine(near(d.text[r.offset:]))))
	}
}

// commonest returns the value that f gives most often, zero aside. In a tie it
// is the earlier.
func commonest(rows []row, f func(*row) int) int {
	counts := map[int]int{}
	for i := range rows {
		counts[f(&rows[i])]++
	}
	counts[0] = 0
	best := 0
	for i := range rows {
		if value := f(&rows[i]); counts[value] > counts[best] {
			best = value
		}
	}
	return best
}

// otherSets are the labels of lists that go with a code, and are not codewords.
var otherSets = []string{"differences", "generators", "offsets", "leave", "total", "totals", "sum"}

// choose keeps the rows that are meant as codewords.
func (d *document) choose() error {
	d.rows = slices.DeleteFunc(d.rows, func(r row) bool {
		if r.words > 0 && r.bracket == '(' && r.list == 0 && r.size() > 1 && r.bits == "" && nameOfCode().MatchString(near(d.text[r.offset:])) {
			addValue(&d.moduli, r.numbers[0], r.line)
			return true
		}
		other := r.label.words == 1 && slices.Contains(otherSets, r.label.name)
		if other {
			d.passOver(&r)
		}
		return other
	})
	body, ok := d.findBody()
	if !ok {
		if i := slices.IndexFunc(d.rows, func(r row) bool { return !r.remark && (r.certain() || !r.stray) }); i >= 0 {
			return d.flawError(&d.rows[i])
		}
		return errNoCodeword
	}
	kept := d.rows[:0]
	for _, r := range d.rows {
		switch meant := body.claims(&r, startsAtZero(d.text[r.offset:])); {
		case meant && r.flaw != "":
			return d.flawError(&r)
		case meant:
			kept = append(kept, r)
		case !r.remark:
			d.passOver(&r)
		}
	}
	d.rows = kept
	if err := d.oneList(); err != nil {
		return err
	}
	return d.noLookalike()
}

// A body is what the codewords of a document have in common, and where they are.
type body struct {
	size        int
	bracket     byte
	label       string // of the first
	oneLabel    bool   // all have that label
	first, last int    // lines
}

func (d *document) findBody() (b body, ok bool) {
	if b.size = d.usualSize(); b.size == 0 {
		return b, false
	}
	inBrackets := slices.ContainsFunc(d.rows, func(r row) bool { return r.size() == b.size && r.bracket != 0 && r.certain() })
	count := 0
	for i := range d.rows {
		r := &d.rows[i]
		if r.size() != b.size || inBrackets && r.bracket == 0 && !r.certain() {
			continue
		}
		if count++; count == 1 {
			b.bracket, b.label, b.oneLabel, b.first = r.bracket, r.label.name, true, r.line
		}
		b.last, b.oneLabel = r.line, b.oneLabel && r.label.name == b.label
	}
	b.oneLabel = b.oneLabel && (count > 1 || b.label == "")
	return b, true
}

// startsAtZero reports whether a row's text starts as most codewords do, and few titles.
func startsAtZero(text string) bool {
	text = strings.TrimLeft(near(text), `([{<\ `)
	return text != "" && text[0] == '0' && numberLength(text) == 1
}

// claims reports whether a row is meant as one of the codewords, sound or not.
func (b *body) claims(r *row, zero bool) bool {
	within := r.line >= b.first && r.line <= b.last
	sameLabel, mostlyNumbers, items := r.label.name == b.label, r.lineNumbers > r.words, r.lineNumbers+r.words
	switch {
	case r.list != 0, r.certain() && (r.flaw == "" || r.bracket == 0 || r.bracket == b.bracket):
		return true
	case r.bracket == 0 && b.bracket != 0: // numbers in the text round sets
		return !r.stray && !r.remark && (sameLabel && b.label != "" || zero && r.size() > 2 || r.size() == b.size && r.line > b.last)
	case r.size() == b.size:
		return true
	case r.bracket != b.bracket: // (g = 2), see [1, 2]
		return within && zero && !r.remark
	case r.bracket != 0:
		return within || sameLabel || !r.remark && (zero && r.label.words < 2 || !b.oneLabel && r.label.introduced)
	case r.remark: // as many words as numbers, or more
		if !r.stray || r.line < b.first {
			return false
		} else if !b.oneLabel && !sameLabel {
			return items == b.size+1
		}
		return sameLabel && (b.label != "" || items == b.size)
	case within, zero, sameLabel && b.label != "":
		return true
	case !b.oneLabel, sameLabel:
		return mostlyNumbers
	}
	return mostlyNumbers && !r.label.introduced && (items == b.size || r.line > b.last) // a word in place of the first number
}

// nameOfCode matches the parameters in "an optimal (28,3,1)-code", from their first digit.
var nameOfCode = pattern(`(?i)^[\d, ]+\)\$?(-\pL| (s?cac|ooc|code)\b)`)

// usualSize returns the size of the rows that are most surely codewords.
func (d *document) usualSize() int {
	for _, sure := range []func(*row) bool{
		func(r *row) bool { return r.certain() && r.size() > 1 },
		func(r *row) bool { return r.size() > 2 },
		func(r *row) bool { return true },
	} {
		size := commonest(d.rows, func(r *row) int {
			if sure(r) {
				return r.size()
			}
			return 0
		})
		if size > 0 {
			return size
		}
	}
	return 0
}

func (d *document) flawError(r *row) error {
	switch {
	case r.flaw == "...", strings.HasSuffix(r.flaw, "dots"), r.flaw == "…":
		return errorAt(r.line, "dots leave part of the code out: write it in full")
	case r.stray && r.flaw == "numbers":
		return errorAt(r.line, "the list has numbers outside its codewords")
	case r.stray:
		return errorAt(r.line, "%s mixes numbers and words: correct it, or put # before it if it is a remark", excerpt(d.lineOf(r)))
	case len(r.flaw) > maxDigits && strings.Trim(r.flaw, "-0123456789") == "":
		return errorAt(r.line, "%s has more than the limit of %d digits", excerpt(r.flaw), maxDigits)
	}
	return errorAt(r.line, "%s is not a whole number", excerpt(r.flaw))
}

// oneList refuses rows from different lists, which may be one code or several.
// A list that only repeats the first, as an interpreter echoes it, is dropped.
func (d *document) oneList() error {
	n := slices.IndexFunc(d.rows, func(r row) bool { return r.list != d.rows[0].list })
	if n < 0 {
		return nil
	}
	for i, r := range d.rows[n:] {
		echoed := &d.rows[i%n]
		if len(d.rows)%n != 0 || !slices.Equal(r.numbers, echoed.numbers) || r.bits != echoed.bits || r.list == 0 || echoed.list == 0 {
			return errorAt(d.rows[n].line, "a second list starts here, after that of line %d: keep one code to a file, in one list", d.rows[0].line)
		}
	}
	d.rows = d.rows[:n]
	return nil
}

// noLookalike refuses a first or last row that has a codeword's size, but words
// before it that the others lack, as "Run 28 3 1" has.
func (d *document) noLookalike() error {
	n := len(d.rows)
	if n < 2 {
		return nil
	}
	for _, end := range []struct{ odd, neighbour, far *row }{{&d.rows[0], &d.rows[1], &d.rows[n-1]}, {&d.rows[n-1], &d.rows[n-2], &d.rows[0]}} {
		r, others := end.odd, end.neighbour.label.name
		header := r == &d.rows[0] && counts(r.numbers) && isBinary(end.neighbour.numbers)
		named := header || slices.Contains([]string{"", others, "c", "code", "codeword", "codewords", "ans"}, r.label.name)
		alike := others == end.far.label.name && (n > 2 || others == "")
		if !r.certain() && !named && alike && r.line != end.neighbour.line && r.size() == end.neighbour.size() {
			return errorAt(r.line, "%s may be a codeword or a remark: write it like the other codewords, or put # before it", excerpt(d.lineOf(r)))
		}
	}
	return nil
}
