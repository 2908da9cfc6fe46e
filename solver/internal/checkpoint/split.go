package checkpoint

// A split cuts the top off the tree, once, and makes each leaf of that top a
// part with a checkpoint of its own. A part lowers its own upper bound until it
// meets the best code that any part has found. The greatest of the parts' bounds
// holds for the whole problem, and their trees under the top are its proof.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/search"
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
	s := &Split{dir, plan{job.Model.Problem(), each(top.Parts, stored), top.Upper, certfile.NewPacker(job.Model.Problem()).Append(nil, top.Root)}}
	if err := errors.Join(ctx.Err(), os.MkdirAll(dir, 0o777)); err != nil {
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

// Open is like the function Open, for one part. The board's upper bound is then
// that of the part, and may fall below its code.
func (s *Split) Open(board *search.Board, part int, interval time.Duration) (*Run, error) {
	r := newRun(board, s.plan.Problem, Config{Certify: true, Checkpoint: s.partDir(part), Interval: interval})
	r.base, r.exchange, r.hasSaved = pathOf(s.plan.Parts[part]), func() error { return s.exchange(board) }, true
	from, err := r.load()
	r.tree = tree.New(board, r.base, r, from)
	if err = errors.Join(err, r.exchange()); err == nil && r.tree.Improves(s.plan.Upper) {
		root := tree.Proof{Upper: s.plan.Upper, From: tree.FromRoot}
		if root.Stretches, err = r.keepRecords(root.Upper, s.plan.Leaf); err == nil {
			err = r.tree.Prove(root)
		}
	}
	if err != nil {
		return nil, errors.Join(err, r.Close())
	}
	return r, nil
}

// Join closes the board on what the parts have proved, and writes the
// certificate unless that is nil. It also returns their nodes and seconds.
func (s *Split) Join(ctx context.Context, board *search.Board, certificate io.Writer) (result scac.Result, nodes int64, seconds float64, err error) {
	if _, err = s.fetch(board); err != nil {
		return result, 0, 0, err
	}
	states, upper := make([]*state, s.Parts()), 0
	for part, path := range s.plan.Parts {
		st, err := readState(s.partDir(part), s.plan.Problem, pathOf(path))
		if err != nil {
			return result, 0, 0, err
		}
		if states[part] = st; st == nil {
			upper = max(upper, s.plan.Upper)
			continue
		}
		board.Offer(st.Code, st.CodeFrom)
		upper, nodes, seconds = max(upper, st.Proof.Upper), nodes+st.Effort.Nodes, seconds+st.Effort.Seconds
	}
	board.Prove(s.plan.Upper, tree.FromRoot)
	board.Prove(upper, tree.FromSearch)
	if result, err = board.Close(); err != nil || certificate == nil {
		return result, nodes, seconds, err
	}
	err = writeHeader(certificate, result)
	for part := 0; part < len(states) && err == nil; part++ {
		err = s.writePart(stoppable{ctx, certificate}, part, states[part])
	}
	return result, nodes, seconds, err
}

// A stoppable writer fails once its context has ended.
type stoppable struct {
	ctx context.Context
	io.Writer
}

func (s stoppable) Write(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.Writer.Write(p)
}

// writePart writes the branches whose first leaf the part is, and then its tree.
func (s *Split) writePart(w io.Writer, part int, st *state) error {
	path := pathOf(s.plan.Parts[part])
	start := len(path)
	for start > 0 && path[start-1].Used {
		start--
	}
	var records []byte
	for _, d := range path[start:] {
		records = appendBranch(records, d)
	}
	if st == nil {
		records = append(records, s.plan.Leaf...)
	}
	if _, err := w.Write(compress(records, nil)); err != nil || st == nil {
		return err
	}
	kept, err := reopen(s.partDir(part), st.Proof.Upper, os.O_RDONLY, st.Proof.Frames)
	if err != nil {
		return err
	}
	return errors.Join(kept.copyTo(w, st.Proof.Frames), kept.close())
}
