//go:build !windows

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// Rename moves a file over another in one step.
func Rename(from, to string) error { return os.Rename(from, to) }

// ReadFile reads a file that another process may be replacing.
func ReadFile(path string) (data []byte, err error) {
	for range 5 {
		// On NFS, a file that is replaced from another machine goes stale under its reader.
		if data, err = os.ReadFile(path); !errors.Is(err, syscall.ESTALE) {
			break
		}
	}
	return data, err
}

// SyncDir makes the renames into a directory durable, where the file system can.
func SyncDir(dir string) error {
	d, err := os.Open(dir)
	if err == nil {
		defer d.Close()
		err = d.Sync()
	}
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) || errors.Is(err, fs.ErrPermission) {
		return nil
	}
	return err
}
