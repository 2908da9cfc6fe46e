// Package nojump has arithmetic for inner loops whose conditions the processor
// cannot foresee. The compiler makes a jump of any choice that leads to an address,
// even of min and max, and a jump that is guessed wrong costs as much as fifty sums.
package nojump

import "math/bits"

// Count returns 1 for true and 0 for false. To filter a list, write every element
// and count those that stay.
func Count(condition bool) (n int) {
	if condition {
		n = 1
	}
	return n
}

// negative returns −1 for a negative number, and 0 for any other.
func negative(x int) int { return x >> (bits.UintSize - 1) }

// Min is min for numbers whose difference is an int.
func Min(x, y int) int { return y + (x-y)&negative(x-y) }

// Abs returns the absolute value.
func Abs(x int) int { return x ^ negative(x) - negative(x) }
