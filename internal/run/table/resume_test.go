package table

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/solver"
)

// victimVariable, in the environment, makes the test program a run to be killed.
const victimVariable = "SCACSEARCH_TEST_VICTIM"

// A victim is such a run. It writes checkpoints often, and stops cleanly at its budget.
type victim struct {
	Dir             string
	Length, Workers int
	Certificates    Certificates
	Budget          time.Duration
}

func TestMain(m *testing.M) {
	var v victim
	if json.Unmarshal([]byte(os.Getenv(victimVariable)), &v) != nil {
		m.Run()
		return
	}
	c := config(v.Dir)
	c.Search.Workers, c.Search.CheckpointEvery = v.Workers, 10*time.Millisecond
	c.Certificates, c.Budget, c.Log = v.Certificates, v.Budget, os.Stderr
	if outcome, err := Run(context.Background(), problems(v.Length), c); err != nil || len(outcome.Failed) > 0 {
		fmt.Fprintln(os.Stderr, "the run failed:", err)
	}
}

func (v victim) start(t *testing.T, log io.Writer) *exec.Cmd {
	text, _ := json.Marshal(v)
	process := exec.CommandContext(t.Context(), os.Args[0])
	process.Env, process.Stderr = append(os.Environ(), victimVariable+"="+string(text)), log
	testkit.Must(t, process.Start())
	return process
}

// The moments are random, so any speed of the machine is as good as another.
func TestKillsAndChangesOfFlagsEndInTheCertifiedOptimum(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 9))
	ways := []Certificates{Keep, Discard, None}
	published, err := results.Published()
	testkit.Must(t, err)
	for i, length := range []int{331, 349} {
		c, want := config(t.TempDir()), published[length-3]
		var log strings.Builder
		for range 14 {
			v := victim{Dir: c.Dir, Length: length, Workers: 1 + random.IntN(3), Certificates: ways[random.IntN(3)]}
			moment, kill := time.Duration(20+random.IntN(120))*time.Millisecond, random.IntN(3) > 0
			if !kill {
				v.Budget = moment
			}
			fmt.Fprintf(&log, "%+v\n", v)
			process := v.start(t, &log)
			if kill {
				time.Sleep(moment)
				process.Process.Kill()
			}
			process.Wait()
			if r, err := open(t, c.Dir).Load(want.Problem); !errors.Is(err, fs.ErrNotExist) && (err != nil || r.Lower > want.Lower || r.Upper < want.Upper) {
				t.Fatalf("stored %v, error %v, after:\n%s", r, err, &log)
			}
		}
		c.Certificates = ways[i]
		last := try(t, c, length)
		log.WriteString(last.log)
		got := last.rows[0]
		if got.String() != want.String() || !got.Certified() || exists(open(t, c.Dir).CheckpointDir(want.Problem)) ||
			strings.Contains(log.String(), "damaged") || strings.Contains(log.String(), "failed") {
			t.Errorf("%v rests on %v, want %v certified and no checkpoint left, after:\n%s", got, got.Evidence(), want, &log)
		}
		for finding := range open(t, c.Dir).Check(t.Context(), problems(length), 1) {
			if finding.Verdict != results.Accepted && got.Certificate.Kept {
				t.Errorf("%+v", finding)
			}
		}
	}
}

func TestKilledSearchResumesRatherThanRestarts(t *testing.T) {
	for _, certificates := range []Certificates{Keep, Discard, None} {
		var resumed int64
		for life := 200 * time.Millisecond; resumed == 0; life *= 2 { // a slow machine needs longer to reach a checkpoint
			if life > time.Minute {
				t.Fatalf("with %s, no search goes on from a checkpoint", certificates)
			}
			c := config(t.TempDir())
			process := victim{Dir: c.Dir, Length: hopeless, Workers: 1, Certificates: certificates}.start(t, nil)
			time.Sleep(life)
			testkit.Must(t, process.Process.Kill())
			process.Wait()
			c.Certificates, c.TimeLimit = certificates, life/4
			c.Searched = func(e solver.Effort) { resumed = e.Resumed }
			try(t, c, hopeless)
		}
	}
}
