package checkpoint_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
	"github.com/scacsearch/scacsearch/solver/internal/checkpoint"
)

var problem = scac.Problem{Length: 271, Weight: 3, Kind: scac.SCAC}

const optimum = "M_S(271,3) = 30"

// The modes, by number.
const (
	plain = iota
	checked
	kept
)

// options are for a checkpoint and a certificate in dir.
func options(dir string, mode int) solver.Options {
	o := solver.Options{Workers: 3, Checkpoint: filepath.Join(dir, "search"), CheckpointEvery: 4 * time.Millisecond, Discard: mode == checked}
	if mode == kept {
		o.CertificatePath = filepath.Join(dir, "proof.cert")
	}
	return o
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		testkit.Must(t, err)
		return value
	}
}

func mustProveTheOptimum(t *testing.T, path string) {
	t.Helper()
	if r, err := proof.Check(t.Context(), bytes.NewReader(must(os.ReadFile(path))(t))); err != nil || r.String() != optimum {
		t.Fatalf("%s proves %v: %v", path, r, err)
	}
}

// mustBeMoved fails unless the certificate is the only copy of the tree below dir.
func mustBeMoved(t *testing.T, dir, path string) {
	t.Helper()
	mustProveTheOptimum(t, path)
	if files := testkit.Trees(dir); len(files) != 1 || !os.SameFile(must(os.Stat(files[0]))(t), must(os.Stat(path))(t)) {
		t.Fatalf("beside the certificate there are %v", files)
	}
}

// TestMain lets the tests start a search in a process of its own, to kill or limit it.
func TestMain(m *testing.M) {
	dir := os.Getenv("SEARCH_IN")
	if dir == "" {
		os.Exit(m.Run())
	}
	mode, _ := strconv.Atoi(os.Getenv("SEARCH_MODE"))
	if os.Getenv("SEARCH_FILLS") != "" {
		checkpoint.FillOneFile()
	}
	fmt.Println("started")
	r, err := solver.Solve(context.Background(), problem, options(dir, mode))
	if errors.Is(err, solver.ErrNoSpace) {
		err = solver.ErrNoSpace
	}
	fmt.Print(r, r.Receipt != nil, err)
}

func TestKillsAndChangesOfModeEndInACertifiedOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 13))
	for _, last := range []int{checked, kept} {
		dir := t.TempDir()
		for limit := time.Millisecond; ; limit += limit / 5 {
			mode := []int{plain, checked, kept, last, last}[random.IntN(5)]
			child := exec.Command(os.Args[0])
			child.Env = append(os.Environ(), "SEARCH_IN="+dir, fmt.Sprint("SEARCH_MODE=", mode))
			pipe := must(child.StdoutPipe())(t)
			must(0, child.Start())(t)
			must(pipe.Read(make([]byte, len("started\n"))))(t)
			killer := time.AfterFunc(limit, func() { _ = child.Process.Kill() })
			var said bytes.Buffer
			must(said.ReadFrom(pipe))(t)
			_ = child.Wait()
			if killer.Stop(); said.Len() > 0 && said.String() != fmt.Sprint(optimum, " ", mode == checked, " <nil>") {
				t.Fatalf("in mode %d: %s", mode, &said)
			}
			if said.Len() > 0 && mode == last {
				break
			}
		}
		if last == kept {
			mustProveTheOptimum(t, filepath.Join(dir, "proof.cert"))
		}
	}
}

// keptSearch returns a directory with a finished search whose tree is in many files.
func keptSearch(t *testing.T) string {
	dir := t.TempDir()
	o := options(dir, plain)
	o.Certificate = new(bytes.Buffer)
	must(solver.Solve(t.Context(), problem, o))(t)
	if len(testkit.Trees(dir)) < 3 {
		t.Fatalf("the tree is in %v", testkit.Trees(dir))
	}
	return dir
}

