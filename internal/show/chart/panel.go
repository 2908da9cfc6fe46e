package chart

import (
	"fmt"
	"math"

	"github.com/scacsearch/scacsearch/internal/show/picture"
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
const smallestMark, largestMark = 1.33, 3.2

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
const (
	vermilion picture.Colour = "#d55e00"
	orange    picture.Colour = "#e69f00"
	skyBlue   picture.Colour = "#56b4e9"
	blue      picture.Colour = "#0072b2"
	purple    picture.Colour = "#cc79a7"
	green     picture.Colour = "#009e73"
	barGrey   picture.Colour = "#afafaf"
)

func (k kind) label() string {
	return [...]string{open: "open interval", upperBound: "paper's upper bound", lowerBound: "paper's lower bound",
		upperBeyond: "upper bound not in the paper", lowerBeyond: "lower bound not in the paper",
		solved: "optimum, solved", certified: "optimum, certified"}[k]
}

// draw puts a mark at x: a bar from low to high, or a symbol midway. A bound is
// a triangle whose tip touches its value, and so shows beside a dot that attains it.
func (k kind) draw(pic *picture.Picture, x, low, high, radius float64) {
	at := picture.Point{X: x, Y: (low + high) / 2}
	triangle := func(c picture.Colour, height float64) {
		pic.Polygon(picture.Paint{Fill: c}, at, picture.Point{X: x - 1.2*radius, Y: at.Y - height}, picture.Point{X: x + 1.2*radius, Y: at.Y - height})
	}
	dot := func(c picture.Colour, r float64) { pic.Circle(picture.Paint{Fill: c}, at, r) }
	switch k {
	case open:
		pic.Line(barGrey, 0.6*radius, picture.Point{X: x, Y: low}, picture.Point{X: x, Y: high})
	case upperBound:
		triangle(vermilion, 2.6*radius)
	case lowerBound:
		triangle(skyBlue, -2.6*radius)
	case upperBeyond:
		triangle(purple, 2.6*radius)
	case lowerBeyond:
		triangle(green, -2.6*radius)
	case solved:
		dot(ink, radius)
		dot(picture.White, 0.65*radius)
	case certified:
		dot(ink, radius)
	}
}

// A mark spans sizes at one length, less the leading term.
type mark struct{ length, low, high float64 }

// A panel holds the marks of one class of lengths.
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

// axis spans the marks.
func (p *panel) axis() axis {
	low, high := math.Floor(p.low), math.Ceil(p.high)
	room := 0.06 * max(1, high-low)
	return wholeAxis(fmt.Sprintf("codewords − L/%d", p.cost), low-room, high+room, 8)
}

// draw puts the marks on the axes, under the name of their class.
func (p *panel) draw(pic *picture.Picture, a axes) {
	pic.Text((a.left+a.right)/2, a.top-0.5*labelSize, labelSize+1, picture.Middle, ink, p.class.name)
	spacing := a.at(float64(p.class.modulus), 0).X - a.at(0, 0).X
	radius := max(smallestMark, min(largestMark, spacing/3))
	for k := range kinds {
		for _, m := range p.marks[k] {
			low, high := a.at(m.length, m.low), a.at(m.length, m.high)
			k.draw(pic, low.X, low.Y, high.Y, radius)
		}
	}
}
