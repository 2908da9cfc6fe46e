package lp

import (
	"cmp"
	"context"
	"slices"
)

// golden is 2³² over the golden ratio. Its multiples are as good as random here.
const golden = 2654435761

// A share is a codeword with its value in an LP.
type share struct {
	codeword int32
	value    float32
}

func heaviestFirst(a, b share) int { return cmp.Compare(b.value, a.value) }

// A node is where one worker stands in the tree, with the scratch memory that
// both ways of solving its LP use.
type node struct {
	trail
	prices    prices
	separator separator
	present   []bool                // for each codeword; false between uses
	pause     func(context.Context) // is called between rounds of work
}

func newNode(c *catalogue) *node {
	return &node{trail: newTrail(c), prices: newPrices(c), separator: newSeparator(c), present: make([]bool, c.Len()), pause: func(context.Context) {}}
}

// absentBargains returns the prices' bargains that are not among the columns.
func (n *node) absentBargains(columns []share) []bargain {
	for _, c := range columns {
		n.present[c.codeword] = true
	}
	bargains := slices.DeleteFunc(n.prices.bargains, func(b bargain) bool { return n.present[b.codeword] })
	for _, c := range columns {
		n.present[c.codeword] = false
	}
	return bargains
}

// round packs the codewords of a solution greedily, the largest value first.
func (n *node) round(solution []share) (packing []int) {
	taken := make([]bool, n.last+1)
	for _, s := range slices.SortedFunc(slices.Values(solution), heaviestFirst) {
		cells := n.Cells(int(s.codeword))
		if !slices.ContainsFunc(cells, func(cell uint16) bool { return taken[cell] }) {
			for _, cell := range cells {
				taken[cell] = true
			}
			packing = append(packing, int(s.codeword))
		}
	}
	return packing
}

// appendLeaf records the node's prices.
func (n *node) appendLeaf(out []byte) []byte {
	return appendLeaf(out, &n.prices, n.first, n.last, n.cliques)
}

// An outcome is what solving a node's LP came to.
type outcome int

const (
	closed  outcome = iota // the node's prices prove that no code here reaches the target
	solved                 // the LP is solved, and does not prove that
	stuck                  // floating point has lost its way
	stopped                // the context ended
)
