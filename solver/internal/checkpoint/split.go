package checkpoint

// A split cuts the top off the tree, once, and makes each leaf of that top a
// part with a checkpoint of its own. A part lowers its own upper bound until it
// meets the best code that any part has found. The greatest of the parts' bounds
// holds for the whole problem, and their trees under the top are its proof.

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
	"github.com/scacsearch/scacsearch/solver/internal/spool"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const (
	planName   = "plan.json"
	codePrefix = "code-"
)

type plan struct {
	Problem scac.Problem `json:"problem"`
	Parts   [][]decision `json:"parts"` // in preorder, each "used" side first
	Upper   int          `json:"upper"`
	Leaf    []byte       `json:"leaf"` // the root's prices, which prove Upper in every part
}

// A sharedCode is in a file named for its size, so parts never overwrite a better one.
type sharedCode struct {
	Code scac.Code `json:"code"`
	From string    `json:"from"`
}

// A PartError is a fault in the checkpoint of one part of a split.
type PartError struct {
	Part int    // its number
	Dir  string // its checkpoint
	Err  error
}

func (e *PartError) Error() string { return fmt.Sprintf("part %d: %v", e.Part, e.Err) }
func (e *PartError) Unwrap() error { return e.Err }

// A Split is a search divided into parts, in a directory.
type Split struct {
	dir  string
	plan plan
}

// OpenSplit returns the split in a directory, or nil if there is none.
func OpenSplit(dir string) (*Split, error) {
	p, err := readSealed[plan](filepath.Join(dir, planName))
	if p == nil {
		return nil, err
	}
	return &Split{dir, *p}, nil
}

// NewSplit divides a job into at most n parts.
func NewSplit(ctx context.Context, job *search.Job, dir string, n int) (*Split, error) {
	top := tree.Divide(ctx, job, n)
	s := &Split{dir, plan{job.Model.Problem(), each(top.Parts, decisionsOf), top.Upper, certfile.NewPacker(job.Model.Problem()).Append(nil, top.Root)}}
	if err := errors.Join(ctx.Err(), spool.NotStored("split", os.MkdirAll(dir, 0o777))); err != nil {
		return nil, err
	}
	if err := s.exchange(job.Board); err != nil {
		return nil, err
	}
	return s, writeSealed(filepath.Join(dir, planName), &s.plan)
}

// Problem returns the problem that was split.
func (s *Split) Problem() scac.Problem { return s.plan.Problem }

// Parts returns the number of parts.
func (s *Split) Parts() int { return len(s.plan.Parts) }

func (s *Split) partDir(part int) string { return filepath.Join(s.dir, fmt.Sprintf("part-%d", part)) }

// exchange takes the largest code in the directory, or leaves a larger one there.
func (s *Split) exchange(board *search.Board) error {
	largest, err := s.fetch(board)
	if code, from := board.Code(); err == nil && len(code) > largest {
		return writeSealed(s.codePath(len(code)), &sharedCode{code, from})
	}
	return err
}

// fetch offers the largest code in the directory, and returns its size.
func (s *Split) fetch(board *search.Board) (largest int, err error) {
	files, err := os.ReadDir(s.dir)
	for _, file := range files {
		size, _ := strconv.Atoi(strings.TrimSuffix(strings.TrimPrefix(file.Name(), codePrefix), ".json"))
		if size > largest {
			// A damaged file counts as none: the part that found the code has it too.
			if c, _ := readSealed[sharedCode](s.codePath(size)); c != nil {
				board.Offer(c.Code, c.From)
				largest = size
			}
		}
	}
	return largest, err
}

func (s *Split) codePath(size int) string {
	return filepath.Join(s.dir, fmt.Sprintf("%s%d.json", codePrefix, size))
}

// root returns the search that every part starts from.
func (s *Split) root() *progress { return oneLeaf(s.plan.Upper, tree.FromRoot, s.plan.Leaf) }

// Open is like the function Open, for one part. The board's upper bound is then
// that of the part, and may fall below its code.
func (s *Split) Open(ctx context.Context, board *search.Board, part int, mode Mode, interval time.Duration) (*Run, error) {
	r := newRun(board, s.plan.Problem, s.plan.Parts[part], Config{Mode: mode, Dir: s.partDir(part), Interval: interval})
	r.exchange, r.hasSaved = func() error { return s.exchange(board) }, true
	_, err := s.fetch(board)
	if err == nil {
		err = r.open(ctx, s.root())
	}
	if err == nil {
		err = r.exchange()
	} else if errors.Is(err, spool.ErrCheckpoint) {
		err = &PartError{part, r.Dir, err}
	}
	return r.unless(err)
}
