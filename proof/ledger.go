package proof

// Checking as the search goes, as cube-and-conquer provers do.
//
// A ledger is the state of Check between two records: the nodes that are still
// open. Its invariant: a code above the bound that belongs below the ledger's top
// belongs below one of those. Only walker.next changes them, so it makes no
// difference in what order they are closed.

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/scacsearch/scacsearch/scac"
)

// A Ledger follows a tree that is checked in stretches, so that the tree need not
// be kept. It is safe for concurrent use.
//
// A node is named by its path: for each branch above it, the record that the
// branch would have if the node's side came first. The root's path is empty.
//
// The JSON of a Ledger lets a check go on in another process. It is taken on
// trust, so store it where it cannot be forged.
type Ledger struct {
	mu      sync.Mutex
	problem scac.Problem
	upper   int
	top     *node
	open    []*node // in preorder, backwards
	digest  [sha256.Size]byte
	size    int64
}

// NewLedger starts on a proof that no code below a node has more than upper codewords.
func NewLedger(p scac.Problem, upper int, top []byte) (*Ledger, error) {
	l := new(Ledger)
	if err := l.load(storedLedger{Problem: p, Upper: upper, Top: top, Open: [][]byte{top}}); err != nil {
		return nil, err
	}
	return l, nil
}

// Open returns the paths of the nodes that are still to be closed, in preorder.
func (l *Ledger) Open() [][]byte { return l.store().Open }

// A Checker checks stretches for the ledgers of one problem. It is safe for concurrent use.
type Checker struct {
	words   *codewords
	walkers sync.Pool
}

// NewChecker lists the codewords of a problem.
func NewChecker(ctx context.Context, p scac.Problem) (*Checker, error) {
	if err := withinLimits(p, 1); err != nil {
		return nil, rejection(ctx, err)
	}
	words, err := listCodewords(ctx, p)
	if err != nil {
		return nil, rejection(ctx, err)
	}
	return &Checker{words: words}, nil
}

// Check checks a stretch of whole records, not compressed, and enters it in the
// ledger. It starts at the open node with the given path, and goes on through the
// open nodes that follow in preorder. Its first leaf may not refer to the one before.
// After an error the ledger is as it was.
func (c *Checker) Check(ctx context.Context, l *Ledger, path, stretch []byte) error {
	l.mu.Lock()
	before := slices.Clone(l.open[:l.index(path)+1])
	l.mu.Unlock()
	if len(before) == 0 || l.problem != c.words.Problem {
		return rejection(ctx, errors.New("a stretch starts at a node that is not open"))
	}
	k, _ := c.walkers.Get().(*walker)
	if k == nil {
		k = newWalker(c.words)
	}
	defer c.walkers.Put(k)
	unread := bytes.NewReader(stretch)
	k.in, k.upper, k.scale = &reader{bytes: unread}, int64(l.upper), 0

	open, untouched := slices.Clone(before), len(before)
	var digest [sha256.Size]byte
	var named []byte
	for unread.Len() > 0 {
		if len(open) == 0 {
			return rejection(ctx, errMore)
		}
		untouched = min(untouched, len(open)-1)
		named = open[len(open)-1].appendPath(named[:0])
		record := stretch[len(stretch)-unread.Len():]
		var err error
		if open, err = k.next(ctx, open); err != nil {
			return rejection(ctx, err)
		}
		named = append(append(named, 0), record[:len(record)-unread.Len()]...)
		sum := sha256.Sum256(named)
		subtle.XORBytes(digest[:], digest[:], sum[:])
	}
	return l.replace(before[untouched:], open[untouched:], digest, int64(len(stretch)))
}

// Absorb closes the open node that is the top of a finished ledger.
func (l *Ledger) Absorb(part *Ledger) error {
	s := part.store()
	l.mu.Lock()
	at := l.index(s.Top)
	closed := slices.Clone(l.open[max(at, 0) : at+1])
	l.mu.Unlock()
	if at < 0 || len(s.Open) > 0 || s.Problem != l.problem || s.Upper > l.upper {
		return fmt.Errorf("%w: a part does not close a node that is open", ErrRejected)
	}
	return l.replace(closed, nil, [sha256.Size]byte(s.Digest), s.Size)
}

