package confirm_test

import (
	"context"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/run/confirm"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

func newJob(lengths []int, claims ...string) confirm.Job {
	return confirm.Job{
		Lengths: lengths, Family: scac.Problem{Kind: scac.SCAC, Weight: 3}, Claims: claims,
		Oracle: new(oracle.Oracle), Recompute: true, Progress: io.Discard, Quiet: true,
	}
}

func wantUndecided(ctx context.Context, t *testing.T, job confirm.Job, words string) {
	t.Helper()
	report, err := job.Run(ctx)
	testkit.Must(t, err)
	var text strings.Builder
	if report.Print(&text); report.Outcome() != confirm.Undecided || !strings.Contains(text.String(), words) {
		t.Errorf("want %q in\n%s", words, &text)
	}
}

func TestASignalLeavesEveryRemainingLengthUndecided(t *testing.T) {
	ctx := testkit.Ended(t)
	for _, claims := range [][]string{nil, {"L > 0"}} {
		wantUndecided(ctx, t, newJob([]int{18, 20, 22}, claims...), "Undecided (3): 18-22:2\n  Why: interrupted.")
	}
}

func TestTheTimeLimitEndsLongArithmetic(t *testing.T) {
	job := newJob([]int{1_000_000}, "L > 0 for k < L and gcd(3^80000 + k, 5^55000) = 2")
	job.Oracle.TimeLimit = time.Nanosecond
	wantUndecided(t.Context(), t, job, "the time limit ended the arithmetic")
}
