package solver

import (
	"io"
	"time"

	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
)

// Engine names a complete search method. The engines share no search code.
type Engine string

const (
	// LP is branch and price over the cells. At weight 3 it is by far the fastest. It is the
	// only engine that writes certificates and checkpoints.
	LP Engine = "lp"
	// MIS is a branch and bound for a maximum independent set of codewords.
	MIS Engine = "mis"
	// SAT asks a SAT solver for ever larger codes.
	SAT Engine = "sat"
)

// Options control a search. The zero value is the LP engine, with every pruning
// rule, on all the CPUs granted to the process.
type Options struct {
	// Engine is LP if it is empty. Above weight 3 MIS then runs beside it, unless
	// another option needs LP; Effort.Engine names the one that proved the bound.
	Engine  Engine
	Variant string    // one of the engine's Variants; "" is the first
	Prune   prune.Set // the pruning rules
	Start   scac.Code // a code to start from, if one is known

	// WithoutCuts names those of the [CutFamilies] that engine LP is to leave out.
	WithoutCuts []string

	// Workers is the most goroutines that search at once; 0 means GOMAXPROCS. The
	// bounds of a finished search never depend on it; with one, the code is
	// reproducible too.
	Workers int
	// Spare, if not nil, shares CPUs between searches: each worker but the first
	// waits for a token from it, and sends the token back when it is done. Its
	// buffer must have room for all the tokens.
	Spare chan struct{}

	// Certificate, if not nil, receives a proof of both bounds of the result when
	// the search ends, finished or not. No theorem is then taken on trust.
	Certificate io.Writer
	// CertificatePath, if not empty, is like Certificate, but names a file to replace.
	// The proof moves there, from Checkpoint or from beside the file, and needs no room
	// for a second copy. If the context is cancelled, a large proof is left in
	// Checkpoint for the next run, and the file stays as it was.
	CertificatePath string
	// Discard has package proof check the tree as it grows, and keeps none of it. The
	// result is as certain as with a certificate, and comes with a Receipt.
	Discard bool

	// Checkpoint, if not empty, is a directory for this search alone. The search
	// saves its open subtrees there as it goes and when it is stopped, and goes on
	// from what it finds there. The caller removes it when it is no longer needed.
	// A run that keeps, discards or wants no proof never overwrites the search of a run
	// that did otherwise, and goes on from it if that proves enough.
	Checkpoint string
	// CheckpointEvery is the time between checkpoints; 0 means 20 seconds.
	CheckpointEvery time.Duration

	// Progress, if not nil, hears of each better bound, one call at a time.
	Progress func(lower, upper int)
	// Watch, if not nil, is called about once a second, on a goroutine of its own.
	Watch func(Status)
}

// A Result is a verified code and a proved upper bound, with what they cost.
type Result struct {
	scac.Result
	Effort Effort `json:"effort"`
	// Receipt is the checker's word on a search with Discard. It is nil if the search
	// was stopped before the checker had caught up with its checkpoint.
	Receipt *Receipt `json:"-"`
}

// Effort describes a search.
type Effort struct {
	Engine  Engine           `json:"engine"`
	Seconds float64          `json:"seconds"`         // wall-clock time
	Nodes   int64            `json:"nodes"`           // of the search tree
	Resumed int64            `json:"resumed"`         // nodes searched before the checkpoint, not counted in Nodes
	Cuts    map[string]int64 `json:"cuts"`            // for each pruning rule in use, what it cut
	Notes   []string         `json:"notes,omitempty"` // such as why a rule was not used

	Counters *Counters `json:"counters,omitempty"` // if engine LP searched
}

// Counters say what engine LP did in this run. With one worker, all but the
// seconds repeat exactly.
type Counters struct {
	Sweeps  int64            `json:"sweeps"` // of the estimator, each over sixteen LPs
	Pivots  int64            `json:"pivots"` // of the simplex
	Leaves  int64            `json:"leaves"` // the nodes that prices closed
	Rows    map[string]int64 `json:"rows"`   // for each family of cuts in use, how often one joined an LP
	Seconds Phases           `json:"seconds"`
}

// Phases divide the seconds of a search, summed over its workers.
type Phases struct {
	Setup       float64 `json:"setup"`        // the first code and the model
	Bounding    float64 `json:"bounding"`     // solving the LPs of nodes
	Branching   float64 `json:"branching"`    // trying candidates
	LocalSearch float64 `json:"local_search"` // looking for better codes outside the tree
	Proof       float64 `json:"proof"`        // recording the tree, and checkpoints
}
