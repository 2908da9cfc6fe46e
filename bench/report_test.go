package bench

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// scripted is a contender that gives these outcomes, one for each run.
func scripted(name string, repeats int, outcomes ...outcome) *contender {
	return &contender{name: name, repeats: repeats, limit: time.Minute,
		run: func(context.Context, scac.Problem, time.Duration, string, int) (outcome, error) {
			o := outcomes[0]
			outcomes = outcomes[1:]
			return o, nil
		}}
}

func solvedIn(seconds time.Duration, size int) outcome {
	return outcome{status: solved, cost: cost{elapsed: seconds * time.Second}, lower: size, upper: size}
}

var stopped = outcome{status: timedOut, cost: cost{elapsed: time.Minute}}

// play runs contenders on the lengths 30, 31, …, giving up after one time-out.
func play(t *testing.T, lengths int, contenders ...*contender) *Report {
	r := &Report{contents{Version: 1, Program: "test", Platform: "linux/amd64", CPUs: 2,
		Peers: []installation{{"cbc", "2.10.8"}}, Missing: []string{"scip"}}}
	for i := range lengths {
		rows, err := measure(t.Context(), testkit.SCAC(30+i), contenders, 1, func(string) {})
		testkit.Must(t, err)
		r.add(rows)
	}
	r.summarise(contenders)
	return r
}

func sample(t *testing.T) *Report {
	var runs []outcome
	for _, seconds := range []time.Duration{1, 9, 2, 3, 3, 3, 4, 4, 4} {
		o := solvedIn(seconds, 3)
		o.effort, o.checking, o.bytes = &solver.Effort{Nodes: 10, Cuts: map[string]int64{"rule": 5}}, time.Second/2, 700
		runs = append(runs, o)
	}
	ours := scripted("lp +certificate", 3, runs...)
	ours.strategy = &Strategy{Engine: solver.LP, Variant: "strong", Workers: 1, Certificate: true}
	return play(t, 3, ours, scripted("cbc", 1, solvedIn(10, 3), stopped))
}

func TestReportsMatchTheirSamples(t *testing.T) {
	for _, format := range []string{"text", "csv", "json"} {
		var got bytes.Buffer
		testkit.Must(t, sample(t).Write(&got, format))
		if want, err := os.ReadFile("testdata/report." + format); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: error %v, and\n%s", format, err, &got)
		}
	}
}

func TestCountersAreTotalled(t *testing.T) {
	o := solvedIn(1, 3)
	o.effort = &solver.Effort{Counters: &solver.Counters{Sweeps: 1, Pivots: 2, Leaves: 3,
		Rows: map[string]int64{"clique": 4}, Seconds: solver.Phases{Setup: 5, Bounding: 6, Branching: 7, LocalSearch: 8, Proof: 9}}}
	ours := scripted("lp", 1, o, o)
	ours.strategy = &Strategy{Engine: solver.LP}
	r := play(t, 2, ours)
	want := &solver.Counters{Sweeps: 2, Pivots: 4, Leaves: 6,
		Rows: map[string]int64{"clique": 8}, Seconds: solver.Phases{Setup: 10, Bounding: 12, Branching: 14, LocalSearch: 16, Proof: 18}}
	if got := r.c.Summaries[0].Counters; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
	var csv strings.Builder
	if err := r.Write(&csv, "csv"); err != nil || !strings.Contains(csv.String(), ",notes,sweeps,pivots,leaves,rows:clique,seconds:setup,") ||
		!strings.HasSuffix(csv.String(), ",1,2,3,4,5,6,7,8,9\n") {
		t.Errorf("error %v, and\n%s", err, &csv)
	}
}

