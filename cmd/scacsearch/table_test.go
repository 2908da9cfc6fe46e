package main

// Tests that need the real process: they kill it, or run two.

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/reference"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// A process is a running program.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr bytes.Buffer
	ended          chan struct{}
}

func startTable(t *testing.T, args ...string) *process {
	t.Helper()
	return startProcess(t, "scacsearch", append([]string{"table", "--format", "json"}, args...)...)
}

func startProcess(t *testing.T, program string, args ...string) *process {
	t.Helper()
	p := &process{t: t, ended: make(chan struct{})}
	p.Cmd = exec.CommandContext(t.Context(), program, args...)
	p.Stdout, p.Stderr = &p.stdout, &p.stderr
	testkit.Must(t, p.Start())
	go func() { p.Wait(); close(p.ended) }()
	return p
}

// until waits for the condition, or for the end of the process.
func (p *process) until(condition func() bool) {
	for !condition() {
		select {
		case <-p.ended:
			return
		case <-time.After(time.Millisecond):
		}
	}
}

func (p *process) kill() {
	p.Process.Kill()
	<-p.ended
}

// rows waits for the process, demands the exit status, and returns what it printed.
func (p *process) rows(status int) (rows []scac.Result) {
	p.t.Helper()
	<-p.ended
	if err := json.Unmarshal(p.stdout.Bytes(), &rows); err != nil || p.ProcessState.ExitCode() != status {
		p.t.Fatalf("%v: %v, want status %d; %v\n%s", p.Args, p.ProcessState, status, err, &p.stderr)
	}
	return rows
}

func sameBounds(a, b scac.Result) bool { return a.String() == b.String() }

// wantTidyAndCertified fails unless the directory holds just the rows, each with
// a certificate that is accepted.
func wantTidyAndCertified(t *testing.T, dir string, rows []scac.Result) {
	t.Helper()
	store, err := results.Open(dir)
	testkit.Must(t, err)
	var wanted []string
	for _, row := range rows {
		record, err := store.Load(row.Problem)
		if err == nil {
			_, err = store.CheckCertificate(t.Context(), record, proof.Check)
		}
		if err != nil || !record.Certified() || !sameBounds(record.Result, row) {
			t.Fatalf("%v is stored as %+v: %v", row, record, err)
		}
		wanted = append(wanted, store.Path(row.Problem), store.CertificatePath(record))
	}
	filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		probe := strings.HasPrefix(entry.Name(), ".reserve") // a kill may come just as it is made
		if err != nil || !entry.IsDir() && !probe && !slices.Contains(wanted, path) {
			t.Errorf("%s is left over (%v)", path, err)
		}
		return nil
	})
}

func TestTableAgreesWithTheReference(t *testing.T) {
	for _, rules := range []string{"all", "none"} {
		rows, compared := startTable(t, "3-200", "--prune", rules).rows(0), 0
		for _, want := range reference.Optima(t) {
			if want.Kind == scac.SCAC && want.Weight == 3 && !want.Equi && want.Length <= 200 {
				got := rows[want.Length-3]
				if compared++; got.Problem != want.Problem || got.Lower != want.Size || got.Upper != want.Size || got.Verify(got.Code) != nil {
					t.Errorf("--prune %s: %v, want %v = %d", rules, got, want.Problem, want.Size)
				}
			}
		}
		if compared != len(rows) {
			t.Errorf("compared %d of %d rows", compared, len(rows))
		}
	}
}

func TestTableSurvivesTwentyKills(t *testing.T) {
	const lengths, kills = "61-210", 20
	want := startTable(t, lengths).rows(0)
	dir, random := t.TempDir(), rand.New(rand.NewPCG(20, 9))
	stored := func() int { files, _ := filepath.Glob(filepath.Join(dir, "*.json")); return len(files) }
	for kill := range kills {
		// Counting results spreads the moments over the run on a machine of any speed.
		p, after := startTable(t, lengths, "--dir", dir, "--workers", "2"), kill*6+random.IntN(6)
		p.until(func() bool { return stored() >= after })
		time.Sleep(time.Duration(random.IntN(8000)) * time.Microsecond)
		if p.kill(); p.ProcessState.Success() || strings.Count(p.stderr.String(), "scacsearch:") > strings.Count(p.stderr.String(), "took over") {
			t.Fatalf("run %d: %v\n%s", kill, p.ProcessState, &p.stderr)
		}
	}
	got := startTable(t, lengths, "--dir", dir).rows(0)
	if !slices.EqualFunc(got, want, sameBounds) {
		t.Errorf("got %v, want %v", got, want)
	}
	wantTidyAndCertified(t, dir, want)
}

func TestTwoTablesShareADirectory(t *testing.T) {
	dir := t.TempDir()
	a, b := startTable(t, "3-120", "--dir", dir), startTable(t, "3-120", "--dir", dir)
	rows := a.rows(0)
	if !slices.EqualFunc(rows, b.rows(0), sameBounds) || len(rows) != 118 {
		t.Errorf("the runs disagree:\n%s\n%s", &a.stdout, &b.stdout)
	}
	wantTidyAndCertified(t, dir, rows)
}

func TestSpansReadBackAsARange(t *testing.T) {
	if got := words.Spans([]int{7, 11, 13, 15, 20, 21, 22, 30}); got != "7,11-15:2,20-22,30" {
		t.Errorf("got %s", got)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		lengths := random.Perm(30)[:1+random.IntN(29)]
		for i := range lengths {
			lengths[i]++
		}
		slices.Sort(lengths)
		if got, err := new(rangeFlags).parse(words.Spans(lengths)); err != nil || !slices.Equal(got, lengths) {
			t.Fatalf("%v is written as %s, and read as %v, %v", lengths, strconv.Quote(words.Spans(lengths)), got, err)
		}
	}
}
