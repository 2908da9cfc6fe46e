package table

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/internal/run/single"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// hopeless is a length that no test has the time to solve.
const hopeless = 901

func problems(lengths ...int) (ps []scac.Problem) {
	for _, length := range lengths {
		ps = append(ps, scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC})
	}
	return ps
}

// A trial is a finished run.
type trial struct {
	Outcome
	rows []results.Record
	log  string
}

func config(dir string) Config {
	return Config{Dir: dir, Certificates: Keep, Search: solver.Options{Workers: 2}, Log: io.Discard}
}

func try(t *testing.T, c Config, lengths ...int) (tr trial) {
	t.Helper()
	var log strings.Builder
	c.Log, c.Row = &log, func(r results.Record) error { tr.rows = append(tr.rows, r); return nil }
	var err error
	tr.Outcome, err = Run(t.Context(), problems(lengths...), c)
	testkit.Must(t, err)
	tr.log = log.String()
	return tr
}

func open(t *testing.T, dir string) *results.Store {
	t.Helper()
	store, err := results.Open(dir)
	testkit.Must(t, err)
	return store
}

// wantCertified fails unless each length is stored as optimal, with a
// certificate that the checker accepts, and no checkpoint is left.
func wantCertified(t *testing.T, dir string, lengths ...int) {
	t.Helper()
	store := open(t, dir)
	for _, p := range problems(lengths...) {
		r, err := store.Load(p)
		testkit.Must(t, err)
		_, err = store.CheckCertificate(t.Context(), r, proof.Check)
		if err != nil || !r.Certified() || r.Status != scac.Optimal || exists(store.CheckpointDir(p)) || exists(store.CheckpointDir(p)+".split") {
			t.Errorf("%v: certified %v, error %v, or a checkpoint is left", r.Result, r.Certified(), err)
		}
	}
}

func TestFinishedLengthsAreSkipped(t *testing.T) {
	c := config(t.TempDir())
	try(t, c, 29, 30)
	for _, r := range try(t, c, 28, 29, 30).rows {
		if len(r.Runs) != 1 {
			t.Errorf("%v was searched %d times", r.Problem, len(r.Runs))
		}
	}
	wantCertified(t, c.Dir, 28, 29, 30)
}

func TestSolvedThenCertifiedThenDiscarded(t *testing.T) {
	c := config(t.TempDir())
	c.Certificates = None
	if r := try(t, c, 61).rows[0]; r.Status != scac.Optimal || r.Certificate != nil {
		t.Fatalf("with no certificates: %+v", r)
	}
	c.Certificates = Keep
	kept := try(t, c, 61).rows[0]
	wantCertified(t, c.Dir, 61)
	c.Certificates = Discard
	store, _ := results.Open(c.Dir)
	path := store.CertificatePath(kept)
	for _, lengths := range [][]int{{61}, {61, 62}, {61, 62}} { // as "solve", as a longer table, and that again
		if try(t, c, lengths...); !exists(path) {
			t.Fatalf("discarding for %v deleted a kept certificate", lengths)
		}
		c.MayClear = true
	}
	rows := append(try(t, c, 61).rows, try(t, c, 62).rows...)
	files, _ := os.ReadDir(filepath.Join(c.Dir, "certificates"))
	if len(files) > 0 || !rows[0].Certified() || !rows[1].Certified() || rows[0].Certificate.SHA256 != kept.Certificate.SHA256 {
		t.Errorf("after discarding: files %v, rows %+v", files, rows)
	}
	c.Certificates = Keep
	if r := try(t, c, 62).rows[0]; len(r.Runs) != 1 {
		t.Error("a length whose certificate was discarded is searched again")
	}
}

