// Package spool holds the frames of trees in the order in which they were made. Each
// worker fills small files of its own, so that when a tree is put in preorder they
// fall empty one after another, and the certificate needs no room for a second copy.
package spool

import (
	"bytes"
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
	Prefix = "tree-" // of the names of its files

	segments     = 256     // a file is filled to at least this fraction of what the run has written
	largestFrame = 4 << 20 // bytes, up to which neighbours in a file are merged

	reserveName = "reserve"
)

// Sizes are in bytes.
type Sizes struct {
	// The first frames stay in memory, so that a short search touches no disk.
	Inline, InlineTemporary int
	Segment                 int64 // the least that a file is filled to
	Reserve                 int   // given up when the disk is full, so that the state can be saved
}

// A Frame is a stretch of a tree, as whole zstd frames: either the data, or where it is.
type Frame struct {
	Data   []byte `json:"data,omitempty"`
	File   string `json:"file,omitempty"`
	Offset int64  `json:"offset,omitempty"`
	Size   int64  `json:"size,omitempty"`
}

// Inline returns a frame that holds its records.
func Inline(records []byte) Frame { return Frame{Data: certfile.Frame(records)} }

func (f Frame) end() int64 { return f.Offset + f.Size }

// Merged joins frames that are neighbours in a file.
func Merged(frames []Frame) (fewer []Frame) {
	for _, f := range frames {
		if n := len(fewer) - 1; n >= 0 && f.File != "" && f.File == fewer[n].File && f.Offset == fewer[n].end() && f.Size+fewer[n].Size <= largestFrame {
			fewer[n].Size += f.Size
		} else {
			fewer = append(fewer, f)
		}
	}
	return fewer
}

// OnDisk returns the bytes of the frames that are in files.
func OnDisk(frames []Frame) (size int64) {
	for _, f := range frames {
		size += f.Size
	}
	return size
}

// A Segment is a file that one writer adds to.
type Segment struct {
	Name  string
	Upper int // the bound that its tree proves
	size  int64
	dirty bool
	file  *os.File // only in a temporary spool, where the file has no name
}

// A Spool is the files of a checkpoint, or temporary ones.
type Spool struct {
	dir           string
	temporary     bool
	sizes         Sizes
	held, written atomic.Int64 // bytes on disk
	unsynced      error        // the first failure to sync, after which the files are in doubt

	mu       sync.Mutex
	live     map[string]*Segment // made by this run, and perhaps not yet in the state
	inline   int
	reserved bool
	decoder  *zstd.Decoder
}

// New returns the spool in a directory.
func New(dir string, temporary bool, sizes Sizes) *Spool {
	return &Spool{dir: dir, temporary: temporary, sizes: sizes, live: map[string]*Segment{}}
}

// Temporary reports whether the files go when the spool is closed.
func (s *Spool) Temporary() bool { return s.temporary }

// Disk returns the bytes that are on disk, and those that were added. Any goroutine may ask.
func (s *Spool) Disk() (held, written int64) { return s.held.Load(), s.written.Load() }

// Path returns where a file of the spool is.
func (s *Spool) Path(name string) string { return filepath.Join(s.dir, name) }

// Add stores a frame of the tree that proves upper, and may keep its memory. It goes
// on in the writer's segment, which starts as nil, and returns the one for next time.
func (s *Spool) Add(to *Segment, upper int, data []byte) (Frame, *Segment, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.inline += len(data); s.inline <= s.sizes.Inline || s.temporary && s.inline <= s.sizes.InlineTemporary {
		return Frame{Data: data}, to, nil
	}
	s.inline = s.sizes.InlineTemporary
	if to == nil || to.size >= max(s.sizes.Segment, s.written.Load()/segments) {
		var err error
		if to, err = s.create(upper); err != nil {
			return Frame{}, nil, err
		}
	}
	f, err := s.Write(to, data)
	s.written.Add(f.Size)
	return f, to, err
}

// create begins a segment.
func (s *Spool) create(upper int) (*Segment, error) {
	if !s.temporary && !s.reserved {
		noise := make([]byte, s.sizes.Reserve) // which no file system can compress
		rand.Read(noise)
		if err := os.WriteFile(s.Path(reserveName), noise, 0o666); err != nil {
			return nil, NotStored("proof", err)
		}
		s.reserved = true
	}
	to := &Segment{Name: fmt.Sprintf("%s%d.%.12s.zst", Prefix, upper, rand.Text()), Upper: upper}
	file, err := os.OpenFile(s.Path(to.Name), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, NotStored("proof", err)
	}
	if s.live[to.Name] = to; !s.temporary {
		return to, NotStored("proof", file.Close())
	}
	to.file = file
	_ = os.Remove(file.Name()) // where the system allows it, nothing outlives a kill
	return to, nil
}

// Write adds a frame to a segment. While workers run, they call Add instead.
func (s *Spool) Write(to *Segment, data []byte) (Frame, error) {
	err := s.with(to.Name, os.O_WRONLY, func(file *os.File) error {
		_, err := file.WriteAt(data, to.size)
		return err
	})
	if err != nil {
		return Frame{}, NotStored("proof", err)
	}
	f := Frame{File: to.Name, Offset: to.size, Size: int64(len(data))}
	to.size, to.dirty = f.end(), true
	s.held.Add(f.Size)
	return f, nil
}

