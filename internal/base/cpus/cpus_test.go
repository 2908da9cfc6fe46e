package cpus

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

func TestTheLastWorkerCanBorrowEveryOtherCPU(t *testing.T) {
	var started atomic.Int32
	done := errors.New("done")
	err := Share(t.Context(), 4, 2, func(ctx context.Context, pool Pool) error {
		if started.Add(1) == 1 {
			return nil
		}
		for range 3 {
			if !pool.Borrow(ctx) {
				t.Error("no CPU was lent")
			}
			defer pool.Return()
		}
		ended, cancel := context.WithCancel(ctx)
		if cancel(); pool.Borrow(ended) {
			t.Error("a fifth CPU was lent")
		}
		return done
	})
	if err != done || started.Load() != 2 {
		t.Errorf("%d workers ended in %v", started.Load(), err)
	}
}
