// Package chart draws optima against the paper's bounds and those not in the paper, and cactus plots.
//
// Optima and bounds grow in proportion to L and differ by a few codewords, so the
// leading term is subtracted, and each class of L that the paper treats apart
// has a panel of its own.
package chart

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/internal/show/picture"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// The layout of the optima, in pixels.
const (
	width       = 960.0
	panelHeight = 306.0
	headHeight  = 94.0 // for the title and the key
)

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
		return []class{{"L ≡ 0 (mod 4)", 4, 0}, {"L ≡ 2 (mod 4)", 4, 2}, odd}
	}
	return []class{{"L ≡ 0 (mod 8)", 8, 0}, {"L ≡ 4 (mod 8)", 8, 4}, {"L ≡ 2 (mod 4)", 4, 2}, odd}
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
	data, err := stream.UntilStopped(ctx, func() ([]byte, error) { return optima(records).Encode(format) })
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func optima(records []results.Record) *picture.Picture {
	family := records[0].Problem
	var panels []*panel
	for _, c := range classes(family) {
		members := slices.DeleteFunc(slices.Clone(records), func(r results.Record) bool { return r.Length%c.modulus != c.residue })
		if len(members) > 0 {
			panels = append(panels, newPanel(c, members))
		}
	}
	columns := 1
	if len(panels) == 4 {
		columns = 2
	}
	pic := &picture.Picture{Title: title(family), Width: width, Height: headHeight + float64(len(panels)/columns)*panelHeight}
	pic.Text(width/2, 8+titleSize, titleSize, picture.Middle, ink, pic.Title)
	// The key has a row for the optima and one for the bounds.
	drawKey(pic, 50, panels, certified, solved, open)
	drawKey(pic, 72, panels, upperBound, lowerBound, upperBeyond, lowerBeyond)

	x, beside := lengthAxis(family.Length, records[len(records)-1].Length), 0.0
	for _, p := range panels {
		beside = max(beside, p.axis().roomBeside())
	}
	tile := (width - margin) / float64(columns)
	for i, p := range panels {
		left, top := float64(i%columns)*tile, headHeight+float64(i/columns)*panelHeight
		a := axes{x, p.axis(), left + margin + beside, top + 1.7*labelSize, left + tile - margin, top + panelHeight - roomBelow - margin/2}
		a.draw(pic, left+margin)
		p.draw(pic, a)
	}
	return pic
}

func lengthAxis(first, last int) axis {
	room := max(1, 0.02*float64(last-first))
	return wholeAxis("L", float64(first)-room, float64(last)+room, 8)
}

// drawKey centres a row of the key, with those of the kinds of marks that occur.
func drawKey(pic *picture.Picture, y float64, panels []*panel, row ...kind) {
	row = slices.DeleteFunc(row, func(k kind) bool {
		return !slices.ContainsFunc(panels, func(p *panel) bool { return len(p.marks[k]) > 0 })
	})
	x := width / 2
	for _, k := range row {
		x -= keyRoom(k.label()) / 2
	}
	for _, k := range row {
		at := keyEntry(pic, x, y, k.label())
		at.Y += [kinds]float64{upperBound: 4, upperBeyond: 4, lowerBound: -4, lowerBeyond: -4}[k] // centres the triangles
		k.draw(pic, at.X, at.Y+5, at.Y-5, largestMark)
		x += keyRoom(k.label())
	}
}
