package codefile

// A table may number its users, and "1 0 2 4" is also a codeword of weight 4.
// The header or the weight decides; failing both, the user must.

import (
	"fmt"
	"slices"
	"strings"
)

// A header is the line, so far, with the most names of columns that are known.
type header struct {
	delimiter gap
	roles     []role
	known     int
}

// cells splits a line at the strongest of its separators.
func cells(items []token) (cells [][]token, delimiter gap) {
	delimiter = gapSpace
	for _, g := range []gap{gapComma, gapSemicolon, gapTab, gapCell} {
		if slices.ContainsFunc(items[1:], func(t token) bool { return t.gap&g != 0 && t.delimiters > 0 }) {
			delimiter = g
		}
	}
	for _, cell := range split(items, func(t token) bool { return t.gap&delimiter != 0 && (t.delimiters > 0 || delimiter == gapSpace) }) {
		empty := int(cell[0].delimiters) - min(len(cells), 1)
		cells = append(append(cells, make([][]token, max(empty, 0))...), cell)
	}
	return cells, delimiter
}

// consider takes a line of words for the header, unless it has a better one. Since
// any title has spaces, all the names must be known if nothing else parts them.
func (h *header) consider(items []token) {
	names, delimiter := cells(items)
	next := header{delimiter: delimiter}
	for _, cell := range names {
		var name strings.Builder
		for _, t := range cell {
			name.WriteString(t.text)
		}
		role := roleOf(strings.ToLower(strings.Trim(near(name.String()), `\.:`)))
		if next.roles = append(next.roles, role); role != unnamed && cell != nil {
			next.known++
		}
	}
	title := delimiter == gapSpace && (next.known < len(names) || len(names) < 4 && count(items, number) > 0) // "User 1"
	if len(names) > 1 && (next.known >= h.known || delimiter != h.delimiter && next.known > 1) && !title {
		*h = next
	}
}

// apply gives the items of a line the roles of their columns.
func (h *header) apply(items []token) {
	line, delimiter := cells(items)
	roles := h.roles
	if delimiter == gapSpace && len(line) == len(roles)+1 && roles[0] == elements { // a printed data frame
		roles = slices.Concat([]role{index}, roles)
	}
	if delimiter != h.delimiter || len(line) > len(roles) || delimiter == gapSpace && len(line) != len(roles) {
		return
	}
	for j, cell := range line {
		for i := range cell {
			if len(cell) == 1 || roles[j] == differences {
				cell[i].role = roles[j]
			}
		}
	}
}

// counts reports whether the numbers are 0, 1, 2, … or 1, 2, 3, ….
func counts(numbers []int) bool {
	for i, x := range numbers {
		if x != numbers[0]+i {
			return false
		}
	}
	return len(numbers) > 0 && (numbers[0] == 0 || numbers[0] == 1)
}

func column(rows []row, j int) (values []int) {
	for _, r := range rows {
		values = append(values, r.numbers[j])
	}
	return values
}

func isTable(rows []row) bool {
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool {
		return r.bracket != 0 || r.flaw != "" || len(r.numbers) < 2 || len(r.numbers) != len(rows[0].numbers)
	})
}

// dropHeading drops a first row that numbers the columns, or that only gives
// the length, the weight and the size.
func (d *document) dropHeading(options Options) {
	if len(d.rows) < 2 || d.rows[0].bracket != 0 || d.rows[0].bits != "" {
		return
	}
	top, rest := d.rows[0], d.rows[1:]
	numbered := top.size() > 1 && counts(top.numbers) && isTable(rest)
	unknown := func(x int) bool { return x == 0 || x != options.Length && x != rest[0].size() && x != len(rest) }
	switch {
	case numbered && rest[0].size() == top.size()+1 && counts(column(rest, 0)): // a data frame
		rest[0].roles[0] = index
	case numbered && rest[0].isSequence() && top.size() > 3:
	case top.size() < 3 && rest[0].size() >= 3 && !slices.ContainsFunc(top.numbers, unknown):
	default:
		d.oddTop = numbered || !top.zero && top.words == 0 && len(rest) > 1 && !slices.ContainsFunc(rest, func(r row) bool { return !r.zero })
		return
	}
	d.rows = rest
	d.passOver(top, "it is a header")
}

