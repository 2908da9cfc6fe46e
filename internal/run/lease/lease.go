// Package lease gives one process at a time the use of a folder.
//
// A checkpoint serves one process at a time, and a shared disk may have no
// locks. So the checkpoint lies in a folder that is named after its holder:
//
//	checkpoints/scac-w3-L0401/4711@node7@k3j9x2ab/
//
// To lease it is to rename that folder, which only one of several rivals can
// do. A holder is gone if its process has ended, which can be seen at once on
// its own machine, or if its heartbeat has stopped (holder.go). One that was
// wrongly taken for gone finds that its paths lead nowhere, and gives up.
// Its open files do no harm either, since the new holder works on copies.
package lease

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
)

const (
	RetryEvery = 200 * time.Millisecond
	Free       = "free"    // the folder's name between holders
	sharedMark = ".shared" // says that an earlier holder may have the files open
)

var (
	ErrHeld = errors.New("another run is working on it")
	errLost = errors.New("its folder has been taken over or moved")
)

// A Lease is the sole use of a folder.
type Lease struct {
	Dir       string
	Inherited bool            // from a holder that did not release it
	Ctx       context.Context // ends with errLost if the lease is taken away

	folder fs.FileInfo
	warn   func(format string, a ...any)
	lose   context.CancelCauseFunc // ends Ctx
	stop   func()                  // ends the heartbeat, and waits for that
	mu     sync.Mutex
	lost   bool
}

// Take leases the folder in home, making both if need be, or returns ErrHeld.
// It tells warn of every takeover, by this process or from it.
func Take(ctx context.Context, home string, warn func(format string, a ...any)) (*Lease, error) {
	name := fmt.Sprintf("%d@%s@%s", os.Getpid(), machine(), strings.ToLower(rand.Text()[:8]))
	l := &Lease{Dir: filepath.Join(home, name), warn: warn}
	heldHere.Store(name, nil)
	if err := l.take(ctx); err != nil {
		heldHere.Delete(name)
		if errors.Is(err, fs.ErrNotExist) { // a rival was quicker
			err = ErrHeld
		}
		return nil, err
	}
	l.Ctx, l.lose = context.WithCancelCause(ctx)
	beating, stop := context.WithCancel(context.Background()) // outlives ctx, while the search saves
	var heart sync.WaitGroup
	l.stop = func() { stop(); heart.Wait() }
	heart.Go(func() {
		for Pause(beating, beatEvery) && l.check() {
			beat(l.Dir)
		}
	})
	if err := l.detach(); err != nil {
		l.Release()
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

func (l *Lease) take(ctx context.Context) error {
	home := filepath.Dir(l.Dir)
	if err := os.MkdirAll(home, 0o777); errors.Is(err, fs.ErrExist) { // made and removed under our hands
		return ErrHeld
	} else if err != nil {
		return err
	}
	left, err := l.leftBehind(ctx)
	if err == nil && len(left) == 0 {
		err = os.Mkdir(l.Dir, 0o777)
	} else if err == nil {
		err = l.takeOver(left[0])
	}
	if err != nil {
		return err
	}
	beat(l.Dir)
	// Two rivals may each have made a folder. At least one now sees the other's.
	left, err = l.leftBehind(ctx)
	for _, dir := range left {
		err = cmp.Or(err, os.RemoveAll(dir))
	}
	if err == nil {
		l.folder, err = os.Stat(l.Dir)
	}
	if err != nil {
		l.vacate()
	}
	return err
}

func (l *Lease) takeOver(dir string) error {
	name := filepath.Base(dir)
	if !ended(name) {
		if err := os.WriteFile(filepath.Join(dir, sharedMark), nil, 0o666); err != nil {
			return err
		}
	}
	beat(dir) // or it would look abandoned under its new name
	err := os.Rename(dir, l.Dir)
	if l.Inherited = name != Free; l.Inherited && err == nil {
		l.warn("took over %s from %s", filepath.Dir(dir), describe(name))
	}
	return err
}

// leftBehind returns the other folders beside the lease's, the fullest first,
// or ErrHeld if one of them is in use.
func (l *Lease) leftBehind(ctx context.Context) ([]string, error) {
	entries, err := os.ReadDir(filepath.Dir(l.Dir))
	var left []string
	for _, entry := range entries {
		if dir := filepath.Join(filepath.Dir(l.Dir), entry.Name()); entry.IsDir() && dir != l.Dir {
			if inUse(ctx, dir) {
				return nil, ErrHeld
			}
			left = append(left, dir)
		}
	}
	slices.SortStableFunc(left, func(a, b string) int { return cmp.Compare(size(b), size(a)) })
	return left, err
}

func size(dir string) (bytes int64) {
	filepath.Walk(dir, func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			bytes += info.Size()
		}
		return nil
	})
	return bytes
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
		return atomicfile.Renew(path)
	})
	if err != nil {
		return err
	}
	return os.Remove(mark)
}

// check reports whether the folder is still the one that was leased. If not, it
// ends the lease. A copy of the folder, as moving the directory to another disk
// leaves, still has the work but not the files that are open: it is set free at
// once, before the holder can write to it, and can then be leased again.
func (l *Lease) check() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.lost {
		return false
	}
	now, err := os.Stat(l.Dir)
	if !errors.Is(err, fs.ErrNotExist) && (err != nil || os.SameFile(l.folder, now)) {
		return true
	}
	if l.abandon() {
		l.warn("%s has been moved: going on from its last checkpoint", filepath.Dir(l.Dir))
	} else {
		l.warn("%s has been taken over by another run, or removed", filepath.Dir(l.Dir))
	}
	l.lost = true
	l.lose(errLost)
	return false
}

// abandon clears away what bears the name of a lost lease, and reports whether
// that was a copy of its folder. Otherwise it is what a late write has made.
func (l *Lease) abandon() (copied bool) {
	if _, err := os.Stat(filepath.Join(l.Dir, beatFile)); err == nil {
		l.vacate()
		return true
	}
	os.RemoveAll(l.Dir)
	return false
}

// Lost reports whether the lease has ended against the holder's will.
func (l *Lease) Lost() bool { return !l.check() }

// Release gives up the lease, and leaves the folder's content to the next holder.
func (l *Lease) Release() {
	l.stop()
	if l.Lost() {
		l.abandon()
	} else {
		l.vacate()
	}
	l.lose(nil)
	heldHere.Delete(filepath.Base(l.Dir))
}

// vacate may fail unheard: the folder is then leased like a killed holder's.
func (l *Lease) vacate() {
	home := filepath.Dir(l.Dir)
	os.Remove(filepath.Join(l.Dir, beatFile))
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
