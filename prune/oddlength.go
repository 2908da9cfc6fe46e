package prune

// At odd L the paper has no bound, and counting gives L/8. Window inequalities give
// 5(L+6)/42 and 2L/17 + 1: docs/mathematics/all-lengths.md has the proof.

import (
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

var oddLength = rule{
	name:  "odd-length",
	scope: "SCACs of weight 3 and odd length",
	applies: func(p scac.Problem) bool {
		_, applies := theory.OddLengthBound(p)
		return applies
	},
	cutoff: func(p scac.Problem) (int, string) {
		s := theory.Beyond(p)[0] // the upper bound comes first
		return s.Upper, theory.Cite(s)
	},
}
