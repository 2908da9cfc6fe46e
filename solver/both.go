package solver

// Above weight 3 neither LP nor MIS always wins. The LP's bound pays in a deep
// tree. Where a code has room for few codewords, MIS's cheap nodes pay more.
// The likelier engine leads. The other gets a share of the first worker's time,
// which bounds the cost of a wrong guess, and each uses the other's codes.

import (
	"context"
	"errors"
	"iter"

	"github.com/scacsearch/scacsearch/internal/base/cells"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
	"github.com/scacsearch/scacsearch/solver/internal/mis"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/tuning"
)

// usesBoth reports whether the options leave the choice of the engine open.
func usesBoth(p scac.Problem, o Options) bool {
	return p.Weight > 3 && o.Engine == "" && o.Variant == "" && len(o.WithoutCuts) == 0 && o.Checkpoint == "" && !o.certifies()
}

func solveByBoth(ctx context.Context, board *search.Board, p scac.Problem, o Options, _ *Result) error {
	if board.Settled() {
		return nil
	}
	run, err := checkpoint.Open(board.Caller, board, p, checkpoint.Config{Mode: checkpoint.Plain})
	if err != nil {
		return err
	}
	defer run.Close()
	first, second := run.Search, mis.Run
	if room := cells.Of(p).Count() / cells.Ordinary(p); room <= tuning.FewCodewords {
		first, second = second, first
	}
	return searchModel(ctx, board, p, o, alongside(first, second))
}

// alongside runs the second search as a coroutine of the first one's worker 0. They
// take turns by their counts of work, so one worker stays reproducible.
func alongside(first, second searchFunc) searchFunc {
	return func(ctx context.Context, job *search.Job) (err error) {
		ctx, cancel := context.WithCancel(ctx)
		guest, worked := *job, job.Worked
		owed := -tuning.HeadStart * (job.Model.Len() + 10_000) // in microseconds of the first
		var guestErr error
		resume, stop := iter.Pull(func(pause func(struct{}) bool) {
			guest.Workers, guest.Worked = 1, func(_ context.Context, microseconds int) {
				if owed -= tuning.LeadersShare * microseconds; owed < 0 {
					pause(struct{}{})
				}
			}
			guestErr = second(ctx, &guest)
		})
		job.Worked = func(ctx context.Context, microseconds int) {
			worked(ctx, microseconds)
			if owed += microseconds; owed > 0 {
				resume()
			}
		}
		err = first(ctx, job) // not a copy, since the local search reads the Nearby that it sets
		cancel()
		stop()
		return errors.Join(err, guestErr)
	}
}
