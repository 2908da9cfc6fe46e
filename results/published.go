package results

import (
	_ "embed"
	"fmt"
	"strings"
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
