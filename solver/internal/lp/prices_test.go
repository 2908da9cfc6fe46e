package lp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
)

func nodeOf(t *testing.T, p scac.Problem) *node {
	m, err := encode.New(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return newNode(newCatalogue(m, nil))
}

// plainBound is bound by its definition, one codeword and one decision at a time.
func plainBound(n *node) int {
	p := &n.prices
	sets, prices := slices.Clone(p.sets.sets), slices.Clone(p.setPrice)
	for k, set := range n.cliques {
		sets, prices = append(sets, set), append(prices, int64(p.place[n.last+1+k]))
	}
	cost := func(cells []uint16) (sum int64) {
		for _, cell := range cells {
			sum += int64(p.place[cell])
		}
		for k, set := range sets {
			common := slices.DeleteFunc(slices.Clone(cells), func(cell uint16) bool { return !slices.Contains(set, cell) })
			sum += prices[k] * int64(len(common)/2)
		}
		return sum
	}
	var all []uint16
	for cell := n.first; cell <= n.last; cell++ {
		all = append(all, uint16(cell))
	}
	total := cost(all)
	for c := range int32(n.Len()) {
		if !slices.ContainsFunc(n.path, func(d decision) bool { return n.removes(d, c) }) {
			total += max(p.scale-cost(n.Cells(int(c))), 0)
		}
	}
	return int(max(total, 0) / p.scale)
}

func randomDecision(n *node, random *rand.Rand) []uint16 {
	d := n.Differences(random.IntN(n.Len()))
	if random.IntN(4) > 0 {
		return n.only(int(d[random.IntN(len(d))]))
	}
	return d
}

func TestBoundIsNeverBelowItsDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, problem := range reference.Problems(4, 44) {
		n := nodeOf(t, problem)
		for round := 0; round < 8 && n.Len() > 3; round++ {
			p := &n.prices
			p.clear()
			withCliques := round%2 == 1
			for place := n.first; place < n.end() && (withCliques || place <= n.last); place++ {
				p.place[place] = p.round(0.4*random.Float64() - 0.05)
			}
			for range round / 2 {
				set := oddSet{}
				for _, i := range random.Perm(n.cells())[:1+2*random.IntN((n.cells()+1)/2)] {
					set = append(set, uint16(n.first+i))
				}
				slices.Sort(set)
				p.addSet(set, p.round(0.1*random.Float64()))
			}
			// Long codewords are spared some clique prices, which only weakens the bound.
			if got, want := p.bound(&n.trail, p.scale/8), plainBound(n); got < want || got > want && !withCliques {
				t.Fatalf("%v after %v: bound %d, want %d", problem, n.path, got, want)
			}
			n.push(decision{randomDecision(n, random), random.IntN(2) == 0})
		}
	}
}

// Following the decisions that are true of an optimal code, with prices and cuts
// from both ways of solving the LP, must never lose a codeword or close the node.
func TestNoStepExcludesAnOptimalCode(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for length := 18; length <= 50; length++ {
		p := scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC}
		codes := reference.OptimalCodes(p)
		for try := 0; try < 6 && len(codes[0]) > 1; try++ {
			n, code := nodeOf(t, p), codes[random.IntN(len(codes))]
			var words []int32
			for c := range n.Len() {
				if slices.ContainsFunc(code, func(w scac.Codeword) bool {
					return slices.Equal(w.Differences(length), n.Codeword(c).Differences(length))
				}) {
					words = append(words, int32(c))
				}
			}
			estimator, exact := newEstimator(n), newExact(n)
			estimator.reset()
			exact.reset()
			for range 12 {
				if estimator.solve(t.Context(), len(code), 3) != solved || exact.solve(t.Context(), len(code)) != solved {
					t.Fatalf("%v: the node of %v after %v was closed", p, code, n.path)
				}
				d := decision{randomDecision(n, random), false}
				d.Used = slices.ContainsFunc(words, func(c int32) bool { return n.removes(d, c) })
				n.push(d)
				exact.follow(d)
				if len(words) != len(code) || slices.ContainsFunc(words, func(c int32) bool { return !n.alive(c) }) {
					t.Fatalf("%v: %v lost a codeword of %v", p, n.path, code)
				}
			}
		}
	}
}
