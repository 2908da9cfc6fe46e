package prune

// For CACs of weight 3 the graph G(L) gives Mᵉ exactly, and a bound on M that is
// nearly always met: by its odd cycles at odd L, and by parity where 4 divides L.
// docs/mathematics/all-lengths.md has the proofs. Theorem 2.6 is not used.

import (
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

var cacBounds = rule{
	name:    "cac-bounds",
	scope:   "CACs of weight 3",
	applies: func(p scac.Problem) bool { return p.Kind == scac.CAC && p.Weight == 3 },
	cutoff: func(p scac.Problem) (int, string) {
		upper := theory.Upper(p)
		return upper.Value, upper.From
	},
}
