// Package draw draws the channel and the cells of a code, as text or as a picture.
//
// A picture in text is cut into bands that fit a terminal, and bands in which
// nothing happens are left out, so its size follows the code and not the length.
// Colour is never the only sign of anything.
package draw

import (
	"math/big"
	"slices"

	"github.com/scacsearch/scacsearch/internal/show/picture"
)

const (
	ink    picture.Colour = "#222222"
	faint  picture.Colour = "#666666"
	ruling picture.Colour = "#d0d0d0"
	alarm  picture.Colour = "#c62f1e"
)

// Time writes a time exactly: as a decimal if it has one, else as a fraction.
func Time(t *big.Rat) string {
	if digits, exact := t.FloatPrec(); exact {
		return t.FloatString(digits)
	}
	return t.RatString()
}

// bands returns, ascending, the starts of the bands that hold the positions.
func bands(positions []int, width int) []int {
	starts := make([]int, len(positions))
	for i, x := range positions {
		starts[i] = x - x%width
	}
	slices.Sort(starts)
	return slices.Compact(starts)
}
