package lp

import "context"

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
