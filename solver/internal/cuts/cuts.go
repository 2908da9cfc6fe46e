// Package cuts finds cutting planes: inequalities that every code obeys and the
// LP does not. Each family has a file, which opens with why it helps, and a line
// in Families. A poor cut costs time but not truth, since package packing works
// out for itself what an odd set proves.
package cuts

import (
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
)

// The families that other packages name.
const (
	Window   = "window"
	OddCycle = "odd-cycle"
)

const clique = "clique"

// Families are tried in this order.
var Families = []Family{
	{Name: clique, List: listCliques},
	{Name: Window, List: listWindows, Late: true},
	{Name: OddCycle, List: listOddCycles, NewSeparator: newOddCycles},
	{Name: "triangle", NewSeparator: newTriangles},
	{Name: "zero-half", NewSeparator: newZeroHalf},
}

// A Family is one kind of cut. It sets the functions that it has.
type Family struct {
	Name string
	// List adds cuts that are known before the search. They are the estimator's.
	List func(scac.Problem, *packing.Cuts)
	// Late says that they make a node so dear that only a hard search gains by them, and
	// only before its last pass.
	Late bool
	// NewSeparator returns what finds the simplex's cuts, for one goroutine.
	NewSeparator func(*packing.Catalogue) Separator
}

// A Separator finds the cuts of one family.
type Separator interface {
	// Separate returns at most limit odd sets that a solution violates and that are
	// not known. The list lasts until the next call, but the sets for ever.
	Separate(solution []packing.Column, known *packing.SetIndex, limit int) []packing.OddSet
}

// Without returns the families but those named.
func Without(names []string) []Family {
	return slices.DeleteFunc(slices.Clone(Families), func(f Family) bool { return slices.Contains(names, f.Name) })
}

// List returns the cuts that the families list, the late ones only if asked.
func List(families []Family, p scac.Problem, late bool) (listed packing.Cuts) {
	for _, f := range families {
		if f.List != nil && (late || !f.Late) {
			f.List(p, &listed)
		}
	}
	return listed
}

// finds are the sets of one call of Separate.
type finds struct {
	sets  []packing.OddSet
	arena []uint16 // unused memory for sets
}

// keep adds a copy of ascending cells, unless they are known.
func (f *finds) keep(cells []uint16, known *packing.SetIndex) {
	if known.Has(cells) || slices.ContainsFunc(f.sets, func(set packing.OddSet) bool { return slices.Equal(set, cells) }) {
		return
	}
	if len(f.arena) < len(cells) {
		f.arena = make([]uint16, 1<<12)
	}
	n := copy(f.arena, cells)
	f.sets, f.arena = append(f.sets, f.arena[:n:n]), f.arena[n:]
}
