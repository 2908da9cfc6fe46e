package codefile

// A title can hold numbers too. The commonest form of list is that of the
// codewords. Any other list is a codeword with a mistake if it resembles them,
// has two readings if it could be one as it stands, and is otherwise passed over.

import (
	"errors"
	"slices"
	"strings"
)

var errNoCodeword = errors.New("no codeword was found: write one to a line, as {0,2,4}, as 0 2 4, or as a 0/1 sequence")

// certain reports whether a row can only be meant as a codeword: it is on a line
// without words, in a list of lists, or in set braces.
func (r row) certain() bool {
	return r.sure || r.list != 0 || !r.remark && (r.words == 0 || r.bracket == '{' && r.size() != 1)
}

// commonest returns the value that f gives most often to the rows that it
// accepts, and how often. A tie goes to the first.
func commonest[T comparable](rows []row, f func(row) (T, bool)) (best T, times int) {
	counts := map[T]int{}
	for _, r := range rows {
		if value, ok := f(r); ok {
			if counts[value]++; counts[value] > times {
				best, times = value, counts[value]
			}
		}
	}
	return best, times
}

func usualSize(rows []row) int {
	for _, likely := range []func(row) bool{
		func(r row) bool { return r.certain() && r.size() > 1 },
		func(r row) bool { return r.size() > 2 },
		func(r row) bool { return r.size() > 0 },
	} {
		if size, times := commonest(rows, func(r row) (int, bool) { return r.size(), likely(r) }); times > 0 {
			return size
		}
	}
	return 0
}

// A form is what the codewords of a document have in common, and where they are.
type form struct {
	size        int
	bracket     byte
	label       string
	labelled    int // the rows that have that label
	rows        int // that have the size and the bracket
	zeros       int // of those, the ones that start with 0
	first, last int // lines
}

func formOf(rows []row) form {
	f := form{size: usualSize(rows)}
	var times int
	if f.bracket, times = commonest(rows, func(r row) (byte, bool) { return r.bracket, r.size() == f.size && r.certain() }); times == 0 {
		f.bracket, _ = commonest(rows, func(r row) (byte, bool) { return r.bracket, r.size() == f.size })
	}
	fits := func(r row) bool { return r.size() == f.size && r.bracket == f.bracket }
	f.label, f.labelled = commonest(rows, func(r row) (string, bool) { return r.label.name, fits(r) })
	for _, r := range rows {
		if fits(r) {
			if f.rows++; f.rows == 1 {
				f.first = r.line
			}
			if f.last = r.line; r.zero {
				f.zeros++
			}
		}
	}
	return f
}

// resembles reports whether a row of another size, or with a flaw, is meant as a codeword.
func (f form) resembles(r row) bool {
	within, sameLabel := r.line >= f.first && r.line <= f.last, r.label.name == f.label
	ownNames := f.labelled == 1 // Alice, Bob
	switch {
	case r.bracket != f.bracket:
		return !r.remark && !r.stray && (sameLabel && f.label != "" || r.zero && (within && r.bracket != 0 || r.size() > 2))
	case r.bracket != 0:
		return within && !r.remark || sameLabel || !r.remark && (r.zero && r.label.words < 2 || ownNames && r.label.introduced)
	case r.remark:
		return r.beside > 1 && r.line >= f.first && (sameLabel && f.label != "" || ownNames && r.zero)
	case within, r.zero, sameLabel, ownNames && r.beside > r.words:
		return true
	}
	return r.beside > r.words && !r.label.introduced && (r.beside+r.words == f.size || r.line > f.last) // a word in place of a number
}

var codeLabel = prefix(`(?:|[cix]|code|codewords?|ans)$`)

// doubtful reports whether a row of the right size is written so unlike the codewords
// that it may be something else, as a citation or "Run 28 3 1" is.
func (f form) doubtful(r row) bool {
	switch {
	case r.words == 0 && (r.bracket != '[' || f.bracket == '['), r.list != 0, r.label.name == f.label && f.label != "":
		return false
	case r.bracket != f.bracket:
		return !r.zero || r.bracket == 0 && !r.label.introduced
	case r.bracket == '[' && !r.zero && !r.label.introduced && f.zeros > 1 && f.zeros == f.rows-1:
		return true
	}
	alone := f.labelled == f.rows-1 && (f.labelled > 1 || f.label == "") && f.first != f.last
	return alone && r.label.name != f.label && !codeLabel().MatchString(r.label.name) && (r.bracket == 0 || !r.zero)
}

// choose keeps the rows that are meant as codewords, which may be none.
func (d *document) choose() error {
	f := formOf(d.rows)
	kept := d.rows[:0]
	for i, r := range d.rows {
		fits := r.size() == f.size && f.size > 0
		switch {
		case fits && r.bracket == 0 && f.bracket != 0 && !r.certain() && !r.zero && (r.label.name != f.label || f.label == "") && (r.line <= f.last || counts(r.numbers)):
			d.passOver(r, "the codewords are in brackets")
		case fits && f.doubtful(r) && !(i == 0 && counts(r.numbers) && d.rows[1].isSequence()):
			if start := strings.LastIndexByte(d.text[:r.offset], '\n') + 1; r.end-start < 32 {
				r.offset = start
			}
			return errorAt(r.line, "%s may be a codeword or a remark, since it is written unlike the others: write it as they are, or remove it", d.quote(r))
		case r.flaw != "" && (r.certain() || f.size > 0 && f.resembles(r)):
			return errorAt(r.line, "%s", r.flaw)
		case fits, r.certain(), f.size > 0 && f.resembles(r):
			kept = append(kept, r)
		default:
			d.passOver(r, "it is no codeword")
		}
	}
	d.rows = kept
	return d.oneList()
}

// oneList refuses rows from different lists, which may be one code or several.
// A list that only repeats the first, as an interpreter echoes it, is dropped.
func (d *document) oneList() error {
	n := slices.IndexFunc(d.rows, func(r row) bool { return r.list != d.rows[0].list })
	if n < 0 {
		return nil
	}
	for i, r := range d.rows[n:] {
		echoed := d.rows[i%n]
		if len(d.rows)%n != 0 || !slices.Equal(r.numbers, echoed.numbers) || r.bits != echoed.bits || r.list == 0 || echoed.list == 0 {
			return errorAt(d.rows[n].line, "a second list starts here, after that of line %d: keep one code to a file, in one list", d.rows[0].line)
		}
		d.passOver(r, "its list repeats the first")
	}
	d.rows = d.rows[:n]
	return nil
}
