package bench

// A cactus plot sorts each contender's times: a point (n, t) says that it solves
// n of the lengths within t seconds each. A time-out has no point.

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/scacsearch/scacsearch/internal/show/chart"
	"github.com/scacsearch/scacsearch/internal/show/report"
)

func (r *Report) writeCactus(w io.Writer, format string) error {
	p := plot.New()
	p.Title.Text, p.Title.Padding = r.title(), 8
	p.X.Label.Text, p.Y.Label.Text = "lengths solved", "seconds for one length"
	p.Add(plotter.NewGrid())
	legend, legendWidth := plot.NewLegend(), vg.Length(0)
	legend.Top, legend.Left, legend.Padding = true, true, 3
	for i, s := range r.c.Summaries {
		xys := make(plotter.XYs, len(s.times))
		for n, t := range s.times {
			xys[n] = plotter.XY{X: float64(n + 1), Y: t}
		}
		line, points, err := plotter.NewLinePoints(xys)
		if err != nil {
			return err
		}
		line.Color = plotutil.DarkColors[i%len(plotutil.DarkColors)]
		points.Color, points.Shape = line.Color, plotutil.Shape(i) // 7 colours and 8 shapes make 56 styles
		if len(xys) > 0 {
			p.Add(line, points)
		}
		label := fmt.Sprintf("%s (%d of %d)", s.Solver, s.Solved, s.Lengths)
		legend.Add(label, line, points)
		legendWidth = max(legendWidth, legend.TextStyle.Width(label)+2*legend.ThumbnailWidth)
	}
	scaleAxes(p, r.c.Summaries[0].Lengths)

	const margin = 10
	height := max(11*vg.Centimeter, vg.Length(len(r.c.Summaries))*18+2*margin)
	canvas, err := draw.NewFormattedCanvas(15*vg.Centimeter+legendWidth, height, format)
	if err != nil {
		return err
	}
	page := draw.New(canvas)
	page.SetColor(p.BackgroundColor)
	page.Fill(page.Rectangle.Path())
	p.Draw(draw.Crop(page, margin, -legendWidth-margin, margin, -margin))
	legend.Draw(draw.Crop(page, page.Size().X-legendWidth, 0, 0, -margin))
	_, err = canvas.WriteTo(w)
	return err
}

// title says which problems were timed. It is ASCII, which is all that the PDF canvas can write.
func (r *Report) title() string {
	const title = "Lengths solved within a given time"
	if len(r.c.Rows) == 0 {
		return title
	}
	first := r.c.Rows[0].Problem
	least, greatest := first.Length, first.Length
	for _, w := range r.c.Rows {
		if w.Kind != first.Kind || w.Weight != first.Weight || w.Equi != first.Equi {
			return title
		}
		least, greatest = min(least, w.Length), max(greatest, w.Length)
	}
	if least == greatest {
		return fmt.Sprintf("%s: %v", title, first)
	}
	return fmt.Sprintf("%s: %s, L from %d to %d", title, report.Name(first), least, greatest)
}

// scaleAxes marks whole numbers of lengths, and whole powers of ten of seconds.
func scaleAxes(p *plot.Plot, lengths int) {
	p.X.Min, p.X.Max, p.X.Tick.Marker = 0, float64(max(lengths, 1)), chart.WholeTicks(12)

	if p.Y.Min > p.Y.Max { // nothing was solved
		p.Y.Min, p.Y.Max = 1, 1
	}
	low, high := int(math.Floor(math.Log10(p.Y.Min))), int(math.Floor(math.Log10(p.Y.Max)))+1
	var up plot.ConstantTicks
	for e := low; e <= high; e++ {
		up = append(up, plot.Tick{Value: math.Pow10(e), Label: strconv.FormatFloat(math.Pow10(e), 'f', -1, 64)})
	}
	p.Y.Min, p.Y.Max, p.Y.Scale, p.Y.Tick.Marker = math.Pow10(low), math.Pow10(high), plot.LogScale{}, up
}
