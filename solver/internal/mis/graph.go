package mis

import (
	"context"

	"github.com/scacsearch/scacsearch/encode"
)

// A graph is the conflict graph, kept as cliques: the codewords that have one
// cell all conflict, and every conflict arises so.
type graph struct {
	*encode.Model
	withCell       []sparse
	withDifference []sparse
}

// newGraph returns an unfinished graph if ctx ends.
func newGraph(ctx context.Context, m *encode.Model) *graph {
	_, last := m.CellRange()
	g := &graph{m, make([]sparse, last+2), make([]sparse, last+2)} // one spare, for d+1
	for c := range m.Len() {
		if c%4096 == 0 && ctx.Err() != nil {
			break
		}
		for _, x := range m.Cells(c) {
			g.withCell[x] = g.withCell[x].with(int32(c))
		}
		for _, d := range m.Differences(c) {
			g.withDifference[d] = g.withDifference[d].with(int32(c))
		}
	}
	return g
}

// subtractConflicts removes from b the codeword c and all that conflict with it.
func (g *graph) subtractConflicts(b bitset, c int32) {
	for _, x := range g.Cells(int(c)) {
		b.subtract(g.withCell[x])
	}
}
