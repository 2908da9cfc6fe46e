package proof

// Replaying the tree.
//
// Follow a code of two or more codewords down from the root, taking at each
// branch the side that is true of it. The invariant: none of its codewords is
// removed, and it occupies every covered cell. So the leaf that it reaches
// bounds its size.

import (
	"cmp"
	"context"
)

// The kinds of node.
const (
	usedFirst   = 1
	unusedFirst = 2
	plainLeaf   = 3
	packedLeaf  = 4 // from version 2
)

// A node is the root, or one side of a branch. It never changes.
type node struct {
	parent      *node
	depth       int
	differences []int
	used        bool // whether some codeword has all of the differences
}

var root = &node{}

// readSide reads the rest of a branch at n, and returns its first side.
func (n *node) readSide(in *reader, kind int64, first, length int) *node {
	if n.depth == maxDepth {
		in.fail("the tree is deeper than the limit of %d", maxDepth)
	}
	differences := make([]int, in.number("the number of differences", 1, maxBranch))
	for i := range differences {
		differences[i] = int(in.number("a difference", int64(first), int64(length/2)))
		first = differences[i] + 1
	}
	return &node{n, n.depth + 1, differences, kind == usedFirst}
}

// A walker holds the state at one node.
type walker struct {
	*codewords
	in       *reader
	upper    int64 // the claim
	lastKind int64 // that the version has

	at      *node
	removed []bool  // listed codeword → a branch above rules it out
	trail   []int32 // the removed codewords, in order
	before  []int   // depth → the length of the trail there
	covered []int   // cell → how many "used" branches above cover it
	long    longState

	prices
}

func newWalker(w *codewords) *walker {
	k := &walker{
		codewords: w, lastKind: packedLeaf, at: root,
		removed: make([]bool, w.count()), covered: make([]int, w.last+1), long: newLongState(w.Length),
	}
	byCell := func() []int64 { return make([]int64, w.last+1) }
	k.cellPrice, k.priceBefore, k.cliquePrice, k.partPrice = byCell(), byCell(), byCell(), make([]int64, 2*w.last+2)
	k.setsOf, k.labelPrice = make([][]uint16, w.last+1), make([][labels]int64, w.Length)
	return k
}

// next reads the record of the last open node, and returns the nodes that are
// then open: a leaf closes it, and a branch opens both sides in its place.
func (k *walker) next(ctx context.Context, open []*node) ([]*node, error) {
	n, rest := open[len(open)-1], open[:len(open)-1]
	kind := k.in.number("the kind of node", usedFirst, k.lastKind)
	if kind < plainLeaf {
		first := n.readSide(k.in, kind, k.first, k.Length)
		second := *first
		second.used = !first.used
		return append(rest, &second, first), cmp.Or(k.in.err, ctx.Err())
	}
	if err := k.moveTo(ctx, n); err != nil {
		return nil, err
	}
	if k.clearPrices(); kind == plainLeaf {
		k.readPlain()
	} else {
		k.readPacked(ctx)
	}
	if k.in.err != nil {
		return nil, k.in.err
	}
	return rest, k.bound(ctx)
}

// moveTo goes up to an ancestor of n, and then down to n.
func (k *walker) moveTo(ctx context.Context, n *node) error {
	for k.at != n && k.at.depth >= n.depth {
		k.leave()
	}
	if k.at == n {
		return nil
	}
	if err := cmp.Or(k.moveTo(ctx, n.parent), ctx.Err()); err != nil {
		return err
	}
	k.enter(n)
	return nil
}

// enter moves down to a child.
func (k *walker) enter(n *node) {
	k.at, k.before = n, append(k.before, len(k.trail))
	k.tally(n, 1)
	if !n.used {
		k.remove(n.differences[0], n.differences, true)
		return
	}
	// One codeword has all the differences, so no other touches their cells.
	for _, d := range n.differences {
		for x := d; x <= k.top(d); x++ {
			k.remove(x, n.differences, false)
		}
	}
}

// leave moves up to the parent.
func (k *walker) leave() {
	n := k.at
	k.tally(n, -1)
	before := k.before[n.parent.depth]
	for _, c := range k.trail[before:] {
		k.removed[c] = false
	}
	k.at, k.trail, k.before = n.parent, k.trail[:before], k.before[:n.parent.depth]
}

// tally adds a side of a branch to the counts, or takes it away.
func (k *walker) tally(n *node, by int) {
	k.long.tally(n, k.reach, by)
	for _, d := range n.differences {
		for x := d; n.used && x <= k.top(d); x++ {
			k.covered[x] += by
		}
	}
}

// remove removes the listed codewords on a cell that have, or have not, all of the differences.
func (k *walker) remove(cell int, differences []int, having bool) {
	for _, c := range k.touching[cell] {
		if !k.removed[c] && (common(k.partsOf(int(c)), differences) == len(differences)) == having {
			k.removed[c] = true
			k.trail = append(k.trail, c)
		}
	}
}
