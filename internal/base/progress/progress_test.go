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

func TestNarrowTerminalKeepsTheBounds(t *testing.T) {
	const bounds = "33 ≤ M_S(295,3) ≤ 34"
	for columns, want := range map[int]string{
		100: "50% |██████████          | [0s] 149/298 lengths: " + bounds + ", 34 ≤ M_S(297,3) ≤ 35",
		80:  "50% |██████████          | [0s] 149/298 lengths: " + bounds,
		60:  "[0s] 149/298 lengths: " + bounds,
		40:  "[0s] 149/298: " + bounds,
		24:  bounds,
		12:  "33 ≤ M_S(2…",
	} {
		synctest.Test(t, func(t *testing.T) {
			var screen strings.Builder
			m := New(&screen, false, 298, "lengths")
			defer m.Close()
			m.columns = func() int { return columns }
			m.Add(149)
			m.Status(bounds + ", 34 ≤ M_S(297,3) ≤ 35")
			if m.draw(); screen.String() != "\r"+want {
				t.Errorf("at %d columns got %q, want %q", columns, &screen, want)
			}
		})
	}
}

func TestBarMakesWayOnlyForWhatReachesTheScreen(t *testing.T) {
	const bar, erased = "\r[0s] busy", "\r         \r"
	for apart, want := range map[bool]string{
		false: bar + erased + bar + erased + "a message\n",
		true:  bar + bar + erased + "a message\n",
	} {
		synctest.Test(t, func(t *testing.T) {
			var screen, results strings.Builder
			m := New(&screen, false, 0, "")
			m.columns, m.apart = func() int { return 80 }, apart
			m.Status("busy")
			m.draw()
			fmt.Fprintln(m.Above(&results), "a row")
			m.draw()
			fmt.Fprintln(m.Above(&screen), "a message")
			if m.Close(); screen.String() != want || results.String() != "a row\n" {
				t.Errorf("apart %v: got %q, want %q", apart, &screen, want)
			}
		})
	}
}