func TestDamageIsNamedSetAsideAndRecomputed(t *testing.T) {
	c := config(t.TempDir())
	rows := try(t, c, 61, 62, 63).rows
	store := open(t, c.Dir)
	record, certificate, missing := store.Path(rows[0].Problem), store.CertificatePath(rows[1]), store.CertificatePath(rows[2])
	testkit.WriteFile(t, record, `{"version": 1, "len`)
	testkit.WriteFile(t, certificate, strings.Repeat("x", int(rows[1].Certificate.Bytes)))
	testkit.Must(t, os.Remove(missing))

	log := try(t, c, 61, 62, 63).log
	for _, want := range []string{record + " is damaged", certificate + " is damaged", missing + " is missing"} {
		if strings.Count(log, want) != 1 {
			t.Errorf("the log does not say once that %s:\n%s", want, log)
		}
	}
	if aside, _ := os.ReadDir(filepath.Join(c.Dir, "damaged")); len(aside) != 2 {
		t.Errorf("set aside: %v", aside)
	}
	wantCertified(t, c.Dir, 61, 62, 63)
}

func TestDamagedCheckpointIsSetAside(t *testing.T) {
	c := config(t.TempDir())
	c.TimeLimit = 200 * time.Millisecond
	p := problems(hopeless)[0]
	var files []string
	for ; len(files) == 0; c.TimeLimit *= 2 { // a slow machine needs longer to reach a checkpoint
		try(t, c, hopeless)
		files, _ = filepath.Glob(filepath.Join(open(t, c.Dir).CheckpointDir(p), lease.Free, "search", "*"))
	}
	for _, file := range files {
		testkit.WriteFile(t, file, "not a checkpoint")
	}
	tr := try(t, c, hopeless)
	aside, _ := filepath.Glob(filepath.Join(c.Dir, "damaged", "*.checkpoint.search.*", "*"))
	if !strings.Contains(tr.log, "search is damaged") || len(aside) == 0 || !slices.Equal(tr.Open, []int{hopeless}) {
		t.Errorf("set aside %v, outcome %+v, log:\n%s", aside, tr.Outcome, tr.log)
	}
}

func TestAFailureOrARefutedRecordDoesNotEndTheRun(t *testing.T) {
	c := config(t.TempDir())
	c.Search.Workers = 1
	store := open(t, c.Dir)
	testkit.WriteFile(t, store.Path(problems(29)[0]), `{"version": 99}`)
	tooLow, err := scac.NewResult(problems(61)[0], scac.Code{{0, 2, 4}}, "a test", 1, "a mistake")
	testkit.Must(t, err)
	_, err = store.Save(results.Record{Result: tooLow})
	testkit.Must(t, err)

	tr := try(t, c, 29, 61, 62)
	if !slices.Equal(tr.Failed, []int{29}) || !strings.Contains(tr.log, "newer scacsearch") || !strings.Contains(tr.log, "but there is a code of 6") {
		t.Errorf("outcome %+v, log:\n%s", tr.Outcome, tr.log)
	}
	wantCertified(t, c.Dir, 61, 62)
}

func TestRejectedCertificateStoresNothing(t *testing.T) {
	p := problems(61)[0]
	r, err := start(t.Context(), []scac.Problem{p}, config(t.TempDir()))
	testkit.Must(t, err)
	defer r.close()
	err = r.prove(t.Context(), r.entries[0], r.Search, Keep, func(o solver.Options) (solver.Result, error) {
		found, err := solver.Solve(t.Context(), p, o)
		testkit.Must(t, err)
		found.Result, err = scac.NewResult(p, found.Code[1:], "a test", found.Upper-1, "a faulty engine")
		return found, err
	})
	if !errors.Is(err, proof.ErrRejected) || exists(r.store.Path(p)) {
		t.Errorf("error %v; stored: %v", err, exists(r.store.Path(p)))
	}
}

