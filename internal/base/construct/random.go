package construct

import "math/bits"

// A random is the generator wyrand. The searches draw a number every few
// nanoseconds, so it has to inline, which those of math/rand/v2 do not.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number from 0 to n−1.
func (r *random) below(n int) int { return scale(uint32(r.next()), n) }

// scale maps 32 random bits to a number from 0 to n−1.
func scale(x uint32, n int) int { return int(uint64(x) * uint64(n) >> 32) }
