package mis

import "math/bits"

// A bitset is a set of codewords, by number.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func (b bitset) add(c int32)    { b[c>>6] |= 1 << (c & 63) }
func (b bitset) remove(c int32) { b[c>>6] &^= 1 << (c & 63) }

// assign makes b the set of the members.
func (b bitset) assign(members []int32) {
	clear(b)
	for _, c := range members {
		b.add(c)
	}
}

// members lists b, ascending, in the buffer.
func (b bitset) members(buffer []int32) []int32 {
	buffer = buffer[:0]
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			buffer = append(buffer, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return buffer
}

// A sparse bitset keeps only its non-zero words. A cell lies in about L of the
// L²/12 codewords, so whole bitsets for the cells would take memory like L³.
type sparse []word

type word struct {
	index int32
	bits  uint64
}

// with adds a codeword that is above all those in s.
func (s sparse) with(c int32) sparse {
	if len(s) == 0 || s[len(s)-1].index != c>>6 {
		s = append(s, word{index: c >> 6})
	}
	s[len(s)-1].bits |= 1 << (c & 63)
	return s
}

// subtract removes the members of s from b.
func (b bitset) subtract(s sparse) {
	for _, w := range s {
		b[w.index] &^= w.bits
	}
}

// addCommon adds to b the members that other and s have in common.
func (b bitset) addCommon(other bitset, s sparse) {
	for _, w := range s {
		b[w.index] |= other[w.index] & w.bits
	}
}
