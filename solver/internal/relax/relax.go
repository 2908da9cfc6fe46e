// Package relax solves the LP of a node, and tries branches in it. There are two
// ways, a fast estimator and the simplex. Both work in floating point, and only
// suggest prices: package packing decides whether those close the node.
package relax

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/nojump"
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// A Relaxation is the LP at the end of a node's trail.
type Relaxation interface {
	// Solve tries to prove that no code here has target codewords.
	Solve(ctx context.Context, target int) Outcome
	// Estimate returns about the optimum of a solved LP.
	Estimate() float64
	// Solution returns the columns of a solved LP.
	Solution() []packing.Column
	// Branch tries candidates in a solved LP. If the node's prices come to close a
	// side, it calls closed, and pushes the opposite decision; it may do so several
	// times. The side to search first is set only if the move is Fork.
	Branch(target int, closed func(side packing.Decision)) (first packing.Decision, move Move)
	// Descend follows Branch, with first pushed. It keeps a warm start for the
	// other side under a number, that of the forks above, and returns about
	// the optimum there.
	Descend(fork int, first packing.Decision) (second float64)
	// Resume takes that warm start up, with second pushed in place of first.
	Resume(fork int, second packing.Decision)
	// Work reckons from counts how many microseconds it has worked in all.
	Work() int64
}

// An Outcome is what solving a node's LP came to.
type Outcome int

const (
	Closed  Outcome = iota // the node's prices prove that no code here reaches the target
	Solved                 // the LP is solved, and does not prove that
	Stuck                  // floating point has lost its way
	Stopped                // the context ended
)

// A Move is how the search goes on from a solved node.
type Move int

const (
	None  Move = iota // nothing is fractional enough to branch on
	Fork              // both sides of a branch are to be searched
	Fixed             // sides were closed, and the trail ends at a new node
)

// golden is 2³² over the golden ratio. Its multiples are as good as random here.
const golden = 2654435761

// A Node is where one worker stands in the tree. Its relaxations share it.
type Node struct {
	Catalogue *packing.Catalogue
	Trail     *packing.Trail
	Prices    *packing.Prices
	Pause     func(context.Context) // is called between rounds of work
	Counters  search.Counters

	families []cuts.Family
	brancher *brancher
	present  []bool // for each codeword: whether it has a column; false between uses
}

// NewNode returns the root. The variant is one of Variants, or "".
func NewNode(c *packing.Catalogue, families []cuts.Family, variant string) *Node {
	t := packing.NewTrail(c)
	n := &Node{
		Catalogue: c, Trail: t, Prices: packing.NewPrices(t), Pause: func(context.Context) {},
		families: families, brancher: newBrancher(c, t, variant), present: make([]bool, c.Model.Len()),
	}
	for _, f := range families {
		n.Counters.AddRows(f.Name, 0)
	}
	return n
}

// absentBargains returns the prices' bargains that are not present.
func (n *Node) absentBargains() []packing.Bargain {
	bargains, present, kept := n.Prices.Bargains, n.present, 0
	for _, b := range bargains {
		bargains[kept] = b
		kept += nojump.Count(!present[b.Codeword])
	}
	return bargains[:kept]
}
