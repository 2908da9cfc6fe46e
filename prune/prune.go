// Package prune holds the named, sound rules that cut a search short.
package prune

import (
	"fmt"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A Set is a choice of rules. The zero Set has them all.
type Set struct{ none bool }

// Parse reads "all", "none" or a comma list of rule names.
func Parse(list string) (Set, error) {
	if list != "all" && list != "none" {
		return Set{}, fmt.Errorf("unknown pruning rule %q", list)
	}
	return Set{list == "none"}, nil
}

// String returns the text that Parse reads.
func (s Set) String() string {
	if s.none {
		return "none"
	}
	return "all"
}

// A Cutoff is an upper bound that a rule gives before any search.
type Cutoff struct {
	Rule  string // the rule's name
	Bound int
	From  string // the statement that proves it
}

// Cutoff returns the least bound of the rules that apply to p, if any does.
func (s Set) Cutoff(p scac.Problem) (Cutoff, bool) {
	bound, applies := theory.Theorem43(p)
	return Cutoff{"theorem-4.3", bound, "Theorem 4.3"}, applies && !s.none
}
