package encode_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

func ExampleNew() {
	m, err := encode.New(context.Background(), scac.Problem{Length: 9, Weight: 3, Kind: scac.SCAC})
	if err != nil {
		log.Fatal(err)
	}
	for i := range m.Len() {
		fmt.Println(m.Codeword(i), "occupies", m.Cells(i))
	}
	// Output:
	// {0,2,4} occupies [2 3 4 5]
	// {0,2,5} occupies [2 3 4 5]
	// {0,3,6} occupies [3 4]
}

func TestModelHasEachUsableCodewordOnce(t *testing.T) {
	for _, p := range reference.Problems(5, 26) {
		m := testkit.Model(t, p)
		var got, want []string
		for i := range m.Len() {
			if err := p.Verify(scac.Code{m.Codeword(i)}); err != nil {
				t.Fatalf("%v: %v", p, err)
			}
			got = append(got, fmt.Sprint(m.Codeword(i).Differences(p.Length)))
		}
		for _, c := range reference.Codewords(p) {
			if d := c.Differences(p.Length); p.Kind == scac.CAC || d[0] > 1 {
				want = append(want, fmt.Sprint(d))
			}
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatalf("%v: the model has %v, want %v", p, got, want)
		}
	}
}

func TestCodewordsConflictExactlyWhenTheyShareACell(t *testing.T) {
	for _, p := range reference.Problems(3, 40) {
		m := testkit.Model(t, p)
		for i := range m.Len() {
			for j := range i {
				share := slices.ContainsFunc(m.Cells(i), func(cell uint16) bool { return slices.Contains(m.Cells(j), cell) })
				if err := p.Verify(scac.Code{m.Codeword(i), m.Codeword(j)}); share != (err != nil) {
					t.Fatalf("%v: cells %v and %v, but Verify says %v", p, m.Cells(i), m.Cells(j), err)
				}
			}
		}
	}
}

func TestModelLimits(t *testing.T) {
	largest := testkit.CAC(4096)
	ended := testkit.Ended(t)
	if _, err := encode.New(ended, largest); !errors.Is(err, context.Canceled) {
		t.Errorf("%v with an ended context: %v", largest, err)
	}
	for cause, p := range map[string]scac.Problem{
		"above 4096":        {Length: 4097, Weight: 3, Kind: scac.SCAC},
		"limit of 2000000":  {Length: 500, Weight: 5, Kind: scac.SCAC},
		"weights 2 to":      {Length: 50, Weight: 1, Kind: scac.SCAC},
		"length 2 is too s": {Length: 2, Weight: 3, Kind: scac.SCAC},
	} {
		if err := encode.Check(p); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v: got %v, want %q", p, err, cause)
		}
	}
}
