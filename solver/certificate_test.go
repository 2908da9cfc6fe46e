package solver_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// mustProve fails unless the certificate proves exactly the result.
func mustProve(t *testing.T, certificate *bytes.Buffer, r solver.Result) {
	t.Helper()
	proved, err := proof.Check(t.Context(), certificate)
	if err != nil || proved.String() != r.String() || !reflect.DeepEqual(proved.Code, r.Code) {
		t.Fatalf("the certificate of %v proves %v: %v", r, proved, err)
	}
}

func solved(t *testing.T, p scac.Problem, o solver.Options) solver.Result {
	t.Helper()
	r, err := solver.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return r
}

func certified(ctx context.Context, t *testing.T, p scac.Problem, o solver.Options) solver.Result {
	t.Helper()
	var certificate bytes.Buffer
	o.Certificate = &certificate
	r, err := solver.Solve(ctx, p, o)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	mustProve(t, &certificate, r)
	return r
}

func mustEqual(t *testing.T, r solver.Result, size int) {
	t.Helper()
	if r.Status != scac.Optimal || r.Lower != size || r.Upper != size {
		t.Fatalf("got %v with %+v, want %d", r, r.Effort, size)
	}
}

func TestEveryReferenceOptimumIsCertified(t *testing.T) {
	for _, o := range reference.Optima(t) {
		mustEqual(t, certified(t.Context(), t, o.Problem, solver.Options{Workers: 1 + o.Length%3}), o.Size)
	}
}

func TestCertificatesUpTo300(t *testing.T) {
	for length := 201; length <= 300; length += 3 {
		if r := certified(t.Context(), t, testkit.SCAC(length), solver.Options{}); r.Status != scac.Optimal {
			t.Fatalf("got %v", r)
		}
	}
}

func TestLPVariantsAgreeWithTheReference(t *testing.T) {
	for _, variant := range solver.LP.Variants()[1:] {
		for _, o := range reference.Optima(t) {
			if o.Weight == 3 && o.Length <= 100 || o.Length <= 30 {
				mustEqual(t, certified(t.Context(), t, o.Problem, solver.Options{Variant: variant, Workers: 2}), o.Size)
			}
		}
	}
}

func TestLPAgreesWithBruteForce(t *testing.T) {
	problems := reference.Problems(5, 22)
	for length := 23; length <= 50; length++ {
		problems = append(problems, testkit.SCAC(length))
	}
	for _, p := range problems {
		size := len(reference.OptimalCodes(p)[0])
		mustEqual(t, certified(t.Context(), t, p, solver.Options{}), size)
		r := solved(t, p, solver.Options{})
		mustEqual(t, r, size)
	}
}

func TestLPAgreesWithMISOnEquiDifferenceCodes(t *testing.T) {
	for _, p := range reference.Problems(6, 64) {
		if p.Equi && p.Length > 22 {
			want := solved(t, p, solver.Options{Engine: solver.MIS, Workers: 1})
			mustEqual(t, certified(t.Context(), t, p, solver.Options{Workers: 1}), want.Lower)
		}
	}
}

func TestOneWorkerIsReproducible(t *testing.T) {
	for _, length := range []int{201, 241, 256} {
		first := certified(t.Context(), t, testkit.SCAC(length), solver.Options{Workers: 1})
		again := certified(t.Context(), t, testkit.SCAC(length), solver.Options{Workers: 1, Checkpoint: t.TempDir(), CheckpointEvery: time.Millisecond})
		if !reflect.DeepEqual(first.Result, again.Result) || first.Effort.Nodes != again.Effort.Nodes {
			t.Errorf("got %+v, and then %+v", first, again)
		}
	}
}

// stopAfter returns options and a context that end a search at its nth better bound.
func stopAfter(t *testing.T, n int, o solver.Options) (context.Context, solver.Options) {
	ctx, cancel := context.WithCancel(t.Context())
	o.Progress = func(int, int) {
		if n--; n <= 0 {
			cancel()
		}
	}
	return ctx, o
}

func TestAStoppedSearchCertifiesItsInterval(t *testing.T) {
	for n := 1; n < 9; n++ {
		ctx, o := stopAfter(t, n, solver.Options{Workers: 2})
		if r := certified(ctx, t, testkit.SCAC(199), o); r.Lower > 22 || r.Upper < 22 || n < 3 && r.Status != scac.Bounded {
			t.Fatalf("stopped at bound %d: %v", n, r)
		}
	}
}

// inSlices calls search with ever longer time limits until it is finished.
func inSlices(t *testing.T, search func(context.Context) (finished bool)) {
	for limit := time.Millisecond; ; limit += limit / 4 {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		finished := search(ctx)
		if cancel(); finished {
			return
		}
	}
}

