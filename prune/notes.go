package prune

import (
	"fmt"

	"github.com/scacsearch/scacsearch/scac"
)

// A Use is a kind of search, as far as the rules are concerned.
type Use int

const (
	// Combinatorial is a search that can use every rule: engines mis and sat.
	Combinatorial Use = iota
	// Linear is a search that bounds partial codes by its LP instead: engine lp.
	Linear
	// Certified is a search that writes a certificate, and takes no rule on trust.
	Certified
	// Exhaustive is a search for all the largest codes, which may drop none.
	Exhaustive
)

// Notes says, for each rule of the set that such a search of p cannot use, why not.
func (s Set) Notes(p scac.Problem, use Use) (notes []string) {
	for r := range s.chosen {
		var why string
		switch {
		case !r.covers(p):
			why = fmt.Sprintf("to %v: it is for %s", p, r.scope)
		case use == Certified:
			why = "with a certificate, which takes no rule on trust"
		case use == Linear && r.cutoff == nil && r.drop == nil:
			why = "to engine lp, which bounds partial codes by its LP"
		case use == Exhaustive && r.cutoff == nil && r.partial == nil:
			why = "when all optimal codes are wanted: it would lose some"
		default:
			continue
		}
		notes = append(notes, fmt.Sprintf("rule %s does not apply %s", r.name, why))
	}
	return notes
}
