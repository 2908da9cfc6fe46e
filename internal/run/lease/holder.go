package lease

// A holder on another machine shows that it lives by a heartbeat. The folder's
// time stamp alone cannot show that it does not: NFS may give it a minute late,
// and it may come from a clock that is hours off. So an old stamp only makes a
// rival listen, by its own clock, for a beat. Opening a file goes past NFS's cache.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"
)

const (
	beatEvery = time.Second
	oldAfter  = 2 * time.Minute // twice as long as NFS keeps a time stamp
	listenFor = 5 * time.Second
	beatFile  = ".beat"
)

// heldHere has the names of this process's leases, which tells them from those
// of an earlier process with the same number, as in a restarted container.
var heldHere sync.Map

// beat changes both a file and the folder's time stamp, which is all that older versions heed.
func beat(dir string) {
	os.WriteFile(filepath.Join(dir, beatFile), fmt.Append(nil, time.Now().UnixNano()), 0o666)
	os.WriteFile(filepath.Join(dir, ".touch"), nil, 0o666) // which, unlike setting the time, needs no ownership
	os.Remove(filepath.Join(dir, ".touch"))
}

// A pulse is what a beat changes.
type pulse struct {
	stamp int64
	file  string
}

func readPulse(dir string) (pulse, error) {
	folder, err := os.Open(dir)
	if err != nil {
		return pulse{}, err
	}
	defer folder.Close()
	info, err := folder.Stat()
	if err != nil {
		return pulse{}, err
	}
	file, _ := os.ReadFile(filepath.Join(dir, beatFile))
	return pulse{info.ModTime().UnixNano(), string(file)}, nil
}

// inUse reports whether the holder of a folder may still be there.
func inUse(ctx context.Context, dir string) bool {
	first, err := readPulse(dir)
	switch {
	case err != nil:
		return errors.Is(err, fs.ErrNotExist) // just renamed, so look again later
	case ended(filepath.Base(dir)):
		return false
	case time.Since(time.Unix(0, first.stamp)).Abs() < oldAfter:
		return true
	}
	for range listenFor / RetryEvery {
		if !Pause(ctx, RetryEvery) {
			return true
		} else if now, _ := readPulse(dir); now != first {
			return true
		}
	}
	return false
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

// describe names the holder of a folder, and says why it is taken for gone.
func describe(name string) string {
	pid, rest, _ := strings.Cut(name, "@")
	host, _, _ := strings.Cut(rest, "@")
	if ended(name) {
		return fmt.Sprintf("process %s on %s, which has ended", pid, host)
	}
	return fmt.Sprintf("process %s on %s, which has fallen silent", pid, host)
}

// machine names the set of processes among which a process number has a meaning.
var machine = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	if space, err := os.Readlink("/proc/self/ns/pid"); err == nil { // containers may share a host name
		host += "-" + strings.Trim(space, "pid:[]")
	}
	return url.QueryEscape(host)
})
