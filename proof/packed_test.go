package proof

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/scac"
)

// sample2 has every kind of price in packed leaves, and must be accepted for ever.
const sample2 = "testdata/version2.cert"

func TestSampleOfVersion2(t *testing.T) {
	file, err := os.ReadFile(sample2)
	testkit.Must(t, err)
	accepts(t, file, "M_S(97,3) = 10")
	var negative, spelt, windows bool
	for _, n := range prooftest.Load(t, sample2).Tree.Leaves() {
		negative, windows = negative || n.Packed && slices.Min(n.Prices) < 0, windows || n.Windows != nil
		spelt = spelt || n.Packed && slices.ContainsFunc(n.OddSets, func(s prooftest.OddSet) bool { return len(s.Cells) > 3 })
	}
	if !negative || !spelt || !windows {
		t.Errorf("negative prices %v, odd sets that are spelt out %v, windows %v", negative, spelt, windows)
	}
}

func TestRejectsPackedForgeries(t *testing.T) {
	const weak = "do not rule out"
	leaf := func(c *certificate) *prooftest.Node { return c.Tree.Leaves()[0] }
	priced := func(price int64, change func(q *window.Inequality)) func(*certificate) {
		return func(c *certificate) {
			q := window.Table[2]
			q.Single.Weights = slices.Clone(q.Single.Weights)
			change(&q)
			leaf(c).Windows = []certfile.Window{{Inequality: &q, At: 5, Price: price}}
		}
	}
	other := func(p scac.Problem) func(*certificate) {
		return func(c *certificate) {
			_, cells := prooftest.Cells(p)
			*c = *prooftest.New(p, 1000, &prooftest.Node{Packed: true, Scale: 1, Prices: slices.Repeat([]int64{1}, cells)})
			priced(1, func(*window.Inequality) {})(c)
		}
	}
	for _, test := range []struct {
		name  string
		forge func(*certificate)
		cause string
	}{
		{"lowered claim", func(c *certificate) { c.Upper, c.Code = c.Upper-1, c.Code[1:] }, weak},
		{"swapped sides", func(c *certificate) { c.Tree.Used, c.Tree.Unused = c.Tree.Unused, c.Tree.Used }, "node"},
		{"prices of zero", func(c *certificate) { clear(leaf(c).Prices) }, weak},
		{"negative price of a free cell", func(c *certificate) {
			c.Tree = &prooftest.Node{Packed: true, Scale: 1, Prices: slices.Repeat([]int64{-1}, 48)}
		}, "negative"},
		{"scale that would overflow", func(c *certificate) { leaf(c).Scale = maxScale + 1 }, "the scale"},
		{"price above the limit", func(c *certificate) { leaf(c).Prices[0] = maxPrice + 1 }, "cell's price"},
		{"guessed price above the limit", func(c *certificate) { leaf(c).Prices[47] = maxPrice + 1 }, "cell's price"},
		{"price below the limit", func(c *certificate) { leaf(c).Prices[0] = -maxPrice - 1 }, "cell's price"},
		{"price of sixty bits", func(c *certificate) { leaf(c).Prices[0] = 1 << 60 }, "more than 48 bits"},
		{"clique that would overflow", func(c *certificate) {
			leaf(c).OddSets = []prooftest.OddSet{{Price: maxPrice + 1, Cells: []int{5, 9, 10}}}
		}, "price of a clique"},
		{"odd set above the cells", func(c *certificate) {
			leaf(c).OddSets = []prooftest.OddSet{{Price: 1, Cells: []int{2, 3, 50}}}
		}, "cell of an odd set"},
		{"window with a lowered bound", priced(1, func(q *window.Inequality) { q.Bound-- }), "fails for some labelling"},
		{"window with a raised coefficient", priced(1, func(q *window.Inequality) { q.Single.Weights[1][window.X]++ }), "fails for some labelling"},
		{"window with shifted sides", priced(1, func(q *window.Inequality) { q.Double.First++ }), "fails for some labelling"},
		{"window that is too wide", priced(1, func(q *window.Inequality) { q.Single.First = maxSteps }), "steps"},
		{"window that costs too much", priced(1<<20, func(*window.Inequality) {}), weak},
		{"window that would overflow", priced(maxWindowPrice+1, func(*window.Inequality) {}), "price of a window"},
		{"window at an even length", other(scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC}), "odd length"},
		{"window in a CAC", other(scac.Problem{Length: 29, Weight: 3, Kind: scac.CAC}), "odd length"},
		{"window at weight 4", other(scac.Problem{Length: 29, Weight: 4, Kind: scac.SCAC}), "odd length"},
	} {
		t.Run(test.name, func(t *testing.T) {
			c := prooftest.Load(t, sample2)
			test.forge(c)
			rejects(t, c.File(), test.cause)
		})
	}
}

