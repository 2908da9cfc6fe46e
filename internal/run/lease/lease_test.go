package lease

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

type log struct{ lines []string }

func (l *log) warn(format string, a ...any) { l.lines = append(l.lines, fmt.Sprintf(format, a...)) }

func (l *log) has(text string) bool { return strings.Contains(strings.Join(l.lines, "\n"), text) }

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
	testkit.Must(t, ended.Run())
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
		{"a time stamp that NFS gives late", "1@elsewhere@x", time.Minute, false},
		{"a silent machine whose clock is ahead", "1@elsewhere@x", -time.Hour, true},
		{"a silent machine", "1@elsewhere@x", time.Hour, true},
	} {
		synctest.Test(t, func(t *testing.T) {
			home := t.TempDir()
			testkit.WriteFile(t, filepath.Join(home, test.holder, "work"), "")
			testkit.Must(t, os.Chtimes(filepath.Join(home, test.holder), time.Time{}, time.Now().Add(-test.silence)))
			var log log
			l, err := Take(t.Context(), home, log.warn)
			if test.taken && (err != nil || !exists(filepath.Join(l.Dir, "work"))) || !test.taken && !errors.Is(err, ErrHeld) {
				t.Errorf("%s: error %v, want taken = %v", test.about, err, test.taken)
			}
			if log.has("took over "+home+" from process") != test.taken {
				t.Errorf("%s: the log is %q", test.about, log.lines)
			}
			if err == nil {
				l.Release()
			}
		})
	}
}

// However far off the stamp is, and whether or not it is seen to change.
func TestHeartbeatKeepsALeaseUnderAnyTimeStamp(t *testing.T) {
	for _, skew := range []time.Duration{-50 * time.Second, -3 * time.Minute, -1000 * time.Hour, time.Hour} {
		for _, released := range []bool{false, true} { // which has no file for its beats
			synctest.Test(t, func(t *testing.T) {
				home := t.TempDir()
				dir, stamp := filepath.Join(home, "1@elsewhere@x"), time.Now().Add(skew)
				testkit.WriteFile(t, filepath.Join(dir, "work"), "")
				testkit.Must(t, os.Chtimes(dir, time.Time{}, stamp))
				go func() {
					for Pause(t.Context(), 2*time.Second+time.Microsecond) {
						if released {
							stamp = time.Now().Add(skew)
						} else {
							beat(dir)
						}
						os.Chtimes(dir, time.Time{}, stamp)
					}
				}()
				ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
				defer cancel()
				if l, err := Await(ctx, home, t.Errorf); err == nil {
					l.Release()
				}
			})
		}
	}
}

func TestMovedDirectoryKeepsItsWork(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("symbolic links need a privilege")
	}
	for _, seenMidway := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			dir, big := filepath.Join(t.TempDir(), "d"), t.TempDir()
			var log log
			l, err := Take(t.Context(), filepath.Join(dir, "home"), log.warn)
			testkit.Must(t, err)
			testkit.WriteFile(t, filepath.Join(l.Dir, "search", "work"), "")
			testkit.Must(t, os.CopyFS(big, os.DirFS(dir)))
			testkit.Must(t, os.RemoveAll(dir))
			if seenMidway {
				time.Sleep(2 * beatEvery)
			}
			testkit.Must(t, os.Symlink(big, dir))
			if !l.Lost() || l.Ctx.Err() == nil || !seenMidway && !log.has("has been moved") {
				t.Errorf("the holder writes on to deleted files; the log is %q", log.lines)
			}
			l.Release()
			l, err = Take(t.Context(), filepath.Join(dir, "home"), t.Errorf)
			testkit.Must(t, err)
			defer l.Release()
			if !exists(filepath.Join(l.Dir, "search", "work")) {
				t.Error("the work is gone")
			}
		})
	}
}

func TestSuspendedHolderCannotHarmTheNextOne(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not rename a folder whose files are open")
	}
	synctest.Test(t, func(t *testing.T) {
		home := t.TempDir()
		old := filepath.Join(home, "1@elsewhere@x")
		testkit.WriteFile(t, filepath.Join(old, "search", "tree"), "sound")
		stillOpen, err := os.OpenFile(filepath.Join(old, "search", "tree"), os.O_WRONLY, 0)
		testkit.Must(t, err)
		defer stillOpen.Close()
		testkit.Must(t, os.Chtimes(old, time.Time{}, time.Now().Add(-time.Hour)))

		l, err := Take(t.Context(), home, t.Logf)
		testkit.Must(t, err)
		defer l.Release()
		_, err = stillOpen.WriteString("late")
		testkit.Must(t, err)
		if got, _ := os.ReadFile(filepath.Join(l.Dir, "search", "tree")); string(got) != "sound" {
			t.Errorf("the file holds %q", got)
		}
	})
}

func TestHolderNoticesATakeover(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		home := t.TempDir()
		var log log
		l, err := Take(t.Context(), home, log.warn)
		testkit.Must(t, err)
		testkit.WriteFile(t, filepath.Join(l.Dir, "work"), "")
		testkit.Must(t, os.Rename(l.Dir, filepath.Join(home, "1@elsewhere@x")))
		time.Sleep(2 * beatEvery)
		if !errors.Is(context.Cause(l.Ctx), errLost) || !log.has("taken over") {
			t.Error("the holder searches on, or says nothing")
		}
		testkit.WriteFile(t, filepath.Join(l.Dir, "late"), "")
		if l.Release(); exists(l.Dir) || !exists(filepath.Join(home, "1@elsewhere@x", "work")) {
			t.Error("a late write stays, or the new holder's work is gone")
		}
	})
}
