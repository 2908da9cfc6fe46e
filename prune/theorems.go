package prune

import (
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// These rules only quote a bound of package theory. A search that finds a code of
// that size is over, and need not refute the next.

const evenLengths = "SCACs of weight 3 and even length from 18"

// Theorem 4.3 bounds M_S(L,3) by about L/8.
var theorem43 = quote("theorem-4.3", evenLengths, theory.Theorem43, "Theorem 4.3")

// Theorem 2.9 is the older bound of about L/6. It is never below Theorem 4.3,
// and is here to be compared with it.
var theorem29 = quote("theorem-2.9", evenLengths, theory.Theorem29, "Theorem 2.9")

// At odd L the paper has no bound, and counting gives L/8. Window inequalities give
// 5(L+6)/42 and 2L/17 + 1: docs/mathematics/all-lengths.md has the proof.
var oddLength = quote("odd-length", "SCACs of weight 3 and odd length", theory.OddLengthBound,
	theory.Cite(theory.Statement{Name: "the odd-length bound"}))

// For CACs of weight 3 the graph G(L) gives Mᵉ exactly, and a bound on M that is
// nearly always met: by its odd cycles at odd L, and by parity where 4 divides L.
// docs/mathematics/all-lengths.md has the proofs. Theorem 2.6 is not used.
var cacBounds = rule{
	name:    "cac-bounds",
	scope:   "CACs of weight 3",
	applies: func(p scac.Problem) bool { return p.Kind == scac.CAC && p.Weight == 3 },
	cutoff: func(p scac.Problem) (int, string) {
		upper := theory.Upper(p)
		return upper.Value, upper.From
	},
}

// quote returns the rule that takes a theorem's bound as its cutoff.
func quote(name, scope string, theorem func(scac.Problem) (bound int, applies bool), from string) rule {
	return rule{
		name: name, scope: scope,
		applies: func(p scac.Problem) bool {
			_, applies := theorem(p)
			return applies
		},
		cutoff: func(p scac.Problem) (int, string) {
			bound, _ := theorem(p)
			return bound, from
		},
	}
}
