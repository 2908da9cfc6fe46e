package known

import (
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

func TestIntervalsHoldTheReferenceOptima(t *testing.T) {
	for _, o := range reference.Optima(t) {
		interval, err := At(t.Context(), o.Problem)
		if err != nil || interval.Lower > o.Size || interval.Upper < o.Size || Lower(o.Problem).Value > o.Size {
			t.Errorf("%v = %d, but %v and %+v, error %v", o.Problem, o.Size, interval.Result, Lower(o.Problem), err)
		}
	}
}

func TestBases(t *testing.T) {
	for _, c := range []struct {
		kind         scac.Kind
		length       int
		lower, upper Basis
		quoted       bool
	}{
		{scac.SCAC, 100, Paper, Paper, false},
		{scac.SCAC, 1001, Project, Project, false},
		{scac.CAC, 511, Paper, Project, false},
		{scac.CAC, 4096, Tested, Project, false},
		{scac.CAC, 48, Tested, Project, true},
	} {
		p := scac.Problem{Length: c.length, Weight: 3, Kind: c.kind}
		if _, quoted := Quoted(p); Lower(p).Basis != c.lower || Upper(p).Basis != c.upper || quoted != c.quoted {
			t.Errorf("%v: %+v, %+v, quoted: %v", p, Lower(p), Upper(p), quoted)
		}
	}
}
