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
		r := newRow(record)
		seconds, nodes := r.Effort()
		line.Reset()
		if err := encoder.Encode(jsonRow{r.Result, r.certifiedOptimal(), r.tight(), r.paperLower.Value, r.paperLower.From,
			r.paperUpper.Value, r.paperUpper.From, r.Certificate, jsonEffort{len(r.Runs), seconds, nodes}}); err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\n%s", mark(i > 0, ","), bytes.TrimSpace(line.Bytes()))
	}
	fmt.Fprintln(w, mark(len(t.Records) > 0, "\n")+"]")
	return nil
}

func (t Table) csv(w io.Writer) error {
	lines := [][]string{{"length", "weight", "kind", "equi", "lower", "upper", "status", "certified", "tight",
		"paper_lower", "paper_upper", "lower_from", "upper_from", "seconds", "nodes", "certificate_sha256", "code"}}
	for _, record := range t.Records {
		r := newRow(record)
		seconds, nodes := r.Effort()
		digest := ""
		if r.Certificate != nil {
			digest = r.Certificate.SHA256
		}
		lines = append(lines, []string{strconv.Itoa(r.Length), strconv.Itoa(r.Weight), string(r.Kind), strconv.FormatBool(r.Equi),
			strconv.Itoa(r.Lower), strconv.Itoa(r.Upper), string(r.Status), strconv.FormatBool(r.certifiedOptimal()), strconv.FormatBool(r.tight()),
			value(r.paperLower, ""), value(r.paperUpper, ""), csvText(r.LowerFrom), csvText(r.UpperFrom),
			fmt.Sprintf("%.3f", seconds), strconv.FormatInt(nodes, 10), digest, strings.Trim(fmt.Sprint(r.Code), "[]")})
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// csvText keeps a spreadsheet from running a cell as a formula.
func csvText(s string) string {
	s = strings.TrimSpace(oneLine(s))
	if strings.IndexAny(s, "=+-@") == 0 {
		return "'" + s
	}
	return s
}

// Sequence returns the records that a b-file holds: those before the first
// length that is open or missing.
func (t Table) Sequence() []results.Record {
	for i, r := range t.Records {
		if r.Status != scac.Optimal || r.Length != t.Records[0].Length+i*t.step() {
			return t.Records[:i]
		}
	}
	return t.Records
}

func (t Table) step() int {
	if t.OneParity {
		return 2
	}
	return 1
}

func (t Table) bfile(w io.Writer) {
	for _, r := range t.Sequence() {
		fmt.Fprintln(w, r.Length/t.step(), r.Lower)
	}
}
