package progress

import (
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestLogGetsEverRarerPlainLines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		m := New(&log, false, 10, "lengths")
		m.Add(3)
		m.Status("4 ≤ M ≤ 5")
		time.Sleep(time.Minute)
		m.Close()
		time.Sleep(time.Hour)
		want := "[5s] 3/10 lengths: 4 ≤ M ≤ 5\n[15s] 3/10 lengths: 4 ≤ M ≤ 5\n[35s] 3/10 lengths: 4 ≤ M ≤ 5\n"
		if log.String() != want {
			t.Errorf("got %q, want %q", &log, want)
		}
	})
}

func TestQuietShowsOnlyWhatIsWritten(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		m := New(&log, true, 10, "lengths")
		time.Sleep(time.Hour)
		fmt.Fprintln(m.Above(&log), "a message")
		m.Close()
		if log.String() != "a message\n" {
			t.Errorf("got %q", &log)
		}
	})
}

func TestBarFitsTheTerminalAndMakesWayForResults(t *testing.T) {
	const columns = 60
	var screen strings.Builder
	m := New(&screen, false, 10, "lengths")
	m.columns = func() int { return columns }
	m.Add(5)
	m.Status(strings.Repeat("≤", 100))
	m.draw()
	bar := screen.String()
	if !strings.HasPrefix(bar, "\r50% |██████████ ") || !strings.Contains(bar, "5/10 lengths") || len([]rune(bar)) != columns {
		t.Errorf("the bar is %q", bar)
	}
	fmt.Fprintln(m.Above(&screen), "a row")
	m.Close()
	if want := bar + "\r" + strings.Repeat(" ", columns-1) + "\ra row\n"; screen.String() != want {
		t.Errorf("got %q, want %q", &screen, want)
	}
}