// Result verifies a code, and returns it with the bound of a ledger that has
// closed the whole tree. It also returns a digest, in hexadecimal, and the size of
// the records that were checked; neither depends on how they were cut into stretches.
func (l *Ledger) Result(code scac.Code) (result scac.Result, digest string, size int64, err error) {
	s := l.store()
	if len(s.Open) > 0 || len(s.Top) > 0 || s.Upper == 0 { // the zero Ledger has proved nothing
		return result, "", 0, fmt.Errorf("%w: the stretches do not cover the whole tree", ErrRejected)
	}
	if result, err = scac.NewResult(s.Problem, code, "the certificate", s.Upper, "the certificate"); err != nil {
		return result, "", 0, fmt.Errorf("%w: %v", ErrRejected, err)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%v <= %d\n%s", s.Problem, s.Upper, s.Digest))
	return result, hex.EncodeToString(sum[:]), s.Size, nil
}

// index returns the place of an open node, or −1.
func (l *Ledger) index(path []byte) int {
	return slices.IndexFunc(l.open, func(n *node) bool { return bytes.Equal(n.appendPath(nil), path) })
}

// replace puts open nodes in the place of those that some records have closed.
func (l *Ledger) replace(closed, open []*node, digest [sha256.Size]byte, size int64) error {
	if len(closed) == 0 {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	from := slices.Index(l.open, closed[0])
	to := min(from+len(closed), len(l.open))
	if from < 0 || !slices.Equal(l.open[from:to], closed) {
		return fmt.Errorf("%w: two stretches have the same node", ErrRejected)
	}
	l.open = slices.Replace(l.open, from, to, open...)
	l.size += size
	subtle.XORBytes(l.digest[:], l.digest[:], digest[:])
	return nil
}

// rejection blames the proof for an error, unless the context has ended.
func rejection(ctx context.Context, err error) error {
	return cmp.Or(ctx.Err(), fmt.Errorf("%w: %v", ErrRejected, err))
}

func (n *node) appendPath(path []byte) []byte {
	if n == root {
		return path
	}
	kind := byte(unusedFirst)
	if n.used {
		kind = usedFirst
	}
	path = append(n.parent.appendPath(path), kind, byte(len(n.differences)))
	for _, d := range n.differences {
		path = binary.AppendUvarint(path, uint64(d))
	}
	return path
}

// storedLedger is the JSON of a Ledger.
type storedLedger struct {
	Problem scac.Problem `json:"problem"`
	Upper   int          `json:"upper"`
	Top     []byte       `json:"top"`
	Open    [][]byte     `json:"open"` // null, unlike [], is refused
	Digest  []byte       `json:"digest"`
	Size    int64        `json:"size"`
}

func (l *Ledger) store() storedLedger {
	l.mu.Lock()
	defer l.mu.Unlock()
	s := storedLedger{l.problem, l.upper, cmp.Or(l.top, root).appendPath(nil), [][]byte{}, slices.Clone(l.digest[:]), l.size}
	for _, n := range slices.Backward(l.open) {
		s.Open = append(s.Open, n.appendPath(nil))
	}
	return s
}

func (l *Ledger) load(s storedLedger) error {
	err := withinLimits(s.Problem, s.Upper)
	if s.Open == nil {
		err = errors.New("a ledger does not say what is open")
	}
	first := 1
	if s.Problem.Kind == scac.SCAC {
		first = 2
	}
	var nodes []*node
	for _, path := range append(s.Open, s.Top) {
		n, unread := root, bytes.NewReader(path)
		for in := (&reader{bytes: unread}); unread.Len() > 0 && err == nil; err = in.err {
			n = n.readSide(in, in.number("the side of a branch", usedFirst, unusedFirst), first, s.Problem.Length)
		}
		nodes = append(nodes, n)
	}
	if err != nil {
		return fmt.Errorf("%w: %v", ErrRejected, err)
	}
	slices.Reverse(nodes)
	l.problem, l.upper, l.top, l.open, l.size = s.Problem, s.Upper, nodes[0], nodes[1:], s.Size
	copy(l.digest[:], s.Digest)
	return nil
}

// MarshalJSON returns the state of the ledger.
func (l *Ledger) MarshalJSON() ([]byte, error) { return json.Marshal(l.store()) }

// UnmarshalJSON takes up a state from MarshalJSON, in a Ledger that is not in use.
func (l *Ledger) UnmarshalJSON(data []byte) error {
	var s storedLedger
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	return l.load(s)
}
