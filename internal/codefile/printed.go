package codefile

// The results that scacsearch prints. Each states its problem, so a file may
// hold many; the codewords under each are read as any others are.

import (
	"cmp"
	"fmt"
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

// heading matches "M_S(28,3) = 3  (optimal)" and "51 ≤ M^e(451,3) ≤ 52  (bounded)".
// The sign may have been through a console that cannot write it.
var heading = pattern(`^\s*(?:(\d{1,18}) \S+ )?M(_S)?(\^e)?\((\d{1,18}),(\d{1,18})\) \S+ (\d{1,18})\s+\((?:optimal|bounded)\)`)

// readPrinted returns the results in a text, or nothing if it has no heading.
func readPrinted(text string) ([]result, error) {
	if !strings.Contains(text, "(optimal)") && !strings.Contains(text, "(bounded)") {
		return nil, nil
	}
	var results []result
	var body strings.Builder
	current, number := result{line: 1}, 0
	for line := range strings.Lines(text) {
		number++
		var m []string
		if strings.Contains(near(line), "M") {
			m = heading().FindStringSubmatch(near(line))
		}
		trimmed := strings.TrimSpace(line)
		if m == nil && !strings.HasPrefix(trimmed, "lower bound:") && !strings.HasPrefix(trimmed, "upper bound:") {
			body.WriteString(line)
			continue
		}
		if m != nil {
			if len(results) == maxRows {
				return nil, fmt.Errorf("the file has more than the limit of %d codes", maxRows)
			} else if current.Length != 0 {
				current.text = body.String()
				results = append(results, current)
				body.Reset()
				current.line = number
			}
			current.Problem = scac.Problem{Kind: scac.CAC, Equi: m[3] != ""}
			if m[2] != "" {
				current.Kind = scac.SCAC
			}
			current.Length, _ = strconv.Atoi(m[4])
			current.Weight, _ = strconv.Atoi(m[5])
			current.size, _ = strconv.Atoi(cmp.Or(m[1], m[6]))
		}
		body.WriteByte('\n')
	}
	if current.Length == 0 {
		return nil, nil
	}
	current.text = body.String()
	return append(results, current), nil
}

func buildResults(results []result, options Options) ([]Code, error) {
	several := slices.ContainsFunc(results, func(r result) bool { return r.Length != results[0].Length })
	if several && options.Length != 0 {
		if results = slices.DeleteFunc(results, func(r result) bool { return r.Length != options.Length }); len(results) == 0 {
			return nil, fmt.Errorf("the file has codes of several lengths, but none of length %d", options.Length)
		}
	}
	codes := make([]Code, len(results))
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
		if size := len(codes[i].Codewords); r.size != 0 && size != r.size {
			codes[i].Notes = append(codes[i].Notes, errorAt(r.line, "the result speaks of %d codewords, but has %d", r.size, size).Error())
		}
	}
	return codes, nil
}
