package solver_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func mustHaveReceipt(t *testing.T, r solver.Result, err error) {
	t.Helper()
	if c := r.Receipt; err != nil || c == nil || c.Lower != r.Lower || c.Upper != r.Upper || len(c.SHA256) != 64 || c.Bytes == 0 {
		t.Fatalf("%v has the receipt %+v and the error %v", r, c, err)
	}
}

func discarded(ctx context.Context, t *testing.T, p scac.Problem, o solver.Options) solver.Result {
	t.Helper()
	o.Discard = true
	r, err := solver.Solve(ctx, p, o)
	mustHaveReceipt(t, r, err)
	return r
}

func mustProveAt(t *testing.T, path string, r solver.Result, err error) {
	t.Helper()
	data, unread := os.ReadFile(path)
	testkit.Must(t, errors.Join(err, unread))
	mustProve(t, bytes.NewBuffer(data), r)
}

func TestDiscardCertifiesTheReferenceOptima(t *testing.T) {
	for _, o := range reference.Optima(t) {
		if o.Length <= 30 || o.Weight == 3 && o.Length%7 == 0 {
			mustEqual(t, discarded(t.Context(), t, o.Problem, solver.Options{Workers: 1 + o.Length%3}), o.Size)
		}
	}
}

func TestOneWorkerRepeatsItsDigest(t *testing.T) {
	dir := t.TempDir()
	first := discarded(t.Context(), t, testkit.SCAC(241), solver.Options{Workers: 1})
	again := discarded(t.Context(), t, testkit.SCAC(241), solver.Options{Workers: 1, Checkpoint: dir, CheckpointEvery: time.Millisecond})
	if *first.Receipt != *again.Receipt || testkit.Trees(dir) != nil {
		t.Errorf("got %+v, and then %+v with the files %v", first.Receipt, again.Receipt, testkit.Trees(dir))
	}
}

func TestAStoppedSearchHasAReceiptForItsInterval(t *testing.T) {
	for n := 1; n < 9; n++ {
		ctx, o := stopAfter(t, n, solver.Options{Workers: 2})
		if r := discarded(ctx, t, testkit.SCAC(199), o); r.Lower > 22 || r.Upper < 22 {
			t.Fatalf("stopped at bound %d: %v", n, r)
		}
	}
}

func TestOneWayOfCertifyingAtATime(t *testing.T) {
	for _, o := range []solver.Options{
		{Discard: true, Certificate: new(bytes.Buffer)}, {Discard: true, CertificatePath: "a"},
		{CertificatePath: "a", Certificate: new(bytes.Buffer)}, {Discard: true, Engine: solver.MIS},
	} {
		if solver.Check(testkit.SCAC(28), o) == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
}

func TestSamplesGoOnInEveryMode(t *testing.T) {
	for _, name := range []string{"checkpoint-v1", "checkpoint-v2"} {
		plain := solved(t, testkit.SCAC(251), solver.Options{Checkpoint: sample(t, name)})
		kept := certified(t.Context(), t, testkit.SCAC(251), solver.Options{Checkpoint: sample(t, name)})
		for _, r := range []solver.Result{plain, kept, discarded(t.Context(), t, testkit.SCAC(251), solver.Options{Checkpoint: sample(t, name)})} {
			if mustEqual(t, r, 28); r.Effort.Resumed == 0 {
				t.Errorf("%s: the search started afresh", name)
			}
		}
	}
}

func TestTheTreesOfVersion1AreCheckedAndThenDeleted(t *testing.T) {
	dir, o := sample(t, "checkpoint-v1"), solver.Options{Discard: true}
	o.Checkpoint = dir
	if r, err := solver.Solve(testkit.Ended(t), testkit.SCAC(251), o); err != nil || r.Upper != 29 || r.Receipt != nil || len(testkit.Trees(dir)) != 2 {
		t.Fatalf("stopped before the check: %v with the receipt %v, the error %v and the files %v", r, r.Receipt, err, testkit.Trees(dir))
	}
	if r := discarded(t.Context(), t, testkit.SCAC(251), o); r.Effort.Resumed == 0 || testkit.Trees(dir) != nil {
		t.Errorf("resumed %d nodes, and left %v", r.Effort.Resumed, testkit.Trees(dir))
	}

	o.Checkpoint = sample(t, "checkpoint-v1")
	testkit.Must(t, os.Rename(filepath.Join(o.Checkpoint, "tree-28.zst"), filepath.Join(o.Checkpoint, "tree-29.zst")))
	if r, err := solver.Solve(t.Context(), testkit.SCAC(251), o); !errors.Is(err, solver.ErrCheckpoint) || r.Receipt != nil {
		t.Errorf("with the wrong tree: got the receipt %v and the error %v", r.Receipt, err)
	}
}

// inMode returns options that want no proof, discard it, or keep it at path.
func inMode(mode int, dir, path string) solver.Options {
	o := solver.Options{Workers: 2, Checkpoint: dir, Discard: mode == 1}
	if mode == 2 {
		o.CertificatePath = path
	}
	return o
}

// Whatever runs in between, a run finds at least what the last in its mode left.
func TestChangingTheModeLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	dir, path := t.TempDir(), filepath.Join(t.TempDir(), "proof.cert")
	// A theorem's bound would hide that a search with fewer nodes has proved more.
	noTheorems, err := prune.Parse("dominated")
	testkit.Must(t, err)
	var last [3]solver.Result
	inSlices(t, func(ctx context.Context) bool {
		mode := random.IntN(3)
		o := inMode(mode, dir, path)
		o.Prune = noTheorems
		r, err := solver.Solve(ctx, testkit.SCAC(271), o)
		if err != nil {
			t.Fatal(err)
		} else if mode == 2 {
			mustProveAt(t, path, r, nil)
		} else if mode == 1 && r.Status == scac.Optimal && ctx.Err() == nil {
			mustHaveReceipt(t, r, nil)
		}
		for _, before := range last[mode:] {
			if before.Upper > 0 && (r.Upper > before.Upper || r.Lower < before.Lower ||
				r.Upper == before.Upper && r.Effort.Resumed+r.Effort.Nodes < before.Effort.Resumed+before.Effort.Nodes) {
				t.Fatalf("in mode %d, %v with %+v follows %v with %+v", mode, r, r.Effort, before, before.Effort)
			}
		}
		last[mode] = r
		return !slices.ContainsFunc(last[:], func(r solver.Result) bool { return r.Upper != 30 || r.Lower != 30 })
	})
	if !solver.CheckpointCertifies(dir) || solver.CheckpointCertifies(t.TempDir()) {
		t.Error("CheckpointCertifies is wrong")
	}
}

