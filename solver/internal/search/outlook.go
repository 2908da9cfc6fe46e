package search

import "context"

// An Outlook estimates the size of a search, in nodes. Left is 0 if too little is known.
type Outlook struct {
	Searched   int64   // in this run
	Done, Left float64 // in the pass under way
	Later      float64 // in the passes after it, if no larger code is found
}

// Foresee tells the board where to ask for the outlook.
func (b *Board) Foresee(outlook func(context.Context) Outlook) { b.outlook.Store(&outlook) }

// Outlook may be called while the engine runs, by one goroutine at a time.
func (b *Board) Outlook(ctx context.Context) Outlook {
	if outlook := b.outlook.Load(); outlook != nil {
		return (*outlook)(ctx)
	}
	return Outlook{}
}

// MeasureDisk tells the board where to ask for the bytes of proof.
func (b *Board) MeasureDisk(disk func() (held, written int64)) { b.disk.Store(&disk) }

// Disk may be called while the engine runs.
func (b *Board) Disk() (held, written int64) {
	if disk := b.disk.Load(); disk != nil {
		return (*disk)()
	}
	return 0, 0
}
