package tree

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

	"github.com/scacsearch/scacsearch/solver/internal/packing"
)

// A piece is a Piece in a pass. Only the worker that has taken it changes what is open.
type piece struct {
	stretches []Stretch
	open      []packing.Path
	taken     bool
}

type pass struct {
	target int
	hungry atomic.Int32 // waiting workers, less the pieces that wait for one

	mu      sync.Mutex
	changed *sync.Cond
	pieces  []*piece
	open    int // pieces with open subtrees
}

// newPass gives each open subtree a piece of its own.
func newPass(target int, pieces []Piece) *pass {
	p := &pass{target: target}
	p.changed = sync.NewCond(&p.mu)
	for _, old := range pieces {
		if len(old.Stretches) > 0 {
			p.pieces = append(p.pieces, &piece{stretches: old.Stretches})
		}
		for _, path := range old.Open {
			p.pieces = append(p.pieces, &piece{open: []packing.Path{path}})
			p.open++
		}
	}
	p.hungry.Store(int32(-p.open))
	return p
}

// take waits for a piece with one open subtree. It returns nil when the pass is
// finished or the context has ended.
func (p *pass) take(ctx context.Context) *piece {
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
			if len(free.open) > 0 && !free.taken {
				free.taken = true
				return free
			}
		}
	}
	return nil
}

// update adds stretches to a taken piece, and says what is open after them. If
// the last subtree is given up, another worker gets it.
func (p *pass) update(mine *piece, stretches []Stretch, open []packing.Path, given bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	mine.stretches = append(mine.stretches, stretches...)
	at := slices.Index(p.pieces, mine)
	if last := len(open) - 1; given {
		p.pieces = slices.Insert(p.pieces, at+1, &piece{open: []packing.Path{open[last]}})
		open = open[:last]
		p.open++
		p.hungry.Add(-1)
	}
	if mine.open = open; len(open) == 0 {
		p.open--
		p.join(at)
		p.join(at - 1)
	}
	p.changed.Broadcast()
}

// join merges piece i and the next if both are finished, to keep the list short.
func (p *pass) join(i int) {
	if i >= 0 && i+1 < len(p.pieces) && len(p.pieces[i].open)+len(p.pieces[i+1].open) == 0 {
		p.pieces[i].stretches = append(p.pieces[i].stretches, p.pieces[i+1].stretches...)
		p.pieces = slices.Delete(p.pieces, i+1, i+2)
	}
}

// unfinished returns the pieces that have open subtrees, each with the first of them.
func (p *pass) unfinished() map[*piece]packing.Path {
	p.mu.Lock()
	defer p.mu.Unlock()
	pieces := map[*piece]packing.Path{}
	for _, each := range p.pieces {
		if len(each.open) > 0 {
			pieces[each] = each.open[0]
		}
	}
	return pieces
}

// state returns the pieces as they were last updated, and whether none is open.
func (p *pass) state() (pieces []Piece, finished bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, each := range p.pieces {
		pieces = append(pieces, Piece{slices.Clip(each.stretches), each.open})
	}
	return pieces, p.open == 0
}
