package chart

import (
	"bytes"
	"encoding/xml"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func record(length, lower, upper int, status scac.Status) results.Record {
	p := testkit.SCAC(length)
	return results.Record{Result: scac.Result{Problem: p, Lower: lower, Upper: upper, Status: status, UpperFrom: "<script>"}}
}

func TestMarksAreSizesLessTheLeadingTerm(t *testing.T) {
	records := []results.Record{record(24, 3, 3, scac.Optimal), record(40, 4, 4, scac.Optimal), record(48, 5, 6, scac.Bounded)}
	records[0].Certificate = &results.Certificate{Lower: 3, Upper: 3, Checked: true}
	want := [kinds][]mark{
		certified:  {{24, 0, 0}},
		solved:     {{40, -1, -1}},
		open:       {{48, -1, 0}},
		upperBound: {{24, 0, 0}, {40, 0, 0}, {48, 0, 0}},
		lowerBound: {{24, 0, 0}, {40, -1, -1}, {48, -1, -1}},
	}
	if got := newPanel(class{}, records).marks; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBoundsNotInThePaperHaveMarksOfTheirOwn(t *testing.T) {
	want := [kinds][]mark{open: {{1001, -10.125, -7.125}}, upperBeyond: {{1001, -7.125, -7.125}}, lowerBeyond: {{1001, -10.125, -10.125}}}
	if got := newPanel(class{}, []results.Record{record(1001, 115, 118, scac.Bounded)}).marks; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryLengthHasOneClass(t *testing.T) {
	for _, family := range []scac.Problem{{Weight: 3, Kind: scac.SCAC}, {Weight: 3, Kind: scac.CAC}, {Weight: 4, Kind: scac.SCAC}} {
		for length := range 8 {
			if own := slices.DeleteFunc(classes(family), func(c class) bool { return length%c.modulus != c.residue }); len(own) != 1 {
				t.Errorf("%v: residue %d is in %v", family, length, own)
			}
		}
	}
}

func TestFormats(t *testing.T) {
	records := []results.Record{record(21, 1, 3, scac.Bounded), record(24, 3, 3, scac.Optimal)}
	var b bytes.Buffer
	for _, c := range [][2]string{{"png", "\x89PNG"}, {"pdf", "%PDF"}, {"svg", "<?xml"}} {
		b.Reset()
		if err := Optima(t.Context(), &b, c[0], records); err != nil || !strings.HasPrefix(b.String(), c[1]) {
			t.Fatalf("%s: %v, %.8q", c[0], err, b.String())
		}
	}
	var svg struct {
		Text []string `xml:"text"`
	}
	testkit.Must(t, xml.Unmarshal(b.Bytes(), &svg))
	for text, want := range map[string]bool{"L odd": true, "L ≡ 0 (mod 8)": true, "open interval": true, "L ≡ 2 (mod 4)": false, "optimum, certified": false} {
		if slices.Contains(svg.Text, text) != want {
			t.Errorf("has %q: %t", text, !want)
		}
	}
}

func TestTicks(t *testing.T) {
	for want, a := range map[string]axis{
		"−10 −5 0":          wholeAxis("", -12.7, 0.7, 4),
		"17 18 19":          lengthAxis(18, 18),
		"0.01 0.1 1 10 100": powerAxis("", -1.5, 1),
	} {
		var labels []string
		for _, t := range a.ticks {
			labels = append(labels, t.label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
