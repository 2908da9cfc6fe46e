package lease

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t testing.TB, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(t, os.WriteFile(path, []byte(content), 0o666))
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func TestRivalsHoldALeaseOneAtATime(t *testing.T) {
	for _, leaves := range []bool{true, false} { // whether the holders leave files behind
		home := filepath.Join(t.TempDir(), "home")
		var holders, turns atomic.Int32
		var rivals sync.WaitGroup
		for range 4 {
			rivals.Go(func() {
				for turns.Load() < 200 && !t.Failed() {
					l, err := Take(t.Context(), home, t.Logf)
					if err != nil {
						if !errors.Is(err, ErrHeld) {
							t.Error(err)
						}
						continue
					}
					if holders.Add(1) != 1 {
						t.Error("two holders at once")
					}
					if turn := turns.Add(1); leaves {
						files, _ := filepath.Glob(filepath.Join(l.Dir, "[0-9]*"))
						if len(files) != int(turn)-1 {
							t.Errorf("holder %d finds %d files", turn, len(files))
						}
						os.WriteFile(filepath.Join(l.Dir, fmt.Sprint(turn)), nil, 0o666)
					}
					time.Sleep(50 * time.Microsecond)
					holders.Add(-1)
					l.Release()
				}
			})
		}
		rivals.Wait()
	}
}

func TestWhoseLeaseIsTakenOver(t *testing.T) {
	ended := exec.Command(os.Args[0], "-test.run=^$")
	must(t, ended.Run())
	here := func(pid int) string { return fmt.Sprintf("%d@%s@x", pid, machine()) }
	for _, test := range []struct {
		about, holder string
		silence       time.Duration
		taken         bool
	}{
		{"a killed process", here(ended.Process.Pid), 0, true},
		{"an earlier process with our number", here(os.Getpid()), 0, true},
		{"a live process", here(os.Getppid()), 0, false},
		{"a process whose number is reused", here(os.Getppid()), time.Hour, true},
		{"another machine", "1@elsewhere@x", 0, false},
		{"a silent machine", "1@elsewhere@x", time.Hour, true},
	} {
		home := t.TempDir()
		write(t, filepath.Join(home, test.holder, "work"), "")
		must(t, os.Chtimes(filepath.Join(home, test.holder), time.Time{}, time.Now().Add(-test.silence)))
		l, err := Take(t.Context(), home, t.Logf)
		if test.taken && (err != nil || !exists(filepath.Join(l.Dir, "work"))) || !test.taken && !errors.Is(err, ErrHeld) {
			t.Errorf("%s: error %v, want taken = %v", test.about, err, test.taken)
		}
		if err == nil {
			l.Release()
		}
	}
}

func TestSuspendedHolderCannotHarmTheNextOne(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not rename a folder whose files are open")
	}
	home := t.TempDir()
	old := filepath.Join(home, "1@elsewhere@x")
	write(t, filepath.Join(old, "search", "tree"), "sound")
	stillOpen, err := os.OpenFile(filepath.Join(old, "search", "tree"), os.O_WRONLY, 0)
	must(t, err)
	defer stillOpen.Close()
	must(t, os.Chtimes(old, time.Time{}, time.Now().Add(-time.Hour)))

	l, err := Take(t.Context(), home, t.Logf)
	must(t, err)
	defer l.Release()
	_, err = stillOpen.WriteString("late")
	must(t, err)
	if got, _ := os.ReadFile(filepath.Join(l.Dir, "search", "tree")); string(got) != "sound" {
		t.Errorf("the file holds %q", got)
	}
}

func TestHolderNoticesATakeover(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		home := t.TempDir()
		l, err := Take(t.Context(), home, t.Logf)
		must(t, err)
		write(t, filepath.Join(l.Dir, "work"), "")
		must(t, os.Rename(l.Dir, filepath.Join(home, "1@elsewhere@x")))
		time.Sleep(2 * touchEvery)
		if !errors.Is(context.Cause(l.Ctx), errLost) {
			t.Error("the holder searches on")
		}
		if l.Release(); !exists(filepath.Join(home, "1@elsewhere@x", "work")) {
			t.Error("the new holder's work is gone")
		}
	})
}
