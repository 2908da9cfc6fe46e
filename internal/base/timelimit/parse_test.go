package timelimit

import (
	"testing"
	"time"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"90": "90s", "0.5": "500ms", "1e3": "1000s", "90s": "90s", "1h30m": "90m", "1.5h": "90m", "250ms": "250ms", "1ns": "1ns",
		"1d": "24h", "1d12h": "36h", "0.5d": "12h", "10min": "10m", "2 days": "48h", "1h 30min": "90m",
		"1:30:00": "90m", "100:00:00": "100h", "90:30": "90m30s", "2-00:00:00": "48h", "1-12": "36h", "1-12:30": "36h30m", "1-0:00:05": "24h5s",
	} {
		duration, _ := time.ParseDuration(want)
		if got, err := Parse(text); got != duration || err != nil {
			t.Errorf("%q is read as %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"", "0", "0s", "-1", "-1h", "1h-1m", "NaN", "inf", "1h30", "h", "1w", "1:60", "1:2:3:4", "1-", "0:00:00", "1,5h", "999999d", "1e30"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}
