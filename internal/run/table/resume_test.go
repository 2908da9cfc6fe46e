package table

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/scacsearch/scacsearch/results"
)

// These variables of the environment make the test program a run to be killed.
const (
	victimDir    = "SCACSEARCH_TEST_DIR"
	victimLength = "SCACSEARCH_TEST_LENGTH"
)

func oneWorker(dir string) Config {
	c := config(dir)
	c.Search.Workers, c.Search.CheckpointEvery = 1, 20*time.Millisecond
	return c
}

func TestMain(m *testing.M) {
	if dir := os.Getenv(victimDir); dir != "" {
		length, _ := strconv.Atoi(os.Getenv(victimLength))
		fmt.Println(Run(context.Background(), problems(length), oneWorker(dir)))
		return
	}
	m.Run()
}

// checkpointedNodes looks into the solver's checkpoint.
func checkpointedNodes(dir string) int64 {
	var state struct {
		Content struct{ Effort struct{ Nodes int64 } }
	}
	files, _ := filepath.Glob(filepath.Join(dir, "checkpoints", "*", "*", "search", "state.json"))
	for _, file := range files {
		data, _ := os.ReadFile(file)
		json.Unmarshal(data, &state)
	}
	return state.Content.Effort.Nodes
}

func TestKilledSearchResumesRatherThanRestarts(t *testing.T) {
	c := config(t.TempDir())
	c.Search.Workers = 1
	var (
		whole      results.Record
		wholeNodes int64
	)
	// The search must last long enough, on this machine, to be killed in the middle.
	for length, seconds := 331, 0.0; seconds < 1 || wholeNodes < 1000; length += 10 {
		whole = try(t, c, length).rows[0]
		seconds, wholeNodes = whole.Effort()
	}
	long := whole.Length

	c.Dir = t.TempDir()
	victim := exec.CommandContext(t.Context(), os.Args[0])
	victim.Env = append(os.Environ(), victimDir+"="+c.Dir, victimLength+"="+strconv.Itoa(long))
	must(t, victim.Start())
	ended := make(chan error)
	go func() { ended <- victim.Wait() }()
	for checkpointedNodes(c.Dir) < wholeNodes*2/3 {
		select {
		case err := <-ended:
			t.Fatalf("the search ended (%v) before a checkpoint had two thirds of %d nodes", err, wholeNodes)
		case <-time.After(2 * time.Millisecond):
		}
	}
	must(t, victim.Process.Kill())
	<-ended

	resumed := try(t, c, long)
	_, nodes := resumed.rows[0].Effort()
	t.Logf("%d nodes uninterrupted, %d after the kill; %s", wholeNodes, nodes, resumed.log)
	if resumed.rows[0].Upper != whole.Upper || nodes > wholeNodes*2/3 || !strings.Contains(resumed.log, "went on from a checkpoint") {
		t.Errorf("got %v, want %v with at most two thirds of the nodes", resumed.rows[0].Result, whole.Result)
	}
	wantCertified(t, c.Dir, long)
}
