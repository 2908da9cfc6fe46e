package chart

// A cactus plot sorts each contender's times: a point (n, t) says that it solves
// n of the lengths within t seconds each. A time-out has no point.

import (
	"math"
	"slices"

	"github.com/scacsearch/scacsearch/internal/show/picture"
)

// A Contender is one line of a cactus plot.
type Contender struct {
	Label   string
	Seconds []float64 // ascending
}

// Cactus draws the times of contenders on so many lengths.
func Cactus(title string, lengths int, contenders []Contender) *picture.Picture {
	const top, keyRow, shortest = 2*margin + titleSize + 4, 22, 1e-6 // a clock may show no time at all
	logarithm := func(seconds float64) float64 { return math.Log10(max(seconds, shortest)) }
	var times []float64
	keyWidth := 0.0
	for _, c := range contenders {
		times, keyWidth = append(times, c.Seconds...), max(keyWidth, keyRoom(c.Label))
	}
	if len(times) == 0 {
		times = []float64{1}
	}
	a := axes{
		x: wholeAxis("lengths solved", 0, float64(max(lengths, 1)), 12),
		y: powerAxis("seconds for one length", logarithm(slices.Min(times)), logarithm(slices.Max(times))),
	}
	pic := &picture.Picture{Title: title, Height: max(420, top+keyRow*float64(len(contenders))+margin)}
	a.left, a.top, a.bottom = margin+a.y.roomBeside(), top, pic.Height-margin-roomBelow
	a.right = max(a.left+480, picture.TextRoom(title, labelSize+2)-keyWidth)
	pic.Width = a.right + margin + keyWidth + margin
	pic.Text(pic.Width/2, margin+titleSize, labelSize+2, picture.Middle, ink, title)
	a.draw(pic, margin)
	for i, c := range contenders {
		points := make([]picture.Point, len(c.Seconds))
		for n, t := range c.Seconds {
			points[n] = a.at(float64(n+1), logarithm(t))
		}
		sample := keyEntry(pic, a.right+margin, top+keyRow*(float64(i)+0.3), c.Label)
		s := style(i)
		pic.Line(s.colour(), penWidth, points...)
		pic.Line(s.colour(), penWidth, picture.Point{X: sample.X - 11, Y: sample.Y}, picture.Point{X: sample.X + 11, Y: sample.Y})
		for _, at := range append(points, sample) {
			s.mark(pic, at)
		}
	}
	return pic
}

const penWidth = 1.3

// A style is the look of a line. Its 7 colours and 8 marks make 56.
type style int

func (s style) colour() picture.Colour {
	return [...]picture.Colour{vermilion, green, blue, orange, purple, ink, skyBlue}[s%7]
}

// mark draws a circle, a square, a triangle or a diamond: hollow in the first four styles, and solid in the next.
func (s style) mark(pic *picture.Picture, at picture.Point) {
	const r = 3.2
	paint := picture.Paint{Stroke: s.colour(), Width: penWidth}
	if s%8 >= 4 {
		paint.Fill = s.colour()
	}
	off := func(x, y float64) picture.Point { return picture.Point{X: at.X + r*x, Y: at.Y + r*y} }
	switch s % 4 {
	case 0:
		pic.Circle(paint, at, r)
	case 1:
		pic.Polygon(paint, off(-0.9, -0.9), off(0.9, -0.9), off(0.9, 0.9), off(-0.9, 0.9))
	case 2:
		pic.Polygon(paint, off(0, -1.2), off(1.1, 0.8), off(-1.1, 0.8))
	case 3:
		pic.Polygon(paint, off(0, -1.2), off(1.2, 0), off(0, 1.2), off(-1.2, 0))
	}
}
