package packing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
)

// plainSum is the sum that Bound makes, by its definition.
func plainSum(c *Catalogue, path Path, leaf certfile.Leaf) int64 {
	common := func(a, b []uint16) int {
		return len(slices.DeleteFunc(slices.Clone(a), func(x uint16) bool { return !slices.Contains(b, x) }))
	}
	cost := func(cells []uint16) (sum int64) {
		for _, cell := range cells {
			sum += leaf.Cells[int(cell)-c.First]
		}
		for _, set := range leaf.Sets {
			sum += set.Price * int64(common(cells, set.Cells)/2)
		}
		return sum
	}
	total := cost(c.numbers[c.First : c.Last+1])
	for word := range int32(c.Model.Len()) {
		if !slices.ContainsFunc(path, func(d Decision) bool {
			if common(d.Differences, c.Differences(word)) == len(d.Differences) {
				return !d.Used
			}
			return slices.ContainsFunc(slices.Collect(c.Covered(d)), func(x int) bool { return slices.Contains(c.Cells(word), uint16(x)) })
		}) {
			total += max(leaf.Scale-cost(c.Cells(word)), 0)
		}
	}
	return total
}

func TestBoundIsNeverBelowItsDefinition(t *testing.T) {
	random, coarsened := rand.New(rand.NewPCG(5, 5)), 0
	for _, problem := range reference.Problems(4, 44) {
		m, err := encode.New(t.Context(), problem)
		if err != nil {
			t.Fatal(err)
		} else if m.Len() <= 3 {
			continue
		}
		first, last := m.CellRange()
		randomSet := func(size int) (set OddSet) {
			for _, i := range random.Perm(last - first + 1)[:size] {
				set = append(set, uint16(first+i))
			}
			return slices.Sorted(slices.Values(set))
		}
		c := NewCatalogue(m, nil, Cuts{Sets: []Cut{{Cells: randomSet(3)}, {Cells: randomSet(3)}, {Cells: randomSet((last - first - 1) | 1)}}})
		trail := NewTrail(c)
		p := NewPrices(trail)
		for round := range 8 {
			p.Clear()
			withCliques := round%2 == 1
			for place := first; place < c.End() && (withCliques || place <= last); place++ {
				p.Place[place] = p.Round(0.4*random.Float64() - 0.05)
			}
			for range round / 2 {
				p.AddSet(randomSet(1+2*random.IntN((last-first+2)/2)), p.Round(0.1*random.Float64()))
			}
			// Long codewords are spared some clique prices, which only weakens the bound.
			upper := p.Bound(p.Scale / 8)
			if got, want := p.total, plainSum(c, trail.Path(), p.Leaf()); got < want || got > want && !withCliques {
				t.Fatalf("%v after %v: sum %d, want %d", problem, trail.Path(), got, want)
			}
			if coarse := p.Coarsen(upper).Leaf(); coarse.Scale < p.Scale {
				coarsened++
				if got := plainSum(c, trail.Path(), coarse) / coarse.Scale; got > int64(upper) {
					t.Fatalf("%v after %v: coarse prices prove %d, want %d", problem, trail.Path(), got, upper)
				}
			}
			d := m.Differences(random.IntN(m.Len()))
			if random.IntN(4) > 0 {
				d = d[random.IntN(len(d)):][:1]
			}
			trail.Push(Decision{d, random.IntN(2) == 0})
		}
	}
	if coarsened == 0 {
		t.Error("no prices became coarser")
	}
}
