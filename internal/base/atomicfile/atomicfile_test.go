package atomicfile

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := ReadFile(path); err != nil || string(got) != want {
		t.Errorf("content %q, error %v; want %q", got, err, want)
	}
}

func TestOnlyACommitChangesTheFile(t *testing.T) {
	for name, c := range map[string]struct {
		end  func(*File) error
		want string
	}{
		"commit":   {(*File).Commit, "new"},
		"unsynced": {(*File).CommitUnsynced, "new"},
		"discard":  {func(f *File) error { f.Discard(); return nil }, "old"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			path := filepath.Join(dir, "file")
			testkit.Must(t, WriteFile(path, []byte("old")))
			f, err := Create(path)
			testkit.Must(t, err)
			_, err = f.Write([]byte("new"))
			testkit.Must(t, err)
			wantContent(t, path, "old")
			testkit.Must(t, c.end(f))
			f.Discard()
			if f.Commit() == nil {
				t.Error("a finished file was committed again")
			}
			wantContent(t, path, c.want)
			if entries, _ := os.ReadDir(dir); len(entries) != 1 {
				t.Errorf("left behind: %v", entries)
			}
		})
	}
}

func TestAFailedWriteIsNeverCommitted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	testkit.Must(t, WriteFile(path, []byte("old")))
	f, err := Create(path)
	testkit.Must(t, err)
	f.file.Close()
	f.file, err = os.Open(f.file.Name()) // writes now fail, as on a full disk
	testkit.Must(t, err)
	if _, err := f.Write([]byte("new")); err == nil || f.Commit() == nil {
		t.Error("the failure was not reported")
	}
	wantContent(t, path, "old")
}

func TestErrorsNameThePath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "missing", "file"), ""} {
		if _, err := Create(path); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+path+": ") {
			t.Errorf("Create(%q): %v", path, err)
		}
	}
}

func TestLinksAndPermissionsStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and permission bits")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	testkit.Must(t, os.WriteFile(target, []byte("old"), 0o600))
	testkit.Must(t, os.Symlink("target", link))
	testkit.Must(t, WriteFile(link, []byte("new")))
	wantContent(t, target, "new")
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("permissions changed: %v, %v", info, err)
	}
}

func TestLinkReplacesAFileAndLeavesNoOther(t *testing.T) {
	dir := t.TempDir()
	from, path := filepath.Join(dir, "from"), filepath.Join(dir, "file")
	testkit.Must(t, WriteFile(from, []byte("new")))
	testkit.Must(t, WriteFile(path, []byte("old")))
	for range 2 {
		testkit.Must(t, Link(from, path))
		wantContent(t, path, "new")
	}
	if Link(filepath.Join(dir, "missing"), path) == nil {
		t.Error("a missing file was linked")
	}
	wantContent(t, path, "new")
	if files, _ := os.ReadDir(dir); len(files) != 2 {
		t.Errorf("the directory has %v", files)
	}
}