func TestACertificateIsMovedTogetherAcrossStops(t *testing.T) {
	dir := keptSearch(t)
	o := options(dir, kept)
	size := func() (total int64) {
		for _, path := range testkit.Trees(dir) {
			total += must(os.Stat(path))(t).Size()
		}
		return total
	}
	stopped := testkit.Ended(t)
	before, runs := size(), 0
	for _, err := os.Stat(o.CertificatePath); err != nil; _, err = os.Stat(o.CertificatePath) {
		must(solver.Solve(stopped, problem, o))(t)
		if runs++; size() >= 2*before || runs > 1000 {
			t.Fatalf("after %d runs, a tree of %d bytes takes %d", runs, before, size())
		}
	}
	if mustBeMoved(t, dir, o.CertificatePath); runs < 2 {
		t.Error("no run was stopped")
	}
	// A kill may come before the caller has saved its record.
	must(solver.Solve(t.Context(), problem, o))(t)
	mustBeMoved(t, dir, o.CertificatePath)
	if files := must(os.ReadDir(dir))(t); len(files) != 2 {
		t.Errorf("the directory has %v", files)
	}
}

func TestDiscardLeavesAKeptSearchAlone(t *testing.T) {
	dir := keptSearch(t)
	files := fmt.Sprint(testkit.Trees(dir))
	for _, mode := range []int{checked, plain} {
		r := must(solver.Solve(t.Context(), problem, options(dir, mode)))(t)
		if r.String() != optimum || r.Effort.Nodes > 0 || (r.Receipt != nil) != (mode == checked) || fmt.Sprint(testkit.Trees(dir)) != files {
			t.Errorf("mode %d: %v after %d nodes, with the receipt %v and the files %v", mode, r, r.Effort.Nodes, r.Receipt, testkit.Trees(dir))
		}
	}
}

func TestWithoutACheckpointATreeWaitsBesideItsCertificate(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, filepath.Join(dir, "missing"))
	}
	path := filepath.Join(dir, "proof.cert")
	must(solver.Solve(t.Context(), problem, solver.Options{Workers: 2, CertificatePath: path}))(t)
	if mustProveTheOptimum(t, path); len(must(os.ReadDir(dir))(t)) != 1 {
		t.Error("temporary files are left")
	}

	r, err := solver.Solve(t.Context(), problem, solver.Options{Certificate: new(bytes.Buffer)})
	if !errors.Is(err, solver.ErrNotStored) || r.Lower < 20 || r.Lower != len(r.Code) || r.Upper < 30 || r.Upper > 34 {
		t.Errorf("with no temporary directory: got %v and the error %v", r, err)
	}
}

func TestASplitIsMovedTogether(t *testing.T) {
	dir, path := t.TempDir(), filepath.Join(t.TempDir(), "proof.cert")
	parts := must(solver.Split(t.Context(), problem, dir, 4))(t)
	solve := func() {
		for part := range parts {
			if !must(solver.SolvePart(t.Context(), dir, part, solver.Options{Workers: 2}))(t) {
				t.Fatalf("part %d is not finished", part)
			}
		}
	}
	solve()

	// Damage costs one part, not all.
	victim := testkit.Trees(dir)[0]
	data := must(os.ReadFile(victim))(t)
	data[len(data)/2] ^= 1
	must(0, os.WriteFile(victim, data, 0o666))(t)
	for _, o := range []solver.Options{{CertificatePath: path}, {Discard: true}} {
		var damaged *solver.PartError
		if _, err := solver.JoinWith(t.Context(), dir, o); !errors.As(err, &damaged) || damaged.Dir != filepath.Dir(victim) {
			t.Fatalf("with %s damaged: got %v", victim, err)
		}
	}
	must(0, os.RemoveAll(filepath.Dir(victim)))(t)

	for range 2 {
		solve()
		r := must(solver.JoinWith(t.Context(), dir, solver.Options{CertificatePath: path}))(t)
		if mustBeMoved(t, dir, path); r.String() != optimum || r.Effort.Nodes == 0 {
			t.Errorf("got %v after %d nodes", r, r.Effort.Nodes)
		}
	}
	if r := must(solver.JoinWith(t.Context(), dir, solver.Options{Discard: true}))(t); r.Receipt == nil || r.Receipt.Upper != 30 {
		t.Errorf("got the receipt %v", r.Receipt)
	}
}