func TestAFailureToStoreKeepsTheCodeAndBounds(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing", "proof.cert")
	r, err := solver.Solve(t.Context(), testkit.SCAC(157), solver.Options{CertificatePath: missing})
	if mustEqual(t, r, 17); !errors.Is(err, solver.ErrNotStored) || errors.Is(err, solver.ErrNoSpace) {
		t.Errorf("a missing directory: got %v", err)
	}
	if full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0); err == nil {
		defer full.Close()
		r, err := solver.Solve(t.Context(), testkit.SCAC(157), solver.Options{Certificate: full})
		if mustEqual(t, r, 17); !errors.Is(err, solver.ErrNotStored) || !errors.Is(err, solver.ErrNoSpace) {
			t.Errorf("a full device: got %v", err)
		}
	}
}

func TestSplitsJoinUnderDiscard(t *testing.T) {
	for _, dir := range []string{t.TempDir(), sample(t, "split-v1"), sample(t, "split-v2")} {
		parts, err := solver.Split(t.Context(), testkit.SCAC(157), dir, 7)
		testkit.Must(t, err)
		var r solver.Result
		for part := range parts {
			finishPart(t, dir, part, solver.Options{Workers: 2, Discard: part%3 != 1})
			r, err = solver.JoinWith(t.Context(), dir, solver.Options{Discard: true})
			mustHaveReceipt(t, r, err)
		}
		mustEqual(t, r, 17)

		var certificate bytes.Buffer // it has only the parts that kept their trees
		if r, err = solver.Join(t.Context(), dir, &certificate); err != nil {
			t.Fatal(err)
		}
		mustProve(t, &certificate, r)
	}
}

func TestAPartThatIsMissingOrMisplacedProvesNothing(t *testing.T) {
	dir := sample(t, "split-v2")
	parts, _ := solver.Split(t.Context(), testkit.SCAC(157), dir, 0)
	for part := range parts {
		_, err := solver.SolvePart(t.Context(), dir, part, solver.Options{Discard: true})
		testkit.Must(t, err)
	}
	first, second := filepath.Join(dir, "part-0"), filepath.Join(dir, "part-1")
	testkit.Must(t, errors.Join(os.RemoveAll(second), os.Rename(first, second)))
	var damaged *solver.PartError
	if _, err := solver.JoinWith(t.Context(), dir, solver.Options{Discard: true}); !errors.As(err, &damaged) || damaged.Dir != second || !errors.Is(err, solver.ErrCheckpoint) {
		t.Fatalf("a part in the place of another: got %v", err)
	}
	testkit.Must(t, os.RemoveAll(second))
	r, err := solver.JoinWith(t.Context(), dir, solver.Options{Discard: true})
	if mustHaveReceipt(t, r, err); r.Status == scac.Optimal {
		t.Errorf("without two parts: got %v", r)
	}
}