func TestTextFitsTheLine(t *testing.T) {
	o := solvedIn(1, 3)
	o.effort = &solver.Effort{Cuts: map[string]int64{}}
	for rule := range 9 {
		o.effort.Cuts[fmt.Sprint("rule-", rule)] = 1e12 + int64(rule)
	}
	long := strings.Repeat("n", nameWidth)
	var text strings.Builder
	ours := scripted(long, 1, o)
	ours.strategy = &Strategy{Engine: solver.MIS, Variant: solver.MIS.Variants()[0]}
	testkit.Must(t, play(t, 1, ours, scripted(long+"+", 1, stopped)).Write(&text, "text"))
	for line := range strings.SplitSeq(text.String(), "\n") {
		if utf8.RuneCountInString(line) > words.Width {
			t.Errorf("too wide: %s", line)
		}
	}
	for _, want := range []string{"[2] " + long + "+\n", "1000000000000", "1000000000008"} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("no %q in\n%s", want, &text)
		}
	}
}

func TestCactusPlots(t *testing.T) {
	for _, r := range []*Report{sample(t), play(t, 1, scripted("a<b", 1, stopped)), play(t, 0, scripted("a", 1))} {
		for format, mark := range map[string]string{"svg": "Lengths solved within", "png": "\x89PNG", "pdf": "%PDF"} {
			var got strings.Builder
			if err := r.Write(&got, format); err != nil || !strings.Contains(got.String(), mark) {
				t.Errorf("%s: error %v, or no %q", format, err, mark)
			}
		}
	}
}

func TestOneTimeOutAmongRepeatsLeavesNoTime(t *testing.T) {
	w := play(t, 1, scripted("a", 3, solvedIn(59, 3), stopped)).c.Rows[0]
	if w.Status != timedOut || w.Seconds != 0 || w.Repeats != nil {
		t.Errorf("got %+v", w)
	}
}

func TestDisagreementsAreBlamedOnTheUpperBound(t *testing.T) {
	for blamed, r := range map[string]*Report{
		"ours":  play(t, 1, scripted("ours", 1, solvedIn(1, 2)), scripted("peer", 1, solvedIn(1, 3))),
		"peer":  play(t, 1, scripted("ours", 1, outcome{status: timedOut, lower: 3, upper: 5}), scripted("peer", 1, solvedIn(1, 2))),
		"flaky": play(t, 1, scripted("flaky", 3, solvedIn(1, 3), solvedIn(1, 2), solvedIn(1, 3))),
	} {
		if lines := r.Wrong(); len(lines) != 1 || !strings.HasPrefix(lines[0], blamed+" on M_S(30,3)") {
			t.Errorf("want %s blamed, got %q", blamed, lines)
		}
		if slices.ContainsFunc(r.c.Rows, func(w row) bool { return w.Ratio != nil }) {
			t.Errorf("%s: a wrong answer has a speed ratio", blamed)
		}
	}
}

func TestMeansKeepTheSideOfTheirBounds(t *testing.T) {
	for _, c := range []struct {
		ratios      []ratio
		mean, least string
	}{
		{[]ratio{{2, measured}, {8, measured}}, "4.00", "2.00"},
		{[]ratio{{99.99, atLeast}, {99.99, atLeast}}, "at least 99.9", "at least 99.9"},
		{[]ratio{{2, measured}, {9, atLeast}}, "at least 4.24", "2.00"},
		{[]ratio{{0.2, measured}, {0.9, atMost}}, "at most 0.425", "at most 0.200"},
		{[]ratio{{9, atLeast}, {0.5, atMost}}, "", ""},
	} {
		if mean, least := aggregate(c.ratios); mean.String() != c.mean || least.String() != c.least {
			t.Errorf("%v: got %v and %v", c.ratios, mean, least)
		}
	}
}

func TestAnInterruptedRunIsLeftOut(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	contenders := []*contender{scripted("a", 2, solvedIn(1, 3)), scripted("b", 1, stopped)}
	rows, err := measure(ctx, scac.Problem{}, contenders, 0, func(name string) {
		if name == "b" {
			cancel()
		}
	})
	if err != nil || len(rows) != 1 || rows[0].Seconds != 1 {
		t.Errorf("got %+v, error %v", rows, err)
	}
}
