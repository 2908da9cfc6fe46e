package prune

// Theorem 2.9 is the older bound of about L/6. It is never below Theorem 4.3,
// and is here to be compared with it.

import (
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

var theorem29 = rule{
	name:  "theorem-2.9",
	scope: "SCACs of weight 3 and even length from 18",
	applies: func(p scac.Problem) bool {
		_, applies := theory.Theorem29(p)
		return applies
	},
	cutoff: func(p scac.Problem) (int, string) {
		bound, _ := theory.Theorem29(p)
		return bound, "Theorem 2.9"
	},
}
