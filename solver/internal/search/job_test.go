package search

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func TestCrewReturnsTheCauseOfItsEnd(t *testing.T) {
	type task func(context.Context) error
	var (
		failure      = errors.New("the disk is full")
		succeed task = func(context.Context) error { return nil }
		fail    task = func(context.Context) error { return failure }
		crash   task = func(context.Context) error { panic("out of range") }
		wait    task = func(ctx context.Context) error { <-ctx.Done(); return nil }
		follow  task = func(ctx context.Context) error { <-ctx.Done(); return ctx.Err() }
	)
	for name, c := range map[string]struct {
		workers []task
		want    string // the start of the error
	}{
		"the first dismisses the others": {[]task{succeed, wait, wait}, ""},
		"the first fails":                {[]task{fail, follow}, failure.Error()},
		"another fails":                  {[]task{wait, fail}, failure.Error()},
		"the first fails after another":  {[]task{follow, fail}, failure.Error()},
		"the first panics":               {[]task{crash, wait}, "internal error: out of range"},
		"another panics":                 {[]task{wait, crash}, "internal error: out of range"},
	} {
		t.Run(name, func(t *testing.T) {
			job := Job{Workers: len(c.workers)}
			err := job.Crew(t.Context(), func(ctx context.Context, worker int) error { return c.workers[worker](ctx) })
			if (err == nil) != (c.want == "") || err != nil && !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}
