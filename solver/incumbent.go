package solver

// Good codes come from outside the engines: a construction to start with, and a
// local search that gets a share of the first worker's time.

import (
	"context"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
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

// localSearch returns the function for Job.Worked. The wider the interval, the
// less the engine can do about its lower end, and the larger the share.
func localSearch(board *search.Board, p scac.Problem) func(context.Context, int) {
	var s *construct.Search
	size, owed := 0, 0                          // of the search's best code; sixteenths of a microsecond
	untilImproved := construct.DefaultEffort(p) // which then at most doubles its time
	return func(ctx context.Context, microseconds int) {
		gap := board.Upper() - board.Lower()
		if owed += microseconds * min(gap*gap, 16); owed < 16*100 {
			return
		}
		if code, _ := board.Code(); len(code) > size {
			s, size = construct.NewSearch(p, code, 1), len(code)
		}
		if s.Run(ctx, owed/16) {
			code := s.Best()
			size = len(code)
			board.Offer(code, "local search")
		}
		if untilImproved > 0 && untilImproved <= owed/16 {
			offerImproved(ctx, board, p)
		}
		untilImproved, owed = untilImproved-owed/16, 0
	}
}
