package table

// A checkpoint serves one process at a time, and a shared disk may have no
// locks. So the checkpoint lies in a folder that is named after its holder:
//
//	checkpoints/scac-w3-L0401/4711@node7@k3j9x2ab/
//
// To claim it is to rename that folder, which only one of several rivals can
// do. A holder is gone if its process has ended, which can be seen at once on
// its own machine, or if it has stopped touching the folder. A holder that was
// wrongly taken for gone finds that its paths lead nowhere, and gives up.
// Its open files do no harm either, since the new holder works on copies.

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
	retryEvery = 200 * time.Millisecond
	unheld     = "free"    // the folder's name between holders
	sharedMark = ".shared" // says that an earlier holder may have the files open
)

var (
	errHeld = errors.New("another run is working on it")
	errLost = errors.New("another run has taken it over")
)

// heldHere has the names of this process's claims, which tells them from those
// of an earlier process with the same number, as in a restarted container.
var heldHere sync.Map

// A claim is the sole use of a folder.
type claim struct {
	dir       string
	inherited bool               // from a holder that did not release it
	ctx       context.Context    // ends with errLost if the claim is taken away
	stop      context.CancelFunc // ends the touching
}

// tryClaim claims the folder in home, making both if need be, or returns errHeld.
func tryClaim(ctx context.Context, home string) (*claim, error) {
	name := fmt.Sprintf("%d@%s@%s", os.Getpid(), machine(), strings.ToLower(rand.Text()[:8]))
	c := &claim{dir: filepath.Join(home, name)}
	heldHere.Store(name, nil)
	folder, err := c.take()
	if err != nil {
		heldHere.Delete(name)
		if errors.Is(err, fs.ErrNotExist) { // a rival was quicker
			err = errHeld
		}
		return nil, err
	}
	held, lose := context.WithCancelCause(ctx)
	touching, stop := context.WithCancel(context.Background()) // outlives ctx, while the search saves
	c.ctx, c.stop = held, func() { stop(); lose(nil); heldHere.Delete(name) }
	go func() {
		for pause(touching, touchEvery) {
			now, err := os.Stat(c.dir)
			if errors.Is(err, fs.ErrNotExist) || err == nil && !os.SameFile(folder, now) {
				lose(errLost)
				return
			}
			touch(c.dir)
		}
	}()
	if err := c.detach(); err != nil {
		c.stop()
		return nil, err
	}
	return c, nil
}

// awaitClaim is tryClaim, again and again until it succeeds or ctx ends.
func awaitClaim(ctx context.Context, home string) (*claim, error) {
	for {
		if c, err := tryClaim(ctx, home); !errors.Is(err, errHeld) {
			return c, err
		}
		if !pause(ctx, retryEvery) {
			return nil, ctx.Err()
		}
	}
}

func (c *claim) take() (fs.FileInfo, error) {
	home := filepath.Dir(c.dir)
	if err := os.MkdirAll(home, 0o777); errors.Is(err, fs.ErrExist) { // made and removed under our hands
		return nil, errHeld
	} else if err != nil {
		return nil, err
	}
	left, err := c.leftBehind()
	if err != nil {
		return nil, err
	}
	if len(left) == 0 {
		err = os.Mkdir(c.dir, 0o777)
	} else {
		c.inherited = filepath.Base(left[0]) != unheld
		if c.inherited && !ended(filepath.Base(left[0])) {
			err = os.WriteFile(filepath.Join(left[0], sharedMark), nil, 0o666)
		}
		if err == nil {
			touch(left[0]) // or it would look abandoned under its new name
			err = os.Rename(left[0], c.dir)
		}
	}
	if err != nil {
		return nil, err
	}
	// Two rivals may each have made a folder. At least one now sees the other's.
	if left, err = c.leftBehind(); err != nil {
		c.vacate()
		return nil, err
	}
	for _, dir := range left {
		if err := os.RemoveAll(dir); err != nil {
			c.vacate()
			return nil, err
		}
	}
	return os.Stat(c.dir)
}

// leftBehind returns the other folders beside the claim's, the fullest first,
// or errHeld if one of them is in use.
func (c *claim) leftBehind() ([]string, error) {
	entries, err := os.ReadDir(filepath.Dir(c.dir))
	var left []string
	for _, entry := range entries {
		if dir := filepath.Join(filepath.Dir(c.dir), entry.Name()); entry.IsDir() && dir != c.dir {
			if inUse(dir) {
				return nil, errHeld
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
func (c *claim) detach() error {
	mark := filepath.Join(c.dir, sharedMark)
	if !exists(mark) {
		return nil
	}
	err := filepath.WalkDir(c.dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		if err := c.ctx.Err(); err != nil {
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

// touch renews a folder's time by writing in it, which needs no ownership.
func touch(dir string) error {
	mark := filepath.Join(dir, ".touch")
	defer os.Remove(mark)
	return os.WriteFile(mark, nil, 0o666)
}

func (c *claim) lost() bool {
	_, err := os.Stat(c.dir)
	return errors.Is(err, fs.ErrNotExist) || errors.Is(context.Cause(c.ctx), errLost)
}

// release gives up the claim, and leaves the folder's content to the next holder.
func (c *claim) release() {
	if c.lost() {
		os.RemoveAll(c.dir) // what a late write may have made
	} else {
		c.vacate()
	}
	c.stop()
}

// vacate may fail unheard: the folder is then claimed like a killed holder's.
func (c *claim) vacate() {
	home := filepath.Dir(c.dir)
	if os.Remove(c.dir) == nil {
		os.Remove(home)
	} else {
		os.Rename(c.dir, filepath.Join(home, unheld))
	}
}

// pause waits, and reports whether ctx lasted.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
