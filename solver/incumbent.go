package solver

// Good codes come from outside the engines: a construction to start with, and a
// local search that gets a share of the first worker's time.

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
	"github.com/scacsearch/scacsearch/theory"
)

func offerConstruction(ctx context.Context, board *search.Board, p scac.Problem) {
	if board.Offer(theory.Construct(p)); !board.Settled() {
		board.Offer(construct.Code(ctx, p))
	}
}

// offerImproved offers the code that the commands construct and bounds give, so
// that a search that stays open is no weaker than they are.
func offerImproved(ctx context.Context, board *search.Board, p scac.Problem) {
	if !board.Settled() {
		board.Offer(construct.Improved(ctx, p, 1, construct.DefaultEffort(p)))
	}
}

// A localSearch spends the time that Job.Worked grants it, in microseconds.
//
// One walk goes on from the best code. It tends to stay near that, so most of the
// time goes to short walks from where the tree search stands: those places differ
// from each other, and the LP has not been able to rule them out.
type localSearch struct {
	job  *search.Job
	walk *construct.Search
	size int // of the walk's best code

	owed, saved float64 // to the long walk and for the next short one
	spent       int     // by all walks
}

func (s *localSearch) worked(ctx context.Context, microseconds int) {
	job, p := s.job, s.job.Model.Problem()
	earned := float64(microseconds) * s.share() / 16
	switch {
	case s.spent < int(tuning.EarlyWalk*float64(p.Length)) && !s.unlikely():
		s.owed += float64(microseconds) * tuning.EarlyShare / 16
	case job.Nearby == nil:
		s.owed += earned
	default:
		s.owed += earned / 2
		s.saved += earned * tuning.NearbyShare
	}

	before := s.spent
	if s.owed >= tuning.LeastWalk {
		s.walkOn(ctx, int(s.owed))
		s.owed = 0
	}
	// Very short walks find the easy codes soonest, and longer ones the hard.
	if int(s.saved) >= min(int(tuning.FirstNearby*float64(p.Length))+s.spent/tuning.NearbyGrowth, tuning.LongestNearby*p.Length) {
		s.walkNearby(ctx, int(s.saved))
		s.saved = 0
	}
	if effort := construct.DefaultEffort(p); before < effort && effort <= s.spent {
		offerImproved(ctx, job.Board, p) // which at most doubles the time so far
	}
}

// unlikely reports whether a larger code would be denser than optimal SCACs of odd
// length tend to be. That only divides the time: the engine looks for it all the same.
func (s *localSearch) unlikely() bool {
	p := s.job.Model.Problem()
	return p.Kind == scac.SCAC && p.Weight == 3 && p.Length%2 == 1 && float64(s.job.Lower()+1) > tuning.OddDensity*float64(p.Length)
}

// share returns the long walk's share of the time, in sixteenths.
func (s *localSearch) share() float64 {
	// The wider the interval, the less the engine can do about its lower end.
	gap := s.job.Upper() - s.job.Lower()
	share := float64(min(gap*gap, tuning.GreatestShare))
	if s.unlikely() {
		share *= tuning.UnlikelyShare
	}
	if gap == 1 { // the longer no better code turns up, the less likely there is one
		patience := float64(tuning.Patience * s.job.Model.Problem().Length)
		share *= patience / (patience + float64(s.spent))
	}
	return share
}

func (s *localSearch) walkOn(ctx context.Context, microseconds int) {
	s.spent += microseconds
	if code, _ := s.job.Code(); len(code) > s.size {
		s.walk, s.size = construct.NewSearch(s.job.Model.Problem(), code, 1), len(code)
	}
	if s.walk.Run(ctx, microseconds) {
		code := s.walk.Best()
		s.size = len(code)
		s.job.Offer(code, "local search")
	}
}

func (s *localSearch) walkNearby(ctx context.Context, microseconds int) {
	s.spent += microseconds
	walk := construct.NewSearch(s.job.Model.Problem(), s.job.Nearby(), uint64(s.spent))
	walk.Run(ctx, microseconds)
	s.job.Offer(walk.Best(), "local search")
}
