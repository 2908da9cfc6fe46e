// Package atomicfile writes a file so that a reader, or a crash, finds either
// the old content or all of the new: it writes a temporary file beside the
// target and renames it. It needs no locks, and works on Windows too.
package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// A File is the future content of a path. It is not buffered.
type File struct {
	file   *os.File
	path   string // as the caller spelt it, for messages
	target string // with symbolic links followed; "" for a device or a pipe
	err    error  // of the first write that failed
	done   bool
}

// Create starts a new content for path, and fails at once if that could not be
// written. An existing file keeps its permissions, and a symbolic link its
// place. A device or a pipe, such as /dev/stdout, is written directly.
func Create(path string) (*File, error) {
	f := &File{path: path, target: path}
	info, err := os.Stat(path)
	exists := err == nil
	if path == "" || !exists && !errors.Is(err, fs.ErrNotExist) {
		return nil, f.named(err)
	}
	if exists {
		// A rename would also replace a file that its owner has write-protected.
		if f.file, err = os.OpenFile(path, os.O_WRONLY, 0); err != nil {
			return nil, f.named(err)
		}
		if !info.Mode().IsRegular() {
			f.target = ""
			return f, nil
		}
		f.file.Close()
		if f.target, err = filepath.EvalSymlinks(path); err != nil {
			return nil, f.named(err)
		}
	}
	dir, name := filepath.Split(f.target)
	if len(name) > 100 { // else it tells whose file a killed process has left
		name = "long"
	}
	if f.file, err = os.OpenFile(dir+"."+name+"."+strconv.FormatUint(rand.Uint64(), 36)+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, f.named(err)
	}
	if exists {
		_ = f.file.Chmod(info.Mode().Perm()) // some file systems have no permissions
	}
	return f, nil
}

// Write replaces the content of path with what fill writes, unless that fails, and syncs it.
func Write(path string, fill func(io.Writer) error) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := fill(f); err != nil {
		return err
	}
	return f.Commit()
}

// WriteFile is Write for a content that is at hand.
func WriteFile(path string, data []byte) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Link is WriteFile with the content of another file, which is synced and will not
// change. Where the file system allows it, the two share their room.
func Link(from, path string) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if link := f.file.Name() + ".tmp"; f.target != "" && os.Link(from, link) == nil {
		defer os.Remove(link) // it stays if path is that very file already
		if err := Rename(link, f.target); err != nil {
			return f.named(err)
		}
		return f.named(SyncDir(filepath.Dir(f.target)))
	}
	if err := pour(f, from); err != nil {
		return err
	}
	return f.Commit()
}

// Renew replaces a file by a copy, which no other process has open.
func Renew(path string) error {
	return Write(path, func(w io.Writer) error { return pour(w, path) })
}

func pour(w io.Writer, from string) error {
	content, err := os.Open(from)
	if err != nil {
		return err
	}
	defer content.Close()
	_, err = io.Copy(w, content)
	return err
}

// Write adds to the content. Once it has failed, so does Commit.
func (f *File) Write(p []byte) (n int, err error) {
	if f.err == nil {
		n, err = f.file.Write(p)
		f.err = f.named(err)
	}
	return n, f.err
}

// Commit puts the content in place, and returns when that would survive a power cut.
func (f *File) Commit() error { return f.commit(true) }

// CommitUnsynced puts the content in place without waiting for the disk. That
// is atomic for readers and if the process is killed, but not in a power cut.
func (f *File) CommitUnsynced() error { return f.commit(false) }

func (f *File) commit(sync bool) error {
	if f.done {
		return f.named(fs.ErrClosed)
	}
	defer f.Discard()
	if f.err != nil {
		return f.err
	}
	if f.target == "" {
		return f.named(f.file.Close())
	}
	if sync {
		if err := f.file.Sync(); err != nil {
			return f.named(err)
		}
	}
	if err := f.file.Close(); err != nil {
		return f.named(err)
	}
	if err := Rename(f.file.Name(), f.target); err != nil {
		return f.named(err)
	}
	f.done = true
	if sync {
		return f.named(SyncDir(filepath.Dir(f.target)))
	}
	return nil
}

// Discard leaves the path as it was. After Commit it does nothing, so it can be deferred.
func (f *File) Discard() {
	if f.done {
		return
	}
	f.done = true
	f.file.Close()
	if f.target != "" {
		os.Remove(f.file.Name())
	}
}

// named makes an error speak of the caller's path, not of the temporary file.
func (f *File) named(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "cannot write", Path: f.path, Err: err}
}
