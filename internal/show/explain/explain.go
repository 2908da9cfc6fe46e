// Package explain describes a code in the words of the paper's Sections 2 and 3,
// and accounts for its cells. An ordinary equi-difference codeword takes 2(w−1)
// cells (w−1 in a CAC), and the waste is what a code spends beyond that.
package explain

import (
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// An Explanation describes a code, valid or not.
type Explanation struct {
	scac.Problem
	Valid     bool          `json:"valid"`
	Reason    string        `json:"reason,omitempty"` // why it is not
	Size      int           `json:"size"`
	Cells     scac.Interval `json:"cells"`
	Codewords []Codeword    `json:"codewords"`
	// Waste is nil unless the codewords fit into the cells.
	Waste *Waste `json:"waste,omitempty"`
}

// A Codeword describes one codeword. A CAC has no d⁺, tubes or gaps.
type Codeword struct {
	Elements    scac.Codeword `json:"codeword"`
	Equi        bool          `json:"equi"`
	Generator   int           `json:"generator,omitempty"`
	Dispersive  bool          `json:"dispersive"`
	Exceptional bool          `json:"exceptional"`
	Type        string        `json:"type,omitempty"` // E1, E2, N1 or N2
	Differences []int         `json:"differences"`
	Shifted     []int         `json:"shifted_differences,omitzero"`
	Tubes       []Interval    `json:"tubes,omitzero"`
	Gaps        []Interval    `json:"gaps,omitzero"`
	Cells       []int         `json:"cells"`
	Excess      int           `json:"excess"` // cells beyond the ordinary number
}

// An Interval is a tube or a gap. Only a gap in a valid code can be solitary.
type Interval struct {
	scac.Interval
	Shape             scac.Shape `json:"shape"`
	Solitary          bool       `json:"solitary,omitempty"`
	SolitaryAsPrinted bool       `json:"solitary_as_printed,omitempty"`
}

// Waste is cells − ordinary × size, which is Unused + Excess.
type Waste struct {
	Total       int             `json:"total"`
	Unused      int             `json:"unused"`
	Excess      int             `json:"excess"`
	UnusedCells []scac.Interval `json:"unused_cells"`
}

// New explains well-formed codewords of a valid problem.
func New(p scac.Problem, code scac.Code) *Explanation {
	circle := cells.Of(p)
	e := &Explanation{Problem: p, Valid: true, Size: len(code), Cells: scac.Interval{First: circle.First(), Last: circle.Last()}}
	if err := p.Verify(code); err != nil {
		e.Valid, e.Reason = false, err.Error()
	}
	var used []int
	for _, c := range code {
		described := e.describe(c)
		e.Codewords, used = append(e.Codewords, described), append(used, described.Cells...)
	}
	slices.Sort(used)
	if !e.Valid || len(used) > 0 && used[0] < e.Cells.First {
		return e
	}
	ordinary := cells.Ordinary(p) * e.Size
	e.Waste = &Waste{circle.Count() - ordinary, circle.Count() - len(used), len(used) - ordinary, []scac.Interval{}}
	next := e.Cells.First
	for _, cell := range append(used, e.Cells.Last+1) {
		if cell > next {
			e.Waste.UnusedCells = append(e.Waste.UnusedCells, scac.Interval{First: next, Last: cell - 1})
		}
		next = cell + 1
	}
	if p.Kind == scac.SCAC {
		sound, printed := theory.SolitaryGaps(code, p.Length), theory.SolitaryGapsAsPrinted(code, p.Length)
		for j, c := range e.Codewords {
			for i, gap := range c.Gaps {
				c.Gaps[i].Solitary, c.Gaps[i].SolitaryAsPrinted = has(sound[j], gap), has(printed[j], gap)
			}
		}
	}
	return e
}

func has(ascending []scac.Interval, gap Interval) bool {
	_, found := slices.BinarySearchFunc(ascending, gap.First, func(v scac.Interval, x int) int { return v.First - x })
	return found
}

func (e *Explanation) describe(elements scac.Codeword) Codeword {
	t := theory.TypeOf(elements, e.Length)
	c := Codeword{Elements: elements, Equi: t.Equi, Generator: t.Generator, Dispersive: t.Dispersive, Exceptional: t.Exceptional,
		Type: t.Name, Differences: elements.Differences(e.Length), Cells: []int{}}
	if e.Kind == scac.SCAC {
		c.Shifted = elements.ShiftedDifferences(e.Length)
		c.Tubes, c.Gaps = withShapes(scac.Tubes(c.Shifted)), withShapes(scac.Gaps(c.Shifted, e.Length))
	}
	circle := cells.Of(e.Problem)
	for _, x := range c.Differences {
		c.Cells = append(c.Cells, circle.Fold(x), circle.Top(circle.Fold(x)))
	}
	slices.Sort(c.Cells)
	c.Cells = slices.Compact(c.Cells)
	c.Excess = len(c.Cells) - cells.Ordinary(e.Problem)
	return c
}

func withShapes(intervals []scac.Interval) []Interval {
	shaped := make([]Interval, len(intervals))
	for i, v := range intervals {
		shaped[i] = Interval{Interval: v, Shape: v.Shape()}
	}
	return shaped
}
