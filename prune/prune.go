// Package prune holds the named, sound rules that cut a search short.
//
// A rule works in up to three ways. It bounds the size of a code before any
// search, it drops codewords that some largest code does without, or it shows
// that a partial code cannot grow to the size that is wanted. Each rule that does
// more than quote a theorem has a file of its own, which opens with the argument for it.
package prune

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/partial"
	"github.com/scacsearch/scacsearch/scac"
)

// rules has one line for each rule. Of equal cutoffs the earliest is named, and
// filters run in this order.
var rules = []rule{
	theorem43,
	theorem29,
	counting,
	oddLength,
	cacBounds,
	tubeGap,
	dominated,
}

// A rule sets those of cutoff, drop and partial that it has.
type rule struct {
	name    string
	scope   string                  // the problems that it was proved for, in words
	applies func(scac.Problem) bool // nil if that is all of them

	cutoff  func(scac.Problem) (bound int, from string)                // an upper bound before any search
	drop    func(ctx context.Context, m *encode.Model, dropped []bool) // marks codewords that some optimal code does without
	partial func(ctx context.Context, m *encode.Model) partial.Rule    // filters the candidates of a partial code
}

func (r rule) covers(p scac.Problem) bool { return r.applies == nil || r.applies(p) }

// Names returns the names of all the rules.
func Names() []string { return Set{}.names() }

// A Set is a choice of rules. The zero Set has them all.
type Set struct{ off uint64 } // bit i switches rules[i] off

// Parse reads "all", "none" or a comma list of rule names.
func Parse(list string) (Set, error) {
	s := Set{1<<len(rules) - 1}
	for name := range strings.SplitSeq(list, ",") {
		name = strings.ToLower(strings.TrimSpace(name))
		switch i := slices.Index(Names(), name); {
		case i >= 0:
			s.off &^= 1 << i
		case name == "all":
			s.off = 0
		case name != "none":
			return Set{}, fmt.Errorf("unknown pruning rule %q: use all, none, or a comma list of %s", name, strings.Join(Names(), ", "))
		}
	}
	return s, nil
}

// String returns the text that Parse reads.
func (s Set) String() string {
	switch names := s.names(); len(names) {
	case len(rules):
		return "all"
	case 0:
		return "none"
	default:
		return strings.Join(names, ",")
	}
}

func (s Set) names() (names []string) {
	for r := range s.chosen {
		names = append(names, r.name)
	}
	return names
}

// chosen yields the rules of the set.
func (s Set) chosen(yield func(rule) bool) {
	for i, r := range rules {
		if s.off&(1<<i) == 0 && !yield(r) {
			return
		}
	}
}

// A Cutoff is an upper bound that a rule gives before any search.
type Cutoff struct {
	Rule  string // the rule's name
	Bound int
	From  string // the statement that proves it
}

// Cutoff returns the least bound of the rules that apply to p, if any does.
func (s Set) Cutoff(p scac.Problem) (least Cutoff, found bool) {
	for r := range s.chosen {
		if r.cutoff == nil || !r.covers(p) {
			continue
		}
		if bound, from := r.cutoff(p); !found || bound < least.Bound {
			least, found = Cutoff{r.name, bound, from}, true
		}
	}
	return least, found
}

// Dropped marks, by number, codewords of the model that a search for one largest
// code may leave out, such as the dominated ones. It tells count how many each
// rule marked. If ctx ends first, it marks fewer.
func (s Set) Dropped(ctx context.Context, m *encode.Model, count func(rule string, codewords int64)) []bool {
	dropped := make([]bool, m.Len())
	var before int64
	for r := range s.chosen {
		if r.drop == nil || !r.covers(m.Problem()) {
			continue
		}
		r.drop(ctx, m, dropped)
		var now int64
		for _, marked := range dropped {
			if marked {
				now++
			}
		}
		count(r.name, now-before)
		before = now
	}
	return dropped
}

// Partial prepares the rules on partial codes for the engines of this module;
// the type of its result is not for other programs. If ctx ends first, it
// returns none.
func (s Set) Partial(ctx context.Context, m *encode.Model) []partial.Rule {
	var prepared []partial.Rule
	for r := range s.chosen {
		if r.partial != nil && r.covers(m.Problem()) {
			p := r.partial(ctx, m)
			p.Name = r.name
			prepared = append(prepared, p)
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return prepared
}

// ended polls the context at every few thousandth step of a loop.
func ended(ctx context.Context, step int) bool { return step%4096 == 0 && ctx.Err() != nil }
