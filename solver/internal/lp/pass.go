package lp

// A pass searches for a code of one size. Workers go depth first, and give an
// idle worker their shallowest untried branch. That branch comes last in the
// preorder of what they have left, so the tree is always a list of pieces, each
// a finished stretch followed by open subtrees. The list is the checkpoint, and
// when nothing is open it is the proof.

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
)

// A piece is a stretch of the tree's preorder.
type piece struct {
	Frames []frame      `json:"frames,omitempty"`
	Open   [][]decision `json:"open,omitempty"` // the paths to the subtrees that follow the frames
	taken  bool
}

func framesOf(pieces []piece) (frames []frame) {
	for _, p := range pieces {
		frames = append(frames, p.Frames...)
	}
	return frames
}

type pass struct {
	target int
	spool  *spool       // nil if no proof is kept
	hungry atomic.Int32 // waiting workers, less the pieces that wait for one

	mu      sync.Mutex
	changed *sync.Cond
	pieces  []*piece
	open    int // pieces with open subtrees
}

// newPass gives each open subtree a piece of its own.
func newPass(target int, s *spool, pieces []piece) *pass {
	p := &pass{target: target, spool: s}
	p.changed = sync.NewCond(&p.mu)
	for _, old := range pieces {
		if len(old.Frames) > 0 {
			p.pieces = append(p.pieces, &piece{Frames: old.Frames})
		}
		for _, path := range old.Open {
			p.pieces = append(p.pieces, &piece{Open: [][]decision{path}})
			p.open++
		}
	}
	p.hungry.Store(int32(-p.open))
	return p
}

// take waits for a piece with one open subtree. It returns nil when the pass is
// finished or the context has ended.
func (p *pass) take(ctx context.Context) (*piece, []decision) {
	defer context.AfterFunc(ctx, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.changed.Broadcast()
	})()
	p.mu.Lock()
	defer p.mu.Unlock()
	p.hungry.Add(1)
	for ; p.open > 0 && ctx.Err() == nil; p.changed.Wait() {
		for _, free := range p.pieces {
			if len(free.Open) > 0 && !free.taken {
				free.taken = true
				return free, free.Open[0]
			}
		}
	}
	return nil, nil
}

// update adds a compressed stretch, which may be empty, to a taken piece, and
// says what is open after it. With share, another worker gets the last subtree.
func (p *pass) update(mine *piece, stretch []byte, open [][]decision, share bool) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(stretch) > 0 {
		f, err := p.spool.add(stretch)
		if err != nil {
			return err
		}
		mine.Frames = append(mine.Frames, f)
	}
	at := slices.Index(p.pieces, mine)
	if last := len(open) - 1; share {
		p.pieces = slices.Insert(p.pieces, at+1, &piece{Open: [][]decision{open[last]}})
		open = open[:last]
		p.open++
		p.hungry.Add(-1)
	}
	if mine.Open = open; len(open) == 0 {
		p.open--
		p.join(at)
		p.join(at - 1)
	}
	p.changed.Broadcast()
	return nil
}

// join merges piece i and the next if both are finished, to keep the list short.
func (p *pass) join(i int) {
	if i >= 0 && i+1 < len(p.pieces) && len(p.pieces[i].Open)+len(p.pieces[i+1].Open) == 0 {
		p.pieces[i].Frames = append(p.pieces[i].Frames, p.pieces[i+1].Frames...)
		p.pieces = slices.Delete(p.pieces, i+1, i+2)
	}
}

// state returns the pieces as they were last updated, and whether none is open.
func (p *pass) state() (pieces []piece, finished bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, each := range p.pieces {
		pieces = append(pieces, piece{Frames: slices.Clip(each.Frames), Open: each.Open})
	}
	return pieces, p.open == 0
}
