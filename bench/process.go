package bench

// Running another program, and measuring what it costs.

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/internal/base/timelimit"
)

// A cost is what a run used. Only a process has its CPU time and memory measured.
type cost struct {
	elapsed, cpu time.Duration
	memory       int64 // the most bytes resident at once
}

// add takes in a further process of the same run.
func (c *cost) add(next cost) {
	*c = cost{c.elapsed + next.elapsed, c.cpu + next.cpu, max(c.memory, next.memory)}
}

// execute runs a program in dir, with more variables in its environment, and
// kills it at the limit. It prints to a file, which unlike a pipe needs no
// second thread to drain it.
func execute(ctx context.Context, dir string, limit time.Duration, env []string, program string, arguments ...string) (printed string, spent cost, exit error) {
	log, err := os.Create(filepath.Join(dir, "printed.txt"))
	if err != nil {
		return "", spent, err
	}
	defer log.Close()
	start := time.Now()
	ctx, cancel := timelimit.Start(ctx, limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, arguments...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), env...), log, log
	exit = cmd.Run()
	spent.elapsed = time.Since(start)
	if state := cmd.ProcessState; state != nil {
		spent.cpu, spent.memory = state.UserTime()+state.SystemTime(), peakMemory(state)
	}
	return readText(log.Name()), spent, exit
}

// versionOf returns the first word like "2.10.8" or "sc2021" that a program
// prints when given the argument, if there is one.
func versionOf(ctx context.Context, program, argument string) string {
	if argument == "" {
		return ""
	}
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, argument)
	cmd.WaitDelay = 100 * time.Millisecond
	printed, _ := cmd.Output()
	return string(regexp.MustCompile(`\w*\d[\w.+-]*`).Find(printed))
}

// readText returns a file's text with Unix line ends, or nothing if there is no such file.
func readText(path string) string {
	text, _ := os.ReadFile(path)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func withLastLine(err error, printed string) error {
	if printed = strings.TrimSpace(printed); printed == "" {
		return err
	}
	return fmt.Errorf("%w; its last line was %.200q", err, printed[strings.LastIndexByte(printed, '\n')+1:])
}
