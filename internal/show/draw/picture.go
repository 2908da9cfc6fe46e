package draw

import (
	"bytes"
	"fmt"
	"html"
	"image/color"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

const (
	pngScale     = 2
	maxPNGPixels = 50_000_000
)

// A Picture is boxes, lines and text on white, in pixels from the top left.
type Picture struct {
	title         string
	width, height float64
	shapes        []shape
}

type shapeKind int

const (
	boxShape shapeKind = iota
	lineShape
	textShape
)

type shape struct {
	kind         shapeKind
	x, y, dx, dy float64
	fill, stroke string // as #rrggbb
	text         string // of a box, the tip that shows under the pointer
	size         int
	anchor       string // "start", "middle" or "end"
}

func (p *Picture) box(x, y, width, height float64, fill, stroke, tip string) {
	p.shapes = append(p.shapes, shape{kind: boxShape, x: x, y: y, dx: width, dy: height, fill: fill, stroke: stroke, text: tip})
}

func (p *Picture) line(x1, y1, x2, y2 float64, stroke string) {
	p.shapes = append(p.shapes, shape{kind: lineShape, x: x1, y: y1, dx: x2 - x1, dy: y2 - y1, stroke: stroke})
}

func (p *Picture) text(x, y float64, size int, anchor, fill, text string) {
	p.shapes = append(p.shapes, shape{kind: textShape, x: x, y: y, size: size, anchor: anchor, fill: fill, text: text})
}

// textWidth is generous, since the reader's font is not known.
func textWidth(text string, size int) float64 { return 0.6 * float64(size*len([]rune(text))) }

// SVG returns the picture as an SVG file.
func (p *Picture) SVG() []byte {
	out := fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif" role="img">
<title>%s</title>
<rect width="100%%" height="100%%" fill="white"/>
`, p.width, p.height, html.EscapeString(p.title))
	for _, s := range p.shapes {
		switch text := html.EscapeString(s.text); s.kind {
		case boxShape:
			out = fmt.Appendf(out, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s" stroke="%s"><title>%s</title></rect>`+"\n",
				s.x, s.y, s.dx, s.dy, s.fill, s.stroke, text)
		case lineShape:
			out = fmt.Appendf(out, `<line x1="%.1f" y1="%.1f" x2="%.1f" y2="%.1f" stroke="%s"/>`+"\n", s.x, s.y, s.x+s.dx, s.y+s.dy, s.stroke)
		case textShape:
			out = fmt.Appendf(out, `<text x="%.1f" y="%.1f" font-size="%d" text-anchor="%s" fill="%s">%s</text>`+"\n", s.x, s.y, s.size, s.anchor, s.fill, text)
		}
	}
	return append(out, "</svg>\n"...)
}

// PNG returns the picture as a PNG file, unless it is too large for that.
func (p *Picture) PNG() ([]byte, error) {
	if pixels := p.width * p.height * pngScale * pngScale; pixels > maxPNGPixels {
		return nil, fmt.Errorf("the picture has %.0f pixels, and a PNG may have %d: save it as SVG", pixels, maxPNGPixels)
	}
	c := vgimg.NewWith(vgimg.UseWH(vg.Length(p.width), vg.Length(p.height)), vgimg.UseDPI(pngScale*int(vg.Inch)))
	fonts := font.NewCache(liberation.Collection())
	at := func(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(p.height - y)} }
	for _, s := range p.shapes {
		path := vg.Path{{Type: vg.MoveComp, Pos: at(s.x, s.y)}, {Type: vg.LineComp, Pos: at(s.x+s.dx, s.y+s.dy)}}
		switch c.SetColor(rgb(s.fill)); s.kind {
		case textShape:
			face := fonts.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, vg.Length(s.size))
			before := map[string]float64{"middle": 0.5, "end": 1}[s.anchor] * float64(face.Width(s.text))
			c.FillString(face, at(s.x-before, s.y), s.text)
			continue
		case boxShape:
			path = vg.Rectangle{Min: path[0].Pos, Max: path[1].Pos}.Path()
			c.Fill(path)
		}
		c.SetColor(rgb(s.stroke))
		c.Stroke(path)
	}
	var out bytes.Buffer
	_, err := vgimg.PngCanvas{Canvas: c}.WriteTo(&out)
	return out.Bytes(), err
}

func rgb(hex string) color.Color {
	c := color.RGBA{A: 0xff}
	fmt.Sscanf(hex, "#%02x%02x%02x", &c.R, &c.G, &c.B)
	return c
}
