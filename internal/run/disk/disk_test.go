package disk

import (
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestAGaugeWarnsInGoodTimeAndSeldom(t *testing.T) {
	const perMinute = 600e6
	for limit, want := range map[time.Duration][]string{
		0:              {"10h", "2.5h", "37m", "9m"},
		12 * time.Hour: {"10h", "2.5h", "37m", "9m"},
		8 * time.Hour:  nil, // the run is over first
	} {
		synctest.Test(t, func(t *testing.T) {
			room := int64(601 * perMinute)
			var got []string
			g := NewGauge("d", limit, "", func(_ string, a ...any) { got = append(got, fmt.Sprint(a[3])) })
			g.free = func(string) (int64, error) { return room, nil }
			for minute := 0; minute < 595 && (limit == 0 || minute < int(limit.Minutes())); minute++ {
				time.Sleep(time.Minute)
				room -= perMinute
				g.Add(perMinute)
			}
			if !slices.Equal(got, want) || g.String() != "disk +600 MB/min" {
				t.Errorf("with the limit %v: %q and warnings at %v, want %v", limit, g, got, want)
			}
		})
	}
}

func TestFree(t *testing.T) {
	if room, err := free(t.TempDir()); room <= 0 || err != nil {
		t.Errorf("%d bytes, error %v", room, err)
	}
}
