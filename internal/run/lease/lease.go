// Package lease gives one process at a time the use of a folder.
//
// A checkpoint serves one process at a time, and a shared disk may have no
// locks. So the checkpoint lies in a folder that is named after its holder:
//
//	checkpoints/scac-w3-L0401/4711@node7@k3j9x2ab/
//
// To lease it is to rename that folder, which only one of several rivals can
// do. A holder is gone if its process has ended, which can be seen at once on
// its own machine, or if it has stopped touching the folder. A holder that was
// wrongly taken for gone finds that its paths lead nowhere, and gives up.
// Its open files do no harm either, since the new holder works on copies.
package lease

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
)

const (
	touchEvery = 2 * time.Second
	goneAfter  = 45 * time.Second // without a touch
	RetryEvery = 200 * time.Millisecond
	Free       = "free"    // the folder's name between holders
	sharedMark = ".shared" // says that an earlier holder may have the files open
)

var (
	ErrHeld = errors.New("another run is working on it")
	errLost = errors.New("another run has taken it over")
)

// heldHere has the names of this process's leases, which tells them from those
// of an earlier process with the same number, as in a restarted container.
var heldHere sync.Map

// A Lease is the sole use of a folder.
type Lease struct {
	Dir       string
	Inherited bool               // from a holder that did not release it
	Ctx       context.Context    // ends with errLost if the lease is taken away
	stop      context.CancelFunc // ends the touching
}

// Take leases the folder in home, making both if need be, or returns ErrHeld.
// It tells warn of every takeover.
func Take(ctx context.Context, home string, warn func(format string, a ...any)) (*Lease, error) {
	name := fmt.Sprintf("%d@%s@%s", os.Getpid(), machine(), strings.ToLower(rand.Text()[:8]))
	l := &Lease{Dir: filepath.Join(home, name)}
	heldHere.Store(name, nil)
	folder, err := l.take()
	if err != nil {
		heldHere.Delete(name)
		if errors.Is(err, fs.ErrNotExist) { // a rival was quicker
			err = ErrHeld
		}
		return nil, err
	}
	if l.Inherited {
		warn("took over %s from a run that is gone", home)
	}
	held, lose := context.WithCancelCause(ctx)
	touching, stop := context.WithCancel(context.Background()) // outlives ctx, while the search saves
	l.Ctx, l.stop = held, func() { stop(); lose(nil); heldHere.Delete(name) }
	go func() {
		for Pause(touching, touchEvery) {
			now, err := os.Stat(l.Dir)
			if errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(folder, now) {
				lose(errLost)
				return
			}
			Touch(l.Dir)
		}
	}()
	if err := l.detach(); err != nil {
		l.stop()
		return nil, err
	}
	return l, nil
}

// Await is Take, again and again until it succeeds or ctx ends.
func Await(ctx context.Context, home string, warn func(format string, a ...any)) (*Lease, error) {
	for {
		if l, err := Take(ctx, home, warn); !errors.Is(err, ErrHeld) {
			return l, err
		}
		if !Pause(ctx, RetryEvery) {
			return nil, ctx.Err()
		}
	}
}

func (l *Lease) take() (fs.FileInfo, error) {
	home := filepath.Dir(l.Dir)
	if err := os.MkdirAll(home, 0o777); errors.Is(err, fs.ErrExist) { // made and removed under our hands
		return nil, ErrHeld
	} else if err != nil {
		return nil, err
	}
	left, err := l.leftBehind()
	if err != nil {
		return nil, err
	}
	if len(left) == 0 {
		err = os.Mkdir(l.Dir, 0o777)
	} else {
		l.Inherited = filepath.Base(left[0]) != Free
		if l.Inherited && !ended(filepath.Base(left[0])) {
			err = os.WriteFile(filepath.Join(left[0], sharedMark), nil, 0o666)
		}
		if err == nil {
			Touch(left[0]) // or it would look abandoned under its new name
			err = os.Rename(left[0], l.Dir)
		}
	}
	if err != nil {
		return nil, err
	}
	// Two rivals may each have made a folder. At least one now sees the other's.
	if left, err = l.leftBehind(); err != nil {
		l.vacate()
		return nil, err
	}
	for _, dir := range left {
		if err := os.RemoveAll(dir); err != nil {
			l.vacate()
			return nil, err
		}
	}
	return os.Stat(l.Dir)
}

