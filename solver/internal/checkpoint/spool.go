package checkpoint

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

// spoolMemory is how much an unnamed spool holds before it moves to a file.
const spoolMemory = 16 << 20

// A frame says where a compressed stretch of the tree lies in a spool.
type frame struct {
	Offset int64  `json:"offset"`
	Size   int    `json:"size"`
	CRC    uint32 `json:"crc"`
}

// A spool holds the frames of one tree, in the order in which they were made.
// A named spool is a file in a checkpoint; an unnamed one is temporary.
type spool struct {
	path   string
	mu     sync.Mutex // for the rest, while workers add
	frames []frame    // by tree.Stretch
	file   *os.File
	memory []byte
	size   int64
}

func openSpool(dir, name string, flag int) (*spool, error) {
	s := &spool{path: filepath.Join(dir, name)}
	file, err := os.OpenFile(s.path, flag, 0o666)
	if err != nil {
		return nil, err
	}
	s.file = file
	s.size, err = file.Seek(0, io.SeekEnd)
	return s, err
}

// add stores a compressed stretch.
func (s *spool) add(data []byte) ([]tree.Stretch, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	added := s.number([]frame{{s.size, len(data), crc32.ChecksumIEEE(data)}})
	s.size += int64(len(data))
	if s.file == nil {
		if s.memory = append(s.memory, data...); s.size < spoolMemory {
			return added, nil
		}
		file, err := os.CreateTemp("", "scacsearch-proof-")
		if err != nil {
			return nil, err
		}
		_ = os.Remove(file.Name()) // where the system allows it, nothing outlives a kill
		s.file, data, s.memory = file, s.memory, nil
	}
	_, err := s.file.WriteAt(data, s.size-int64(len(data)))
	return added, err
}

// number gives frames the numbers by which the search knows them.
func (s *spool) number(frames []frame) (stretches []tree.Stretch) {
	for _, f := range frames {
		stretches, s.frames = append(stretches, tree.Stretch(len(s.frames))), append(s.frames, f)
	}
	return stretches
}

// framesOf is the inverse of number.
func (s *spool) framesOf(stretches []tree.Stretch) (frames []frame) {
	for _, k := range stretches {
		s.mu.Lock()
		frames = append(frames, s.frames[k])
		s.mu.Unlock()
	}
	return frames
}

// copyTo writes frames to w, checking each.
func (s *spool) copyTo(w io.Writer, frames []frame) error {
	var source io.ReaderAt = bytes.NewReader(s.memory)
	if s.file != nil {
		source = s.file
	}
	var data bytes.Buffer
	for _, f := range frames {
		data.Reset()
		if _, err := data.ReadFrom(io.NewSectionReader(source, f.Offset, int64(f.Size))); err != nil {
			return err
		}
		if data.Len() != f.Size || crc32.ChecksumIEEE(data.Bytes()) != f.CRC {
			return fmt.Errorf("%w: %s is damaged near byte %d", ErrCheckpoint, s.path, f.Offset)
		}
		if _, err := w.Write(data.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

func (s *spool) sync() error {
	if s == nil || s.file == nil {
		return nil
	}
	return s.file.Sync()
}

// close releases the spool. The file of a named one stays.
func (s *spool) close() error {
	if s == nil || s.file == nil {
		return nil
	}
	err := s.file.Close()
	if s.path == "" {
		if gone := os.Remove(s.file.Name()); !errors.Is(gone, os.ErrNotExist) {
			err = errors.Join(err, gone)
		}
	}
	s.file = nil
	return err
}
