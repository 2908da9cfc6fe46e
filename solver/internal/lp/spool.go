package lp

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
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

func (s *spool) add(data []byte) (frame, error) {
	f := frame{s.size, len(data), crc32.ChecksumIEEE(data)}
	s.size += int64(len(data))
	if s.file == nil {
		if s.memory = append(s.memory, data...); s.size < spoolMemory {
			return f, nil
		}
		file, err := os.CreateTemp("", "scacsearch-proof-")
		if err != nil {
			return f, err
		}
		_ = os.Remove(file.Name()) // where the system allows it, nothing outlives a kill
		s.file, data, s.memory = file, s.memory, nil
	}
	_, err := s.file.WriteAt(data, s.size-int64(len(data)))
	return f, err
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
