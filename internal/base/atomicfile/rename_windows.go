package atomicfile

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// Rename moves a file over another in one step.
func Rename(from, to string) error {
	return whileBusy(func() error { return os.Rename(from, to) })
}

// ReadFile reads a file that another process may be replacing.
func ReadFile(path string) (data []byte, err error) {
	err = whileBusy(func() error {
		data, err = os.ReadFile(path)
		return err
	})
	return data, err
}

// SyncDir does nothing: Windows cannot sync a directory, and NTFS journals renames.
func SyncDir(string) error { return nil }

// whileBusy retries for about a second, since Windows refuses to replace a file
// that a reader or a virus scanner has open, and to open one that is being replaced.
func whileBusy(try func() error) error {
	for wait := time.Millisecond; ; wait *= 2 {
		err := try()
		busy := errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
		if !busy || wait > time.Second {
			return err
		}
		time.Sleep(wait)
	}
}
