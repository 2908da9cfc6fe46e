package lp

// A checkpoint is a directory: state.json, replaced atomically, and the spools
// that it refers to, which only grow. A spool is synced before the state names
// its frames, so whenever the process dies the directory is consistent.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/scac"
)

const (
	checkpointVersion = 1
	stateName         = "state.json"
	treePrefix        = "tree-"
)

// ErrCheckpoint marks a checkpoint that is damaged, or is of another problem.
var ErrCheckpoint = errors.New("unusable checkpoint")

func treeName(upper int) string { return fmt.Sprintf("%s%d.zst", treePrefix, upper) }

type effort struct {
	Nodes   int64   `json:"nodes"`
	Seconds float64 `json:"seconds"`
}

// state is what a checkpoint holds.
type state struct {
	Problem   scac.Problem `json:"problem"`
	Base      []decision   `json:"base,omitempty"`
	Code      scac.Code    `json:"code"`
	CodeFrom  string       `json:"code_from"`
	Certified bool         `json:"certified"` // whether the trees are kept
	Proof     proof        `json:"proof"`
	Pass      []piece      `json:"pass,omitempty"` // searching for a code of size Proof.Upper
	Effort    effort       `json:"effort"`
}

// A sealed file carries a checksum. Without a certificate nothing else would
// notice a changed digit, and it could make a bound wrong.
type sealed struct {
	Version int             `json:"version"`
	CRC     uint32          `json:"crc"`
	Content json.RawMessage `json:"content"`
}

func writeSealed[T state | plan | sharedCode](path string, value *T) error {
	content, err := json.Marshal(value)
	if err != nil {
		return err
	}
	data, err := json.Marshal(sealed{checkpointVersion, crc32.ChecksumIEEE(content), content})
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(path, append(data, '\n'))
}

// readSealed returns nil if there is no such file.
func readSealed[T state | plan | sharedCode](path string) (*T, error) {
	data, err := atomicfile.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var file sealed
	var content bytes.Buffer
	value := new(T)
	if err = json.Unmarshal(data, &file); err == nil && file.Version > checkpointVersion {
		return nil, fmt.Errorf("%s has format version %d, and this program reads up to %d", path, file.Version, checkpointVersion)
	}
	if err != nil || json.Compact(&content, file.Content) != nil || crc32.ChecksumIEEE(content.Bytes()) != file.CRC || json.Unmarshal(file.Content, value) != nil {
		return nil, fmt.Errorf("%w: %s is damaged", ErrCheckpoint, path)
	}
	return value, nil
}

// readState returns the state in a directory, or nil if there is none.
func readState(dir string, p scac.Problem, base []decision) (*state, error) {
	s, err := readSealed[state](filepath.Join(dir, stateName))
	if s != nil && (s.Problem != p || fmt.Sprint(s.Base) != fmt.Sprint(base) || p.Verify(s.Code) != nil) {
		return nil, fmt.Errorf("%w: %s is of another search than this one, for %v", ErrCheckpoint, dir, p)
	}
	return s, err
}

// reopen opens the spool of a tree that proves upper, and makes sure that it is
// long enough for the frames. Their contents are checked when they are copied.
func reopen(dir string, upper int, flag int, frames []frame) (*spool, error) {
	s, err := openSpool(dir, treeName(upper), flag)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w: %w", ErrCheckpoint, err)
	} else if err != nil {
		return nil, err
	}
	for _, f := range frames {
		if f.Offset+int64(f.Size) > s.size {
			return nil, errors.Join(fmt.Errorf("%w: %s is cut short", ErrCheckpoint, s.path), s.close())
		}
	}
	return s, nil
}

// load takes up the checkpoint, if there is one.
func (r *Run) load() error {
	dir := r.config.Checkpoint
	if dir == "" {
		return nil
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	s, err := readState(dir, r.problem, r.base)
	if s == nil {
		return err
	}
	r.board.Offer(s.Code, s.CodeFrom)
	if r.config.Certify && !s.Certified {
		return nil // the trees are gone, so only the code is of use
	}
	r.config.Certify, r.earlier, r.hasSaved = s.Certified, s.Effort, true
	if s.Certified {
		if s.Proof.spool, err = reopen(dir, s.Proof.Upper, os.O_RDWR, s.Proof.Frames); err != nil {
			return err
		}
	}
	if err := r.prove(s.Proof); err != nil || len(s.Pass) == 0 {
		return err
	}
	r.pass = newPass(s.Proof.Upper, nil, s.Pass)
	if s.Certified {
		r.pass.spool, err = reopen(dir, s.Proof.Upper-1, os.O_RDWR, framesOf(s.Pass))
	}
	return err
}

// due reports whether a worker should update its piece, so that the next
// checkpoint finds it recent.
func (r *Run) due(updated time.Time) bool {
	return r.config.Checkpoint != "" && time.Since(updated) > r.config.Interval/4
}

// tick writes a checkpoint if it is time for one.
func (r *Run) tick() error {
	if !r.mu.TryLock() {
		return nil
	}
	defer r.mu.Unlock()
	if time.Since(r.saved) < r.config.Interval {
		return nil
	}
	return r.save()
}

func (r *Run) save() error {
	dir := r.config.Checkpoint
	if dir == "" {
		return nil
	}
	if r.share != nil {
		if err := r.share(); err != nil {
			return err
		}
	}
	nodes, _ := r.board.Effort()
	s := state{Problem: r.problem, Base: r.base, Certified: r.config.Certify, Proof: r.proof,
		Effort: effort{r.earlier.Nodes + nodes, r.earlier.Seconds + time.Since(r.started).Seconds()}}
	s.Code, s.CodeFrom = r.board.Code()
	err := r.proof.spool.sync()
	if r.pass != nil {
		s.Pass, _ = r.pass.state()
		err = errors.Join(err, r.pass.spool.sync())
	}
	if err == nil {
		err = writeSealed(filepath.Join(dir, stateName), &s)
	}
	if err != nil {
		return fmt.Errorf("cannot write the checkpoint: %w", err)
	}
	r.saved, r.hasSaved = time.Now(), true

	files, _ := os.ReadDir(dir) // what cannot be tidied does no harm
	for _, file := range files {
		if name := file.Name(); strings.HasPrefix(name, treePrefix) && name != treeName(s.Proof.Upper) && name != treeName(s.Proof.Upper-1) {
			_ = os.Remove(filepath.Join(dir, name))
		}
	}
	return nil
}
