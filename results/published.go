package results

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// published has a record on each line. "make results" writes it.
//
//go:embed published.jsonl
var published string

// Published returns the table that comes with the program, in the order of
// Store.List, with every code verified. Its certificates were checked when it
// was computed; only their digests are kept. No search ever reads it.
func Published() ([]Record, error) {
	var records []Record
	for line := range strings.Lines(published) {
		r, err := decode([]byte(line))
		if err != nil {
			return nil, fmt.Errorf("line %d of the published table: %w", len(records)+1, err)
		}
		records = append(records, r)
	}
	return records, nil
}

// publishedSize returns the size of the published code for a problem, which it
// verifies, or 0. It decodes no other length's.
func publishedSize(p scac.Problem) int {
	field := fmt.Sprintf(`"length":%d,`, p.Length)
	for line := range strings.Lines(published) {
		if strings.Contains(line[:min(len(line), 40)], field) {
			if r, err := decode([]byte(line)); err == nil && r.Problem == p {
				return r.Lower
			}
		}
	}
	return 0
}
