package cuts

// The equi-difference codewords of weight 3 are the edges of the paper's graph
// G(L), and the LP puts a half on each edge of an odd cycle. Branching only moves
// such a half elsewhere. The cycles are known beforehand, so there is no need to
// look for them. In an SCAC of even length those of G(L/2) matter, doubled.

import (
	"math/bits"
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
	"github.com/scacsearch/scacsearch/theory"
)

// Cycles returns the cycles of G(L), each as its differences, ascending. At an even
// length they are multiples of those for its odd part.
func Cycles(length int) (cycles [][]uint16) {
	twos := bits.TrailingZeros(uint(length))
	for _, cycle := range theory.Cycles(length >> twos) {
		differences := make([]uint16, len(cycle))
		for i, g := range cycle {
			differences[i] = uint16(g << twos)
		}
		slices.Sort(differences)
		cycles = append(cycles, differences)
	}
	return cycles
}

func listOddCycles(p scac.Problem, listed *packing.Cuts) {
	for _, set := range oddCycleSets(p) {
		listed.Sets = append(listed.Sets, packing.Cut{Family: OddCycle, Cells: set})
	}
}

// oddCycleSets takes the first cell of each difference. Of SCACs, only those of a
// length ≡ 2 (mod 4) follow the cycles closely enough.
func oddCycleSets(p scac.Problem) (sets []packing.OddSet) {
	if p.Weight != 3 || p.Kind == scac.SCAC && p.Length%4 != 2 {
		return nil
	}
	for _, cycle := range Cycles(p.Length) {
		if len(cycle)%2 == 1 && len(cycle) > 1 {
			sets = append(sets, cycle)
		}
	}
	return sets
}

type oddCycles struct {
	catalogue *packing.Catalogue
	cycles    *packing.SetIndex
	found     []packing.OddSet
	pairs     []float32 // for each cycle: how many a solution has in it
	buffer    []int32
}

func newOddCycles(c *packing.Catalogue) Separator {
	cycles := packing.NewSetIndex(c.Last + 2)
	for k, set := range oddCycleSets(c.Model.Problem()) {
		cycles.Put(k, set)
	}
	return &oddCycles{catalogue: c, cycles: cycles, pairs: make([]float32, len(cycles.Sets()))}
}

func (s *oddCycles) Separate(solution []packing.Column, known *packing.SetIndex, limit int) []packing.OddSet {
	clear(s.pairs)
	for _, c := range solution {
		s.buffer = s.cycles.AppendPairs(s.buffer[:0], 0, s.catalogue.Cells(c.Codeword))
		for _, k := range s.buffer {
			s.pairs[k] += c.Value
		}
	}
	s.found = s.found[:0]
	for k, set := range s.cycles.Sets() {
		if s.pairs[k] > float32(len(set)/2)+tuning.CycleViolation && len(s.found) < limit && !known.Has(set) {
			s.found = append(s.found, set)
		}
	}
	return s.found
}
