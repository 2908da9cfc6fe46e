package codefile

// A table may number its users, and "1 0 2 4" is also a codeword of weight 4.
// The header or the weight decides; failing both, the user must.

import (
	"encoding/csv"
	"slices"
	"strings"
)

// counts reports whether the numbers are 0, 1, 2, … or 1, 2, 3, ….
func counts(numbers []int) bool {
	for i, x := range numbers {
		if x != numbers[0]+i {
			return false
		}
	}
	return len(numbers) > 0 && (numbers[0] == 0 || numbers[0] == 1)
}

func (d *document) column(j int) []int {
	values := make([]int, len(d.rows))
	for i, r := range d.rows {
		values[i] = r.numbers[j]
	}
	return values
}

func isBinary(numbers []int) bool {
	return len(numbers) > 2 && !slices.ContainsFunc(numbers, func(x int) bool { return x != 0 && x != 1 })
}

// dropHeadings drops a first row that numbers the columns, or that only gives
// the length, the weight and the size.
func (d *document) dropHeadings(options Options) {
	if len(d.rows) < 2 {
		return
	}
	top, next := &d.rows[0], &d.rows[1]
	if top.bracket != 0 || top.bits != "" {
		return
	}
	if next.bracket == 0 && next.bits == "" && len(top.numbers) > 1 && counts(top.numbers) {
		indexed := len(next.numbers) == len(top.numbers)+1
		for i, r := range d.rows[1:] {
			indexed = indexed && len(r.numbers) > 0 && r.numbers[0] == next.numbers[0]+i && next.numbers[0] <= 1
		}
		if indexed {
			for i := range d.rows {
				d.rows[i].apart = true
			}
		}
		if indexed || isBinary(next.numbers) && len(top.numbers) > 3 {
			d.rows = d.rows[1:]
		}
		return
	}
	known := []int{options.Length, next.size(), len(d.rows) - 1}
	if top.size() < min(next.size(), 3) && !slices.ContainsFunc(top.numbers, func(x int) bool { return x == 0 || !slices.Contains(known, x) }) {
		d.passOver(top)
		d.rows = d.rows[1:]
	}
}

// A role is what a column's name says of it.
type role int

const (
	unknownRole role = iota
	elementRole
	indexRole  // if its values count
	lengthRole // and so not an element
	otherRole  // whatever its values
)

var (
	elementName = pattern(`^((first|second|third|fourth|fifth|sixth|last|start|middle|end|\d+(st|nd|rd|th))\b.*|.*\d|[a-ehp-tx-z]|(slot|element|position) ?[a-z]?)$`)
	indexName   = pattern(`^([ijkmnu]|codewords?|code|word|cw|sequence|seq|set|item|line)$`)
	otherName   = pattern(`^(#|№|unnamed: 0|(user|codeword|node|station|row)?[ _]?(id|idx|index|no|nr|num|number|#)|` +
		`users?|terminal|device|node|station|sender|row|name|label|benutzer|nutzer|utilisateur|usuario|utente|用户|用戶|编号|序号|` +
		`g|gen|generator|w|weight|size|count|total|sum|waste|year|notes?|comments?)( [ijk])?$`)
	markup = pattern(`\\(hline|toprule|midrule|text\w*|math\w*)|\\\\|[\\${}*"']`)
)

func roleOf(name string) role {
	name = strings.Trim(strings.ToLower(markup().ReplaceAllString(near(name), "")), " \t.:")
	switch {
	case name == "l", name == "length", name == "period":
		return lengthRole
	case otherName().MatchString(name):
		return otherRole
	case name == "", indexName().MatchString(name):
		return indexRole
	case elementName().MatchString(name):
		return elementRole
	}
	return unknownRole
}

