// Package codefile reads codes as people and programs write them.
//
// There is no grammar for each language. The text is decoded, its length and
// weight are noted (statements.go), and it is cut into numbers, words and brackets
// (lex.go). Every innermost list or run of numbers becomes a row (parse.go), which
// its label may make generators or differences. Titles are passed over (choose.go),
// then columns that hold no elements, and the rest must be codewords of one weight
// (build.go). What is passed over is reported, and two plausible readings are an
// error. Scacsearch's own results have a fixed form, and come first (printed.go).
package codefile

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/scacsearch/scacsearch/scac"
)

// The limits, past which a file is refused.
const (
	maxBytes       = 128 << 20
	maxDepth       = 64 // of nested brackets
	maxCodes       = 1_000_000
	maxDifferences = 20_000_000 // size × weight × (weight−1), the work of verifying
	maxDigits      = 18         // so that the sum of two numbers fits an int
)

// These admit any code of weight 3 that "construct" prints. Tests lower them.
var (
	maxRows  = 2_500_000  // codewords, and other lists of numbers
	maxItems = 12_000_000 // numbers, words and brackets on one line, or in one list
)

// Options hold what the user has said about the file. Zero is "not said".
type Options struct {
	// Length replaces the length that the file states. In a file of results for
	// several lengths, it picks one.
	Length int
	// Weight is demanded of the codewords, and settles whether a column is an index.
	Weight  int
	Numbers Numbers
}

// Numbers says what the lists of a file are, where no label does.
type Numbers int

const (
	Unsaid Numbers = iota
	Codewords
	Generators
)

// A Passage is a part of a file that holds numbers, and was not taken for part of the code.
type Passage struct {
	Line int    `json:"line"`
	Text string `json:"text"`
	Why  string `json:"why"`
}

// A Code is one code of a file. Its codewords are well formed: ascending
// residues, as many as the weight. Whether they clash is not looked at.
type Code struct {
	scac.Problem // an SCAC, unless the file says otherwise
	Codewords    scac.Code
	Lines        []int // where each codeword is
	Generators   []int // of the last codewords, if the file gave them so
	PassedOver   []Passage
	Notes        []string // where the code differs from what the file says of it
	// MayHaveHeader means that the first codeword could also be a header.
	MayHaveHeader bool
}

// Read returns the codes in a file, of which there is at least one. Only the
// results that scacsearch prints can hold several.
func Read(r io.Reader, options Options) ([]Code, error) {
	var data strings.Builder
	if n, err := io.Copy(&data, io.LimitReader(r, maxBytes+1)); err != nil {
		return nil, err
	} else if n > maxBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", maxBytes>>20)
	}
	text, err := decode(data.String())
	if err != nil {
		return nil, err
	}
	for _, read := range []func(string) ([]result, error){readJSON, readPrinted, readCSV} {
		if results, err := read(text); err != nil {
			return nil, err
		} else if results != nil {
			return buildResults(results, options)
		}
	}
	d, err := parse(text, 1, options.Weight == 1 || options.Numbers == Generators)
	if err != nil {
		return nil, err
	}
	code, err := d.read(options)
	if err != nil {
		return nil, err
	}
	return []Code{code}, nil
}

// read returns the one code that a document holds.
func (d *document) read(options Options) (_ Code, err error) {
	lists := d.takeLabelled()
	if options.Numbers == Generators {
		lists, err = d.allGenerators(lists, options)
	} else if err = d.choose(); err == nil {
		d.dropHeading(options)
		lists, err = d.dropColumns(lists, options)
	}
	if err == nil && options.Numbers == Unsaid {
		err = d.mayBeGenerators()
	}
	if err == nil && len(d.rows)+len(lists) == 0 {
		err = errNoCodeword
	}
	if err != nil {
		return Code{}, err
	}
	return d.build(lists, options)
}

// passOver records a row that is left out.
func (d *document) passOver(r row, why string) bool {
	d.passed = append(d.passed, Passage{r.line, d.quote(r), why})
	return true
}

func (d *document) quote(r row) string { return excerpt(d.text[r.offset:r.end]) }

func errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

func excerpt(text string) string { return `"` + shorten(text) + `"` }

// shorten gives the start of a text, on one line and safe for a terminal.
func shorten(text string) string {
	const most = 36
	runes := []rune(strings.Join(strings.FieldsFunc(near(text), func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }), " "))
	if len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return string(runes)
}
