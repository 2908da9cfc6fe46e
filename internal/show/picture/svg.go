package picture

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"strconv"
	"strings"
)

func (p *Picture) svg() []byte {
	out := fmt.Appendf(nil, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="Liberation Sans,Arial,Helvetica,sans-serif" role="img">
<title>%s</title>
<rect width="100%%" height="100%%" fill="white"/>
`, p.Width, p.Height, html.EscapeString(printable(p.Title)))
	for _, s := range p.shapes {
		paint := fmt.Sprintf(`fill="%s"`, cmp.Or(s.Fill, "none"))
		if s.Stroke != "" {
			paint += fmt.Sprintf(` stroke="%s"`, s.Stroke)
			if s.Width != 1 {
				paint += fmt.Sprintf(` stroke-width="%s"`, decimal(s.Width))
			}
		}
		x, y, text := decimal(s.points[0].X), decimal(s.points[0].Y), html.EscapeString(s.text)
		switch s.kind {
		case lineShape:
			out = fmt.Appendf(out, `<polyline points="%s" %s/>`, svgPoints(s.points), paint)
		case polygonShape:
			out = fmt.Appendf(out, `<polygon points="%s" %s/>`, svgPoints(s.points), paint)
		case boxShape:
			out = fmt.Appendf(out, `<rect x="%s" y="%s" width="%s" height="%s" %s><title>%s</title></rect>`,
				x, y, decimal(s.points[2].X-s.points[0].X), decimal(s.points[2].Y-s.points[0].Y), paint, text)
		case circleShape:
			out = fmt.Appendf(out, `<circle cx="%s" cy="%s" r="%s" %s/>`, x, y, decimal(s.size), paint)
		case textShape:
			if s.upwards {
				paint += fmt.Sprintf(` transform="rotate(-90 %s %s)"`, x, y)
			}
			anchor := [...]string{Start: "start", Middle: "middle", End: "end"}[s.anchor]
			out = fmt.Appendf(out, `<text x="%s" y="%s" font-size="%s" text-anchor="%s" %s>%s</text>`, x, y, decimal(s.size), anchor, paint, text)
		}
		out = append(out, '\n')
	}
	return append(out, "</svg>\n"...)
}

func svgPoints(points []Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = decimal(p.X) + "," + decimal(p.Y)
	}
	return strings.Join(pairs, " ")
}

// decimal writes a length to a hundredth of a pixel.
func decimal(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }
