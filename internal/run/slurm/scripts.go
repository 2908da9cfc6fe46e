package slurm

// The scripts are the same for every job, but for a few quoted assignments at
// the top. So no text of the user's is ever read as shell code.

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/results"
)

var (
	//go:embed submit.sh
	submitScript string
	//go:embed task.sh
	taskScript string
	//go:embed merge.sh
	mergeScript string
)

// A Cluster says how a job is to be run.
type Cluster struct {
	Program      string   // the path of scacsearch on the nodes
	CPUs         int      // for each task
	MaxArraySize int      // 0 asks Slurm when the job is submitted
	Options      []string // for sbatch, each one word
	MergeOptions []string // further ones, for the job that merges
}

// Create writes a new job into the results directory. It leaves earlier jobs as
// they are, since some may still be queued.
func Create(ctx context.Context, resultsDir string, plan Plan, cluster Cluster) (*Job, error) {
	plan.Version = formatVersion
	if err := errors.Join(plan.validate(ctx), cluster.validate()); err != nil {
		return nil, err
	}
	if _, err := results.Create(resultsDir); err != nil {
		return nil, err
	}
	dir, err := nextFolder(filepath.Join(resultsDir, "slurm"))
	if err != nil {
		return nil, err
	}
	j := &Job{plan, dir}
	if err := j.write(cluster); err != nil {
		os.RemoveAll(dir)
		return nil, err
	}
	return j, nil
}

// goRunPath matches where "go run" leaves a program: in a temporary folder the
// first time, and then in a cache that Go trims.
const goRunPath = `/go-build\d+/.*/exe/[^/]+$|/[0-9a-f]{2}/[0-9a-f]{64}-d/[^/]+$`

func (c Cluster) validate() error {
	if regexp.MustCompile(goRunPath).MatchString(filepath.ToSlash(c.Program)) {
		return errors.New(`the tasks need a program that stays, which "go run" does not leave: build it with make`)
	}
	if c.MaxArraySize < 0 {
		return fmt.Errorf("--max-array-size %d is negative", c.MaxArraySize)
	}
	for _, option := range slices.Concat(c.Options, c.MergeOptions) {
		name, _, _ := strings.Cut(option, "=")
		switch {
		case !strings.HasPrefix(name, "-") || strings.ContainsAny(name, " \t"):
			return fmt.Errorf("the sbatch option %q is not one word of the form --name or --name=value", option)
		case name == "--array" || name == "--wrap" || strings.HasPrefix(name, "-a"):
			return fmt.Errorf("the sbatch option %s is set by the job itself", name)
		}
	}
	return nil
}

// nextFolder makes the first of parent/1, parent/2, … that is not there.
func nextFolder(parent string) (string, error) {
	parent, err := filepath.Abs(parent)
	if err == nil {
		err = os.MkdirAll(parent, 0o777)
	}
	for n := 1; err == nil; n++ {
		dir := filepath.Join(parent, strconv.Itoa(n))
		if err := os.Mkdir(dir, 0o777); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
	}
	return "", err
}

func (j *Job) write(c Cluster) error {
	places := fmt.Sprintf("program=%s\njob=%s\n", words.Shell(c.Program), words.Shell(j.Dir))
	submission := fmt.Sprintf("job=%s\ntasks=%d\ncpus=%d\narray_size=%d\noptions=(%s)\nmerge_options=(%s)\n",
		words.Shell(j.Dir), j.Size(), c.CPUs, c.MaxArraySize, words.Shell(c.Options...), words.Shell(c.MergeOptions...))
	return errors.Join(
		os.Mkdir(filepath.Join(j.Dir, "logs"), 0o777),
		os.Mkdir(filepath.Join(j.Dir, "state"), 0o777),
		writeJSON(filepath.Join(j.Dir, "plan.json"), j.Plan),
		j.writeScript("task.sh", taskScript, places),
		j.writeScript("merge.sh", mergeScript, places),
		j.writeScript("submit.sh", submitScript, submission))
}

func (j *Job) writeScript(name, script, settings string) error {
	path := filepath.Join(j.Dir, name)
	script = strings.ReplaceAll(script, "\r\n", "\n") // as git may have checked it out
	if err := atomicfile.WriteFile(path, []byte(strings.Replace(script, "# SETTINGS\n", settings, 1))); err != nil {
		return err
	}
	_ = os.Chmod(path, 0o755) // a convenience, which not every file system has
	return nil
}

// Submission returns the shell command that submits the job.
func (j *Job) Submission() string { return words.Shell("bash", filepath.Join(j.Dir, "submit.sh")) }

// Command returns a shell command, on one line, that runs a task outside Slurm.
// The task that ends last merges.
func (j *Job) Command(c Cluster, task int) string {
	return words.Shell(c.Program, "slurm", "task", j.Dir, strconv.Itoa(task), "--workers", strconv.Itoa(c.CPUs), "--merge")
}
