package solver

import (
	"context"
	"flag"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
	"github.com/scacsearch/scacsearch/solver/internal/cuts"
	"github.com/scacsearch/scacsearch/solver/internal/search"
)

// The search is stopped and resumed several times, and is judged by its nodes, not the clock.
func TestForecastIsWithinAFactorOfThreeAcrossCheckpoints(t *testing.T) {
	p, dir := testkit.SCAC(365), t.TempDir()
	optimum, err := Solve(t.Context(), p, Options{Workers: 1})
	testkit.Must(t, err)
	model := testkit.Model(t, p)
	var outlooks []search.Outlook
	for finished := false; !finished; {
		board, ctx := search.NewBoard(t.Context(), p, nil)
		board.Offer(optimum.Code, "the test")
		run, err := checkpoint.Open(t.Context(), board, p, checkpoint.Config{Mode: checkpoint.Plain, Dir: dir})
		testkit.Must(t, err)
		job, next := newJob(board, model, Options{Workers: 1}), int64(20)
		job.Worked = func(context.Context, int) {
			if nodes, _ := board.Effort(); nodes >= optimum.Effort.Nodes/4 {
				board.Stop()
			} else if nodes >= next && board.Upper() == optimum.Lower+1 {
				outlooks, next = append(outlooks, board.Outlook(ctx)), nodes+20
			}
		}
		testkit.Must(t, run.Search(ctx, job))
		testkit.Must(t, run.Stop(nil))
		if finished = board.Settled(); board.Counters.Rows[cuts.Window] > 0 {
			t.Fatal("the last pass took up windows when it was resumed, and so changed the sizes of its subtrees")
		}
		run.Close()
	}
	if len(outlooks) < 10 {
		t.Fatalf("only %d forecasts", len(outlooks))
	}
	total := outlooks[len(outlooks)-1].Done
	for _, o := range outlooks {
		if ratio := o.Left / (total - o.Done); o.Done > total/10 && o.Done < total*3/4 && (ratio < 1.0/3 || ratio > 3) {
			t.Errorf("%+v, in a pass of %v nodes", o, total)
		}
	}
}

func TestWatchHearsOfALongSearch(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var heard Status
	r, err := Solve(ctx, testkit.SCAC(901), Options{Workers: 2, Watch: func(s Status) {
		if s.Left > 0 && ctx.Err() == nil {
			heard = s
			stop()
		}
	}})
	if err != nil || heard.Share < 0 || heard.Share >= 1 || heard.LastPass || heard.LeftInAll <= heard.Left || heard.Upper < r.Upper || heard.Lower > r.Lower {
		t.Errorf("heard %+v before %v, %v", heard, r, err)
	}
}

func TestTimesBeyondADurationSaturate(t *testing.T) {
	board, _ := search.NewBoard(t.Context(), testkit.SCAC(9), nil)
	defer board.Stop()
	if s := statusOf(board, search.Outlook{Done: 10, Left: 30, Later: math.Inf(1)}, 10); s.Share != 0.25 || s.Left != 3*time.Second || s.LeftInAll != math.MaxInt64 {
		t.Errorf("got %+v", s)
	}
}

var timedLengths = flag.String("lengths", "461", "a comma list, for BenchmarkTimeLeft")

// BenchmarkTimeLeft reports the extremes of the estimated time left over the true
// one, from a tenth to nine tenths of the last pass. It takes GOMAXPROCS workers.
func BenchmarkTimeLeft(b *testing.B) {
	for name := range strings.SplitSeq(*timedLengths, ",") {
		b.Run(name, func(b *testing.B) {
			length, _ := strconv.Atoi(name)
			var began time.Time // the last pass
			var upper int
			left := map[time.Time]time.Duration{}
			_, err := Solve(b.Context(), testkit.SCAC(length), Options{
				Watch: func(s Status) { left[time.Now()] = s.Left },
				Progress: func(lower, now int) {
					if now != upper && now > lower {
						began, upper = time.Now(), now
					}
				},
			})
			ended := time.Now()
			var ratios []float64
			for at, estimate := range left {
				if share := float64(at.Sub(began)) / float64(ended.Sub(began)); share >= 0.1 && share <= 0.9 {
					ratios = append(ratios, float64(estimate)/float64(ended.Sub(at)))
				}
			}
			if err != nil || len(ratios) == 0 {
				b.Fatalf("no estimate was made: %v", err)
			}
			b.ReportMetric(slices.Min(ratios), "least-ratio")
			b.ReportMetric(slices.Max(ratios), "greatest-ratio")
		})
	}
}