func TestAResumedSearchEndsInOneCertificate(t *testing.T) {
	dir, last := t.TempDir(), solver.Result{Result: scac.Result{Upper: 271}}
	inSlices(t, func(ctx context.Context) bool {
		r := certified(ctx, t, testkit.SCAC(271), solver.Options{Workers: 3, Checkpoint: dir})
		if r.Lower < last.Lower || r.Upper > last.Upper || r.Effort.Resumed != last.Effort.Resumed+last.Effort.Nodes {
			t.Fatalf("%+v follows %+v", r, last)
		}
		last = r
		return r.Status == scac.Optimal
	})
	mustEqual(t, last, 30)
}

func sample(t *testing.T, name string) string {
	dir := t.TempDir()
	testkit.Must(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", name))))
	return dir
}

func TestCheckpointOfVersion1Resumes(t *testing.T) {
	r := certified(t.Context(), t, testkit.SCAC(251), solver.Options{Checkpoint: sample(t, "checkpoint-v1")})
	if mustEqual(t, r, 28); r.Effort.Resumed == 0 {
		t.Error("the search started afresh")
	}
}

func TestDamagedCheckpointsAreRefused(t *testing.T) {
	damages := map[string]func([]byte) []byte{
		"changed":   func(data []byte) []byte { data[len(data)/2] ^= 1; return data },
		"cut short": func(data []byte) []byte { return data[:len(data)/2] },
	}
	for _, name := range []string{"state.json", "tree-28.zst"} {
		for kind, damage := range damages {
			dir := sample(t, "checkpoint-v1")
			data, err := os.ReadFile(filepath.Join(dir, name))
			testkit.Must(t, errors.Join(err, os.WriteFile(filepath.Join(dir, name), damage(data), 0o666)))
			_, err = solver.Solve(t.Context(), testkit.SCAC(251), solver.Options{Checkpoint: dir, Certificate: new(bytes.Buffer)})
			if !errors.Is(err, solver.ErrCheckpoint) {
				t.Errorf("%s %s: got %v", name, kind, err)
			}
		}
	}
	if _, err := solver.Solve(t.Context(), testkit.SCAC(253), solver.Options{Checkpoint: sample(t, "checkpoint-v1")}); !errors.Is(err, solver.ErrCheckpoint) {
		t.Errorf("another length: got %v", err)
	}
}

// finishPart solves one part of a split, with many interruptions.
func finishPart(t *testing.T, dir string, part int, o solver.Options) {
	inSlices(t, func(ctx context.Context) bool {
		finished, err := solver.SolvePart(ctx, dir, part, o)
		testkit.Must(t, err)
		return finished
	})
}

// finishSplit solves the parts in turn, and checks the certificate after each.
func finishSplit(t *testing.T, p scac.Problem, dir string, size int) {
	parts, err := solver.Split(t.Context(), p, dir, 7)
	testkit.Must(t, err)
	var r solver.Result
	for part := range parts {
		finishPart(t, dir, part, solver.Options{Workers: 2})
		var certificate bytes.Buffer
		if r, err = solver.Join(t.Context(), dir, &certificate); err != nil || r.Upper < size {
			t.Fatalf("after part %d: %v, %v", part, r, err)
		}
		mustProve(t, &certificate, r)
	}
	mustEqual(t, r, size)
}

func TestSplitSearchesJoin(t *testing.T) {
	for length, size := range map[int]int{5: 1, 28: 3, 146: 17, 199: 22} {
		finishSplit(t, testkit.SCAC(length), t.TempDir(), size)
	}
	finishSplit(t, testkit.SCAC(157), sample(t, "split-v1"), 17)
}

func ExampleSolve() {
	p := scac.Problem{Length: 98, Weight: 3, Kind: scac.SCAC}
	r, err := solver.Solve(context.Background(), p, solver.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(r, r.Status, "by", r.UpperFrom)
	// Output: M_S(98,3) = 12 optimal by Theorem 4.3
}

// The parts could as well be solved on different machines that share the directory.
func ExampleSplit() {
	ctx, p := context.Background(), scac.Problem{Length: 157, Weight: 3, Kind: scac.SCAC}
	dir, err := os.MkdirTemp("", "split")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	parts, err := solver.Split(ctx, p, dir, 4)
	for part := 0; part < parts && err == nil; part++ {
		_, err = solver.SolvePart(ctx, dir, part, solver.Options{})
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solver.Join(ctx, dir, nil))
	// Output: M_S(157,3) = 17 <nil>
}

func BenchmarkSolve(b *testing.B) {
	for _, length := range []int{157, 201, 251, 301, 361, 304, 520, 640, 434, 762} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			for b.Loop() {
				_, err := solver.Solve(b.Context(), testkit.SCAC(length), solver.Options{Workers: 1, Certificate: new(bytes.Buffer)})
				testkit.Must(b, err)
			}
		})
	}
}
