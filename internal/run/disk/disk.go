// Package disk watches a run fill a disk, so that its user hears in good time.
package disk

import (
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
)

const (
	settleFor = 3 * time.Second // before a rate means anything
	lookAhead = 24 * time.Hour  // for a run with no end in view
	reserved  = 1 << 20         // bytes; enough for records, and for a checkpoint with no proof
)

// A Gauge measures how fast a run adds to a directory. It is safe for concurrent
// use, and the nil Gauge measures nothing.
type Gauge struct {
	dir    string
	advice string
	warn   func(format string, a ...any)
	free   func(dir string) (int64, error)
	began  time.Time
	end    time.Time // of the run; zero if unknown

	mu     sync.Mutex
	grown  int64
	urgent time.Duration // the time until the disk is full at which to warn next
}

// NewGauge starts a gauge for a run that lasts at most limit, of which 0 is none.
// It warns, with the advice, if the disk will be full before then and within a
// day, and again whenever that time has shrunk to a quarter.
func NewGauge(dir string, limit time.Duration, advice string, warn func(format string, a ...any)) *Gauge {
	g := &Gauge{dir: dir, advice: advice, warn: warn, free: free, began: time.Now(), urgent: lookAhead}
	if limit > 0 {
		g.end = g.began.Add(limit)
	}
	return g
}

// Add counts bytes that have been written to stay.
func (g *Gauge) Add(bytes int64) {
	if g == nil || bytes <= 0 {
		return
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.grown += bytes
	rate := g.rate()
	if rate == 0 {
		return
	}
	room, err := g.free(g.dir)
	if err != nil || float64(room)/rate >= g.urgent.Seconds() {
		return
	}
	left := time.Duration(float64(room) / rate * float64(time.Second))
	if g.end.IsZero() || left < time.Until(g.end) {
		g.warn("warning: at %s/min, proofs will fill the %s that are free for %s in %s; %s",
			size(60*rate), size(float64(room)), g.dir, timelimit.Roughly(left), g.advice)
		g.urgent = left / 4
	}
}

// rate is in bytes a second, and 0 while it is unknown.
func (g *Gauge) rate() float64 {
	if elapsed := time.Since(g.began); elapsed >= settleFor {
		return float64(g.grown) / elapsed.Seconds()
	}
	return 0
}

// String returns a clause such as "disk +38 MB/min", or "" if there is nothing to say.
func (g *Gauge) String() string {
	if g == nil {
		return ""
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if rate := g.rate(); rate > 0 {
		return fmt.Sprintf("disk +%s/min", size(60*rate))
	}
	return ""
}

func size(bytes float64) string {
	units := []string{"B", "kB", "MB", "GB", "TB"}
	for bytes >= 999.5 && len(units) > 1 {
		bytes, units = bytes/1000, units[1:]
	}
	if bytes < 9.95 {
		return fmt.Sprintf("%.1f %s", bytes, units[0])
	}
	return fmt.Sprintf("%.0f %s", bytes, units[0])
}

// Reserve holds a little room in dir, if there is any, until release is called.
// A run that has filled the disk can then still save its results, and the next can start.
func Reserve(dir string) (release func()) {
	f, err := os.CreateTemp(dir, ".reserve")
	if err != nil {
		return func() {}
	}
	_ = os.Remove(f.Name()) // where the system allows it, nothing outlives a kill
	release = func() { f.Close(); os.Remove(f.Name()) }
	if _, err := io.CopyN(f, rand.Reader, reserved); err != nil { // a disk may compress zeros
		release()
	}
	return release
}
