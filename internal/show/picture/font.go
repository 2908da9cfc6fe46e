package picture

// All text is set in Liberation Sans, which is as wide as Arial and Helvetica.

import (
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// em is the size at which glyphs are measured. It is also PDF's unit for them.
const em = 1000

var typeface = sync.OnceValue(func() *sfnt.Font { return sound(sfnt.Parse(liberationsansregular.TTF)) })

// sound is for reading the font, which is part of the program and so cannot be at fault.
func sound[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// glyph returns the glyph of a character, an empty box if there is none, and its width in ems.
func glyph(scratch *sfnt.Buffer, r rune) (sfnt.GlyphIndex, float64) {
	index := sound(typeface().GlyphIndex(scratch, r))
	return index, ems(sound(typeface().GlyphAdvance(scratch, index, fixed.I(em), font.HintingNone)))
}

func ems(length fixed.Int26_6) float64 { return float64(length) / float64(fixed.I(em)) }

func measure(text string) (total float64) {
	var scratch sfnt.Buffer
	for _, r := range text {
		_, width := glyph(&scratch, r)
		total += width
	}
	return total
}

// TextRoom returns the width to leave for a text. It is generous, since the reader of an SVG may have a wider font.
func TextRoom(text string, size float64) float64 { return 1.2 * size * measure(text) }

// A frame is where a text starts, and the step of one em along its baseline.
type frame struct{ origin, along Point }

func (s shape) frame() frame {
	f := frame{s.points[0], Point{s.size, 0}}
	if s.upwards {
		f.along = Point{0, -s.size}
	}
	f.origin = f.at(-float64(s.anchor)/2*measure(s.text), 0)
	return f
}

// at returns the point x ems into the text and y ems below its baseline.
func (f frame) at(x, y float64) Point {
	return Point{f.origin.X + x*f.along.X - y*f.along.Y, f.origin.Y + x*f.along.Y + y*f.along.X}
}
