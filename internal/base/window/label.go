// Package window holds the window inequalities for SCACs of weight 3 and odd
// length, and checks them in integers.
//
// At odd L doubling is a bijection of Z_L. Each difference of a code gets a label
// that says what part it plays in its codeword, and the labels near g then limit
// those near 2g. An inequality between the two windows is proved for every length
// at once by trying all the labellings that obey a few local rules.
// docs/mathematics/all-lengths.md has the argument.
package window

import "slices"

// A Label says what part a difference plays in its codeword.
type Label uint8

// The labels. Positions are on the whole circle Z_L, not the folded one.
const (
	Blank Label = iota // no difference of a regular codeword
	X                  // at ±g, for the differences g and 2g
	Y                  // at ±2g
	P                  // at a and −a−1, for the differences a, a+1 and 2a+1
	R                  // at a+1 and −a
	Q                  // at ±(2a+1)
	N                  // at each of the six differences of any other codeword
	labels
)

func (l Label) String() string { return ".XYPRQN"[l : l+1] }

// A Mark is a label at a position from 0 to L−1.
type Mark struct {
	At    int
	Label Label
}

// Marks returns the labels of the codeword {0, x, y} of an odd length, for
// 0 < x < y < length. They depend only on its differences. It returns none for an
// irregular codeword, which is one that has
//
//   - the difference 1 or (L−1)/2, or
//   - only the difference L/3, or just two that are neighbours, or three in a row.
//
// If 5 divides L, the generators L/5 and 2L/5 give the same differences, and the
// smaller one takes X.
func Marks(length, x, y int) []Mark {
	fold := func(d int) int { return min(d, length-d) }
	d := []int{fold(x), fold(y - x), fold(y)}
	slices.Sort(d)
	d = slices.Compact(d)
	least, greatest := d[0], d[len(d)-1]
	if least == 1 || greatest == length/2 || greatest-least == len(d)-1 {
		return nil
	}
	pair := func(d int, l Label) []Mark { return []Mark{{d, l}, {length - d, l}} }
	neighbours := func(a, other int) []Mark {
		return append(pair(other, Q), Mark{a, P}, Mark{a + 1, R}, Mark{length - a - 1, P}, Mark{length - a, R})
	}
	switch {
	case len(d) == 2 && fold(2*least) == greatest:
		return append(pair(least, X), pair(greatest, Y)...)
	case len(d) == 2:
		return append(pair(greatest, X), pair(least, Y)...)
	case d[1] == least+1:
		return neighbours(least, greatest)
	case d[1] == greatest-1:
		return neighbours(d[1], least)
	}
	return slices.Concat(pair(least, N), pair(d[1], N), pair(greatest, N))
}
