package picture

// The rasterizer only fills outlines. So a stroke is a thin rectangle for each of
// its segments, a circle is a polygon, and a text is the outlines of its glyphs.

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
)

const (
	pngScale     = 2
	maxPNGPixels = 50_000_000
	circleSides  = 32
	curveSides   = 6
)

func (p *Picture) png() ([]byte, error) {
	if pixels := p.Width * p.Height * pngScale * pngScale; pixels > maxPNGPixels {
		return nil, fmt.Errorf("the picture has %.0f pixels, and a PNG may have %d: save it as SVG", pixels, maxPNGPixels)
	}
	c := canvas{image: image.NewRGBA(image.Rect(0, 0, int(math.Round(p.Width*pngScale)), int(math.Round(p.Height*pngScale))))}
	draw.Draw(c.image, c.image.Rect, image.White, image.Point{}, draw.Src)
	for _, s := range p.shapes {
		switch s.kind {
		case textShape:
			c.fill(s.Fill, lettering(s)...)
		case lineShape:
			c.fill(s.Stroke, stroke(s.points, s.Width, 0)...)
		case circleShape:
			c.paint(s.Paint, circle(s.points[0], s.size), s.Width/2*math.Tan(math.Pi/circleSides))
		case polygonShape:
			c.paint(s.Paint, s.points, s.Width/4)
		case boxShape:
			c.paint(s.Paint, s.points, s.Width/2)
		}
	}
	var out bytes.Buffer
	err := png.Encode(&out, c.image)
	return out.Bytes(), err
}

// An outline is the corners of a polygon. One that runs against those around it is a hole.
type outline []Point

type canvas struct {
	image      *image.RGBA
	rasterizer vector.Rasterizer
}

// paint fills and strokes an outline. The strokes overshoot, to close the corners.
func (c *canvas) paint(paint Paint, o outline, overshoot float64) {
	c.fill(paint.Fill, o)
	c.fill(paint.Stroke, stroke(slices.Concat(o, o[:1]), paint.Width, overshoot)...)
}

// fill works only in the rectangle around the outlines, which is mostly tiny.
func (c *canvas) fill(colour Colour, outlines ...outline) {
	var around image.Rectangle
	for _, p := range slices.Concat(outlines...) {
		x, y := int(pngScale*p.X), int(pngScale*p.Y)
		around = around.Union(image.Rect(x, y, x+1, y+1))
	}
	if around = around.Intersect(c.image.Rect); colour == "" || around.Empty() {
		return
	}
	within := func(p Point) (x, y float32) {
		return float32(pngScale*p.X - float64(around.Min.X)), float32(pngScale*p.Y - float64(around.Min.Y))
	}
	c.rasterizer.Reset(around.Dx(), around.Dy())
	for _, o := range outlines {
		c.rasterizer.MoveTo(within(o[len(o)-1]))
		for _, p := range o {
			c.rasterizer.LineTo(within(p))
		}
	}
	r, g, b := colour.rgb()
	c.rasterizer.Draw(c.image, around, image.NewUniform(color.RGBA{r, g, b, 0xff}), image.Point{})
}

func stroke(points []Point, width, overshoot float64) (outlines []outline) {
	for i, to := range points[1:] {
		from := points[i]
		if length := math.Hypot(to.X-from.X, to.Y-from.Y); length > 0 {
			f := frame{from, Point{(to.X - from.X) / length, (to.Y - from.Y) / length}}
			start, end := -overshoot, length+overshoot
			outlines = append(outlines, outline{f.at(start, -width/2), f.at(end, -width/2), f.at(end, width/2), f.at(start, width/2)})
		}
	}
	return outlines
}

func circle(centre Point, radius float64) outline {
	o := make(outline, circleSides)
	for i := range o {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / circleSides)
		o[i] = Point{centre.X + radius*cos, centre.Y + radius*sin}
	}
	return o
}

func lettering(s shape) (outlines []outline) {
	var scratch sfnt.Buffer
	f := s.frame()
	place := func(p fixed.Point26_6) Point { return f.at(ems(p.X), ems(p.Y)) }
	for _, r := range s.text {
		index, width := glyph(&scratch, r)
		for _, segment := range sound(typeface().LoadGlyph(&scratch, index, fixed.I(em), nil)) {
			switch p, last := place(segment.Args[0]), len(outlines)-1; segment.Op {
			case sfnt.SegmentOpMoveTo:
				outlines = append(outlines, outline{p})
			case sfnt.SegmentOpLineTo:
				outlines[last] = append(outlines[last], p)
			case sfnt.SegmentOpQuadTo: // TrueType has no cubic curves
				outlines[last] = outlines[last].curve(p, place(segment.Args[1]))
			}
		}
		f.origin = f.at(width, 0)
	}
	return outlines
}

// curve goes on along a quadratic Bézier curve.
func (o outline) curve(control, to Point) outline {
	from := o[len(o)-1]
	for i := range curveSides {
		t := float64(i+1) / curveSides
		a, b, c := (1-t)*(1-t), 2*t*(1-t), t*t
		o = append(o, Point{a*from.X + b*control.X + c*to.X, a*from.Y + b*control.Y + c*to.Y})
	}
	return o
}
