package codefile

// The generator g stands for the codeword {0, g, 2g, …}. A list of generators
// looks like a codeword, and one codeword is always a code, so to mistake the
// one for the other would call anything valid.

import (
	"slices"

	"github.com/scacsearch/scacsearch/scac"
)

// takeLabelled removes and returns the lists of generators, and passes over the
// others that go with a code. But "slot offsets", on every line, are codewords.
func (d *document) takeLabelled() (lists []row) {
	usual := formOf(d.rows).label
	d.rows = slices.DeleteFunc(d.rows, func(r row) bool {
		switch {
		case r.stray || r.remark:
			return false
		case r.label.role == generators:
			lists = append(lists, r)
			return true
		case r.label.role == differences:
			return d.passOver(r, "it is labelled as differences")
		}
		return slices.Contains([]string{"offsets", "leave", "total", "totals", "sum"}, r.label.name) &&
			(r.label.words == 1 || r.label.name != usual) && d.passOver(r, "it is labelled "+r.label.name)
	})
	return lists
}

// allGenerators removes and returns the rows of a file that is said to hold
// generators. Where some are labelled so, or stand alone, the rest are passed over.
func (d *document) allGenerators(labelled []row, options Options) ([]row, error) {
	someCertain := slices.ContainsFunc(d.rows, row.certain)
	d.rows = slices.DeleteFunc(d.rows, func(r row) bool {
		title := r.remark || !r.certain() && (someCertain || labelled != nil) || labelled != nil && r.zero
		return title && d.passOver(r, "it is no list of generators")
	})
	lists, err := d.dropColumns(labelled, options)
	lists, d.rows = append(lists, d.rows...), nil
	return lists, err
}

var speaksOfGenerators = prefix(`(?s:.*?)(?:[Gg]enerator|Gamma|Γ)`)

// mayBeGenerators refuses rows that have no 0 and that nothing marks as codewords,
// if there is just one or the file speaks of generators.
func (d *document) mayBeGenerators() error {
	if len(d.rows) == 0 || slices.ContainsFunc(d.rows, func(r row) bool { return r.isSequence() || slices.Contains(r.numbers, 0) }) {
		return nil
	}
	r := d.rows[0]
	marked := r.sure || slices.Contains(r.roles, elements) || r.label.name == "codeword" || r.label.name == "i" && !r.label.bare
	if marked || len(d.rows) > 1 && r.size() > 1 && (r.bracket != 0 || !speaksOfGenerators().MatchString(d.text)) {
		return nil
	}
	return errorAt(r.line, "%s may be a codeword or hold generators: say which with --generators or --generators=false", d.quote(r))
}

// generate adds the generators' codewords, unless the code has them.
func (d *document) generate(code *Code, lists []row) error {
	written := map[int]bool{}
	for _, c := range code.Codewords {
		if g, ok := c.Generator(code.Length); ok {
			written[g], written[code.Length-g] = true, true
		}
	}
	var fresh, repeated []row
	size := len(code.Codewords)
	for _, r := range lists {
		switch {
		case r.flaw != "":
			return errorAt(r.line, "%s", r.flaw)
		case r.size() == 0, len(r.bits) > maxDigits, slices.Contains(r.numbers, 0):
			return errorAt(r.line, "%s is no list of generators, which are never 0", d.quote(r))
		case r.grouped:
			return errorAt(r.line, "%s may have thousands separators: remove them, or put a space after every comma", d.quote(r))
		case r.bracket != lists[0].bracket && r.label.name == "":
			return errorAt(r.line, "%s may be a codeword or hold further generators: label it", d.quote(r))
		case r.bits != "": // 101
			g, _ := wholeNumber(r.bits)
			r.numbers = []int{g}
		}
		root := size > 0 && r.size() == 1 && r.label.name == "g" // a primitive one
		isWritten := func(g int) bool { return root || written[residue(g, code.Length)] }
		if slices.ContainsFunc(r.numbers, isWritten) {
			repeated = append(repeated, r)
		}
		if slices.ContainsFunc(r.numbers, func(g int) bool { return !isWritten(g) }) {
			fresh = append(fresh, r)
		}
	}
	if fresh != nil && repeated != nil {
		return errorAt(fresh[0].line, "some generators repeat codewords and some do not, so the code may be either: keep one of the two")
	}
	for _, r := range repeated {
		d.passOver(r, "the codewords are written out")
	}
	for _, r := range fresh {
		if err := code.checkWork(len(code.Codewords) + len(r.numbers)); err != nil {
			return err
		}
		for _, g := range r.numbers {
			c := make(scac.Codeword, code.Weight)
			for i := 1; i < len(c); i++ {
				c[i] = residue(c[i-1]+g, code.Length)
			}
			code.Codewords, code.Lines, code.Generators = append(code.Codewords, c), append(code.Lines, r.line), append(code.Generators, g)
		}
	}
	return code.reduce(size)
}