// with lends a file. One that has a name is opened afresh, and so is found again
// if the directory has been moved and a link left in its place.
func (s *Spool) with(name string, flag int, use func(*os.File) error) error {
	if s.temporary {
		return use(s.live[name].file)
	}
	file, err := os.OpenFile(s.Path(name), flag, 0)
	if err != nil {
		return err
	}
	return errors.Join(use(file), file.Close())
}

// bytes returns a frame as it is stored.
func (s *Spool) bytes(f Frame) ([]byte, error) {
	if f.File == "" {
		return f.Data, nil
	}
	data := make([]byte, f.Size)
	err := s.with(f.File, os.O_RDONLY, func(file *os.File) error {
		_, err := file.ReadAt(data, f.Offset)
		return err
	})
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, io.EOF) {
		err = fmt.Errorf("%w: %s is missing or cut short", ErrCheckpoint, s.Path(f.File))
	}
	return data, err
}

// Read returns a frame and its records, which agree with their checksums.
func (s *Spool) Read(f Frame) (data, records []byte, err error) {
	if data, err = s.bytes(f); err == nil && s.decoder == nil {
		s.decoder, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(64*largestFrame))
	}
	if err != nil {
		return nil, nil, err
	}
	if records, err = s.decoder.DecodeAll(data, nil); err != nil {
		return nil, nil, fmt.Errorf("%w: %s is damaged near byte %d", ErrCheckpoint, s.Path(f.File), f.Offset)
	}
	return data, records, nil
}

// CopyTo writes frames to w. A temporary spool gives up each file that falls empty.
func (s *Spool) CopyTo(ctx context.Context, w io.Writer, frames []Frame) (err error) {
	last := map[string]int{}
	for i, f := range frames {
		last[f.File] = i
	}
	for i, f := range frames {
		data := f.Data
		if f.File != "" {
			data, _, err = s.Read(f)
		}
		if err := errors.Join(err, ctx.Err()); err != nil {
			return err
		}
		if _, err := w.Write(data); err != nil {
			return NotStored("certificate", err)
		}
		if s.temporary && f.File != "" && last[f.File] == i {
			s.Release(func(g *Segment) bool { return g.Name == f.File })
		}
	}
	return nil
}

// ends returns, for each file, how far the frames go in it.
func ends(frames []Frame) map[string]int64 {
	end := map[string]int64{}
	for _, f := range frames {
		if f.File != "" {
			end[f.File] = max(end[f.File], f.end())
		}
	}
	return end
}

// Holds makes sure that the files are long enough for the frames.
func (s *Spool) Holds(frames []Frame) error {
	for name, end := range ends(frames) {
		info, err := os.Stat(s.Path(name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		} else if err != nil || info.Size() < end || filepath.Base(name) != name {
			return fmt.Errorf("%w: %s is missing or cut short", ErrCheckpoint, s.Path(name))
		}
	}
	return nil
}

// Sync returns when all that was added before it would survive a power cut.
func (s *Spool) Sync() error {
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
	return NotStored("proof", s.unsynced)
}

// Settle follows the last write to the live segments.
func (s *Spool) Settle() error {
	err := s.Sync()
	s.Release(func(*Segment) bool { return true })
	return err
}

// Release says that some segments are no longer written to. Temporary ones are
// deleted, and the others once no saved state refers to them.
func (s *Spool) Release(done func(*Segment) bool) {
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

// Tidy deletes all but the saved frames and the live segments. What cannot be
// tidied does no harm.
func (s *Spool) Tidy(saved []Frame) {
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
		case strings.HasPrefix(name, Prefix):
			_ = os.Remove(s.Path(name))
		}
	}
	s.held.Store(held)
}

// Trim is Tidy for the start of a run. It also takes back the reserve, and what an
// earlier run wrote after it last saved.
func (s *Spool) Trim(saved []Frame) {
	s.FreeReserve()
	s.Tidy(saved)
	for name, end := range ends(saved) {
		if info, err := os.Stat(s.Path(name)); err == nil && info.Size() > end && filepath.Base(name) == name {
			_ = os.Truncate(s.Path(name), end)
		}
	}
}

// FreeReserve makes a little room.
func (s *Spool) FreeReserve() {
	if s.reserved = false; !s.temporary {
		_ = os.Remove(s.Path(reserveName))
	}
}

// Close gives up the reserve, and temporary files.
func (s *Spool) Close() {
	s.Release(func(*Segment) bool { return true })
	if s.reserved {
		s.FreeReserve()
	}
	if s.decoder != nil {
		s.decoder.Close()
	}
}

// Begin returns a segment that starts with a claim. If an earlier run began one for
// the same claim and frames, it is that.
func (s *Spool) Begin(upper int, claim []byte, frames []Frame) (*Segment, error) {
	to := &Segment{Name: frames[0].File, size: int64(len(claim))}
	start, err := s.bytes(Frame{File: to.Name, Size: to.size})
	begun := err == nil && bytes.Equal(start, claim)
	for i, f := range frames {
		if f.File == to.Name {
			begun, to.size = begun && f.Offset == to.size && frames[max(i-1, 0)].File == to.Name, f.end()
		}
	}
	if info, err := os.Stat(s.Path(to.Name)); begun && err == nil && info.Size() == to.size {
		s.live[to.Name] = to
		return to, nil
	}
	if to, err = s.create(upper); err == nil {
		_, err = s.Write(to, claim)
	}
	return to, err
}
