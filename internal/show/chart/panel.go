package chart

import (
	"fmt"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/theory"
)

// A kind of mark. Later kinds are drawn over earlier ones.
type kind int

const (
	open kind = iota
	upperBound
	lowerBound
	upperBeyond // the bounds that are not in the paper
	lowerBeyond
	solved
	certified
	kinds // how many there are
)

var standings = map[report.Standing]kind{report.Open: open, report.Solved: solved, report.Certified: certified}

// Marks have a radius in this range, smaller where they are crowded.
const smallestMark, largestMark vg.Length = 1, 2.4

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
var (
	paper      = color.White
	gridGrey   = color.Gray{Y: 230}
	barGrey    = color.Gray{Y: 175}
	vermilion  = color.RGBA{R: 213, G: 94, A: 255}
	skyBlue    = color.RGBA{R: 86, G: 180, B: 233, A: 255}
	purple     = color.RGBA{R: 204, G: 121, B: 167, A: 255}
	green      = color.RGBA{G: 158, B: 115, A: 255}
	optimumInk = color.Black
)

func (k kind) label() string {
	return [...]string{open: "open interval", upperBound: "paper's upper bound", lowerBound: "paper's lower bound",
		upperBeyond: "upper bound not in the paper", lowerBeyond: "lower bound not in the paper",
		solved: "optimum, solved", certified: "optimum, certified"}[k]
}

// draw puts a mark at x: a bar from low to high, or a symbol midway. A bound is
// a triangle whose tip touches its value, and so shows beside a dot that attains it.
func (k kind) draw(c draw.Canvas, x, low, high, radius vg.Length) {
	at := vg.Point{X: x, Y: (low + high) / 2}
	triangle := func(ink color.Color, height vg.Length) {
		c.FillPolygon(ink, []vg.Point{at, {X: x - 1.2*radius, Y: at.Y + height}, {X: x + 1.2*radius, Y: at.Y + height}})
	}
	dot := func(ink color.Color, r vg.Length) {
		c.SetColor(ink)
		c.Fill(circle(at, r))
	}
	switch k {
	case open:
		c.StrokeLine2(draw.LineStyle{Color: barGrey, Width: 0.6 * radius}, x, low, x, high)
	case upperBound:
		triangle(vermilion, 2.6*radius)
	case lowerBound:
		triangle(skyBlue, -2.6*radius)
	case upperBeyond:
		triangle(purple, 2.6*radius)
	case lowerBeyond:
		triangle(green, -2.6*radius)
	case solved:
		dot(optimumInk, radius)
		dot(paper, 0.65*radius)
	case certified:
		dot(optimumInk, radius)
	}
}

// circle is two Bézier curves, since the PDF canvas draws small arcs as polygons.
func circle(centre vg.Point, r vg.Length) vg.Path {
	at := func(x, y vg.Length) vg.Point { return centre.Add(vg.Point{X: x * r, Y: y * r}) }
	var path vg.Path
	path.Move(at(1, 0))
	path.CubeTo(at(1, 4.0/3), at(-1, 4.0/3), at(-1, 0))
	path.CubeTo(at(-1, -4.0/3), at(1, -4.0/3), at(1, 0))
	path.Close()
	return path
}

// A mark spans sizes at one length, less the leading term.
type mark struct{ length, low, high float64 }

// A panel holds the marks of one class of lengths. It is a plot.Plotter.
type panel struct {
	class     class
	cost      int
	marks     [kinds][]mark
	low, high float64 // of all the marks, and 0
}

func newPanel(c class, records []results.Record) *panel {
	p := &panel{class: c, cost: cost(records[0].Problem)}
	for _, r := range records {
		add := func(k kind, low, high int) {
			term := float64(r.Length) / float64(p.cost)
			m := mark{float64(r.Length), float64(low) - term, float64(high) - term}
			p.marks[k] = append(p.marks[k], m)
			p.low, p.high = min(p.low, m.low), max(p.high, m.high)
		}
		row := report.NewRow(r)
		add(standings[row.Standing()], r.Lower, r.Upper)
		lower, upper := row.PaperLower, row.PaperUpper
		if lower.Value > 0 {
			add(lowerBound, lower.Value, lower.Value)
		}
		if upper.Value > 0 {
			add(upperBound, upper.Value, upper.Value)
		}
		for _, s := range theory.Beyond(r.Problem) {
			if s.Upper > 0 && (upper.Value == 0 || s.Upper < upper.Value) {
				add(upperBeyond, s.Upper, s.Upper)
			}
		}
		// The other lower bounds lie far below the optima, and would flatten the picture.
		if size, applies := theory.Period13(r.Problem); applies && size > lower.Value {
			add(lowerBeyond, size, size)
		}
	}
	return p
}

// plot puts the panel on axes for the lengths from first to last.
func (p *panel) plot(first, last int) *plot.Plot {
	axes := plot.New()
	axes.Title.Text = p.class.name
	axes.X.Label.Text, axes.Y.Label.Text = "L", fmt.Sprintf("codewords - L/%d", p.cost)
	room := max(1, 0.02*float64(last-first))
	axes.X.Min, axes.X.Max = float64(first)-room, float64(last)+room
	low, high := math.Floor(p.low), math.Ceil(p.high)
	room = 0.06 * max(1, high-low)
	axes.Y.Min, axes.Y.Max = low-room, high+room
	axes.X.Padding, axes.Y.Padding = 0, 0
	axes.X.Tick.Marker, axes.Y.Tick.Marker = WholeTicks(8), WholeTicks(8)
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = gridGrey, gridGrey
	axes.Add(grid, p)
	return axes
}

// Plot draws the marks.
func (p *panel) Plot(c draw.Canvas, axes *plot.Plot) {
	x, y := axes.Transforms(&c)
	spacing := x(float64(p.class.modulus)) - x(0)
	radius := max(smallestMark, min(largestMark, spacing/3))
	for k := range kinds {
		for _, m := range p.marks[k] {
			k.draw(c, x(m.length), y(m.low), y(m.high), radius)
		}
	}
}

// WholeTicks labels an axis at multiples of 1, 2, 5, 10, 20, …, in at most so many steps.
type WholeTicks float64

// Ticks makes it a plot.Ticker.
func (most WholeTicks) Ticks(low, high float64) []plot.Tick {
	step := 1.0
	for i := 0; (high-low)/step > float64(most); i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	var ticks []plot.Tick
	for i := range int(math.Floor(high/step)-math.Ceil(low/step)) + 1 {
		v := (math.Ceil(low/step) + float64(i)) * step
		ticks = append(ticks, plot.Tick{Value: v, Label: strconv.FormatInt(int64(v), 10)})
	}
	return ticks
}