func TestRemainsOfAKilledRunAreRemoved(t *testing.T) {
	c := config(t.TempDir())
	try(t, c, 61)
	remains := []string{
		filepath.Join(c.Dir, "checkpoints", "scac-w3-L0061", "no holder", "search", "file"),
		filepath.Join(c.Dir, ".scratch", "scac-w3-L0061.cert.abc"),
		filepath.Join(c.Dir, "certificates", "scac-w3-L0061.0123456789abcdef.cert"),
	}
	for _, path := range remains {
		testkit.WriteFile(t, path, "left")
	}
	try(t, c, 61)
	if i := slices.IndexFunc(remains, exists); i >= 0 {
		t.Errorf("%s is still there", remains[i])
	}
	wantCertified(t, c.Dir, 61)
}

func TestHeldLengthIsLeftToItsHolder(t *testing.T) {
	c := config(t.TempDir())
	held, err := lease.Take(t.Context(), open(t, c.Dir).CheckpointDir(problems(61)[0]), t.Logf)
	testkit.Must(t, err)
	c.TimeLimit = lease.RetryEvery
	if tr := try(t, c, 61); len(tr.rows) > 0 || !slices.Equal(tr.Open, []int{61}) {
		t.Errorf("while it is held: %+v", tr)
	}
	c.TimeLimit = 0
	time.AfterFunc(lease.RetryEvery, held.Release)
	try(t, c, 61)
	wantCertified(t, c.Dir, 61)
}

func TestStoppedRunPrintsWhatIsStored(t *testing.T) {
	c := config(t.TempDir())
	c.Search.Workers = 1
	try(t, c, 64)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var printed []int
	c.Row = func(r results.Record) error { stop(); printed = append(printed, r.Length); return nil }
	outcome, err := Run(ctx, problems(62, 63, 64), c)
	if err != nil || !slices.Equal(printed, []int{62, 64}) || !slices.Equal(outcome.Open, []int{63}) {
		t.Errorf("printed %v, outcome %+v, error %v", printed, outcome, err)
	}
}

func TestBudgetTakesEasyLengthsFirstInGrowingSlices(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, err := start(t.Context(), problems(401, 403, 500), Config{Budget: time.Hour, TimeLimit: time.Minute, Log: io.Discard})
		testkit.Must(t, err)
		defer r.close()
		r.fillQueue(1)
		turn := func(e *entry) time.Duration {
			began := time.Now()
			ctx, done := r.allot(t.Context(), e)
			defer done()
			<-ctx.Done()
			return time.Since(began)
		}
		e := <-r.queue
		got := []time.Duration{turn(e), turn(e), turn(e)}
		<-r.queue
		<-r.queue
		got = append(got, turn(e)) // with nobody waiting, only the time limit ends it
		if want := []time.Duration{time.Second, 3 * time.Second, 9 * time.Second, 47 * time.Second}; e.problem.Length != 500 || !slices.Equal(got, want) {
			t.Errorf("%v came first, with turns %v; want 500, with %v", e.problem, got, want)
		}
	})
}

// searchedOn runs a hopeless length until it has searched some nodes, and returns
// how many earlier runs had left it.
func searchedOn(t *testing.T, c Config) (effort solver.Effort) {
	c.Searched = func(e solver.Effort) { effort = e }
	for c.TimeLimit = 200 * time.Millisecond; effort.Nodes < 10; c.TimeLimit *= 2 {
		try(t, c, hopeless)
	}
	return effort
}

func TestACheckpointOutlivesRunsWithOtherFlags(t *testing.T) {
	c := config(t.TempDir())
	c.Certificates = None
	first := searchedOn(t, c)
	c.Certificates = Keep
	searchedOn(t, c)
	c.Certificates = None
	if again := searchedOn(t, c); again.Resumed < first.Nodes {
		t.Errorf("it went on from %d nodes, not %d", again.Resumed, first.Nodes)
	}
}

