//go:build linux || darwin

package atomicfile

import (
	"path/filepath"
	"syscall"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

func TestAPipeIsWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	testkit.Must(t, syscall.Mkfifo(path, 0o600))
	written := make(chan error)
	go func() { written <- WriteFile(path, []byte("through")) }()
	wantContent(t, path, "through")
	testkit.Must(t, <-written)
}
