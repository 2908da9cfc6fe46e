package prune

// Theorem 4.3 bounds M_S(L,3) by about L/8. A search that finds a code of that
// size is over, and need not refute the next.

import (
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

var theorem43 = rule{
	name:  "theorem-4.3",
	scope: "SCACs of weight 3 and even length from 18",
	applies: func(p scac.Problem) bool {
		_, applies := theory.Theorem43(p)
		return applies
	},
	cutoff: func(p scac.Problem) (int, string) {
		bound, _ := theory.Theorem43(p)
		return bound, "Theorem 4.3"
	},
}
