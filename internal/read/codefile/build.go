package codefile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

func isBinary(numbers []int) bool {
	return len(numbers) > 2 && !slices.ContainsFunc(numbers, func(x int) bool { return x != 0 && x != 1 })
}

func (r row) isSequence() bool { return r.bits != "" || isBinary(r.numbers) }

// build turns the rows, and the lists of generators, into codewords of one length and weight.
func (d *document) build(lists []row, options Options) (code Code, err error) {
	code.Problem = scac.Problem{Length: options.Length, Kind: cmp.Or(d.kind, scac.SCAC), Equi: d.equi}
	if slices.ContainsFunc(d.rows, row.isSequence) {
		if code.Length, err = d.readSequences(options); err != nil {
			return Code{}, err
		}
	}
	code.Weight = cmp.Or(options.Weight, usualSize(d.rows), d.weight(options), 3)
	largest := 0
	for _, r := range lists {
		largest = max(largest, slices.Max(append(r.numbers, 0)))
	}
	for i, r := range d.rows {
		switch {
		case r.grouped && d.weight(options) != len(r.numbers):
			return Code{}, errorAt(r.line, "%s may have thousands separators: remove them, or pass --weight %d if it has none", d.quote(r), len(r.numbers))
		case r.size() != code.Weight:
			return Code{}, errorAt(r.line, "codeword %d, %s, has weight %d, not %d", i+1, shorten(scac.Codeword(r.numbers).String()), r.size(), code.Weight)
		case code.Weight == 1 && d.weight(options) != 1:
			return Code{}, errorAt(r.line, "a single element is not taken for a codeword: write each codeword on one line, or pass --generators or --weight 1")
		}
		largest = max(largest, slices.Max(r.numbers))
		code.Codewords, code.Lines = append(code.Codewords, r.numbers), append(code.Lines, r.line)
	}
	if code.Length == 0 {
		if code.Length, err = d.length(largest); err != nil {
			return Code{}, err
		}
	}
	code.noteOthers("length", d.lengths, code.Length)
	code.noteOthers("weight", d.weights, code.Weight)
	if code.Length >= 1e18 {
		return Code{}, fmt.Errorf("the length has more than the limit of %d digits", maxDigits)
	}
	if err := cmp.Or(code.Validate(), code.checkWork(len(code.Codewords))); err != nil {
		return Code{}, err
	}
	if err = code.reduce(0); err == nil && lists != nil {
		err = d.generate(&code, lists)
	}
	slices.SortStableFunc(d.passed, func(a, b Passage) int { return a.Line - b.Line })
	code.PassedOver, code.MayHaveHeader = d.passed, d.oddTop
	return code, err
}

// readSequences replaces each 0/1 sequence by the positions of its ones, and
// returns their common length.
func (d *document) readSequences(options Options) (int, error) {
	model := d.rows[slices.IndexFunc(d.rows, row.isSequence)]
	if model.bits == "" && model.size() < 6 && slices.ContainsFunc(d.rows, func(r row) bool { return !r.isSequence() }) {
		return 0, errorAt(model.line, "%v repeats an element (if the codewords are in columns, put them in rows)", scac.Codeword(model.numbers))
	}
	length := usualSize(d.rows)
	for i := range d.rows {
		r := &d.rows[i]
		switch {
		case !r.isSequence():
			return 0, errorAt(r.line, "%s is not a 0/1 sequence, as line %d is", d.quote(*r), model.line)
		case r.size() != length:
			return 0, errorAt(r.line, "the 0/1 sequence has length %d, but others have length %d", r.size(), length)
		}
		var ones []int
		for slot := range length {
			if r.bits != "" && r.bits[slot] == '1' || r.bits == "" && r.numbers[slot] == 1 {
				ones = append(ones, slot)
			}
		}
		if ones == nil {
			return 0, errorAt(r.line, "the 0/1 sequence has no 1")
		}
		r.numbers, r.bits, r.grouped = ones, "", false
	}
	given := options.Length
	if given == 0 && len(d.lengths) == 1 {
		given = d.lengths[0].value
	}
	if given != 0 && given != length {
		return 0, errorAt(model.line, "the 0/1 sequence has length %d, but the length is given as %d", length, given)
	}
	return length, nil
}

func (c *Code) note(line int, format string, args ...any) {
	c.Notes = append(c.Notes, errorAt(line, format, args...).Error())
}

func (c *Code) noteOthers(what string, given []stated, used int) {
	for _, s := range given {
		if s.value != used {
			c.note(s.line, "the file gives the %s %d, but %d is used", what, s.value, used)
		}
	}
}

// checkWork refuses a size at which verifying would take too long.
func (c *Code) checkWork(size int) error {
	if size > maxRows || c.Weight > maxDifferences || c.Weight*(c.Weight-1) > maxDifferences/max(size, 1) {
		return fmt.Errorf("the code has more than the limit of %d codewords or %d differences (size %d, weight %d)", maxRows, maxDifferences, size, c.Weight)
	}
	return nil
}

func residue(x, length int) int { return (x%length + length) % length }

// reduce makes the elements ascending residues, which must be distinct, from one codeword on.
func (c *Code) reduce(from int) error {
	beyond := false
	for i := from; i < len(c.Codewords); i++ {
		residues := slices.Clone(c.Codewords[i])
		for j, x := range residues {
			if residues[j] = residue(x, c.Length); x > c.Length && !beyond {
				beyond = true
				c.note(c.Lines[i], "the element %d is taken modulo %d", x, c.Length)
			}
		}
		slices.Sort(residues)
		for j := 1; j < len(residues); j++ {
			if residues[j] == residues[j-1] {
				return errorAt(c.Lines[i], "codeword %d, %s, repeats the element %d modulo %d", i+1, shorten(c.Codewords[i].String()), residues[j], c.Length)
			}
		}
		c.Codewords[i] = residues
	}
	return nil
}
