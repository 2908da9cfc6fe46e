// Package chart draws optima against the paper's bounds, and those not in the paper.
//
// All of them grow in proportion to L and differ by a few codewords, so the
// leading term is subtracted, and each class of L that the paper treats apart
// has a panel of its own. Labels are ASCII, which is all that the PDF canvas can
// write, and no stored string is drawn.
package chart

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// The layout, in points.
const (
	width       vg.Length = 720
	panelHeight vg.Length = 230
	headHeight  vg.Length = 72 // for the title and the key
	keyTop      vg.Length = 35
	keyRow      vg.Length = 16
	margin      vg.Length = 10
)

const pngDPI = 192

// A class is the lengths with one residue.
type class struct {
	name             string
	modulus, residue int
}

func classes(family scac.Problem) []class {
	odd := class{"L odd", 2, 1}
	switch {
	case family.Weight != 3:
		return []class{{"L even", 2, 0}, odd}
	case family.Kind == scac.CAC:
		return []class{{"L = 0 (mod 4)", 4, 0}, {"L = 2 (mod 4)", 4, 2}, odd}
	}
	return []class{{"L = 0 (mod 8)", 8, 0}, {"L = 4 (mod 8)", 8, 4}, {"L = 2 (mod 4)", 4, 2}, odd}
}

// cost returns the residues that an equi-difference codeword takes up, two for each
// cell, so that L/cost is the leading term. At weight 1 it takes up its own slot.
func cost(family scac.Problem) int { return max(2*cells.Ordinary(family), 1+cells.Of(family).Reach) }

func title(family scac.Problem) string {
	equi := ""
	if family.Equi {
		equi = "equi-difference "
	}
	return fmt.Sprintf("Largest %s%ss of length L and weight %d", equi, strings.ToUpper(string(family.Kind)), family.Weight)
}

// Optima draws records of one family, in order of length, as svg, png or pdf.
func Optima(ctx context.Context, w io.Writer, format string, records []results.Record) error {
	if len(records) == 0 {
		return errors.New("there is nothing to draw")
	}
	family := records[0].Problem
	var panels []*panel
	for _, c := range classes(family) {
		members := slices.DeleteFunc(slices.Clone(records), func(r results.Record) bool { return r.Length%c.modulus != c.residue })
		if len(members) > 0 {
			panels = append(panels, newPanel(c, members))
		}
	}
	tiles := draw.Tiles{Rows: len(panels), Cols: 1, PadX: 2 * margin, PadY: margin,
		PadTop: headHeight, PadBottom: margin, PadLeft: margin, PadRight: 2 * margin}
	if len(panels) == 4 {
		tiles.Rows, tiles.Cols = 2, 2
	}
	canvas, err := newCanvas(format, headHeight+vg.Length(tiles.Rows)*panelHeight)
	if err != nil {
		return err
	}
	page := draw.New(canvas)
	page.SetColor(paper)
	page.Fill(page.Rectangle.Path())
	drawHead(page, title(family), panels)

	plots := make([][]*plot.Plot, tiles.Rows)
	for i, p := range panels {
		plots[i/tiles.Cols] = append(plots[i/tiles.Cols], p.plot(family.Length, records[len(records)-1].Length))
	}
	for i, row := range plot.Align(plots, tiles, page) {
		for j, tile := range row {
			if err := ctx.Err(); err != nil {
				return err
			}
			plots[i][j].Draw(tile)
		}
	}
	var picture bytes.Buffer
	if _, err = canvas.WriteTo(&picture); err != nil {
		return err
	}
	data := picture.Bytes()
	if format == "svg" { // it names one font, which a browser may lack; these are as wide
		data = bytes.ReplaceAll(data, []byte("font-family:Liberation Serif"), []byte("font-family:Liberation Serif,Times New Roman,Times,serif"))
	}
	_, err = w.Write(data)
	return err
}

func newCanvas(format string, height vg.Length) (vg.CanvasWriterTo, error) {
	if format == "png" {
		return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}, nil
	}
	return draw.NewFormattedCanvas(width, height, format)
}

// drawHead writes the title, and under it the key to the marks that occur.
func drawHead(page draw.Canvas, title string, panels []*panel) {
	const sample, gap vg.Length = 16, 24
	style := plot.New().Title.TextStyle
	style.Font.Size = 14
	page.FillText(style, vg.Point{X: width / 2, Y: page.Max.Y - margin/2}, title)

	style.Font.Size, style.XAlign, style.YAlign = 11, draw.XLeft, draw.YCenter
	// The key has a row for the optima and one for the bounds.
	for i, row := range [][]kind{{certified, solved, open}, {upperBound, lowerBound, upperBeyond, lowerBeyond}} {
		row = slices.DeleteFunc(row, func(k kind) bool {
			return !slices.ContainsFunc(panels, func(p *panel) bool { return len(p.marks[k]) > 0 })
		})
		total := -gap
		for _, k := range row {
			total += sample + style.Width(k.label()) + gap
		}
		at := vg.Point{X: (width - total) / 2, Y: page.Max.Y - keyTop - vg.Length(i)*keyRow}
		for _, k := range row {
			y := at.Y + [kinds]vg.Length{upperBound: -3, upperBeyond: -3, lowerBound: 3, lowerBeyond: 3}[k] // centres the triangles
			k.draw(page, at.X+sample/2, y-4, y+4, largestMark)
			page.FillText(style, vg.Point{X: at.X + sample, Y: at.Y + 1}, k.label())
			at.X += sample + style.Width(k.label()) + gap
		}
	}
}