func TestAPackedLeafEndsWhereItSays(t *testing.T) {
	c := counting()
	c.Tree.Packed = true
	whole := c.Stream()
	accepts(t, certfile.Frame(whole), "M_S(28,3) = 3")
	size := bytes.IndexByte(whole, '\n') + 2
	for change, stream := range map[byte][]byte{1: append(slices.Clone(whole), 0), 255: slices.Clone(whole[:len(whole)-1])} {
		stream[size] += change
		rejects(t, prooftest.Compress(stream), "a packed leaf")
	}
}

func TestOnlyAnSCACHasCliques(t *testing.T) {
	p := scac.Problem{Length: 29, Weight: 2, Kind: scac.SCAC} // it has as many cells as the CAC
	c := prooftest.New(p, 100, &prooftest.Node{Packed: true, Scale: 1, Prices: make([]int64, 14), OddSets: []prooftest.OddSet{{Price: 1, Cells: []int{5, 9, 10}}}})
	accepts(t, c.File(), "0 ≤ M_S(29,2) ≤ 100")
	rejects(t, prooftest.Compress(bytes.Replace(c.Stream(), []byte(`"scac"`), []byte(`"cac"`), 1)), "has no clique 4")
}

// Package window tries each labelling on its own, with its own copy of the rules.
func TestGreatestSumsAgreeWithPackageWindow(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 60 {
		ours := inequality{steps: 1 + r.IntN(3)}
		var theirs window.Inequality
		for i := range 3 * ours.steps {
			var weights window.Weights
			for l := labelX; l < labels; l++ {
				weights[l] = r.IntN(maxCoefficient)
				ours.coefficients[i/3][i%3][l] = uint8(weights[l])
			}
			side := []*window.Side{&theirs.Single, &theirs.Double, &theirs.Double}[i%3]
			side.Weights = append(side.Weights, weights)
		}
		if _, want := theirs.Check(); ours.greatest() != int64(want) {
			t.Fatalf("%v: the greatest sum is %d, not %d", theirs, want, ours.greatest())
		}
	}
}

// The rules must be true of every code. They speak of two codewords at most, so it
// is enough to walk round the circle with every code of two.
func TestCodesObeyTheRules(t *testing.T) {
	for length := 5; length <= 75; length += 2 {
		words := prooftest.Words(scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC})
		for i, a := range words {
			for _, b := range words[:i] {
				if slices.ContainsFunc(a.Cells, func(x int) bool { return slices.Contains(b.Cells, x) }) {
					continue
				}
				at := make([]label, length)
				for _, m := range slices.Concat(a.Marks, b.Marks) {
					at[m.At] = label(m.Label)
				}
				last, allowed := row{unseen, unseen, unseen, unseen}, true
				for g := range length + len(last) {
					l := at[g%length]
					last, allowed = last.then(l)
					if !allowed || (l == labelX) != (at[2*g%length] == labelY) || (l == labelP) != (at[(2*g+1)%length] == labelQ) {
						t.Fatalf("L = %d: %v and %v break a rule at %d", length, a, b, g)
					}
				}
			}
		}
	}
}
