package checkpoint

// A Run as the tree.Store of its search.

import (
	"context"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const (
	stretchSize = 1 << 18                // bytes of records that are stored or checked together
	checkEvery  = 500 * time.Millisecond // at the latest, so that little is left to check at a stop
	fineLeaves  = 64                     // a worker's first in a pass, which would be only a few kB smaller with coarse prices
)

// A recorder is one worker's tree.Recorder.
type recorder struct {
	run     *Run
	upper   int
	packer  *certfile.Packer // nil in a plain search
	leaves  int
	records []byte
	segment *spool.Segment
}

func (r *Run) Recorder(worker, upper int) tree.Recorder {
	if r.Mode == Plain {
		return &recorder{}
	}
	return r.recorder(worker, upper)
}

// recorder starts a worker's recorder afresh, in the memory that it has.
func (r *Run) recorder(worker, upper int) *recorder {
	r.numbering.Lock()
	defer r.numbering.Unlock()
	c := r.recorders[worker]
	if c == nil {
		c = &recorder{packer: certfile.NewPacker(r.state.Problem), records: make([]byte, 0, stretchSize/4)}
		r.recorders[worker] = c
	}
	*c = recorder{run: r, upper: upper, packer: c.packer, records: c.records[:0]}
	c.packer.Forget()
	return c
}

func (c *recorder) Branch(first packing.Decision) {
	if c.packer != nil {
		c.records = certfile.AppendBranch(c.records, first.Differences, first.Used)
	}
}

func (c *recorder) Leaf(p *packing.Prices) {
	if c.packer == nil {
		return
	}
	if c.leaves++; c.run.Mode != Kept { // its size does not matter
		c.packer.Forget() // so that the digest does not depend on where stretches begin
	} else if c.leaves > fineLeaves {
		p = p.Coarsen(c.upper)
	}
	c.records = c.packer.Append(c.records, p.Leaf())
}

func (c *recorder) Full() bool { return len(c.records) >= stretchSize }

func (c *recorder) Flush(open []packing.Path) ([]tree.Stretch, error) {
	r, records := c.run, c.records
	if c.records = c.records[:0]; len(records) == 0 {
		return nil, nil
	}
	if r.Mode == Checked {
		return nil, r.checker.Check(context.Background(), r.ledgers[c.upper], encodePath(open[0]), records)
	}
	c.packer.Forget()
	f, segment, err := r.spool.Add(c.segment, c.upper, certfile.Frame(records))
	if c.segment = segment; err != nil {
		return nil, err
	}
	return r.number([]spool.Frame{f}), nil
}

func (r *Run) Begin(upper int) (err error) {
	if r.Mode == Checked {
		r.ledgers[upper], err = r.newLedger(upper)
	}
	return err
}

func (r *Run) Root(upper int, leaf certfile.Leaf) ([]tree.Stretch, error) {
	if delete(r.ledgers, upper); r.Mode == Plain {
		return nil, nil
	}
	c := r.recorder(0, upper)
	return r.number([]spool.Frame{spool.Inline(c.packer.Append(c.records, leaf))}), nil
}

func (r *Run) Finished(upper int) error {
	r.spool.Release(func(g *spool.Segment) bool { return g.Upper > upper })
	return nil
}

// Due sees to it that the next checkpoint finds every piece recent.
func (r *Run) Due(updated time.Time) bool {
	if r.Dir == "" && r.Mode != Checked {
		return false
	}
	waited := time.Since(updated)
	return r.Dir != "" && waited > r.Interval/4 || r.Mode == Checked && waited > checkEvery
}

// Tick writes a checkpoint if it is time for one.
func (r *Run) Tick() error {
	if !r.saving.TryLock() {
		return nil
	}
	defer r.saving.Unlock()
	if time.Since(r.saved) < r.Interval {
		return nil
	}
	return r.save()
}

// number gives frames the numbers by which the search knows them.
func (r *Run) number(frames []spool.Frame) []tree.Stretch {
	r.numbering.Lock()
	defer r.numbering.Unlock()
	return each(frames, func(f spool.Frame) tree.Stretch {
		r.frames = append(r.frames, f)
		return tree.Stretch(len(r.frames) - 1)
	})
}

// framesOf is the inverse of number.
func (r *Run) framesOf(stretches []tree.Stretch) []spool.Frame {
	r.numbering.Lock()
	defer r.numbering.Unlock()
	return spool.Merged(each(stretches, func(k tree.Stretch) spool.Frame { return r.frames[k] }))
}
