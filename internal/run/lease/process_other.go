//go:build !windows

package lease

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"syscall"
)

// running reports whether this machine has a live process with that number.
func running(pid int) bool {
	if errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) {
		return false
	}
	// A killed process is a zombie until its parent asks after it, which may be never.
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	return !bytes.Contains(status, []byte("\nState:\tZ"))
}
