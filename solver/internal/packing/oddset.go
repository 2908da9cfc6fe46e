package packing

// A set T of cells holds at most ⌊|T|/2⌋ disjoint pairs, so a code has
// Σ ⌊|c∩T|/2⌋ ≤ ⌊|T|/2⌋. For odd |T| the LP need not obey that.

import "math/bits"

// An OddSet is an odd number of cells, ascending. It never changes.
type OddSet []uint16

// A SetIndex is numbered odd sets, indexed by cell.
type SetIndex struct {
	cells  int
	sets   []OddSet   // nil for a number that is not in use
	member [][]uint64 // bit k of member[g][cell] says that set 64g+k has the cell
}

// NewSetIndex returns an empty index for sets of cells below end.
func NewSetIndex(end int) *SetIndex { return &SetIndex{cells: end} }

// Sets returns the sets by number.
func (x *SetIndex) Sets() []OddSet { return x.sets }

// Clear removes every set.
func (x *SetIndex) Clear() {
	for _, member := range x.member[:(len(x.sets)+63)/64] {
		clear(member)
	}
	x.sets = x.sets[:0]
}

// Put replaces set k, by nothing if set is nil.
func (x *SetIndex) Put(k int, set OddSet) {
	if more := k + 1 - len(x.sets); more > 0 {
		x.sets = append(x.sets, make([]OddSet, more)...)
	}
	for len(x.member) <= k/64 {
		x.member = append(x.member, make([]uint64, x.cells))
	}
	member := x.member[k/64]
	for _, cell := range x.sets[k] {
		member[cell] &^= 1 << (k % 64)
	}
	for _, cell := range set {
		member[cell] |= 1 << (k % 64)
	}
	x.sets[k] = set
}

// AppendPairs appends base+k for each pair of these cells that set k holds.
func (x *SetIndex) AppendPairs(rows []int32, base int, cells []uint16) []int32 {
	for g := 0; g*64 < len(x.sets); g++ {
		var odd uint64 // the sets met an odd number of times so far
		for _, cell := range cells {
			for pairs := odd & x.member[g][cell]; pairs != 0; pairs &= pairs - 1 {
				rows = append(rows, int32(base+g*64+bits.TrailingZeros64(pairs)))
			}
			odd ^= x.member[g][cell]
		}
	}
	return rows
}

// Has reports whether some set of the index has all of these cells, and no more.
func (x *SetIndex) Has(cells []uint16) bool {
	for g := 0; g*64 < len(x.sets); g++ {
		common := ^uint64(0)
		for _, cell := range cells {
			common &= x.member[g][cell]
		}
		for ; common != 0; common &= common - 1 {
			if len(x.sets[g*64+bits.TrailingZeros64(common)]) == len(cells) {
				return true
			}
		}
	}
	return false
}
