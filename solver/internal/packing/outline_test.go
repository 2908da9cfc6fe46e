package packing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
)

func TestOutlinesAgreeWithTheLists(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	filled := func(list []uint16) []uint16 {
		return slices.DeleteFunc(slices.Sorted(slices.Values(list)), func(x uint16) bool { return x == 0 })
	}
	complete := map[bool]int{}
	for _, problem := range slices.Concat(reference.Families(43, 3), reference.Families(60, 3), reference.Families(50, 4)) {
		m := testkit.Model(t, problem)
		first, last := m.CellRange()
		var cuts Cuts
		for range problem.Length / 3 {
			cell := first + random.IntN(last-first-2)
			cuts.Sets = append(cuts.Sets, Cut{Cells: OddSet{uint16(cell), uint16(cell + 1), uint16(cell + 2 + random.IntN(last-cell-1))}})
		}
		c := NewCatalogue(m, nil, cuts)
		columns, want := make([]Outline, m.Len()), make([]int32, c.End())
		for word := range int32(m.Len()) {
			o, places := &columns[word], c.AppendPlaces(nil, word)
			c.SetOutline(o, word)
			if o.Codeword != word || o.Complete && !(slices.Equal(filled(o.Places[:]), filled(places)) && slices.Equal(filled(o.Differences[:]), c.Differences(word))) {
				t.Fatalf("%v: %+v, for the differences %v and the places %v", problem, *o, c.Differences(word), places)
			}
			complete[o.Complete]++
			o.Value = int16(random.IntN(100))
			for _, place := range places {
				want[place] += int32(o.Value)
			}
		}
		got := make([]int32, c.End())
		if c.CoverSets(got, columns); !slices.Equal(got[last+1:], want[last+1:]) {
			t.Errorf("%v: the sets are covered by %v, want %v", problem, got[last+1:], want[last+1:])
		}
	}
	if len(complete) < 2 {
		t.Errorf("complete or not: %v", complete)
	}
}
