// Package picture holds shapes and text, and writes them as SVG, PNG or PDF.
//
// It is small so that the program starts fast: nothing here runs before a picture is drawn.
package picture

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// A Picture is shapes and text on white, later ones over earlier ones.
type Picture struct {
	Title         string
	Width, Height float64
	shapes        []shape
}

// A Point is in pixels from the top left, 96 to the inch.
type Point struct{ X, Y float64 }

// A Colour is written #rrggbb. The empty one paints nothing.
type Colour string

// White is the colour of the paper.
const White Colour = "#ffffff"

func (c Colour) rgb() (r, g, b uint8) {
	n, _ := strconv.ParseUint(strings.TrimPrefix(string(c), "#"), 16, 24)
	return uint8(n >> 16), uint8(n >> 8), uint8(n)
}

// A Paint fills a shape, and strokes its edge with a pen of some width.
type Paint struct {
	Fill, Stroke Colour
	Width        float64
}

// An Anchor is the place in a line of text that is put at a given point.
type Anchor int

// The anchors count the halves of the text that come before the point.
const (
	Start Anchor = iota
	Middle
	End
)

type shapeKind int

const (
	lineShape shapeKind = iota
	polygonShape
	boxShape // a polygon with a tip, whose corners run clockwise from the top left
	circleShape
	textShape
)

type shape struct {
	Paint
	kind    shapeKind
	points  []Point // of a circle or a text, only one
	size    float64 // the radius of a circle, the em of a text
	text    string  // of a box, the tip
	anchor  Anchor
	upwards bool
}

// Line joins the points in order.
func (p *Picture) Line(stroke Colour, width float64, points ...Point) {
	if len(points) > 1 {
		p.shapes = append(p.shapes, shape{kind: lineShape, Paint: Paint{Stroke: stroke, Width: width}, points: points})
	}
}

// Polygon draws the polygon with these corners.
func (p *Picture) Polygon(paint Paint, corners ...Point) {
	p.shapes = append(p.shapes, shape{kind: polygonShape, Paint: paint, points: corners})
}

// Box draws a rectangle from its top left corner. In an SVG, its tip shows under the pointer.
func (p *Picture) Box(x, y, width, height float64, fill, stroke Colour, tip string) {
	corners := []Point{{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}}
	p.shapes = append(p.shapes, shape{kind: boxShape, Paint: Paint{fill, stroke, 1}, points: corners, text: printable(tip)})
}

// Circle draws a circle.
func (p *Picture) Circle(paint Paint, centre Point, radius float64) {
	p.shapes = append(p.shapes, shape{kind: circleShape, Paint: paint, points: []Point{centre}, size: radius})
}

// Text writes one line, with its anchor at x and its baseline at y.
func (p *Picture) Text(x, y, size float64, anchor Anchor, fill Colour, text string) {
	p.shapes = append(p.shapes, shape{kind: textShape, Paint: Paint{Fill: fill}, points: []Point{{x, y}}, size: size, anchor: anchor, text: printable(text)})
}

// TextUpwards is Text, turned about its anchor to read from the bottom to the top.
func (p *Picture) TextUpwards(x, y, size float64, anchor Anchor, fill Colour, text string) {
	p.Text(x, y, size, anchor, fill, text)
	p.shapes[len(p.shapes)-1].upwards = true
}

// printable replaces what no font shows and XML forbids.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Encode returns the picture as a file in the format "svg", "png" or "pdf".
func (p *Picture) Encode(format string) ([]byte, error) {
	switch format {
	case "svg":
		return p.svg(), nil
	case "png":
		return p.png()
	case "pdf":
		return p.pdf(), nil
	}
	return nil, fmt.Errorf("unknown picture format %q: use svg, png or pdf", format)
}
