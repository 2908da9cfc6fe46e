package solver

import (
	"context"
	"math"
	"time"

	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// A Status is how far a search has come. Engine LP refutes one size after another,
// each in a pass; the other engines leave the fields on passes zero.
type Status struct {
	Lower, Upper int
	Nodes        int64 // searched in this run

	// Share is the part of the pass that is done, from 0 to 1, and Left the time
	// that the rest should take at the present speed. Both count the runs before a
	// checkpoint, and are 0 while too little is known.
	Share float64
	Left  time.Duration
	// LastPass means that the search ends with this pass. If not, LeftInAll is a
	// rough time for it and the later ones, unless a larger code turns up. Times
	// stop at the greatest Duration, about 292 years.
	LastPass  bool
	LeftInAll time.Duration

	Held    int64 // bytes of proof on disk
	Written int64 // bytes of proof written in this run, also those since deleted
}

// speedMemory is how much of its weight a second keeps in the next. The speed
// changes when CPUs are lent to a search.
const speedMemory = 0.97

// watch reports on a board every second until the function that it returns is called.
func watch(board *search.Board, report func(Status)) (stop func()) {
	if report == nil {
		return func() {}
	}
	ctx, cancel := context.WithCancel(context.Background())
	last, ended := time.Now(), make(chan struct{})
	// A search that is over sooner starts no goroutine, and waits for none.
	first := time.AfterFunc(time.Second, func() {
		defer close(ended)
		var nodes, seconds float64 // recent ones
		var searched int64
		for ctx.Err() == nil {
			outlook := board.Outlook(ctx)
			nodes, seconds = speedMemory*nodes+float64(outlook.Searched-searched), speedMemory*seconds+time.Since(last).Seconds()
			searched, last = outlook.Searched, time.Now()
			if ctx.Err() == nil {
				report(statusOf(board, outlook, nodes/seconds))
			}
			select {
			case <-ctx.Done():
			case <-time.After(time.Second):
			}
		}
	})
	return func() {
		if cancel(); !first.Stop() {
			<-ended
		}
	}
}

func statusOf(board *search.Board, o search.Outlook, nodesPerSecond float64) Status {
	s := Status{Lower: board.Lower(), Upper: board.Upper()}
	s.Nodes, _ = board.Effort()
	s.Held, s.Written = board.Disk()
	s.LastPass = s.Upper-s.Lower <= 1 && o.Later == 0 // a theorem may be ahead of the passes
	if o.Left > 0 && nodesPerSecond > 0 {
		duration := func(nodes float64) time.Duration {
			if d := nodes / nodesPerSecond * float64(time.Second); d < math.MaxInt64 {
				return time.Duration(d)
			}
			return math.MaxInt64
		}
		s.Share, s.Left, s.LeftInAll = o.Done/(o.Done+o.Left), duration(o.Left), duration(o.Left+o.Later)
	}
	return s
}
