package chart

// What the charts share: axes with their ticks and grid, and the entries of a key.

import (
	"math"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/show/picture"
)

// The layout, in pixels.
const (
	margin      = 14.0
	titleSize   = 18.0
	labelSize   = 14.0
	tickSize    = 12.0
	tickLength  = 6.0
	sampleWidth = 28.0 // of the mark in an entry of a key
)

const (
	ink      picture.Colour = "#000000"
	gridGrey picture.Colour = "#e6e6e6"
)

// An axis spans the values from low to high.
type axis struct {
	label     string
	low, high float64
	ticks     []tick
}

type tick struct {
	value float64
	label string
}

// wholeAxis has ticks at the multiples of 1, 2, 5, 10, 20, …, in at most so many steps.
func wholeAxis(label string, low, high, most float64) axis {
	step := 1.0
	for i := 0; (high-low)/step > most; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	a := axis{label: label, low: low, high: high}
	for v := math.Ceil(low/step) * step; v <= high; v += step {
		a.ticks = append(a.ticks, tick{v, strings.Replace(strconv.FormatInt(int64(v), 10), "-", "−", 1)})
	}
	return a
}

// powerAxis spans the whole powers of ten around some logarithms, which are its values.
func powerAxis(label string, low, high float64) axis {
	a := axis{label: label, low: math.Floor(low), high: math.Floor(high) + 1}
	for e := a.low; e <= a.high; e++ {
		a.ticks = append(a.ticks, tick{e, strconv.FormatFloat(math.Pow10(int(e)), 'f', -1, 64)})
	}
	return a
}

func (a axis) share(value float64) float64 { return (value - a.low) / (a.high - a.low) }

// roomBeside is the width that an upright axis needs for its ticks and its label.
func (a axis) roomBeside() (room float64) {
	for _, t := range a.ticks {
		room = max(room, picture.TextRoom(t.label, tickSize))
	}
	return room + 1.5*labelSize + 2*tickLength
}

// roomBelow is the height that a level axis needs for them.
const roomBelow = tickLength + 1.5*tickSize + 1.5*labelSize

// Axes take values to the points of a rectangle.
type axes struct {
	x, y                     axis
	left, top, right, bottom float64
}

func (a axes) at(x, y float64) picture.Point {
	return picture.Point{X: a.left + a.x.share(x)*(a.right-a.left), Y: a.bottom - a.y.share(y)*(a.bottom-a.top)}
}

// draw puts a grid in the rectangle, and the ticks and labels outside it. The upright label starts at edge.
func (a axes) draw(pic *picture.Picture, edge float64) {
	line := func(c picture.Colour, x1, y1, x2, y2 float64) {
		pic.Line(c, 0.75, picture.Point{X: x1, Y: y1}, picture.Point{X: x2, Y: y2})
	}
	for _, t := range a.x.ticks {
		x := a.at(t.value, 0).X
		line(gridGrey, x, a.top, x, a.bottom)
		line(ink, x, a.bottom, x, a.bottom+tickLength)
		pic.Text(x, a.bottom+tickLength+1.2*tickSize, tickSize, picture.Middle, ink, t.label)
	}
	for _, t := range a.y.ticks {
		y := a.at(0, t.value).Y
		line(gridGrey, a.left, y, a.right, y)
		line(ink, a.left-tickLength, y, a.left, y)
		pic.Text(a.left-1.5*tickLength, y+0.35*tickSize, tickSize, picture.End, ink, t.label)
	}
	line(ink, a.left, a.top, a.left, a.bottom)
	line(ink, a.left, a.bottom, a.right, a.bottom)
	pic.Text((a.left+a.right)/2, a.bottom+roomBelow-0.3*labelSize, labelSize, picture.Middle, ink, a.x.label)
	pic.TextUpwards(edge+labelSize, (a.top+a.bottom)/2, labelSize, picture.Middle, ink, a.y.label)
}

// keyRoom is the width of an entry of a key.
func keyRoom(label string) float64 { return sampleWidth + picture.TextRoom(label, labelSize) }

// keyEntry writes the label of an entry that starts at x, and returns the centre for its sample.
func keyEntry(pic *picture.Picture, x, y float64, label string) picture.Point {
	pic.Text(x+sampleWidth, y+0.35*labelSize, labelSize, picture.Start, ink, label)
	return picture.Point{X: x + sampleWidth/2, Y: y}
}
