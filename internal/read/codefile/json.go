package codefile

import (
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// A record holds the fields of a JSON result that bear on its code.
type record struct {
	Length json.Number `json:"length"`
	Weight json.Number `json:"weight"`
	Kind   string      `json:"kind"`
	Equi   bool        `json:"equi"`
	Lower  json.Number `json:"lower"`
	// These stay raw, since the decoder would take null for 0 and refuse 2.0.
	Code  json.RawMessage   `json:"code"`
	Codes []json.RawMessage `json:"codes"`
}

var jsonStart = pattern(`^(\s|//.*\n|` + "```.*\n" + `)*(\[\s*)?\{\s*"`)

// readJSON reads a result, an array of results, or one to a line. It returns
// nothing for other text, and for JSON of another shape, which is read freely.
func readJSON(text string) ([]result, error) {
	head := text[:min(len(text), 4096)]
	if !jsonStart().MatchString(head) || !strings.Contains(text, `"length"`) || !strings.Contains(text, `"code`) {
		return nil, nil
	}
	start := jsonStart().FindStringSubmatchIndex(head)
	from, inArray := start[4], start[4] >= 0
	if !inArray {
		from = strings.LastIndexByte(head[:start[1]], '{')
	}
	decoder := json.NewDecoder(strings.NewReader(strings.TrimRight(text[from:], "` \n")))
	var err error
	if inArray {
		_, err = decoder.Token()
	}
	var results []result
	lines := lineCounter{text: text, line: 1}
	for err == nil && decoder.More() {
		var r record
		at := from + int(decoder.InputOffset())
		at += max(strings.IndexByte(near(text[at:]), '{'), 0)
		if err = decoder.Decode(&r); err != nil {
			break
		}
		p := scac.Problem{Kind: scac.Kind(strings.ToLower(strings.TrimSpace(r.Kind))), Equi: r.Equi}
		p.Weight, _ = wholeNumber(string(r.Weight))
		size, _ := wholeNumber(string(r.Lower))
		if length, ok := wholeNumber(string(r.Length)); ok && length > 0 {
			p.Length = length
		} else if r.Length != "" {
			return nil, errorAt(lines.at(at), "the length %s is not a positive whole number", excerpt(string(r.Length)))
		}
		if r.Codes == nil && r.Code != nil {
			r.Codes = append(r.Codes, r.Code)
		}
		for _, code := range r.Codes {
			if len(results) == maxCodes {
				return nil, errTooManyCodes
			}
			at += max(strings.Index(text[at:], string(code)), 0)
			results = append(results, result{p, size, string(code), lines.at(at)})
		}
	}
	if err == nil && inArray {
		if _, err = decoder.Token(); err == io.EOF {
			err = io.ErrUnexpectedEOF
		}
	}
	if err == nil {
		if _, err = decoder.Token(); err == io.EOF {
			return results, nil
		} else if err == nil {
			err = errors.New("more follows the array")
		}
	}
	if !strings.Contains(text, `"lower_from"`) { // perhaps a Python dictionary
		return nil, nil
	}
	at := from + int(decoder.InputOffset())
	var syntax *json.SyntaxError
	if errors.Is(err, io.ErrUnexpectedEOF) {
		at, err = len(strings.TrimSpace(text)), errors.New("it ends too early")
	} else if errors.As(json.Unmarshal([]byte(text[from:]), new(json.RawMessage)), &syntax) {
		at = max(at, from+int(syntax.Offset)-1)
	}
	return nil, errorAt(1+strings.Count(text[:at], "\n"), "the JSON cannot be read: %w", err)
}

// A lineCounter gives the lines of ascending offsets in linear time.
type lineCounter struct {
	text         string
	offset, line int
}

func (c *lineCounter) at(offset int) int {
	if offset > c.offset {
		c.offset, c.line = offset, c.line+strings.Count(c.text[c.offset:offset], "\n")
	}
	return c.line
}
