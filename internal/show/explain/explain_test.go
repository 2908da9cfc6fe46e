package explain

import (
	"bytes"
	"encoding/xml"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

// The strip shows a clash exactly when the definition finds one, and the waste
// of a valid code adds up.
func TestCellsAgreeWithTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 30))
	valid := 0
	for trial := range 1000 {
		p := scac.Problem{Weight: 2 + random.IntN(3), Kind: []scac.Kind{scac.SCAC, scac.CAC}[trial%2]}
		p.Length = p.Weight + random.IntN(200)
		code := scac.Code{random.Perm(p.Length)[:p.Weight], random.Perm(p.Length)[:p.Weight]}
		e := New(p, code)
		if strings.Contains(e.Strip().Text(), "!") == e.Valid {
			t.Fatalf("%v %v:\n%s", p, code, e.Text())
		}
		svg, err := e.Strip().Picture().Encode("svg")
		if err != nil {
			t.Fatal(err)
		}
		for decoder := xml.NewDecoder(bytes.NewReader(svg)); trial < 50; {
			if _, err := decoder.Token(); err == io.EOF {
				break
			} else if err != nil {
				t.Fatal(err)
			}
		}
		if !e.Valid {
			continue
		}
		valid++
		unused := 0
		for _, v := range e.Waste.UnusedCells {
			unused += v.Last - v.First + 1
		}
		if unused != e.Waste.Unused || e.Waste.Total != unused+e.Codewords[0].Excess+e.Codewords[1].Excess {
			t.Fatalf("%v %v: %+v", p, code, e.Waste)
		}
	}
	if valid < 200 {
		t.Errorf("only %d codes were valid", valid)
	}
}

func TestTextFollowsTheCodeAndNotTheLength(t *testing.T) {
	e := New(testkit.SCAC(1e15), scac.Code{{0, 2, 4}, {0, 1e14, 3e14}})
	if text := e.Text(); len(text) > 4000 || !strings.Contains(text, "waste 499999999999991 ") {
		t.Error(text)
	}
}
