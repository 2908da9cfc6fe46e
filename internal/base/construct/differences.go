package construct

import (
	"math/bits"

	"github.com/scacsearch/scacsearch/internal/base/cells"
)

// A differenceSet holds each of its differences d as two bits, d and L−d. The
// codewords {0, d, x} that it has room for are then the bits that it shares with
// its own shift by d, which are found 64 at a time.
type differenceSet struct {
	cells.Circle
	bits []uint64
}

func newDifferenceSet(z cells.Circle) differenceSet {
	return differenceSet{z, make([]uint64, z.Length/64+3)}
}

func (s *differenceSet) clear()         { clear(s.bits) }
func (s *differenceSet) has(d int) bool { return s.bits[d>>6]>>(d&63)&1 != 0 }

func (s *differenceSet) add(d int) {
	s.bits[d>>6] |= 1 << (d & 63)
	s.bits[(s.Length-d)>>6] |= 1 << ((s.Length - d) & 63)
}

func (s *differenceSet) remove(d int) {
	s.bits[d>>6] &^= 1 << (d & 63)
	s.bits[(s.Length-d)>>6] &^= 1 << ((s.Length - d) & 63)
}

// ascending visits the differences. It skips those removed on the way.
func (s *differenceSet) ascending(visit func(int) bool) {
	for i := range s.Half()>>6 + 1 {
		for rest := s.bits[i]; rest != 0; rest &= (rest - 1) & s.bits[i] {
			if d := i<<6 + bits.TrailingZeros64(rest); d > s.Half() || !visit(d) {
				return
			}
		}
	}
}

// window returns the 64 bits from position x on.
func (s *differenceSet) window(x int) uint64 {
	return s.bits[x>>6]>>(x&63) | s.bits[x>>6+1]<<1<<(63-x&63)
}

// probes is about the most windows that partner looks at. It makes packing take
// linear time, and skips nothing up to L = 128·probes.
const probes = 128

// partner looks for an x such that the set has both x and x−d. By symmetry it
// is enough to look from d/2 to (L+d)/2.
func (s *differenceSet) partner(d int) (x int, found bool) {
	stride := max(64, s.Half()/probes)
	for x := d / 2; x < d; x += stride { // here x−d is the bit L−d+x
		if both := s.window(x) & s.window(s.Length-d+x); both != 0 {
			return x + bits.TrailingZeros64(both), true
		}
	}
	for x := d; x <= (s.Length+d)/2; x += stride {
		if both := s.window(x) & s.window(x-d); both != 0 {
			return x + bits.TrailingZeros64(both), true
		}
	}
	return 0, false
}
