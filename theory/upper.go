// Package theory holds the paper's bounds and constructions.
package theory

import "github.com/scacsearch/scacsearch/scac"

// Theorem43 returns the upper bound of Theorem 4.3, which applies to SCACs of
// weight 3 and even length L ≥ 18.
func Theorem43(p scac.Problem) (bound int, applies bool) {
	l := p.Length
	if p.Kind != scac.SCAC || p.Weight != 3 || l < 18 || l%2 != 0 {
		return 0, false
	}
	if l%24 == 6 {
		return (l + 2) / 8, true
	}
	return l / 8, true // the other four cases all round L/8 down
}
