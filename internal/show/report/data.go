package report

// The formats that programs read: JSON, CSV and the b-file of the OEIS.

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

type jsonRow struct {
	scac.Result
	Certified      bool                 `json:"certified"`
	Tight          bool                 `json:"tight"`
	PaperLower     int                  `json:"paper_lower,omitempty"`
	PaperLowerFrom string               `json:"paper_lower_from,omitempty"`
	PaperUpper     int                  `json:"paper_upper,omitempty"`
	PaperUpperFrom string               `json:"paper_upper_from,omitempty"`
	Certificate    *results.Certificate `json:"certificate,omitempty"`
	Effort         jsonEffort           `json:"effort"`
	Evidence       results.Evidence     `json:"evidence"`
	OtherUpper     int                  `json:"other_upper,omitempty"`
	OtherUpperFrom string               `json:"other_upper_from,omitempty"`
}

type jsonEffort struct {
	Runs    int     `json:"runs"`
	Seconds float64 `json:"seconds"`
	Nodes   int64   `json:"nodes"`
}

// json writes an array with one length on each line.
func (t Table) json(w io.Writer) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	fmt.Fprint(w, "[")
	for i, record := range t.Records {
		r := NewRow(record)
		seconds, nodes := r.Effort()
		line.Reset()
		if err := encoder.Encode(jsonRow{r.Result, r.Standing() == Certified, r.Tight(), r.PaperLower.Value, r.PaperLower.From,
			r.PaperUpper.Value, r.PaperUpper.From, r.Certificate, jsonEffort{len(r.Runs), seconds, nodes},
			r.Evidence(), r.OtherUpper.Value, r.OtherUpper.From}); err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\n%s", mark(i > 0, ","), bytes.TrimSpace(line.Bytes()))
	}
	fmt.Fprintln(w, mark(len(t.Records) > 0, "\n")+"]")
	return nil
}

func (t Table) csv(w io.Writer) error {
	lines := [][]string{{"length", "weight", "kind", "equi", "lower", "upper", "status", "certified", "tight",
		"paper_lower", "paper_upper", "lower_from", "upper_from", "seconds", "nodes", "certificate_sha256", "code", "basis", "other_upper"}}
	for _, record := range t.Records {
		r := NewRow(record)
		seconds, nodes := r.Effort()
		digest := ""
		if r.Certificate != nil {
			digest = r.Certificate.SHA256
		}
		lines = append(lines, []string{strconv.Itoa(r.Length), strconv.Itoa(r.Weight), string(r.Kind), strconv.FormatBool(r.Equi),
			strconv.Itoa(r.Lower), strconv.Itoa(r.Upper), string(r.Status), strconv.FormatBool(r.Standing() == Certified), strconv.FormatBool(r.Tight()),
			value(r.PaperLower, ""), value(r.PaperUpper, ""), CSVText(r.LowerFrom), CSVText(r.UpperFrom),
			fmt.Sprintf("%.3f", seconds), strconv.FormatInt(nodes, 10), digest, words.List(r.Code),
			string(r.Evidence().Basis), value(r.OtherUpper, "")})
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// CSVText keeps a spreadsheet from running a cell as a formula, and turns line
// ends, and whatever else would steer a terminal, into spaces.
func CSVText(s string) string {
	s = strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || !unicode.IsGraphic(r) }), " ")
	if strings.IndexAny(s, "=+-@") == 0 {
		return "'" + s
	}
	return s
}

// Sequence returns the records that a b-file holds and, unless that is all of them,
// why it ends. It ends before a length that is missing or open, or whose record
// claims more than its certificate proves and any theorem gives.
func (t Table) Sequence() (records []results.Record, end string) {
	for i, r := range t.Records {
		switch next := t.Records[0].Length + i*max(t.Step, 1); {
		case r.Length != next:
			return t.Records[:i], fmt.Sprintf("L = %d is not in the table", next)
		case r.Status != scac.Optimal:
			return t.Records[:i], fmt.Sprintf("L = %d is open", next)
		case r.Certificate != nil && r.Certificate.Upper > r.Upper && r.Evidence().Basis == results.Search:
			return t.Records[:i], fmt.Sprintf("the certificate of L = %d proves only an interval", next)
		}
	}
	return t.Records, ""
}

func (t Table) bfile(w io.Writer) {
	records, _ := t.Sequence()
	for _, r := range records {
		fmt.Fprintln(w, r.Length/max(t.Step, 1), r.Lower)
	}
}
