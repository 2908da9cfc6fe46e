package construct

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/theory"
)

// A Search improves a code by local moves. What it finds depends only on the
// problem, the start, the seed and the total time asked of Run. It is not safe
// for concurrent use.
type Search struct {
	problem scac.Problem
	walker  walker // nil if there is nothing to search for
	upper   int    // no code is larger
}

// A walker moves from code to code, and remembers the largest.
type walker interface {
	// offer adds a codeword of the problem's weight, if it fits.
	offer(c scac.Codeword)
	// walk makes the moves of about one microsecond.
	walk()
	bestSize() int
	best() scac.Code
}

// NewSearch starts a search for a valid problem, in time linear in the length.
// The start need not be a code: its codewords are taken in order, and those
// that do not fit are left out. It may be empty.
func NewSearch(p scac.Problem, start scac.Code, seed uint64) *Search {
	s := &Search{problem: p}
	switch {
	case p.Weight == 1 || !worthTrying(p):
		return s
	case p.Weight == 3:
		s.walker = newAnnealer(p, seed)
	default:
		s.walker = newSwapper(p, seed)
	}
	s.upper = theory.Upper(p).Value
	for _, c := range start {
		if wellFormed(p, c) {
			s.walker.offer(c)
		}
	}
	return s
}

// wellFormed reports whether c has the weight and the range of a codeword.
func wellFormed(p scac.Problem, c scac.Codeword) bool {
	for _, x := range c {
		if x < 0 || x >= p.Length {
			return false
		}
	}
	return len(c) == p.Weight
}

// Run goes on with the search for about the given time, or until the context
// ends or the code meets theory.Upper, and reports whether Best has grown. It
// counts moves and never reads the clock.
func (s *Search) Run(ctx context.Context, microseconds int) (improved bool) {
	if s.walker == nil {
		return false
	}
	before := max(1, s.walker.bestSize())
	for i := range microseconds {
		if s.walker.bestSize() >= s.upper || i%64 == 0 && ctx.Err() != nil {
			break
		}
		s.walker.walk()
	}
	return s.walker.bestSize() > before
}

// Best returns a copy of the largest code so far, which is never empty.
func (s *Search) Best() scac.Code {
	switch {
	case s.problem.Weight == 1 && worthTrying(s.problem):
		return singletons(s.problem)
	case s.walker == nil || s.walker.bestSize() == 0:
		return scac.Code{cells.Progression(s.problem, 1)}
	}
	return s.walker.best()
}
