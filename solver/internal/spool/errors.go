package spool

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"syscall"
)

var (
	// ErrCheckpoint marks a checkpoint that is damaged, or is of another problem.
	ErrCheckpoint = errors.New("unusable checkpoint")
	// ErrNotStored marks a failure to write a proof or a checkpoint.
	ErrNotStored = errors.New("cannot store the search")
	// ErrNoSpace marks those of them that more room would have prevented.
	ErrNoSpace = errors.New("no space is left")
)

// A writeError is ErrNotStored, and perhaps ErrNoSpace, in the system's words.
type writeError struct {
	what string
	err  error
}

// NotStored marks the error of a write, if there is one.
func NotStored(what string, err error) error {
	if err == nil {
		return nil
	}
	return &writeError{what, err}
}

func (e *writeError) Error() string { return fmt.Sprintf("cannot store the %s: %v", e.what, e.err) }
func (e *writeError) Unwrap() error { return e.err }

func (e *writeError) Is(target error) bool {
	full := []syscall.Errno{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG}
	if runtime.GOOS == "windows" {
		full = []syscall.Errno{39, 112, 1295} // HANDLE_DISK_FULL, DISK_FULL, DISK_QUOTA_EXCEEDED
	}
	var number syscall.Errno
	return target == ErrNotStored || target == ErrNoSpace && errors.As(e.err, &number) && slices.Contains(full, number)
}
