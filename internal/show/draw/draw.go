// Package draw draws the channel and the cells of a code, as text and as SVG.
//
// A picture in text is cut into bands that fit a terminal, and bands in which
// nothing happens are left out, so its size follows the code and not the length.
// Colour is never the only sign of anything.
package draw

import (
	"bytes"
	"fmt"
	"html"
	"math/big"
	"slices"
)

const (
	ink    = "#222222"
	faint  = "#666666"
	ruling = "#d0d0d0"
	alarm  = "#c62f1e"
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

// A canvas collects the elements of an SVG picture.
type canvas struct{ bytes.Buffer }

// box draws a rectangle, with a tip that shows under the pointer.
func (c *canvas) box(x, y, width, height float64, fill, stroke, tip string) {
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" stroke="%s"><title>%s</title></rect>`+"\n",
		x, y, width, height, fill, stroke, html.EscapeString(tip))
}

func (c *canvas) line(x1, y1, x2, y2 float64, stroke string) {
	fmt.Fprintf(c, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s"/>`+"\n", x1, y1, x2, y2, stroke)
}

// text writes at an anchor: "start", "middle" or "end".
func (c *canvas) text(x, y float64, size int, anchor, fill, text string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" font-size="%d" text-anchor="%s" fill="%s">%s</text>`+"\n", x, y, size, anchor, fill, html.EscapeString(text))
}

// textWidth is generous, since the reader's font is not known.
func textWidth(text string, size int) float64 { return 0.6 * float64(size*len([]rune(text))) }

func (c *canvas) document(width, height float64, title string) []byte {
	return fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif" role="img">
<title>%s</title>
<rect width="100%%" height="100%%" fill="white"/>
%s</svg>
`, width, height, html.EscapeString(title), c.Bytes())
}
