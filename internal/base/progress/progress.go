// Package progress shows how far a long job has come: a bar on a terminal,
// occasional plain lines in a log, and nothing for a job that is soon over.
//
// Workers only note their state, which costs a lock. A timer does the drawing,
// so a job may report as often as it likes.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	redrawEvery  = 200 * time.Millisecond // on a terminal
	firstLine    = 5 * time.Second        // in a log; each later pause is twice as long,
	longestPause = 5 * time.Minute        // up to this
	barWidth     = 20
)

// A Meter shows the progress of one job. Its methods may be called from any
// goroutine.
type Meter struct {
	w       io.Writer
	columns func() int // the terminal's width; nil for a log
	total   int
	unit    string
	start   time.Time

	mu     sync.Mutex
	done   int
	status string
	shown  int           // the columns that the bar now takes up
	pause  time.Duration // until the next drawing
	timer  *time.Timer   // nil when quiet or closed
}

// New starts a meter on w, normally standard error, for a job of total steps
// that are counted in unit, such as "lengths". With a total of 0 it shows only
// the time and the status. A quiet meter shows nothing. The caller must Close it.
func New(w io.Writer, quiet bool, total int, unit string) *Meter {
	m := &Meter{w: w, total: total, unit: unit, start: time.Now(), pause: firstLine}
	if quiet {
		return m
	}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		m.pause = redrawEvery
		m.columns = func() int {
			if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.timer = time.AfterFunc(m.pause, m.draw)
	return m
}

// Add counts that many more steps as done.
func (m *Meter) Add(steps int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done += steps
}

// Status says, in one line, what the job is doing now.
func (m *Meter) Status(text string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.status = text
}

// Above returns a writer for whole lines of results or messages. It takes the
// bar off the screen before each write to w, and writes even when quiet.
func (m *Meter) Above(w io.Writer) io.Writer { return above{m, w} }

type above struct {
	meter *Meter
	w     io.Writer
}

func (a above) Write(p []byte) (n int, err error) {
	a.meter.Aside(func() { n, err = a.w.Write(p) })
	return n, err
}

// Aside keeps the bar off the screen while write, which must not use the meter,
// prints whole lines.
func (m *Meter) Aside(write func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.erase()
	write()
}

// Close takes the bar off the screen for good. It may be called again.
func (m *Meter) Close() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer != nil {
		m.timer.Stop()
		m.timer = nil
	}
	m.erase()
}

func (m *Meter) erase() {
	if m.shown > 0 {
		fmt.Fprintf(m.w, "\r%*s\r", m.shown, "")
		m.shown = 0
	}
}

func (m *Meter) draw() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer == nil {
		return
	}
	if m.columns == nil {
		fmt.Fprintln(m.w, m.text())
		m.pause = min(2*m.pause, longestPause)
	} else {
		// A line that wrapped could not be drawn over.
		room := m.columns() - 1
		line := []rune(m.bar() + m.text())
		line = line[:min(len(line), room)]
		fmt.Fprintf(m.w, "\r%-*s", min(m.shown, room), string(line))
		m.shown = len(line)
	}
	m.timer.Reset(m.pause)
}

// text is a line such as "[1m5s] 290/298 lengths: 33 ≤ M_S(295,3) ≤ 34".
func (m *Meter) text() string {
	line := fmt.Sprintf("[%v]", time.Since(m.start).Truncate(time.Second))
	if m.total > 0 {
		line += fmt.Sprintf(" %d/%d %s", m.done, m.total, m.unit)
		if m.status != "" {
			line += ":"
		}
	}
	return strings.TrimSpace(line + " " + m.status)
}

// bar has the library draw into a string, since it neither detects a terminal
// nor keeps to its width. It predicts no time: the last steps are the slowest.
func (m *Meter) bar() string {
	if m.total <= 0 {
		return ""
	}
	bar := progressbar.NewOptions(m.total, progressbar.OptionSetWriter(io.Discard), progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetRenderBlankState(true))
	if bar.Set(min(m.done, m.total)) != nil {
		return ""
	}
	return strings.TrimSpace(bar.String()) + " "
}
