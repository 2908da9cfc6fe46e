package results

// The name and the content of a record's file.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/scacsearch/scacsearch/scac"
)

// formatVersion rises only when an older program would misread a file.
const formatVersion = 1

// ErrNewerFormat is wrapped by the error for a file that only a later release
// can read. Such a file is not damaged, and is never replaced or set aside.
var ErrNewerFormat = errors.New("written by a newer scacsearch")

// A DamagedError names a file whose content is wrong. Store.SetAside moves it away.
type DamagedError struct {
	Problem scac.Problem
	Path    string // of the record, its certificate or a checkpoint
	Err     error
}

func (e *DamagedError) Error() string { return fmt.Sprintf("%s is damaged: %v", e.Path, e.Err) }
func (e *DamagedError) Unwrap() error { return e.Err }

// stem names a problem's files, such as "scac-w3-L0028" or "cac-equi-w4-L0101".
func stem(p scac.Problem) string {
	family := string(p.Kind)
	if p.Equi {
		family += "-equi"
	}
	return fmt.Sprintf("%s-w%d-L%04d", family, p.Weight, p.Length)
}

// problemOf returns the problem whose record has this file name, if any has.
func problemOf(name string) (p scac.Problem, ok bool) {
	family, rest, _ := strings.Cut(name, "-w")
	weight, length, _ := strings.Cut(strings.TrimSuffix(rest, ".json"), "-L")
	kind, equi := strings.CutSuffix(family, "-equi")
	p = scac.Problem{Kind: scac.Kind(kind), Equi: equi}
	p.Weight, _ = strconv.Atoi(weight)
	p.Length, _ = strconv.Atoi(length)
	return p, p.Validate() == nil && name == stem(p)+".json"
}

// A recordFile is a record as it is stored.
type recordFile struct {
	Version int `json:"version"`
	Record
	Independent *bool `json:"independent,omitempty"` // there unless the record is certified, or of the first release
}

// encode writes indented JSON, but each codeword on one line.
func encode(r Record) ([]byte, error) {
	code := r.Code
	r.Code = nil
	file := recordFile{Version: formatVersion, Record: r}
	if !r.Certified() {
		file.Independent = &r.Independent
	}
	data, err := json.MarshalIndent(file, "", "  ")
	lines := make([]string, len(code))
	for i, c := range code {
		lines[i] = "\n    [" + strings.Trim(c.String(), "{}") + "]"
	}
	// No string holds a raw line end, so only the field itself can match.
	const field = "\n  \"code\": "
	data = bytes.Replace(data, []byte(field+"null"), []byte(field+"["+strings.Join(lines, ",")+"\n  ]"), 1)
	return append(data, '\n'), err
}

// decode reads and verifies a record, which an editor may have saved again
// with a byte-order mark, in UTF-16, or with other line ends.
func decode(data []byte) (Record, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return Record{}, err
	}
	var file recordFile
	err = json.Unmarshal(data, &file)
	if err != nil { // a later format may give a field another type
		var header struct{ Version int }
		_ = json.Unmarshal(data, &header)
		file.Version = header.Version
	}
	var syntax *json.SyntaxError
	switch {
	case file.Version > formatVersion:
		return Record{}, fmt.Errorf("%w: it has format version %d, and this release reads version %d", ErrNewerFormat, file.Version, formatVersion)
	case len(data) == 0:
		return Record{}, errors.New("it is empty")
	case !utf8.Valid(data):
		return Record{}, errors.New("it is not UTF-8 text")
	case errors.As(err, &syntax):
		return Record{}, fmt.Errorf("line %d: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	case err != nil:
		return Record{}, err
	case file.Version < 1:
		return Record{}, errors.New("it has no format version")
	}
	return file.upgrade().verified()
}
