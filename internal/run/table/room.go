package table

// Room on the disk: watching it shrink, and stopping when it is gone.

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"syscall"
	"time"

	"github.com/scacsearch/scacsearch/internal/run/disk"
	"github.com/scacsearch/scacsearch/solver"
)

// watchDisk prepares a run of so many lengths that keeps its proofs.
func (r *run) watchDisk(lengths int) {
	limit := r.Budget
	if limit == 0 && r.TimeLimit < math.MaxInt64/time.Duration(max(lengths, 1)) {
		limit = r.TimeLimit * time.Duration(lengths)
	}
	r.gauge = disk.NewGauge(r.Dir, limit, "--certificates discard certifies without filling it", r.warn)
	r.release = disk.Reserve(r.Dir)
}

func full(err error) bool {
	causes := []error{solver.ErrNoSpace, syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG}
	return slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) })
}

// outOfRoom returns the error that ends a run on a full disk, with the way to go on.
func (r *run) outOfRoom() error {
	remedy := map[Certificates]string{Keep: ", or with --certificates discard", Discard: ", or with --certificates none"}
	return fmt.Errorf("no room is left in %s\nThe same command goes on once there is room%s", r.Dir, remedy[r.Certificates])
}
