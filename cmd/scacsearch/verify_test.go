package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

func runVerify(input string, args ...string) exitStatus {
	root := newRootCommand()
	root.SetArgs(append([]string{"verify"}, args...))
	root.SetIn(strings.NewReader(input))
	root.SetOut(io.Discard)
	root.SetErr(io.Discard)
	var status exitStatus
	if err := root.Execute(); err != nil && !errors.As(err, &status) {
		return statusUsage
	}
	return status
}

func TestVerifySamples(t *testing.T) {
	const samples = "../../internal/read/codefile/testdata/samples"
	table, err := os.ReadFile(filepath.Join(samples, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		status := runVerify("", append(strings.Fields(cells[1]), filepath.Join(samples, cells[0]))...)
		if fmt.Sprint(int(status)) != cells[2] {
			t.Errorf("%s: status %d, want %s", cells[0], status, cells[2])
		}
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
				if status := runVerify(text.String(), "-", "--length", fmt.Sprint(length)); status != 0 {
					b.Fatal(status)
				}
			}
		})
	}
}
