package checkpoint

// A checkpoint is a directory: state.json, replaced atomically, and the files of
// frames that it refers to. Those are synced before the state names their frames,
// and deleted after it has ceased to, so whenever the process dies the directory
// is consistent.

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
)

const stateName = "state.json"

// A Mode says what becomes of the trees of a search.
type Mode string

const (
	Plain   Mode = "plain"   // they are not recorded
	Checked Mode = "checked" // each stretch is checked, and then forgotten
	Kept    Mode = "kept"    // they are stored for a certificate
)

// modes ascend in strength: a search can go on from one in a later mode.
var modes = []Mode{Plain, Checked, Kept}

func (m Mode) weaker() []Mode  { return modes[:slices.Index(modes, m)] }
func (m Mode) orAbove() []Mode { return modes[slices.Index(modes, m):] }

// state is what a checkpoint holds. A run writes only the search of its own mode,
// so a change of mode overwrites nothing.
type state struct {
	Problem  scac.Problem       `json:"problem"`
	Base     []decision         `json:"base,omitempty"`
	Code     scac.Code          `json:"code"`
	CodeFrom string             `json:"code_from"`
	Searches map[Mode]*progress `json:"searches"`
	// Expendable says that the kept search may go once it is checked, as it filled the disk.
	Expendable bool `json:"expendable,omitempty"`
}

// progress is how far one search has come.
type progress struct {
	From     string      `json:"from"` // of the bound
	Proof    storedTree  `json:"proof"`
	Pass     *storedTree `json:"pass,omitempty"` // to prove one less
	Effort   effort      `json:"effort"`
	Forecast forecast    `json:"forecast,omitzero"`
}

type effort struct {
	Nodes   int64   `json:"nodes"`
	Seconds float64 `json:"seconds"`
}

// A forecast is a tree.Forecast, as it is stored.
type forecast struct {
	Nodes int64      `json:"nodes"`
	Sums  [5]float64 `json:"sums"`
}

// A storedTree is in pieces, in preorder. In a checked search they are only those
// that the ledger has yet to see, and the ledger says what is open after that.
type storedTree struct {
	Upper  int           `json:"upper"`
	Pieces []piece       `json:"pieces,omitempty"`
	Ledger *proof.Ledger `json:"ledger,omitempty"`
}

// A piece is a tree.Piece, as it is stored.
type piece struct {
	Frames []spool.Frame `json:"frames,omitempty"`
	Open   [][]byte      `json:"open,omitempty"` // paths, as a ledger names them
}

// oneLeaf returns a search that has nothing but the records of its root.
func oneLeaf(upper int, from string, records []byte) *progress {
	return &progress{From: from, Proof: storedTree{Upper: upper, Pieces: []piece{{Frames: []spool.Frame{spool.Inline(records)}}}}}
}

// frames returns those of a tree, which may be nil.
func (t *storedTree) frames() (frames []spool.Frame) {
	for i := 0; t != nil && i < len(t.Pieces); i++ {
		frames = append(frames, t.Pieces[i].Frames...)
	}
	return frames
}

func (p *progress) frames() []spool.Frame { return append(p.Proof.frames(), p.Pass.frames()...) }

// clone shares only the ledgers, and what never changes.
func (p *progress) clone() *progress {
	c := *p
	if c.Proof.Pieces = slices.Clone(p.Proof.Pieces); p.Pass != nil {
		c.Pass = &storedTree{p.Pass.Upper, slices.Clone(p.Pass.Pieces), p.Pass.Ledger}
	}
	return &c
}

// ahead reports whether a search has come further than another, which may be nil.
func (p *progress) ahead(of *progress) bool {
	return of == nil || cmp.Or(cmp.Compare(of.Proof.Upper, p.Proof.Upper), cmp.Compare(p.Effort.Nodes, of.Effort.Nodes)) > 0
}

// furthest returns the best search that one in a mode can go on from, or nil.
func (s *state) furthest(mode Mode) (best *progress, its Mode) {
	for _, m := range mode.orAbove() {
		if p := s.Searches[m]; p != nil && p.ahead(best) {
			best, its = p, m
		}
	}
	return best, its
}

func (s *state) frames() (frames []spool.Frame) {
	for _, p := range s.Searches {
		frames = append(frames, p.frames()...)
	}
	return frames
}

// readState returns the state in a directory, which is empty if there is none.
func readState(dir string, p scac.Problem, base []decision) (*state, error) {
	stored, err := readSealed[anyState](filepath.Join(dir, stateName))
	if stored == nil {
		return &state{Problem: p, Base: base, Searches: map[Mode]*progress{}}, err
	}
	s := stored.upgrade()
	if s.Problem != p || !bytes.Equal(encodePath(pathOf(s.Base)), encodePath(pathOf(base))) || p.Verify(s.Code) != nil {
		return nil, fmt.Errorf("%w: %s is of another search than this one, for %v", spool.ErrCheckpoint, dir, p)
	}
	return s, nil
}

// Certifies reports whether a directory holds a checked or a kept search.
func Certifies(dir string) bool {
	stored, _ := readSealed[anyState](filepath.Join(dir, stateName))
	if stored == nil {
		return false
	}
	p, _ := stored.upgrade().furthest(Checked)
	return p != nil
}

// A decision is a packing.Decision, as it is stored.
type decision struct {
	Differences []uint16 `json:"differences"`
	Used        bool     `json:"used"`
}

func decisionsOf(path packing.Path) []decision {
	return each(path, func(d packing.Decision) decision { return decision{d.Differences, d.Used} })
}

func pathOf(path []decision) packing.Path {
	return each(path, func(d decision) packing.Decision { return packing.Decision{Differences: d.Differences, Used: d.Used} })
}

// encodePath returns the records of the branches that lead straight to a node.
func encodePath(path packing.Path) []byte {
	records := []byte{}
	for _, d := range path {
		records = certfile.AppendBranch(records, d.Differences, d.Used)
	}
	return records
}

func decodePath(records []byte) (path packing.Path) {
	in := certfile.NewReader(bytes.NewReader(records), scac.Problem{})
	for n := in.Next(); n.Differences != nil; n = in.Next() {
		path = append(path, packing.Decision{Differences: each(n.Differences, func(d int) uint16 { return uint16(d) }), Used: n.UsedFirst})
	}
	return path
}

func each[A, B any](list []A, convert func(A) B) (converted []B) {
	for _, a := range list {
		converted = append(converted, convert(a))
	}
	return converted
}
