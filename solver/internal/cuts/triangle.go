package cuts

// Three cells give a clique of codewords. In an SCAC the likely ones have two
// neighbouring cells, since one difference covers both, and any third.

import (
	"cmp"
	"slices"

	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

type triple struct {
	cells     [3]uint16
	violation float32
}

type triangles struct {
	catalogue *packing.Catalogue
	found     finds
	through   [][]packing.Column // for each cell: the codewords that cover it
	gain      []float32          // for each cell
	touched   []uint16
	triples   []triple
}

func newTriangles(c *packing.Catalogue) Separator {
	return &triangles{catalogue: c, through: make([][]packing.Column, c.Last+2), gain: make([]float32, c.Last+2)}
}

func (s *triangles) Separate(solution []packing.Column, known *packing.SetIndex, limit int) []packing.OddSet {
	for cell := range s.through {
		s.through[cell] = s.through[cell][:0]
	}
	for _, c := range solution {
		if c.Value > 0.01 && c.Value < 0.99 {
			for _, cell := range s.catalogue.Cells(c.Codeword) {
				s.through[cell] = append(s.through[cell], c)
			}
		}
	}
	s.found.sets, s.triples = s.found.sets[:0], s.triples[:0]
	for cell := s.catalogue.First; cell < s.catalogue.Last; cell++ {
		var both float32 // the value of the codewords that cover cell and cell+1
		s.touched = s.touched[:0]
		for side := range 2 {
			others := s.through[cell+1-side]
			for _, c := range s.through[cell+side] {
				if slices.Contains(others, c) {
					both += c.Value / 2
					continue
				}
				for _, third := range s.catalogue.Cells(c.Codeword) {
					s.touched = append(s.touched, third)
					s.gain[third] += c.Value
				}
			}
		}
		s.gain[cell], s.gain[cell+1] = 0, 0
		best := triple{violation: tuning.TriangleViolation}
		for _, third := range s.touched {
			if v := both + s.gain[third] - 1; v > best.violation {
				best = triple{[3]uint16{uint16(cell), uint16(cell + 1), third}, v}
			}
			s.gain[third] = 0
		}
		if best.cells[0] != 0 {
			s.triples = append(s.triples, best)
		}
	}
	if len(s.triples) > limit {
		slices.SortFunc(s.triples, func(a, b triple) int { return cmp.Compare(b.violation, a.violation) })
	}
	for i := 0; i < len(s.triples) && len(s.found.sets) < limit; i++ {
		cells := s.triples[i].cells[:]
		slices.Sort(cells)
		s.found.keep(cells, known)
	}
	return s.found.sets
}
