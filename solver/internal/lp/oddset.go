package lp

// A set T of cells holds at most ⌊|T|/2⌋ disjoint pairs, so a code has
// Σ ⌊|c∩T|/2⌋ ≤ ⌊|T|/2⌋. For odd |T| the LP need not obey that. Three cells give
// a clique of codewords: with T = {g+1, 2g+1, 2g+2}, the equi-difference ones
// with generators g and g+1, and all that have the difference 2g+1. Larger sets
// give odd cycles, such as those of the paper's graph G(L/2).

import "math/bits"

// An oddSet is an odd number of cells, ascending. It never changes.
type oddSet []uint16

// A family is numbered odd sets, indexed by cell.
type family struct {
	cells  int
	sets   []oddSet   // nil for a number that is not in use
	member [][]uint64 // bit k of member[g][cell] says that set 64g+k has the cell
}

func (f *family) clear() {
	for _, member := range f.member[:(len(f.sets)+63)/64] {
		clear(member)
	}
	f.sets = f.sets[:0]
}

// put replaces set k, by nothing if set is nil.
func (f *family) put(k int, set oddSet) {
	for len(f.sets) <= k {
		f.sets = append(f.sets, nil)
	}
	for len(f.member) <= k/64 {
		f.member = append(f.member, make([]uint64, f.cells))
	}
	member := f.member[k/64]
	for _, cell := range f.sets[k] {
		member[cell] &^= 1 << (k % 64)
	}
	for _, cell := range set {
		member[cell] |= 1 << (k % 64)
	}
	f.sets[k] = set
}

// appendPairs appends base+k for each pair of these cells that set k holds.
func (f *family) appendPairs(rows []int32, base int, cells []uint16) []int32 {
	for g := 0; g*64 < len(f.sets); g++ {
		var odd uint64 // the sets met an odd number of times so far
		for _, cell := range cells {
			for pairs := odd & f.member[g][cell]; pairs != 0; pairs &= pairs - 1 {
				rows = append(rows, int32(base+g*64+bits.TrailingZeros64(pairs)))
			}
			odd ^= f.member[g][cell]
		}
	}
	return rows
}

// has reports whether some set of the family has all of these cells, and no more.
func (f *family) has(cells []uint16) bool {
	for g := 0; g*64 < len(f.sets); g++ {
		common := ^uint64(0)
		for _, cell := range cells {
			common &= f.member[g][cell]
		}
		for ; common != 0; common &= common - 1 {
			if len(f.sets[g*64+bits.TrailingZeros64(common)]) == len(cells) {
				return true
			}
		}
	}
	return false
}
