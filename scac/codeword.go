package scac

import (
	"slices"
	"strconv"
)

// A Codeword is a set of residues modulo the length, in any order.
type Codeword []int

// A Code is a set of codewords, one for each user.
type Code []Codeword

// String writes the codeword as the paper does, such as "{0,7,14}".
func (c Codeword) String() string {
	text := append(make([]byte, 0, 32), '{')
	for i, x := range c {
		if i > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(x), 10)
	}
	return string(append(text, '}'))
}

// Differences returns d*(c), the non-zero differences modulo length, ascending.
func (c Codeword) Differences(length int) []int {
	buffer := make([]int, 0, len(c)*(len(c)-1))
	for _, a := range c {
		for _, b := range c {
			if d := mod(mod(a, length)-mod(b, length), length); d != 0 {
				buffer = append(buffer, d)
			}
		}
	}
	slices.Sort(buffer)
	return slices.Compact(buffer)
}

// ShiftedDifferences returns d⁺(c) = d*(c) + {0,1} modulo length, ascending.
func (c Codeword) ShiftedDifferences(length int) []int {
	shifted := c.Differences(length)
	for _, d := range shifted {
		shifted = append(shifted, (d+1)%length)
	}
	slices.Sort(shifted)
	return slices.Compact(shifted)
}

// Generator returns the least g for which c is a shift of {0, g, 2g, …}, and
// whether there is one, that is, whether c is equi-difference.
func (c Codeword) Generator(length int) (g int, ok bool) {
	if len(c) < 2 {
		return 0, true
	}
	sorted := make([]int, len(c))
	for i, x := range c {
		sorted[i] = mod(x, length)
	}
	slices.Sort(sorted)
	has := func(x int) bool {
		_, found := slices.BinarySearch(sorted, x)
		return found
	}
	// In a progression the first element has a neighbour at distance g, and steps
	// of g from it, forwards and backwards, visit all the others.
	for _, other := range sorted[1:] {
		step := min(other-sorted[0], length-(other-sorted[0]))
		if step == 0 || ok && step >= g {
			continue
		}
		visited, x := 1, mod(sorted[0]+step, length)
		for ; x != sorted[0] && has(x); x = mod(x+step, length) {
			visited++
		}
		if x != sorted[0] {
			for x = mod(sorted[0]-step, length); has(x); x = mod(x-step, length) {
				visited++
			}
		}
		if visited == len(c) {
			g, ok = step, true
		}
	}
	return g, ok
}

func mod(x, length int) int {
	if x <= -length || x >= length { // rarely, and dividing is slow
		x %= length
	}
	if x < 0 {
		return x + length
	}
	return x
}
