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
	"fmt"
)

// The kinds of node.
const (
	usedFirst   = 1
	unusedFirst = 2
	leafNode    = 3
)

// A checker holds the state at one node.
type checker struct {
	*codewords
	in      *reader
	upper   int64   // the claim
	nodes   int64   // read so far
	removed []bool  // codeword → a branch above rules it out
	trail   []int32 // the removed codewords, in order
	covered []int   // cell → how many "used" branches above cover it

	// The prices of the current leaf.
	cellPrice []int64
	partPrice []int64 // part → the price that its cells would have as a codeword
	oddSets   []oddSet
	setsOf    [][]uint16 // cell → the odd sets that have it
}

type oddSet struct {
	price    int64
	unpaired int // the codeword being priced, if an odd number of its cells so far are in the set
}

func newChecker(in *reader, w *codewords, upper int) *checker {
	return &checker{
		codewords: w, in: in, upper: int64(upper),
		removed:   make([]bool, w.count()),
		covered:   make([]int, w.last+1),
		cellPrice: make([]int64, w.last+1),
		partPrice: make([]int64, 2*w.last+2),
		setsOf:    make([][]uint16, w.last+1),
	}
}

// tree checks the next subtree, and leaves the state as it found it.
func (k *checker) tree(ctx context.Context, depth int) error {
	if depth > maxDepth {
		return fmt.Errorf("the tree is deeper than the limit of %d", maxDepth)
	}
	k.nodes++
	kind := k.in.number("the kind of node", usedFirst, leafNode)
	if kind == leafNode {
		return k.atNode(k.leaf(ctx))
	}
	differences := make([]int, k.in.number("the number of differences", 1, maxBranch))
	least := k.first
	for i := range differences {
		differences[i] = int(k.in.number("a difference", int64(least), int64(k.Length/2)))
		least = differences[i] + 1
	}
	for _, used := range [2]bool{kind == usedFirst, kind == unusedFirst} {
		if k.in.err != nil || ctx.Err() != nil {
			return k.atNode(cmp.Or(k.in.err, ctx.Err()))
		}
		before := len(k.trail)
		if used {
			// One codeword has all the differences, so no other touches their cells.
			for _, d := range differences {
				for x := d; x <= k.top(d); x++ {
					k.covered[x]++
					k.remove(x, differences, false)
				}
			}
		} else {
			k.remove(differences[0], differences, true)
		}
		if err := k.tree(ctx, depth+1); err != nil {
			return err
		}
		for _, c := range k.trail[before:] {
			k.removed[c] = false
		}
		k.trail = k.trail[:before]
		for _, d := range differences {
			for x := d; used && x <= k.top(d); x++ {
				k.covered[x]--
			}
		}
	}
	return nil
}

// remove removes the codewords on a cell that have, or have not, all of the differences.
func (k *checker) remove(cell int, differences []int, having bool) {
	for _, c := range k.touching[cell] {
		if !k.removed[c] && k.hasAll(int(c), differences) == having {
			k.removed[c] = true
			k.trail = append(k.trail, c)
		}
	}
}

func (k *checker) atNode(err error) error {
	if err != nil {
		return fmt.Errorf("node %d: %w", k.nodes, err)
	}
	return nil
}
