// Package codefile reads codes as people and programs write them.
//
// There is no grammar for each language. The text is decoded (decode.go) and cut
// into numbers, words and brackets (lex.go, latex.go), and every innermost list
// or run of numbers becomes a row (parse.go). Rows that belong to titles are set
// aside (choose.go), then columns that only number the users (columns.go), and
// what remains must be codewords of one weight (build.go). Where two readings
// are plausible the result is an error that names the line. Scacsearch's own
// results have a fixed form, and are recognised first (json.go, printed.go).
package codefile

import (
	"fmt"
	"io"
	"strings"

	"github.com/scacsearch/scacsearch/scac"
)

// The limits, past which a file is refused.
const (
	maxBytes       = 128 << 20
	maxDepth       = 64        // of nested brackets
	maxRows        = 2_000_000 // codewords, and other lists of numbers
	maxCodes       = 1_000_000
	maxRun         = 2_000_000  // numbers in one list
	maxDifferences = 20_000_000 // size × weight × (weight−1), the work of verifying
	maxDigits      = 18         // so that the sum of two numbers fits an int
	maxNotes       = 5
)

// Options hold what the user has said about the file. Zero is "not said".
type Options struct {
	// Length replaces the length that the file states. In a file of results for
	// several lengths, it picks one.
	Length int
	// Weight is demanded of the codewords, and settles whether a column is an index.
	Weight int
}

// A Code is one code of a file. Its codewords are well formed: ascending
// residues, as many as the weight. Whether they clash is not looked at.
type Code struct {
	scac.Problem // an SCAC, unless the file says otherwise
	Codewords    scac.Code
	Lines        []int    // where each codeword is
	Notes        []string // what was passed over, and might have been meant
}

// Read returns the codes in a file, of which there is at least one. Only the
// results that scacsearch prints can hold several.
func Read(r io.Reader, options Options) ([]Code, error) {
	data, err := readAll(r)
	if err != nil {
		return nil, err
	}
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	for _, read := range []func(string) ([]result, error){readJSON, readTable, readPrinted} {
		if results, err := read(text); err != nil {
			return nil, err
		} else if results != nil {
			return buildResults(results, options)
		}
	}
	d, err := parse(text, 1, options.Weight == 1)
	if err != nil {
		return nil, err
	}
	code, err := d.read(options)
	if err != nil {
		return nil, err
	}
	return []Code{code}, nil
}

// readAll reads in pieces, so that refusing a file costs no more than the limit.
func readAll(r io.Reader) (string, error) {
	var pieces []string
	buffer := make([]byte, 4096)
	for total := 0; total <= maxBytes; {
		n, err := io.ReadFull(r, buffer)
		pieces, total = append(pieces, string(buffer[:n])), total+n
		if (err == io.EOF || err == io.ErrUnexpectedEOF) && total <= maxBytes {
			return strings.Join(pieces, ""), nil
		} else if err != nil && total <= maxBytes {
			return "", err
		}
	}
	return "", fmt.Errorf("the file is larger than the limit of %d MiB", maxBytes>>20)
}

// read returns the one code that a document holds.
func (d *document) read(options Options) (Code, error) {
	if err := d.choose(); err != nil {
		return Code{}, err
	}
	d.dropHeadings(options)
	if err := d.dropColumns(options); err != nil {
		return Code{}, err
	}
	return d.build(options)
}

// errorAt returns an error that names a line.
func errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// excerpt quotes the start of a text.
func excerpt(text string) string {
	const most = 40
	if text = strings.TrimSpace(text); len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}
