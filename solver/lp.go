package solver

import (
	"context"
	"errors"
	"io"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// ErrCheckpoint is wrapped by the error for a checkpoint that is damaged or
// belongs to another problem. The search succeeds once that is moved away.
var ErrCheckpoint = errors.New("unusable checkpoint")

var lpVariants = []string{"strong", "pseudo-cost", "fractional"}

var errUnbuilt = errors.New("the lp engine is not built yet")

func runLP(context.Context, *search.Job, Options) error { return errUnbuilt }

// Split divides the search for p into at most n parts, stores them in the
// directory dir, and returns how many there are. If dir already holds a split
// of p, that is kept.
func Split(ctx context.Context, p scac.Problem, dir string, n int) (parts int, err error) {
	return 0, errUnbuilt
}

// SolvePart searches one part, numbered from 0, of the split in dir, and reports
// whether it is finished. Parts may run at once on machines that share dir, with
// no locks; they pass their best codes to each other through it. A part that is
// stopped or killed goes on from its checkpoint. Of the options, Workers, Spare,
// Variant, CheckpointEvery and Progress apply.
func SolvePart(ctx context.Context, dir string, part int, o Options) (finished bool, err error) {
	return false, errUnbuilt
}

// Join returns what the parts of the split in dir have proved, finished or not,
// and writes its certificate unless that is nil.
func Join(dir string, certificate io.Writer) (Result, error) { return Result{}, errUnbuilt }
