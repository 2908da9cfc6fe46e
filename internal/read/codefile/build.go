package codefile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

func (r *row) isSequence() bool { return r.bits != "" || isBinary(r.numbers) }

// build turns the rows into codewords of one length and weight.
func (d *document) build(options Options) (Code, error) {
	code := Code{Problem: scac.Problem{Length: options.Length, Kind: cmp.Or(d.kind, scac.SCAC), Equi: d.equi}}
	var err error
	if slices.ContainsFunc(d.rows, func(r row) bool { return r.isSequence() }) {
		code.Length, err = d.readSequences(options)
	}
	if err != nil {
		return Code{}, err
	}
	largest := 0
	for i := range d.rows {
		r := &d.rows[i]
		if r.grouped && d.weight(options) != len(r.numbers) {
			return Code{}, errorAt(r.line, "%s may have thousands separators: remove them, or pass --weight %d if it has none", excerpt(d.lineOf(r)), len(r.numbers))
		}
		for _, x := range r.numbers {
			largest = max(largest, x)
		}
		code.Codewords, code.Lines = append(code.Codewords, r.numbers), append(code.Lines, r.line)
	}
	code.Weight = cmp.Or(options.Weight, commonest(d.rows, (*row).size))
	if code.Weight == 1 && options.Weight == 0 && d.weight(options) != 1 {
		return Code{}, errorAt(d.rows[0].line, "a single element is not taken for a codeword: write each codeword on one line, or pass --weight 1")
	}
	if err := code.checkWeights(); err != nil {
		return Code{}, err
	}
	if code.Length == 0 {
		if code.Length, err = d.length(largest); err != nil {
			return Code{}, err
		}
	} else if len(d.lengths) == 1 && d.lengths[0].value != code.Length {
		d.note(d.lengths[0].line, "the file gives the length %d, but %d is used", d.lengths[0].value, code.Length)
	}
	if len(d.weights) == 1 && d.weights[0].value != code.Weight {
		d.note(d.weights[0].line, "the file gives the weight %d, but the codewords have weight %d", d.weights[0].value, code.Weight)
	}
	code.Notes = d.notes
	return code, code.reduce()
}

// readSequences replaces each 0/1 sequence by the positions of its ones, and
// returns their common length.
func (d *document) readSequences(options Options) (int, error) {
	model := d.rows[slices.IndexFunc(d.rows, func(r row) bool { return r.isSequence() })]
	if model.bits == "" && model.size() < 6 && slices.ContainsFunc(d.rows, func(r row) bool { return !r.isSequence() }) {
		return 0, errorAt(model.line, "%v repeats an element (if the codewords are in columns, put them in rows)", scac.Codeword(model.numbers))
	}
	length := commonest(d.rows, (*row).size)
	for i := range d.rows {
		r := &d.rows[i]
		switch {
		case !r.isSequence():
			return 0, errorAt(r.line, "%s is not a 0/1 sequence, as line %d is", excerpt(d.lineOf(r)), model.line)
		case r.size() != length:
			return 0, errorAt(r.line, "the 0/1 sequence has length %d, but others have length %d", r.size(), length)
		}
		var ones []int
		for slot := range length {
			if r.bits != "" && r.bits[slot] == '1' || r.bits == "" && r.numbers[slot] == 1 {
				ones = append(ones, slot)
			}
			if len(ones)*len(ones) > 2*maxDifferences {
				return 0, errorAt(r.line, "the codeword has more than the limit of %d differences", maxDifferences)
			}
		}
		if ones == nil {
			return 0, errorAt(r.line, "the 0/1 sequence has no 1")
		}
		r.numbers, r.bits, r.grouped = ones, "", false
	}
	if options.Length != 0 && options.Length != length {
		return 0, errorAt(model.line, "the 0/1 sequence has length %d, but --length is %d", length, options.Length)
	}
	if options.Length == 0 && len(d.lengths) == 1 && d.lengths[0].value != length {
		return 0, errorAt(model.line, "the 0/1 sequence has length %d, but line %d gives the length %d", length, d.lengths[0].line, d.lengths[0].value)
	}
	return length, nil
}

// fault returns an error about the codeword at position i.
func (c *Code) fault(i int, format string, args ...any) error {
	shown := c.Codewords[i].String()
	if len(c.Codewords[i]) > 12 {
		shown = c.Codewords[i][:12].String()
		shown = shown[:len(shown)-1] + ",…}"
	}
	return errorAt(c.Lines[i], "codeword %d, %s, %s", i+1, shown, fmt.Sprintf(format, args...))
}

func (c *Code) checkWeights() error {
	for i, codeword := range c.Codewords {
		if len(codeword) != c.Weight {
			return c.fault(i, "has weight %d, not %d", len(codeword), c.Weight)
		}
	}
	if c.Weight*(c.Weight-1) > maxDifferences/max(len(c.Codewords), 1) {
		return fmt.Errorf("the code has more than the limit of %d differences (size %d, weight %d)", maxDifferences, len(c.Codewords), c.Weight)
	}
	return nil
}

// reduce makes the elements ascending residues, which must be distinct.
func (c *Code) reduce() error {
	if err := c.Validate(); err != nil {
		return err
	}
	if c.Length >= 1e18 {
		return fmt.Errorf("the length has more than the limit of %d digits", maxDigits)
	}
	beyond := false
	for i, codeword := range c.Codewords {
		residues := make(scac.Codeword, len(codeword))
		for j, x := range codeword {
			residues[j] = (x%c.Length + c.Length) % c.Length
			if x > c.Length && !beyond {
				beyond = true
				c.Notes = append(c.Notes, c.fault(i, "has the element %d, which is taken modulo %d", x, c.Length).Error())
			}
		}
		slices.Sort(residues)
		for j := 1; j < len(residues); j++ {
			if residues[j] == residues[j-1] {
				return c.fault(i, "repeats the element %d modulo %d", residues[j], c.Length)
			}
		}
		c.Codewords[i] = residues
	}
	return nil
}
