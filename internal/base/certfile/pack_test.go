package certfile

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/scacsearch/scacsearch/scac"
)

// randomLeaf has prices of up to so many bits, many of them at or beside the packer's
// guesses. Its sets are in the order in which a reader gives them.
func randomLeaf(random *rand.Rand, p scac.Problem, bits int) Leaf {
	price := func() int64 { return random.Int64N(1 << random.IntN(bits+1)) }
	l, leaf := newLayout(p), Leaf{Scale: 1 + price()}
	for g, cells := range l.cliqueCells {
		if cells[0] != 0 && random.IntN(3) == 0 {
			l.priceClique(g, 1+price())
			leaf.Sets = append(leaf.Sets, Set{l.clique[g], cells[:]})
		}
	}
	for x := l.First(); x <= l.Last(); x++ {
		y := price() * (1 - 2*random.Int64N(2))
		if g := l.generator[x]; g > 0 && random.IntN(3) > 0 {
			y = l.guess(g, leaf.Scale) + random.Int64N(7) - 2
		}
		l.priceCell(x, y)
		leaf.Cells = append(leaf.Cells, y)
	}
	if first := uint16(l.First()); l.Count() >= 9 {
		leaf.Sets = append(leaf.Sets, Set{1 + price(), []uint16{first, first + 1, first + 4, first + 6, first + 8}})
	}
	return leaf
}

func TestLeavesAreReadAsTheyWerePacked(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for length := 3; length <= 120; length++ {
		for _, kind := range []scac.Kind{scac.SCAC, scac.CAC} {
			p := scac.Problem{Length: length, Weight: 3, Kind: kind}
			packer := NewPacker(p)
			var leaves []Leaf
			var records []byte
			for _, bits := range []int{0, 4, 12, 30, 12, 30} {
				if random.IntN(3) == 0 {
					packer.Forget()
				}
				leaf := randomLeaf(random, p, bits)
				leaves, records = append(leaves, leaf), packer.Append(records, leaf)
			}
			reader := NewReader(bytes.NewReader(records), p)
			for i, want := range leaves {
				if got := reader.Next().Leaf; !reflect.DeepEqual(got, want) {
					t.Fatalf("%v, leaf %d: read %v, want %v", p, i, got, want)
				}
			}
		}
	}
}

func TestCodesOfEveryLengthAreReadBack(t *testing.T) {
	var numbers []number
	for bits := range 62 {
		for kind := range kinds {
			numbers = append(numbers, number{1<<bits - 1, kind}, number{1 << bits, kind})
		}
	}
	orders := [kinds]int{0, 1, 9, 40}
	var w bitWriter
	w.codes(numbers, &orders)
	r := Reader{packed: w.finish()}
	for _, n := range numbers {
		if got := r.code(int64(orders[n.kind])); got != n.value {
			t.Fatalf("%d in order %d is read as %d", n.value, orders[n.kind], got)
		}
	}
	if spare := 8*len(r.packed) - r.at; spare > 7 {
		t.Errorf("%d bits follow the last code", spare)
	}
}
