package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

var family = scac.Problem{Weight: 3, Kind: scac.SCAC}

// awkward would be markup, a formula or a terminal's command if it were not escaped.
const awkward = "=1+1|a \\input{x} $b_c^d$ 5% & #<i>\"e\"</i> `f` ~ *g* [h](i) é中 ≤ d⁺\n\x1b[31m"

// record returns bounds for a length. The formats do not look into the code.
func record(length, lower, upper int) results.Record {
	p, status := family, scac.Bounded
	if p.Length = length; lower == upper {
		status = scac.Optimal
	}
	code := make(scac.Code, lower)
	for i := range code {
		code[i] = scac.Codeword{0, 4*i + 2, 8*i + 4}
	}
	return results.Record{Result: scac.Result{Problem: p, Lower: lower, Upper: upper, Status: status, LowerFrom: awkward, UpperFrom: awkward, Code: code}}
}

// sample has a certified tight length, a solved one, and an open one whose interval is certified.
func sample() Table {
	records := []results.Record{record(28, 3, 3), record(40, 4, 4), record(48, 5, 6)}
	for _, i := range []int{0, 2} {
		records[i].Certificate = &results.Certificate{Lower: records[i].Lower, Upper: records[i].Upper, Checked: true}
	}
	return Table{Family: family, Records: records}
}

func write(t *testing.T, table Table, format string) string {
	t.Helper()
	var b strings.Builder
	testkit.Must(t, table.Write(&b, format))
	return b.String()
}

func TestJSON(t *testing.T) {
	var rows []jsonRow
	testkit.Must(t, json.Unmarshal([]byte(write(t, sample(), "json")), &rows))
	for i, want := range []string{"true true 3 3", "false false 4 5", "false false 5 6"} {
		r := rows[i]
		if got := fmt.Sprint(r.Certified, r.Tight, r.PaperLower, r.PaperUpper); got != want || !reflect.DeepEqual(r.Result, sample().Records[i].Result) {
			t.Errorf("row %d is %+v; want %s", i, r, want)
		}
	}
	if got := write(t, Table{Family: family}, "json"); got != "[]\n" {
		t.Errorf("an empty table is %q", got)
	}
}

func TestStoredStringsStayText(t *testing.T) {
	for _, format := range []string{"text", "markdown", "latex"} {
		if got := write(t, sample(), format); strings.Contains(got, "input") {
			t.Errorf("%s shows a stored string:\n%s", format, got)
		}
	}
	rows, err := csv.NewReader(strings.NewReader(write(t, sample(), "csv"))).ReadAll()
	if err != nil || len(rows) != 4 || !strings.HasPrefix(rows[1][11], "'=1+1|a") || !strings.HasSuffix(rows[1][11], "d⁺ [31m") {
		t.Errorf("read back %q: %v", rows, err)
	}
}

func TestTextFitsATerminal(t *testing.T) {
	table := sample()
	table.Codes = true
	long := record(1_000_000, 2, 125_000)
	long.Runs = []results.Run{{Seconds: 1e6}}
	wide := record(999_999, 115_384, 119_000)
	wide.Certificate = &results.Certificate{Upper: wide.Upper, Checked: true, Kept: true}
	table.Records = append(table.Records, record(1001, 110, 119), long, wide)
	for line := range strings.Lines(write(t, table, "text")) {
		if utf8.RuneCountInString(line) > words.Width+len("\n") {
			t.Errorf("too wide: %s", line)
		}
	}
}

func TestATheoremTightensAnIntervalButDoesNotCertifyIt(t *testing.T) {
	const length = 1001
	bound, _ := theory.OddLengthBound(record(length, 1, 1).Problem)
	for lower, want := range map[int]Standing{bound - 1: Open, bound: Solved} {
		stored := record(length, lower, bound+3)
		stored.Certificate = &results.Certificate{Lower: lower, Upper: stored.Upper, Checked: true}
		r := NewRow(Tightened(t.Context(), stored))
		if r.Upper != bound || r.Standing() != want || r.RestsOn() != "other theorem" || r.PaperUpper.Value != 0 || r.Tight() {
			t.Errorf("got %s", TextRow(r.Record))
		}
	}
}

func TestThePatternOfPeriod13RaisesAnInterval(t *testing.T) {
	if r := Tightened(t.Context(), record(793, 90, 94)); r.Lower != 91 || len(r.Code) != 91 || r.Verify(r.Code) != nil {
		t.Errorf("got %v", r.Result)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	table := sample()
	table.Family.Equi, table.Codes = true, true
	table.Records = append(table.Records, Tightened(t.Context(), record(1001, 110, 125)))
	for length := 101; length < 140; length += 2 { // more than a page
		table.Records = append(table.Records, record(length, 10, 12))
	}
	cmd := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", "table.tex")
	cmd.Dir = t.TempDir()
	testkit.WriteFile(t, filepath.Join(cmd.Dir, "table.tex"), write(t, table, "latex"))
	if log, err := cmd.CombinedOutput(); err != nil || bytes.Contains(log, []byte("Overfull")) {
		t.Errorf("%v\n%s", err, log)
	}
}

func TestBFileEndsBeforeTheFirstUnprovedLength(t *testing.T) {
	overstated := record(40, 4, 4)
	overstated.Certificate = &results.Certificate{Lower: 4, Upper: 5, Checked: true}
	for want, table := range map[string]Table{
		"18 2\n19 1\n": {Records: []results.Record{record(18, 2, 2), record(19, 1, 1), record(20, 1, 2), record(21, 2, 2)}},
		"18 2\n":       {Records: []results.Record{record(18, 2, 2), record(20, 2, 2)}},
		"9 2\n10 2\n":  {Records: []results.Record{record(18, 2, 2), record(20, 2, 2), record(24, 3, 3)}, Step: 2},
		"9 1\n10 2\n":  {Records: []results.Record{record(19, 1, 1), record(21, 2, 2)}, Step: 2},
		"3 3\n4 4\n":   {Records: []results.Record{record(24, 3, 3), record(32, 4, 4), overstated}, Step: 8},
		"":             {Records: []results.Record{record(18, 1, 2), record(19, 1, 1)}},
	} {
		if got := write(t, table, "bfile"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDisagreements(t *testing.T) {
	table := sample()
	table.Records = append(table.Records, record(52, 5, 5), record(60, 8, 8), record(61, 9, 9))
	if got := table.Disagreements(); len(got) != 3 || !strings.HasSuffix(got[0], "at least 6") || !strings.HasSuffix(got[1], "at most 7") ||
		!strings.Contains(got[2], "odd-length") {
		t.Errorf("got %q", got)
	}
}

// BenchmarkReport reads, verifies and prints a directory of codes with 20 codewords each.
func BenchmarkReport(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			store, err := results.Create(b.TempDir())
			testkit.Must(b, err)
			for i := range n { // Save would wait for the disk each time
				r := record(1000+i, 20, 1000+i)
				data, _ := json.Marshal(struct {
					Version int `json:"version"`
					results.Record
				}{1, r})
				testkit.Must(b, os.WriteFile(store.Path(r.Problem), data, 0o666))
			}
			for b.Loop() {
				records, unusable, err := store.List(b.Context(), nil)
				if len(records) != n {
					b.Fatal(unusable, err)
				}
				testkit.Must(b, (Table{Family: family, Records: records}).Write(io.Discard, "text"))
			}
		})
	}
}