// leftBehind returns the other folders beside the lease's, the fullest first,
// or ErrHeld if one of them is in use.
func (l *Lease) leftBehind() ([]string, error) {
	entries, err := os.ReadDir(filepath.Dir(l.Dir))
	var left []string
	for _, entry := range entries {
		if dir := filepath.Join(filepath.Dir(l.Dir), entry.Name()); entry.IsDir() && dir != l.Dir {
			if inUse(dir) {
				return nil, ErrHeld
			}
			left = append(left, dir)
		}
	}
	size := func(dir string) int { files, _ := os.ReadDir(dir); return len(files) }
	slices.SortStableFunc(left, func(a, b string) int { return size(b) - size(a) })
	return left, err
}

func inUse(dir string) bool {
	info, err := os.Stat(dir)
	if err != nil {
		return errors.Is(err, fs.ErrNotExist) // just renamed, so look again later
	}
	return !ended(filepath.Base(dir)) && time.Since(info.ModTime()).Abs() < goneAfter
}

// ended reports whether the process that a folder is named after has certainly let go of it.
func ended(name string) bool {
	holder := strings.Split(name, "@")
	pid, err := strconv.Atoi(holder[0])
	switch {
	case err != nil || pid < 1 || len(holder) != 3:
		return true
	case holder[1] != machine():
		return false
	case pid == os.Getpid():
		_, held := heldHere.Load(name)
		return !held
	}
	return !running(pid)
}

// detach replaces each file by a copy, if the last holder may only be suspended.
func (l *Lease) detach() error {
	mark := filepath.Join(l.Dir, sharedMark)
	if _, err := os.Lstat(mark); err != nil {
		return nil
	}
	err := filepath.WalkDir(l.Dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		if err := l.Ctx.Err(); err != nil {
			return err
		}
		return renew(path)
	})
	if err != nil {
		return err
	}
	return os.Remove(mark)
}

func renew(path string) error {
	fresh, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer fresh.Discard()
	old, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(fresh, old)
	if err := errors.Join(err, old.Close()); err != nil {
		return err
	}
	return fresh.Commit()
}

// machine names the set of processes among which a process number has a meaning.
var machine = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	if space, err := os.Readlink("/proc/self/ns/pid"); err == nil { // containers may share a host name
		host += "-" + strings.Trim(space, "pid:[]")
	}
	return url.QueryEscape(host)
})

// Touch renews a folder's time by writing in it, which needs no ownership.
func Touch(dir string) error {
	mark := filepath.Join(dir, ".touch")
	defer os.Remove(mark)
	return os.WriteFile(mark, nil, 0o666)
}

func (l *Lease) Lost() bool {
	_, err := os.Stat(l.Dir)
	return errors.Is(err, fs.ErrNotExist) || errors.Is(context.Cause(l.Ctx), errLost)
}

// Release gives up the lease, and leaves the folder's content to the next holder.
func (l *Lease) Release() {
	if l.Lost() {
		os.RemoveAll(l.Dir) // what a late write may have made
	} else {
		l.vacate()
	}
	l.stop()
}

// vacate may fail unheard: the folder is then leased like a killed holder's.
func (l *Lease) vacate() {
	home := filepath.Dir(l.Dir)
	if os.Remove(l.Dir) == nil {
		os.Remove(home)
	} else {
		os.Rename(l.Dir, filepath.Join(home, Free))
	}
}

// Pause waits, and reports whether ctx lasted.
func Pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
