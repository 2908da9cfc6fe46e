package construct

// The construction that shows M_S/L to tend to 1/8 over multiples of 4. It is here to
// be tested: at any length that fits a computer, Code does better.
// docs/mathematics/all-lengths.md has the proof.

import "github.com/scacsearch/scacsearch/scac"

// An Itinerary defines a set D of points t in [0, ½] that holds no t with its double.
// The bits of t say whether t and its successive doubles, folded, lie above ¼. Of the
// Words words of Bits bits that start at steps 0, 1, …, let the least start at step
// j(t). Then t is in D if j(t) is odd and j(2t) is even.
type Itinerary struct{ Bits, Words int }

// Intervals returns the number of equal parts of [0, ½] that D is a union of.
func (it Itinerary) Intervals() int { return 1 << (it.Bits + it.Words) }

// contains reports whether D has the point whose bits next returns.
func (it Itinerary) contains(next func() uint64) bool {
	var word uint64
	var least [2]struct { // for t, and for 2t
		rank uint64
		step int
	}
	for step := 1 - it.Bits; step <= it.Words; step++ {
		word = (word<<1 | next()) & (1<<it.Bits - 1)
		shuffled := random(word) // the proof takes the words in a random order
		rank := shuffled.next()
		for i := range least {
			if j := step - i; j == 0 || 0 < j && j < it.Words && rank < least[i].rank {
				least[i].rank, least[i].step = rank, j
			}
		}
	}
	return least[0].step%2 == 1 && least[1].step%2 == 0
}

// Promised returns |D|·L/2 − 10·Intervals, the size that the proof gives Code.
func (it Itinerary) Promised(length int) int {
	members := 0
	for i := range it.Intervals() {
		bits := uint64(i) << 1
		if it.contains(func() uint64 { bits >>= 1; return bits & 1 }) {
			members++
		}
	}
	return members*length/(4*it.Intervals()) - 10*it.Intervals()
}

// Code returns an equi-difference SCAC of weight 3, for a length divisible by 4. Each
// even d with d/L in D is the double of a generator: d/2 if that is odd, and otherwise
// L/2 − d/2. Conflicts arise only at the ends of the intervals, and the later one loses.
func (it Itinerary) Code(length int) (code scac.Code) {
	used := make([]bool, length/2+2) // the cells
	for d := 4; d < length/2; d += 2 {
		x, g := d, d/2
		if g%2 == 0 {
			g = length/2 - g
		}
		inD := it.contains(func() uint64 {
			if x *= 2; 2*x <= length {
				return 0
			}
			x = length - x
			return 1
		})
		if inD && !used[g] && !used[g+1] && !used[d] && !used[d+1] {
			used[g], used[g+1], used[d], used[d+1] = true, true, true, true
			code = append(code, scac.Codeword{0, g, 2 * g})
		}
	}
	return code
}
