package cuts

// The window inequalities tie the labels near g to those near 2g, at odd lengths.
// They halve the gap between the root's bound and the optimum, but have several
// times the entries of a clique.

import (
	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
)

func listWindows(p scac.Problem, listed *packing.Cuts) {
	if p.Kind == scac.SCAC && p.Weight == 3 && p.Length%2 == 1 {
		// The first in the table is a clique, and those after these two did not pay.
		listed.Windows = append(listed.Windows, &window.Table[1], &window.Table[2])
	}
}