// cells splits a line of a table at the delimiter, or at spaces if that is 0.
func cells(line string, delimiter rune) []string {
	if delimiter == 0 {
		return strings.Fields(line)
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma, reader.LazyQuotes = delimiter, true
	record, _ := reader.Read()
	return record
}

// columnNames returns the header's name for each number of the first row, or nil.
func (d *document) columnNames() []string {
	first := &d.rows[0]
	line := d.lineOf(first)
	var delimiter rune
	if i := strings.IndexFunc("&|\t;,", func(r rune) bool { return strings.ContainsRune(line, r) }); i >= 0 {
		delimiter = rune("&|\t;,"[i])
	}
	// The row is the first stretch of numeric cells that is long enough.
	values := cells(line, delimiter)
	var places []int
	for j, cell := range values {
		cell = strings.TrimSpace(markup().ReplaceAllString(near(cell), ""))
		if _, ok := wholeNumber(strings.Replace(cell, ",", ".", 1)); ok && len(places) < len(first.numbers) {
			places = append(places, j)
		} else if cell != "" && len(places) < len(first.numbers) {
			places = nil
		}
	}
	if len(places) != len(first.numbers) {
		return nil
	}
	// Rules, empty rows and a row of units may lie between it and the header.
	var best []string
	bestKnown := -1
	above := d.text[:strings.LastIndexByte(d.text[:first.offset], '\n')+1]
	for range 5 {
		above = strings.TrimSuffix(above, "\n")
		start := strings.LastIndexByte(above, '\n') + 1
		header := cells(above[start:], delimiter)
		if delimiter == 0 && len(header) == len(values)+1 && (header[0] == "#" || header[0] == "%") {
			header = header[1:]
		} else if delimiter == 0 && len(header) == len(values)-1 && strings.HasPrefix(above[start:], " ") { // a printed data frame
			header = slices.Insert(header, 0, "")
		}
		comment := strings.HasPrefix(above[start:], "#") || strings.HasPrefix(above[start:], "%")
		above = above[:start]
		if len(header) <= places[len(places)-1] || delimiter == 0 && len(header) != len(values) {
			continue
		}
		names, known, filled := make([]string, len(places)), 0, 0
		for i, j := range places {
			if names[i] = strings.TrimSpace(header[j]); len(names[i]) > 1 && i == 0 && names[i][0] == '#' {
				names[i] = names[i][1:]
			}
			if strings.Trim(names[i], "-:=") != "" {
				if filled++; roleOf(names[i]) != unknownRole {
					known++
				}
			}
		}
		// Any title with the right number of words could pass for a header.
		loose := delimiter == 0 || comment
		if filled >= max(len(places)-1, 2) && known > bestKnown && (!loose || known == filled && (len(places) > 3 || names[0] != "#")) {
			best, bestKnown = names, known
		}
	}
	return best
}

// dropColumns drops the columns of a table that are not elements.
func (d *document) dropColumns(options Options) error {
	first := &d.rows[0]
	width := len(first.numbers)
	if width < 2 || slices.ContainsFunc(d.rows, func(r row) bool { return r.bracket != 0 || len(r.numbers) == 0 }) {
		return nil
	}
	if slices.ContainsFunc(d.rows, func(r row) bool { return len(r.numbers) != width }) {
		return d.raggedTable()
	}
	names := d.columnNames()
	roles, elements := make([]role, width), 0
	for j, name := range names {
		if roles[j] = roleOf(name); roles[j] == elementRole {
			elements++
		}
	}
	if width == 3 && !slices.ContainsFunc(roles, func(r role) bool { return r != indexRole }) { // i, j, k
		clear(roles)
	}
	if lead := roleOf(first.label.name); first.apart || first.label.name != "" && !first.label.introduced && (lead == indexRole || lead == otherRole) && first.label.bare {
		roles[0] = indexRole // user 2 0 7 14
	}
	weight := d.weight(options)
	drop := make([]bool, width)
	for j, role := range roles {
		switch {
		case role == lengthRole:
			for i, length := range d.column(j) {
				addValue(&d.lengths, length, d.rows[i].line)
			}
			drop[j] = true
		case role == otherRole:
			drop[j] = true
		case options.Weight == width, role == elementRole, role == unknownRole && elements < 2:
		case role == indexRole && (len(d.rows) > 1 || first.numbers[j] == 1 || width > 3), role == unknownRole && len(d.rows) > 1 && width > 3:
			drop[j] = counts(d.column(j))
		}
		if !drop[j] && role == unknownRole && elements >= 2 && weight != width && width > 3 {
			if drop[j] = weight == elements; !drop[j] {
				return errorAt(first.line, "the column %s may or may not hold elements: say which with --weight %d or --weight %d", excerpt(names[j]), elements+1, elements)
			}
		}
	}
	if !slices.Contains(drop, true) && roles[0] != elementRole {
		var err error
		if drop[0], err = d.unnamedIndex(options); err != nil {
			return err
		}
	}
	for i := range d.rows {
		r := &d.rows[i]
		kept := r.numbers[:0]
		for j, x := range r.numbers {
			if !drop[j] {
				kept = append(kept, x)
			}
		}
		r.numbers = kept
	}
	return nil
}

// raggedTable names the odd row of a table that seems to number its users, where
// it would mislead to speak of the row's weight.
func (d *document) raggedTable() error {
	width := commonest(d.rows, (*row).size)
	odd := slices.IndexFunc(d.rows, func(r row) bool { return r.size() != width })
	for i, r := range d.rows {
		if r.size() == width && (width < 4 || r.numbers[0] != i && r.numbers[0] != i+1 || r.isSequence()) {
			return nil
		}
	}
	return errorAt(d.rows[odd].line, "%s has %d numbers, but other rows have %d: the codewords must have one weight", excerpt(d.lineOf(&d.rows[odd])), d.rows[odd].size(), width)
}

// unnamedIndex reports whether a first column without a name numbers the users.
func (d *document) unnamedIndex(options Options) (bool, error) {
	first, last := &d.rows[0], &d.rows[len(d.rows)-1]
	width, weight := len(first.numbers), d.weight(options)
	switch {
	case !counts(d.column(0)):
		return false, nil
	case isBinary(first.numbers) && isBinary(last.numbers[1:]):
		return last.numbers[0] > 1 || options.Length == width-1, nil
	case weight == width-1 || weight == width:
		return weight == width-1, nil
	case len(d.rows) == 1, width == 2:
		return false, nil
	case width == 3 && slices.Max(d.column(1)) != 0: // shifted codewords of the usual weight
		return false, nil
	}
	return false, errorAt(first.line, "the first column counts %d, %d, …, so it may number the users or hold elements: say which with --weight %d or --weight %d",
		first.numbers[0], first.numbers[0]+1, width-1, width)
}
