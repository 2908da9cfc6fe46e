package main

import (
	"reflect"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func TestNoEntryGetsWorse(t *testing.T) {
	// entry has the first codewords of the constructed code, and a bound so far above its size.
	// The open lengths lie beyond the published table, whose codes would refute those bounds.
	entry := func(length, fewer, above int, program string) results.Record {
		p := scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC}
		built, _ := known.At(t.Context(), p)
		r, err := scac.NewResult(p, built.Code[fewer:], program, built.Lower+above, program)
		testkit.Must(t, err)
		c := results.Certificate{SHA256: strings.Repeat(program, 64), Lower: r.Lower, Upper: r.Upper, Checked: true, Kept: program == "b"}
		return results.Record{Result: r, Certificate: &c, Runs: []results.Run{{Program: program, Seconds: 1}}}
	}
	old := []results.Record{entry(28, 0, 0, "a"), entry(1901, 0, 1, "a"), entry(1903, 0, 2, "a"), entry(1905, 3, 99, "a")}
	fresh := []results.Record{entry(1901, 1, 2, "b"), entry(1903, 1, 1, "b"), entry(2004, 0, 0, "b")}
	merged, err := merge(old, fresh)
	if err != nil || len(merged) != 5 {
		t.Fatalf("%d entries, error %v", len(merged), err)
	}
	for i, want := range []struct {
		gap     int
		program string
	}{{0, "a"}, {1, "a"}, {1, "b"}, {known.Upper(old[3].Problem).Value - old[3].Lower - 3, "a"}, {0, "b"}} {
		r := merged[i]
		if r.Upper-r.Lower != want.gap || r.Certificate.Kept || r.Certified() == (r.Length == 1905) || len(r.Runs) != 1 || r.Runs[0].Program != want.program {
			t.Errorf("%v with %+v and %+v, want %+v", r, r.Certificate, r.Runs, want)
		}
	}
	if again, err := merge(merged, fresh); err != nil || !reflect.DeepEqual(again, merged) {
		t.Errorf("publishing again changes the table, error %v", err)
	}
}
