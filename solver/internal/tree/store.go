package tree

import (
	"time"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
)

// A Store keeps what a search proves. A tree is known by the upper bound that it
// proves, and comes in stretches of its preorder. Workers call Recorder, Due and
// Tick at any time; the rest is called between passes.
type Store interface {
	// Begin starts a tree afresh.
	Begin(upper int) error
	// Recorder returns one worker's way of adding to a tree, until it asks for another.
	Recorder(worker, upper int) Recorder
	// Root keeps a tree of one leaf.
	Root(upper int, leaf certfile.Leaf) ([]Stretch, error)
	// Finished says that a tree is whole, so that those of greater bounds can go.
	Finished(upper int) error
	// Due reports whether a worker that last told its pass how far it had come at
	// that time should do so again.
	Due(updated time.Time) bool
	// Tick follows each such update. It is the store's chance to save [Search.State].
	Tick() error
}

// A Recorder hears of one worker's nodes, in preorder.
type Recorder interface {
	Branch(first packing.Decision)
	Leaf(*packing.Prices)
	// Full reports whether it is time for Flush.
	Full() bool
	// Flush stores the nodes since the last call, if there are any. They fill the
	// subtrees at these paths in order, as far as they go, so they start at open[0].
	Flush(open []packing.Path) ([]Stretch, error)
}

// A Stretch is a store's number for a finished part of one tree's preorder.
type Stretch int

// A Proof is a finished tree.
type Proof struct {
	Upper     int
	From      string // "" if nothing is proved yet
	Stretches []Stretch
}

// A Piece is finished stretches of a tree, and the open subtrees that follow them.
type Piece struct {
	Stretches []Stretch
	Open      []packing.Path
}

// A State is all that a search needs to go on.
type State struct {
	Proof    Proof
	Pass     []Piece // of the tree that is to prove Proof.Upper−1, if that is begun
	Forecast Forecast
}
