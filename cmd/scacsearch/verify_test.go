package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// runVerify returns the exit status, and all that was printed with its lines joined.
func runVerify(input string, args ...string) (exitStatus, string) {
	output, status := asSeen(execute(context.Background(), strings.NewReader(input), append([]string{"verify"}, args...)...))
	return status, strings.Join(strings.Fields(output), " ")
}

func TestVerifySamples(t *testing.T) {
	const samples = "../../internal/read/codefile/testdata/samples"
	table, err := os.ReadFile(filepath.Join(samples, "expected.tsv"))
	testkit.Must(t, err)
	says := map[string]string{ // the others hold the paper's example
		"shifted.txt":          "{1,3,5} {6,13,27} {0,9,19}",
		"single.txt":           "1 codeword of weight 3",
		"cac-only.txt":         "it is a CAC",
		"twice.txt":            "the second is a shift of the first",
		"no-length.txt":        "pass --length",
		"ragged.txt":           "line 2: codeword 2, {0,7}, has weight 2",
		"repeated.txt":         "line 2: codeword 2, {0,7,7}, repeats the element 7",
		"empty.txt":            "no codeword was found",
		"gamma-invalid.tex":    "the difference 2 of codeword 1, {0,2,4} (line 1), is next to the difference 3",
		"with-differences.txt": `{0,9,18} passed over "{7, 14, 21}" on line 1`,
		"citation.txt":         `line 1: "Following [3, 5, 11]" may be a codeword or a remark`,
		"numeric-header.csv":   "line 1 may be a header, and the rest is valid",
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		status, output := runVerify("", append(strings.Fields(cells[1]), filepath.Join(samples, cells[0]))...)
		want := cmp.Or(says[cells[0]], ": {0,2,4} {0,7,14} {0,9,18}")
		if fmt.Sprint(int(status)) != cells[2] || !strings.Contains(output, want) {
			t.Errorf("%s: status %d, want %s with %q:\n%s", cells[0], status, cells[2], want, output)
		}
	}
}

func TestVerifyTellsOfOtherReadings(t *testing.T) {
	for text, want := range map[string]string{
		"#1 0 2 4\n0 9 18":                `passed over "#1 0 2 4" on line 1: it is a comment`,
		"28 3 1\n0 2 4\n0 7 14":           "line 1 may be a header, and the rest is valid",
		"L = 28\n0 2 4\nL = 40\n0 9 18":   "line 3: the file gives the length 40, but 28 is used",
		"A\n0 2 4\n0 7 14\nB\n0 2 4":      "break off before line 5",
		"generators 5 or generators 7, 9": `passed over "5"`,
	} {
		if _, output := runVerify(text, "-", "--length", "28"); !strings.Contains(output, want) {
			t.Errorf("%q: want %q in\n%s", text, want, output)
		}
	}
}

func TestLongSourcesFitAndAreReadBack(t *testing.T) {
	source := strings.Repeat("Theorem 5.1 at L = 14, with 0 1 2 and ", 5) + "3 4 5"
	r, err := scac.NewResult(testkit.SCAC(28), scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}, source, 3, source)
	testkit.Must(t, err)
	var printed strings.Builder
	testkit.Must(t, printResult(&printed, r))
	for line := range strings.SplitSeq(printed.String(), "\n") {
		if len(line) > words.Width {
			t.Errorf("too wide: %q", line)
		}
	}
	if status, output := runVerify(printed.String(), "-"); status != 0 || !strings.HasSuffix(output, ": {0,2,4} {0,7,14} {0,9,18}") {
		t.Errorf("status %d:\n%s", status, output)
	}
}

// BenchmarkVerify runs the whole command on optimal codes, of size about L/8.
func BenchmarkVerify(b *testing.B) {
	for _, length := range []int{100_004, 1_000_004} {
		code, _ := theory.Construct(scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC})
		var text strings.Builder
		for _, c := range code {
			fmt.Fprintln(&text, c)
		}
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(text.Len()))
			for b.Loop() {
				if status, _ := runVerify(text.String(), "-", "--length", fmt.Sprint(length)); status != 0 {
					b.Fatal(status)
				}
			}
		})
	}
}
