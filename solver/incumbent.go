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
// One walk goes on from the best code. It tends to stay near that, so short
// walks also start from where the tree search stands: those places differ from
// each other, and the LP has not been able to rule them out.
type localSearch struct {
	job  *search.Job
	walk *construct.Search
	size int // of the walk's best code

	owed  int // to the walk, in sixteenths
	spent int // by it
	saved int // for the next short walk
}

func (s *localSearch) worked(ctx context.Context, microseconds int) {
	// The wider the interval, the less the engine can do about its lower end.
	job, p := s.job, s.job.Model.Problem()
	gap := job.Upper() - job.Lower()
	share, early := min(gap*gap, tuning.GreatestShare), s.spent < tuning.EarlyWalk*p.Length
	if early {
		share = tuning.EarlyShare
	}
	if gap == 1 { // the longer no better code turns up, the less likely there is one
		patience := tuning.Patience * p.Length
		microseconds = (microseconds*patience + s.spent) / (patience + s.spent)
	}
	if s.owed += microseconds * share; s.owed < 16*100 {
		return
	}
	granted := s.owed / 16
	s.owed, s.spent = 0, s.spent+granted
	if code, _ := job.Code(); len(code) > s.size {
		s.walk, s.size = construct.NewSearch(p, code, 1), len(code)
	}
	if s.walk.Run(ctx, granted) {
		code := s.walk.Best()
		s.size = len(code)
		job.Offer(code, "local search")
	}
	if effort := construct.DefaultEffort(p); s.spent-granted < effort && effort <= s.spent {
		offerImproved(ctx, job.Board, p) // which at most doubles the time so far
	}
	if job.Nearby == nil || early {
		return
	}
	if s.saved += tuning.NearbyShare * granted; s.saved >= tuning.NearbyWalk*p.Length {
		short := construct.NewSearch(p, job.Nearby(), uint64(s.spent))
		short.Run(ctx, s.saved)
		s.saved = 0
		job.Offer(short.Best(), "local search")
	}
}
