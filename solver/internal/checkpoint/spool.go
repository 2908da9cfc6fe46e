package checkpoint

// A spool holds frames in the order in which they were made. Each worker fills
// small files of its own, so that when a tree is put in preorder they fall empty
// one after another, and the certificate needs no room for a second copy.

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
)

const (
	treePrefix = "tree-"

	segments     = 256     // a file is filled to at least this fraction of what the run has written
	largestFrame = 4 << 20 // bytes, up to which neighbours in a file are merged

	// The reserve is given up when the disk is full, so that the state can be saved.
	reserveName = "reserve"
)

// Sizes in bytes, which tests make smaller.
var (
	// The first frames stay in memory, so that a short search touches no disk.
	inlineInState   = 64 << 10
	inlineTemporary = 16 << 20

	leastSegment int64 = 512 << 10
	reserveSize        = 512 << 10
)

// A frame is a stretch of a tree, as whole zstd frames: either the data, or where it is.
type frame struct {
	Data   []byte `json:"data,omitempty"`
	File   string `json:"file,omitempty"`
	Offset int64  `json:"offset,omitempty"`
	Size   int64  `json:"size,omitempty"`
}

func inline(records []byte) frame { return frame{Data: certfile.AppendFrame(nil, records)} }

func (f frame) end() int64 { return f.Offset + f.Size }

// merged joins frames that are neighbours in a file.
func merged(frames []frame) (fewer []frame) {
	for _, f := range frames {
		if n := len(fewer) - 1; n >= 0 && f.File != "" && f.File == fewer[n].File && f.Offset == fewer[n].end() && f.Size+fewer[n].Size <= largestFrame {
			fewer[n].Size += f.Size
		} else {
			fewer = append(fewer, f)
		}
	}
	return fewer
}

// onDisk returns the bytes of the frames that are in files.
func onDisk(frames []frame) (size int64) {
	for _, f := range frames {
		size += f.Size
	}
	return size
}

// A segment is a file that one writer adds to.
type segment struct {
	name  string
	upper int // of its tree
	size  int64
	dirty bool
	file  *os.File // only in a temporary spool, where the file has no name
}

// A spool is the files of a checkpoint, or temporary ones.
type spool struct {
	dir           string
	temporary     bool
	held, written atomic.Int64 // bytes on disk
	unsynced      error        // the first failure to sync, after which the files are in doubt

	mu       sync.Mutex
	live     map[string]*segment // made by this run, and perhaps not yet in the state
	inline   int
	reserved bool
	decoder  *zstd.Decoder
}

func newSpool(dir string, temporary bool) *spool {
	return &spool{dir: dir, temporary: temporary, live: map[string]*segment{}}
}

func (s *spool) path(name string) string { return filepath.Join(s.dir, name) }

// add stores a frame of the tree that proves upper. It goes on in the writer's
// segment, which starts as nil, and returns the one for next time.
func (s *spool) add(to *segment, upper int, data []byte) (frame, *segment, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.inline += len(data); s.inline <= inlineInState || s.temporary && s.inline <= inlineTemporary {
		return frame{Data: append([]byte(nil), data...)}, to, nil
	}
	s.inline = inlineTemporary
	if to == nil || to.size >= max(leastSegment, s.written.Load()/segments) {
		var err error
		if to, err = s.create(upper); err != nil {
			return frame{}, nil, err
		}
	}
	f, err := s.write(to, data)
	return f, to, err
}

// create begins a segment. It and write need the lock while workers run.
func (s *spool) create(upper int) (*segment, error) {
	if !s.temporary && !s.reserved {
		noise := make([]byte, reserveSize) // which no file system can compress
		rand.Read(noise)
		if err := os.WriteFile(s.path(reserveName), noise, 0o666); err != nil {
			return nil, notStored("proof", err)
		}
		s.reserved = true
	}
	to := &segment{name: fmt.Sprintf("%s%d.%.12s.zst", treePrefix, upper, rand.Text()), upper: upper}
	file, err := os.OpenFile(s.path(to.name), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, notStored("proof", err)
	}
	if s.live[to.name] = to; !s.temporary {
		return to, notStored("proof", file.Close())
	}
	to.file = file
	_ = os.Remove(file.Name()) // where the system allows it, nothing outlives a kill
	return to, nil
}

func (s *spool) write(to *segment, data []byte) (frame, error) {
	err := s.with(to.name, os.O_WRONLY, func(file *os.File) error {
		_, err := file.WriteAt(data, to.size)
		return err
	})
	if err != nil {
		return frame{}, notStored("proof", err)
	}
	f := frame{File: to.name, Offset: to.size, Size: int64(len(data))}
	to.size, to.dirty = f.end(), true
	s.held.Add(f.Size)
	s.written.Add(f.Size)
	return f, nil
}

