package bench

// A strategy run as a whole command, the way that a peer is. The program may be
// of another version, so it gets only the flags that the strategy needs.

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/scacsearch/scacsearch/prune"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// grace is how long a command has, after its limit, to write what it has proved.
const grace = 10 * time.Second

// locate returns a path to a program that holds in any directory.
func locate(program string) (string, error) {
	path, err := exec.LookPath(program)
	if err != nil {
		return "", fmt.Errorf("cannot run %s: %w", program, errors.Unwrap(err))
	}
	return filepath.Abs(path)
}

// command solves a problem with the strategy's program.
func (s Strategy) command(ctx context.Context, p scac.Problem, limit time.Duration, dir string) (result solver.Result, spent cost, err error) {
	program, err := locate(s.Program)
	if err != nil {
		return result, spent, err
	}
	arguments := s.arguments(p)
	if limit > 0 {
		arguments = append(arguments, "--time-limit", limit.String())
		limit += grace
	}
	printed, spent, exit := execute(ctx, dir, limit, []string{fmt.Sprint("GOMAXPROCS=", s.cpus())}, program, arguments...)
	if json.Unmarshal([]byte(printed), &result) != nil || result.Problem != p {
		err = withLastLine(cmp.Or(exit, errNoAnswer), printed)
	}
	return result, spent, err
}

func (s Strategy) arguments(p scac.Problem) []string {
	line := fmt.Sprintf("solve %d --kind %s --weight %d --equi=%t --engine %s --workers %d --format json --quiet",
		p.Length, p.Kind, p.Weight, p.Equi, s.Engine, s.Workers)
	if s.Variant != s.Engine.Variants()[0] {
		line += " --variant " + s.Variant
	}
	if s.Prune != (prune.Set{}) {
		line += " --prune " + s.Prune.String()
	}
	if s.WithoutCuts != "" {
		line += " --without-cuts " + s.WithoutCuts
	}
	if s.Certificate {
		line += " --certificate " + certificateFile
	}
	return strings.Fields(line)
}
