//go:build linux || darwin

package atomicfile

import (
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPipeIsWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	written := make(chan error)
	go func() { written <- WriteFile(path, []byte("through")) }()
	wantContent(t, path, "through")
	must(t, <-written)
}
