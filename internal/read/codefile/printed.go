package codefile

// The results that scacsearch prints. Each states its problem, so a file may
// hold many; the codewords under each are read as any others are.

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// A result is a problem, the size claimed for its code, and the code's text.
type result struct {
	scac.Problem
	size int
	text string
	line int // on which the text starts
}

var errTooManyCodes = errors.New("the file has more than the limit of " + strconv.Itoa(maxCodes) + " codes")

// heading matches "M_S(28,3) = 3  (optimal)" and "51 ≤ M^e(451,3) ≤ 52  (bounded)".
// The sign may have been through a console that cannot write it.
var heading = pattern(`^\s*(?:(\d{1,18}) \S+ )?M(_S)?(\^e)?\((\d{1,18}),(\d{1,18})\) \S+ (\d{1,18})\s+\((?:optimal|bounded)\)`)

// readHeading returns the result that a line announces, if it does.
func readHeading(line string) (r result, ok bool) {
	if !strings.Contains(near(line), "M") {
		return r, false
	}
	m := heading().FindStringSubmatch(near(line))
	if m == nil {
		return r, false
	}
	r.Problem = scac.Problem{Kind: scac.CAC, Equi: m[3] != ""}
	if m[2] != "" {
		r.Kind = scac.SCAC
	}
	r.Length, _ = wholeNumber(m[4])
	r.Weight, _ = wholeNumber(m[5])
	r.size, _ = wholeNumber(cmp.Or(m[1], m[6]))
	return r, r.Length > 0
}

// readPrinted returns the results in a text, or nothing if it has no heading.
func readPrinted(text string) ([]result, error) {
	if !strings.Contains(text, "(optimal)") && !strings.Contains(text, "(bounded)") {
		return nil, nil
	}
	var results []result
	var body strings.Builder
	current, number, hasBounds := result{line: 1}, 0, false
	finish := func() {
		if current.text = body.String(); hasBounds {
			results = append(results, current)
		} else {
			results = appendListing(results, current)
		}
	}
	for line := range strings.Lines(text) {
		number++
		trimmed := strings.TrimSpace(line)
		if next, ok := readHeading(line); ok {
			next.line = current.line
			if current.Length != 0 {
				finish()
				body.Reset()
				next.line = number
			}
			current, hasBounds, line = next, false, "\n"
		} else if strings.HasPrefix(trimmed, "lower bound:") || strings.HasPrefix(trimmed, "upper bound:") {
			hasBounds, line = true, "\n"
		}
		if body.WriteString(line); len(results) > maxCodes {
			return nil, errTooManyCodes
		}
	}
	if current.Length == 0 {
		return nil, nil
	}
	if finish(); len(results) > maxCodes {
		return nil, errTooManyCodes
	}
	return results, nil
}

// appendListing appends the codes of "solve --all", which prints one to a line
// and then counts them. Any other text under a heading is a single code.
func appendListing(results []result, r result) []result {
	counted := strings.Contains(r.text, "up to shift and reflection")
	listed, one := results, r
	for line := range strings.Lines(r.text) {
		if sets := strings.Count(line, "{"); sets > 0 && (counted || sets == r.size) && len(listed) <= maxCodes {
			one.text = line
			listed = append(listed, one)
		} else if strings.TrimSpace(line) != "" && !strings.Contains(line, "up to shift and reflection") && len(listed) <= maxCodes {
			return append(results, r)
		}
		one.line++
	}
	if len(listed) == len(results) {
		return append(results, r)
	}
	return listed
}

// tableHeader matches the columns of a table that has no codes.
var tableHeader = pattern(`\bL\b[\s|&$]+M(\\?_\{?S\}?)?(\\?\^\{?e\}?)?\(L,\d+\).*(?i:upper bound from)`)

var trailingSpace = pattern(`(?m) +$`)

// readTable returns the rows of "table --format csv", or nothing for other text.
func readTable(text string) ([]result, error) {
	if tableHeader().MatchString(text[:min(len(text), 2000)]) {
		return nil, errors.New("this table holds no codewords: print it with --format json or --format csv")
	}
	head := strings.ReplaceAll(firstLine(text[:min(len(text), 2000)]), `"`, "")
	if !strings.HasPrefix(head, "length") || !strings.Contains(head, "lower_from") || !strings.Contains(",;\t", head[6:7]) {
		return nil, nil
	}
	reader := csv.NewReader(strings.NewReader(trailingSpace().ReplaceAllString(text, "")))
	reader.Comma = rune(head[6])
	names, err := reader.Read()
	column := map[string]int{}
	for i, name := range names {
		column[strings.TrimSpace(name)] = i
	}
	var results []result
	for err == nil {
		var record []string
		if record, err = reader.Read(); err != nil || strings.TrimSpace(strings.Join(record, "")) == "" {
			continue
		} else if len(results) == maxCodes {
			return nil, errTooManyCodes
		}
		cell := func(name string) string {
			if i, ok := column[name]; ok {
				return strings.ToLower(strings.TrimSpace(record[i]))
			}
			return ""
		}
		r := result{Problem: scac.Problem{Kind: scac.Kind(cell("kind")), Equi: cell("equi") == "true"}, text: cell("code")}
		r.line, _ = reader.FieldPos(0)
		r.Weight, _ = wholeNumber(cell("weight"))
		r.size, _ = wholeNumber(cell("lower"))
		var ok bool
		if r.Length, ok = wholeNumber(cell("length")); !ok {
			return nil, errorAt(r.line, "the length %s is not a whole number", excerpt(cell("length")))
		}
		results = append(results, r)
	}
	if err != io.EOF {
		return nil, err
	}
	return results, nil
}

func buildResults(results []result, options Options) ([]Code, error) {
	several := slices.ContainsFunc(results, func(r result) bool { return r.Length != results[0].Length })
	if several && options.Length != 0 {
		if results = slices.DeleteFunc(results, func(r result) bool { return r.Length != options.Length }); len(results) == 0 {
			return nil, fmt.Errorf("the file has codes of several lengths, but none of length %d", options.Length)
		}
	}
	codes, differences, codewords := make([]Code, len(results)), 0, 0
	for i, r := range results {
		d, err := parse(r.text, r.line, r.Weight == 1)
		if err != nil {
			return nil, err
		}
		d.statements = statements{kind: r.Kind, equi: r.Equi}
		addValue(&d.lengths, r.Length, r.line)
		addValue(&d.weights, r.Weight, r.line)
		if codes[i], err = d.read(options); err == errNoCodeword {
			return nil, errorAt(r.line, "no codeword was found for the length %d", r.Length)
		} else if err != nil {
			return nil, err
		}
		size := len(codes[i].Codewords)
		codewords, differences = codewords+size, differences+size*codes[i].Weight*(codes[i].Weight-1)
		if codewords > maxRows || differences > maxDifferences {
			return nil, errorAt(r.line, "the codes so far have more than the limit of %d codewords or %d differences", maxRows, maxDifferences)
		}
		if r.size != 0 && size != r.size {
			codes[i].Notes = append(codes[i].Notes, errorAt(r.line, "the result speaks of %d codewords, but has %d", r.size, size).Error())
		}
	}
	return codes, nil
}
