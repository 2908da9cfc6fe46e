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

// choose keeps the rows that are meant as codewords.
func (d *document) choose() error {
	d.rows = slices.DeleteFunc(d.rows, func(r row) bool {
		other := r.label.words == 1 && slices.Contains([]string{"differences", "generators", "offsets", "leave", "total", "totals", "sum"}, r.label.name)
		if other {
			d.passOver(&r)
		}
		return other || r.words > 0 && r.bracket == '(' && r.list == 0 && nameOfCode().MatchString(near(d.text[r.offset:]))
	})
	size := d.usualSize()
	first := slices.IndexFunc(d.rows, func(r row) bool { return r.size() == size })
	if size == 0 {
		if i := slices.IndexFunc(d.rows, func(r row) bool { return !r.remark && (r.certain() || !r.stray) }); i >= 0 {
			return d.flawError(&d.rows[i])
		}
		return errNoCodeword
	}
	model, last, oneLabel := d.rows[first], first, true
	for i := first; i < len(d.rows); i++ {
		if r := &d.rows[i]; r.size() == size {
			last, oneLabel = i, oneLabel && r.label.name == model.label.name
		}
	}
	oneLabel = oneLabel && (last > first || model.label.name == "")

	kept := d.rows[:0]
	for i, r := range d.rows {
		mostlyNumbers := r.lineNumbers > r.words
		var meant bool
		switch {
		case r.size() == size, r.certain() && (r.flaw == "" || r.bracket == 0 || r.bracket == model.bracket || r.list != 0):
			meant = true
		case r.bracket != 0 && r.bracket != model.bracket: // (g = 2), (28, 3)
		case r.list != 0, i > first && i < last && !(r.remark && r.bracket == 0):
			meant = true
		case r.bracket != 0:
			meant = r.words == 0 && !r.remark || r.label.name == model.label.name || !oneLabel && r.label.introduced && !r.remark
		case r.remark:
			meant = r.stray && i > first && model.bracket == 0 && r.label.name == model.label.name && (r.label.name != "" || r.lineNumbers+r.words == size)
		case model.bracket != 0:
			meant = r.label.name == model.label.name && mostlyNumbers && !r.stray
		case !oneLabel:
			meant = mostlyNumbers
		case r.label.name == model.label.name:
			meant = mostlyNumbers || r.label.name != ""
		default: // a word in place of the first number
			meant = mostlyNumbers && !r.label.introduced && r.lineNumbers+r.words == size
		}
		if meant && r.flaw != "" {
			return d.flawError(&r)
		} else if meant {
			kept = append(kept, r)
		} else if !r.remark {
			d.passOver(&r)
		}
	}
	d.rows = kept
	if err := d.oneList(); err != nil {
		return err
	}
	return d.noLookalike()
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