func TestASolvedLengthKeepsTheWayToItsProof(t *testing.T) {
	c, p := config(t.TempDir()), problems(hopeless)[0]
	searchedOn(t, c)
	store := open(t, c.Dir)
	r, err := store.Load(p)
	testkit.Must(t, err)
	r.Upper, r.Status = r.Lower, scac.Optimal // as if merged from elsewhere
	_, err = store.Save(r)
	testkit.Must(t, err)
	c.Certificates = None
	if try(t, c, hopeless); !exists(store.CheckpointDir(p)) {
		t.Error("the checkpoint is gone")
	}
}

func TestProgressShowsHowFastTheDiskFills(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		c := config(t.TempDir())
		c.Log = &log
		r, err := start(t.Context(), problems(599), c)
		testkit.Must(t, err)
		e := r.entries[0]
		o := single.Watched(e.problem, r.Search, r.gauge, func(text string) { r.show(e, text) })
		time.Sleep(4 * time.Second)
		o.Watch(solver.Status{Lower: 67, Upper: 68, Share: 0.125, Left: 3 * time.Hour, LastPass: true, Written: 4e12})
		time.Sleep(2 * time.Second)
		r.close()
		for _, want := range []string{"67 ≤ M_S(599,3) ≤ 68, 12% done, about 3h left, disk +60 TB/min", "will fill", "--certificates discard"} {
			if !strings.Contains(log.String(), want) {
				t.Errorf("no %q in:\n%s", want, &log)
			}
		}
	})
}

func TestASplitLengthUnderDiscard(t *testing.T) {
	c, p := config(t.TempDir()), problems(201)
	c.Certificates = Discard
	_, err := Help(t.Context(), p[0], 0, 1, c)
	testkit.Must(t, err)
	_, err = Join(t.Context(), p, c)
	testkit.Must(t, err)
	store := open(t, c.Dir)
	r, err := store.Load(p[0])
	if err != nil || r.String() != "M_S(201,3) = 23" || r.Evidence().Basis != results.DiscardedCertificate || exists(store.SplitDir(p[0])) {
		t.Errorf("%v rests on %v, error %v", r, r.Evidence(), err)
	}
}

func TestHelpersShareASplitLength(t *testing.T) {
	const length, helpers = 201, 3
	c, p := config(t.TempDir()), problems(length)
	errs := make(chan error)
	for helper := range helpers {
		go func() {
			_, err := Help(t.Context(), p[0], helper, helpers, c)
			errs <- err
		}()
	}
	testkit.Must(t, errors.Join(<-errs, <-errs, <-errs))
	outcome, err := Join(t.Context(), problems(length, length+1), c)
	if err != nil || !slices.Equal(outcome.Open, []int{length + 1}) || len(outcome.Failed) > 0 {
		t.Errorf("outcome %+v, error %v", outcome, err)
	}
	wantCertified(t, c.Dir, length)
	if through, err := Help(t.Context(), p[0], 0, helpers, c); !through || err != nil {
		t.Errorf("a late helper: %v, %v", through, err)
	}
	wantCertified(t, c.Dir, length)
}

func TestOnlyTheDamagedPartIsSearchedAgain(t *testing.T) {
	const length = 201
	c, p := config(t.TempDir()), problems(length)
	round := func() Outcome {
		outcome, err := Join(t.Context(), p, c)
		testkit.Must(t, err)
		_, err = Help(t.Context(), p[0], 0, 1, c)
		testkit.Must(t, err)
		return outcome
	}
	round()
	testkit.WriteFile(t, filepath.Join(open(t, c.Dir).SplitDir(p[0]), "parts", "part-3", "state.json"), "not a checkpoint")
	outcome := round()
	aside, _ := filepath.Glob(filepath.Join(c.Dir, "damaged", "*"))
	if len(aside) != 1 || !strings.Contains(aside[0], ".part-3.") || len(outcome.Failed) > 0 {
		t.Errorf("set aside %v, outcome %+v", aside, outcome)
	}
	round()
	wantCertified(t, c.Dir, length)
}
