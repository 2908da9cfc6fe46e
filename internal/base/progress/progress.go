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
	"regexp"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	redrawEvery  = 200 * time.Millisecond // on a terminal
	settle       = 30 * time.Millisecond  // after a result, for a pipe to pass it on to the screen
	firstLine    = 5 * time.Second        // in a log; each later pause is twice as long,
	longestPause = 5 * time.Minute        // up to this
	barWidth     = 20
)

// A Meter shows the progress of one job. Its methods may be called from any
// goroutine.
type Meter struct {
	w       io.Writer
	columns func() int // the terminal's width; nil for a log
	apart   bool       // standard output is a file, so results never meet the bar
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
		m.pause, m.apart = redrawEvery, !mayReachScreen(os.Stdout)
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

// mayReachScreen reports whether f is a terminal, or a pipe such as one to tee.
func mayReachScreen(f *os.File) bool {
	info, err := f.Stat()
	return err != nil || info.Mode()&(os.ModeNamedPipe|os.ModeSocket) != 0 || term.IsTerminal(int(f.Fd()))
}

// Add counts that many more steps as done.
func (m *Meter) Add(steps int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done += steps
}

// Status says, in one line, what the job is doing now. A narrow terminal keeps
// its first clause, up to ", " or "; ", so that should hold the bounds.
func (m *Meter) Status(text string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.status = text
}

// Above returns a writer for whole lines of results or messages. It keeps the
// bar out of their way, and writes even when quiet.
func (m *Meter) Above(w io.Writer) io.Writer { return above{m, w} }

type above struct {
	meter *Meter
	w     io.Writer
}

func (a above) Write(p []byte) (n int, err error) {
	a.meter.makeWay(a.w == a.meter.w, func() { n, err = a.w.Write(p) })
	return n, err
}

// Aside keeps the bar out of the way while write, which must not use the meter,
// prints whole lines on standard output.
func (m *Meter) Aside(write func()) { m.makeWay(false, write) }

func (m *Meter) makeWay(message bool, write func()) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.columns != nil && m.timer != nil && (message || !m.apart) {
		m.erase()
		if time.Since(m.start) > redrawEvery {
			defer m.timer.Reset(settle)
		}
	}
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
		fmt.Fprintln(m.w, strings.TrimSpace(m.elapsed()+m.count(" "+m.unit)+m.status))
		m.pause = min(2*m.pause, longestPause)
	} else {
		// A line that wrapped could not be drawn over.
		room := m.columns() - 1
		line := m.fit(room)
		fmt.Fprintf(m.w, "\r%-*s", min(m.shown, room), string(line))
		m.shown = len(line)
	}
	m.timer.Reset(m.pause)
}

// fit returns as much as there is room for of a line such as
// "97% |███ | [1m5s] 290/298 lengths: 33 ≤ M_S(295,3) ≤ 34". The status gives way last.
func (m *Meter) fit(room int) []rune {
	// The line ends with a whole clause, since half a number would be a wrong number.
	clauses := regexp.MustCompile(`.+?([,;] |$)`).FindAllString(m.status, -1)
	first := ""
	if len(clauses) > 0 {
		first, clauses = clauses[0], clauses[1:]
	}
	fits := func(line string) bool { return utf8.RuneCountInString(line) <= room }
	full := m.elapsed() + m.count(" "+m.unit)
	for _, lead := range []string{m.bar() + full, full, m.elapsed() + m.count(""), m.count(""), ""} {
		if line := lead + first; fits(line) {
			for ; len(clauses) > 0 && fits(line+clauses[0]); clauses = clauses[1:] {
				line += clauses[0]
			}
			return []rune(strings.TrimRight(line, ",; "))
		}
	}
	return append([]rune(first)[:max(room-1, 0)], '…')
}

func (m *Meter) elapsed() string {
	return fmt.Sprintf("[%v] ", time.Since(m.start).Truncate(time.Second))
}

func (m *Meter) count(unit string) string {
	switch {
	case m.total <= 0:
		return ""
	case m.status != "":
		unit += ":"
	}
	return fmt.Sprintf("%d/%d%s ", m.done, m.total, unit)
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
