package relax

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
)

// Following the decisions that are true of an optimal code, with prices and cuts
// from both ways of solving the LP, must never lose a codeword or close the node.
func TestNoStepExcludesAnOptimalCode(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for length := 18; length <= 50; length++ {
		p := scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC}
		m, err := encode.New(t.Context(), p)
		testkit.Must(t, err)
		c, codes := packing.NewCatalogue(m, nil, cuts.List(cuts.Families, p, true)), reference.OptimalCodes(p)
		for try := 0; try < 6 && len(codes[0]) > 1; try++ {
			n, code := NewNode(c, cuts.Families, ""), codes[random.IntN(len(codes))]
			var words []int32
			for c := range m.Len() {
				if slices.ContainsFunc(code, func(w scac.Codeword) bool {
					return slices.Equal(w.Differences(length), m.Codeword(c).Differences(length))
				}) {
					words = append(words, int32(c))
				}
			}
			estimator, simplex := NewEstimator(n), NewSimplex(n)
			estimator.Start(t.Context(), nil, 0)
			simplex.Reset()
			for range 12 {
				if estimator.Solve(t.Context(), len(code)) != Solved || simplex.Solve(t.Context(), len(code)) != Solved {
					t.Fatalf("%v: the node of %v after %v was closed", p, code, n.Trail.Path())
				}
				d := packing.Decision{Differences: m.Differences(random.IntN(m.Len()))}
				if random.IntN(4) > 0 {
					d.Differences = d.Differences[random.IntN(len(d.Differences)):][:1]
				}
				d.Used = slices.ContainsFunc(words, func(w int32) bool { return !d.Spares(c.Differences(w)) })
				n.Trail.Push(d)
				simplex.follow(d)
				if len(words) != len(code) || slices.ContainsFunc(words, func(w int32) bool { return !n.Trail.Alive(w) }) {
					t.Fatalf("%v: %v lost a codeword of %v", p, n.Trail.Path(), code)
				}
			}
		}
	}
}