// with lends a file. One that has a name is opened afresh, and so is found again
// if the directory has been moved and a link left in its place.
func (s *spool) with(name string, flag int, use func(*os.File) error) error {
	if s.temporary {
		return use(s.live[name].file)
	}
	file, err := os.OpenFile(s.path(name), flag, 0)
	if err != nil {
		return err
	}
	return errors.Join(use(file), file.Close())
}

// bytes returns a frame as it is stored.
func (s *spool) bytes(f frame) ([]byte, error) {
	if f.File == "" {
		return f.Data, nil
	}
	data := make([]byte, f.Size)
	err := s.with(f.File, os.O_RDONLY, func(file *os.File) error {
		_, err := file.ReadAt(data, f.Offset)
		return err
	})
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, io.EOF) {
		err = fmt.Errorf("%w: %s is missing or cut short", ErrCheckpoint, s.path(f.File))
	}
	return data, err
}

// read returns a frame and its records, which agree with their checksums.
func (s *spool) read(f frame) (data, records []byte, err error) {
	if data, err = s.bytes(f); err == nil && s.decoder == nil {
		s.decoder, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(64*largestFrame))
	}
	if err != nil {
		return nil, nil, err
	}
	if records, err = s.decoder.DecodeAll(data, nil); err != nil {
		return nil, nil, fmt.Errorf("%w: %s is damaged near byte %d", ErrCheckpoint, s.path(f.File), f.Offset)
	}
	return data, records, nil
}

// copyTo writes frames to w. A temporary spool gives up each file that falls empty.
func (s *spool) copyTo(ctx context.Context, w io.Writer, frames []frame) (err error) {
	last := map[string]int{}
	for i, f := range frames {
		last[f.File] = i
	}
	for i, f := range frames {
		data := f.Data
		if f.File != "" {
			data, _, err = s.read(f)
		}
		if err := errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		if _, err := w.Write(data); err != nil {
			return notStored("certificate", err)
		}
		if s.temporary && f.File != "" && last[f.File] == i {
			s.release(func(g *segment) bool { return g.name == f.File })
		}
	}
	return nil
}

// ends returns, for each file, how far the frames go in it.
func ends(frames []frame) map[string]int64 {
	end := map[string]int64{}
	for _, f := range frames {
		if f.File != "" {
			end[f.File] = max(end[f.File], f.end())
		}
	}
	return end
}

// holds makes sure that the files are long enough for the frames.
func (s *spool) holds(frames []frame) error {
	for name, end := range ends(frames) {
		info, err := os.Stat(s.path(name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		} else if err != nil || info.Size() < end || filepath.Base(name) != name {
			return fmt.Errorf("%w: %s is missing or cut short", ErrCheckpoint, s.path(name))
		}
	}
	return nil
}

// sync returns when all that was added before it would survive a power cut.
func (s *spool) sync() error {
	var dirty []string
	s.mu.Lock()
	for name, g := range s.live {
		if g.dirty {
			dirty, g.dirty = append(dirty, name), false
		}
	}
	s.mu.Unlock()
	for _, name := range dirty {
		s.unsynced = cmp.Or(s.unsynced, s.with(name, os.O_WRONLY, (*os.File).Sync))
	}
	return notStored("proof", s.unsynced)
}

// settle follows the last write to the live segments.
func (s *spool) settle() error {
	err := s.sync()
	s.release(func(*segment) bool { return true })
	return err
}

// release says that some segments are no longer written to. Temporary ones are
// deleted, and the others once no saved state refers to them.
func (s *spool) release(done func(*segment) bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for name, g := range s.live {
		if !done(g) {
			continue
		}
		if delete(s.live, name); s.temporary {
			g.file.Close()
			_ = os.Remove(g.file.Name())
			s.held.Add(-g.size)
		}
	}
}

// tidy deletes all but the saved frames and the live segments. What cannot be
// tidied does no harm.
func (s *spool) tidy(saved []frame) {
	s.mu.Lock()
	defer s.mu.Unlock()
	end, held := ends(saved), int64(0)
	files, _ := os.ReadDir(s.dir)
	for _, file := range files {
		switch name := file.Name(); {
		case s.live[name] != nil:
			held += s.live[name].size
		case end[name] > 0:
			held += end[name]
		case strings.HasPrefix(name, treePrefix):
			_ = os.Remove(s.path(name))
		}
	}
	s.held.Store(held)
}

// trim is tidy for the start of a run. It also takes back the reserve, and what an
// earlier run wrote after it last saved.
func (s *spool) trim(saved []frame) {
	s.freeReserve()
	s.tidy(saved)
	for name, end := range ends(saved) {
		if info, err := os.Stat(s.path(name)); err == nil && info.Size() > end && filepath.Base(name) == name {
			_ = os.Truncate(s.path(name), end)
		}
	}
}

func (s *spool) freeReserve() {
	if s.reserved = false; !s.temporary {
		_ = os.Remove(s.path(reserveName))
	}
}

func (s *spool) close() {
	s.release(func(*segment) bool { return true })
	if s.reserved {
		s.freeReserve()
	}
	if s.decoder != nil {
		s.decoder.Close()
	}
}
