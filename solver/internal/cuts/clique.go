package cuts

// With T = {g+1, 2g+1, 2g+2}, a code has at most one of: the equi-difference
// codewords with generators g and g+1, and all that have the difference 2g+1.
// That is true of any problem, but worth a row only for SCACs of weight 3.

import (
	"slices"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
)

func listCliques(p scac.Problem, listed *packing.Cuts) {
	if p.Kind != scac.SCAC || p.Weight != 3 {
		return
	}
	fold := func(x int) uint16 { return uint16(min(x, p.Length+1-x)) }
	listed.Sets = slices.Grow(listed.Sets, p.Length/2)
	for g := 2; g < p.Length/2; g++ {
		set := packing.OddSet{uint16(g + 1), fold(2*g + 1), fold(2*g + 2)}
		if slices.Sort(set); set[0] >= 2 && set[0] < set[1] && set[1] < set[2] {
			listed.Sets = append(listed.Sets, packing.Cut{Family: clique, Cells: set})
		}
	}
}
