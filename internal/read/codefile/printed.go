package codefile

// The results that scacsearch prints, as text, JSON or CSV. Each states its
// problem, so a file may hold many; their codewords are read as any others are.

import (
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// A result has the fields of a record that bear on its code. They stay text, since
// the JSON decoder would take null for 0 and refuse 2.0.
type result struct {
	Length, Weight, Lower json.Number
	Kind                  string
	Equi                  bool
	Code                  json.RawMessage
	Codes                 []json.RawMessage // from "solve --all"
	line                  int               // on which the code starts
}

var (
	errTooManyCodes = fmt.Errorf("the file has more than the limit of %d codes", maxCodes)

	jsonStart = prefix(`(?:\s|//.*\n|` + "```.*\n" + `)*((?:\[\s*)?\{\s*")`)
	csvStart  = prefix(`(?i)(?:.*\n)*?(.*(?:lower|upper).from *"?([,;\t]).*)`)
	// heading matches "M_S(28,3) = 3  (optimal)" and "51 ≤ M^e(451,3) ≤ 52  (bounded)".
	// The sign may have been through a console that cannot write it.
	heading    = prefix(`\s*(?:(\d+) \S+ )?M(_S)?(\^e)?\((\d+),(\d+)\) \S+ (\d+)\s+\((?:optimal|bounded)\b`)
	commentary = prefix(`\s*(?:(?:lower|upper) bound:|.*up to shift and reflection)`)
	codeless   = prefix(`(?s:.*?)\bL\b[\s|&$]+M(\\?_\{?S\}?)?(\\?\^\{?e\}?)?\(L,\d+\).*(?i:upper bound|status)`)
)

// readJSON reads a result, an array of results, or one to a line. It returns
// nothing for other text, and for JSON of another shape, which is read freely.
func readJSON(text string) (results []result, err error) {
	m := jsonStart().FindStringSubmatchIndex(near(text))
	if m == nil || !strings.Contains(text, `"length"`) || !strings.Contains(text, `"code`) {
		return nil, nil
	} else if strings.Count(text, `{`) > 4*maxCodes {
		return nil, errTooManyCodes
	}
	decoder := json.NewDecoder(strings.NewReader(strings.TrimRight(text[m[2]:], "` \n")))
	at, line := 0, 1
	for err == nil {
		records := make([]result, 1)
		if text[m[2]] == '[' {
			err = decoder.Decode(&records)
		} else {
			err = decoder.Decode(&records[0])
		}
		for _, r := range records {
			if r.Codes == nil && r.Code != nil {
				r.Codes = append(r.Codes, r.Code)
			}
			for _, r.Code = range r.Codes[:min(len(r.Codes), maxCodes+1)] {
				skipped := max(strings.Index(text[at:], string(r.Code)), 0)
				at, line = at+skipped, line+strings.Count(text[at:at+skipped], "\n")
				r.line = line
				results = append(results, r)
			}
		}
	}
	var syntax *json.SyntaxError
	switch {
	case err == io.EOF:
		return results, nil
	case !strings.Contains(text, `"lower_from"`): // perhaps a Python dictionary
		return nil, nil
	case errors.As(err, &syntax):
		at = min(m[2]+int(syntax.Offset), len(text))
	case errors.Is(err, io.ErrUnexpectedEOF):
		at, err = len(strings.TrimSpace(text)), errors.New("it ends too early")
	}
	return nil, errorAt(1+strings.Count(text[:at], "\n"), "the JSON cannot be read: %w", err)
}

// readPrinted returns the results in a text, or nothing if it has no heading.
// The listing of "solve --all" has a code to a line.
func readPrinted(text string) (results []result, _ error) {
	if !strings.Contains(text, "(optimal") && !strings.Contains(text, "(bounded") {
		return nil, nil
	}
	current, number, listed := result{line: 1}, 0, false
	listing := !strings.Contains(text, "lower bound:")
	finish := func() {
		if current.Length != "" && (!listed || slices.Contains(current.Code, '{')) {
			results = append(results, current)
		}
	}
	runOn := "" // how a line starts that carries on the source of a bound
	for line := range strings.Lines(text) {
		number++
		if rest, ok := strings.CutPrefix(line, runOn); ok && runOn != "" && !strings.HasPrefix(rest, "{") {
			line = "\n"
		} else if runOn = ""; line[0] != '{' {
			runOn = underSource(line)
		}
		if m := heading().FindStringSubmatch(near(line)); m != nil {
			if finish(); current.Length != "" || codeless().MatchString(near(text)) { // "report --codes" starts with a table
				current = result{line: number}
			}
			current.Length, current.Weight, current.Lower = json.Number(m[4]), json.Number(m[5]), json.Number(cmp.Or(m[1], m[6]))
			current.Kind, current.Equi, listed, line = strings.TrimPrefix(m[2], "_")+"cac", m[3] != "", false, "\n"
		} else if line[0] != '{' && commentary().MatchString(near(line)) {
			line = "\n"
		} else if listing && fmt.Sprint(strings.Count(line, "{")) == string(current.Lower) && len(results) <= maxCodes {
			one := current
			one.Code, one.line = []byte(line), number
			results, listed, line = append(results, one), true, "\n"
		}
		current.Code = append(current.Code, line...)
	}
	finish()
	return results, nil
}

// underSource returns the spaces that reach to the source in "lower bound: …", or "" for another line.
func underSource(line string) string {
	const label = " bound: "
	if head, _, ok := strings.Cut(line, label); ok && commentary().MatchString(near(line)) {
		return strings.Repeat(" ", len(head+label))
	}
	return ""
}

// readCSV returns the rows of "table --format csv", or nothing for other text.
func readCSV(text string) (results []result, _ error) {
	m := csvStart().FindStringSubmatchIndex(near(text))
	if codeless().MatchString(near(text)) {
		return nil, errors.New("this table holds no codewords: print it with --format json or --format csv")
	} else if m == nil || strings.ContainsAny(text[m[2]:m[3]], "{[") {
		return nil, nil
	}
	above := strings.Repeat("\n", strings.Count(text[:m[2]], "\n")) // titles
	reader := csv.NewReader(strings.NewReader(above + regexp.MustCompile("(?m)( +|^```)$").ReplaceAllString(text[m[2]:], "")))
	reader.Comma, reader.TrimLeadingSpace = rune(text[m[4]]), text[m[4]] != '\t'
	names, err := reader.Read()
	for err == nil && len(results) <= maxCodes {
		var record []string
		if record, err = reader.Read(); err != nil || strings.TrimSpace(strings.Join(record, "")) == "" {
			continue
		}
		cells := map[string]string{}
		for i, name := range names {
			cells[strings.ToLower(strings.TrimSpace(name))] = strings.TrimSpace(record[i])
		}
		line, _ := reader.FieldPos(0)
		results = append(results, result{Length: json.Number(cells["length"]), Weight: json.Number(cells["weight"]), Lower: json.Number(cells["lower"]),
			Kind: cells["kind"], Equi: strings.EqualFold(cells["equi"], "true"), Code: []byte(cells["code"]), line: line})
	}
	if err == io.EOF {
		err = nil
	}
	return results, err
}

func buildResults(results []result, options Options) (codes []Code, _ error) {
	if len(results) > maxCodes {
		return nil, errTooManyCodes
	}
	several := slices.ContainsFunc(results, func(r result) bool { return r.Length != results[0].Length })
	codewords := 0
	for _, r := range results {
		length, _ := wholeNumber(string(r.Length))
		weight, _ := wholeNumber(string(r.Weight))
		if length < 1 && r.Length != "" {
			return nil, errorAt(r.line, "the length %s is not a positive whole number", excerpt(string(r.Length)))
		} else if several && options.Length != 0 && length != options.Length {
			continue
		}
		d, err := parse(string(r.Code), r.line, weight == 1)
		if err != nil {
			return nil, err
		}
		d.statements = statements{kind: scac.Kind(strings.ToLower(strings.TrimSpace(r.Kind))), equi: r.Equi}
		addValue(&d.lengths, length, r.line)
		addValue(&d.weights, weight, r.line)
		options := options
		if r.Lower == "1" {
			options.Numbers = cmp.Or(options.Numbers, Codewords)
		}
		code, err := d.read(options)
		if err == errNoCodeword {
			return nil, errorAt(r.line, "no codeword was found for the length %d", length)
		} else if err != nil {
			return nil, err
		}
		size := len(code.Codewords)
		codewords += size
		if err := code.checkWork(codewords); err != nil {
			return nil, errorAt(r.line, "with those before it, %w", err)
		}
		if lower, ok := wholeNumber(string(r.Lower)); ok && lower != size {
			code.note(r.line, "the result speaks of %d codewords, but has %d", lower, size)
		}
		codes = append(codes, code)
	}
	if codes == nil {
		return nil, fmt.Errorf("the file has codes of several lengths, but none of length %d", options.Length)
	}
	return codes, nil
}