// dropColumns drops the columns of a table that are not elements. If only the
// generators are left, it moves the rows to the lists.
func (d *document) dropColumns(lists []row, options Options) (_ []row, err error) {
	if !isTable(d.rows) {
		return lists, nil
	}
	first, weight := d.rows[0], d.weight(options)
	roles, width := first.roles, first.size()
	named := len(slices.DeleteFunc(slices.Clone(roles), func(r role) bool { return r != elements }))
	if slices.Equal(roles, []role{index, index, index}) { // i, j, k
		clear(roles)
	}
	if lead := roleOf(first.label.name); first.label.bare && !first.label.introduced && (lead == index || lead == other) {
		roles[0] = index // user 2 0 7 14
	}
	drop, g := make([]bool, width), slices.Index(roles, generators)
	for j, role := range roles {
		amongNamed := role == unnamed && named >= 2 && width > 3
		counting := counts(column(d.rows, j))
		switch {
		case role == other && named == 0 && g < 0 && (!counting || len(d.rows) == 1): // titles have such words too
			if drop[j] = weight != 0 && weight < width; weight == 0 && width > 3 {
				return nil, undecided(first, j, width-1)
			}
		case role == period:
			for _, r := range d.rows {
				addValue(&d.lengths, r.numbers[j], r.line)
			}
			fallthrough
		case role == other, role == generators, role == differences:
			drop[j] = true
		case options.Weight == width:
		case (role == index || amongNamed) && counting && (len(d.rows) > 1 || role == index && width != 3):
			drop[j] = true
		case amongNamed && weight != width:
			if drop[j] = true; weight != named {
				return nil, undecided(first, j, named)
			}
		}
	}
	if !slices.Contains(drop, true) && roles[0] != elements && counts(column(d.rows, 0)) {
		if drop[0], err = d.unnamedIndex(options); err != nil {
			return nil, err
		}
	}
	only := g >= 0 && (!slices.Contains(drop, false) || width == 2 || options.Numbers == Generators)
	for j := width - 1; j >= 0; j-- {
		if only && j != g || !only && drop[j] {
			d.passed = append(d.passed, Passage{first.line, fmt.Sprintf("column %d", j+1), "it holds no elements"})
			d.oddTop = false
			for i := range d.rows {
				d.rows[i].numbers = slices.Delete(d.rows[i].numbers, j, j+1)
			}
		}
	}
	if only {
		lists, d.rows = append(lists, d.rows...), nil
	}
	return lists, nil
}

// unnamedIndex reports whether a first column that counts, and has no name, numbers the users.
func (d *document) unnamedIndex(options Options) (bool, error) {
	first, last := d.rows[0], d.rows[len(d.rows)-1]
	width, weight := first.size(), d.weight(options)
	switch {
	case options.Numbers == Generators && len(d.rows) > 1:
		return false, errorAt(first.line, `the first column may number the users or hold generators: name the columns, as in "user,generator"`)
	case isBinary(first.numbers) && isBinary(last.numbers[1:]):
		return last.numbers[0] > 1 || options.Length == width-1, nil
	case options.Numbers != Generators && (weight == width-1 || weight == width):
		return weight == width-1, nil
	case len(d.rows) == 1, width == 2, width == 3 && slices.Max(column(d.rows, 1)) != 0: // shifted codewords
		return false, nil
	}
	return false, undecided(first, 0, width-1)
}

func undecided(r row, column, weight int) error {
	return errorAt(r.line, "column %d may or may not hold elements: say which with --weight %d or --weight %d", column+1, weight, weight+1)
}
