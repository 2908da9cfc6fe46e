package slurm

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/run/table"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// awkward is text that a careless script would split, expand or run.
const awkward = "it's \"a\" $HOME `false` * 100%j ü\n# SETTINGS\nend"

func plan(first, last, tasks int) Plan {
	p := Plan{Kind: scac.SCAC, Weight: 3, Engine: solver.LP, Prune: "all", Certificates: table.Keep, Tasks: tasks, SplitTasks: 1}
	for length := first; length <= last; length++ {
		p.Lengths = append(p.Lengths, length)
	}
	return p
}

// mock puts a shell script first on the PATH, and returns its path.
func mock(t *testing.T, name, script string) string {
	if _, err := exec.LookPath("bash"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the scripts need bash on Unix")
	}
	dir := t.TempDir()
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	testkit.Must(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script+"\n"), 0o777))
	return filepath.Join(dir, name)
}

func shell(t *testing.T, command string) string {
	t.Helper()
	out, err := exec.Command("sh", "-c", command).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, out)
	}
	return string(out)
}

func TestEveryLengthIsDealtOnce(t *testing.T) {
	for _, tasks := range []int{1, 7, 98, 500} {
		p := plan(3, 100, tasks)
		var dealt []int
		for task := range p.Size() {
			hand := p.share(task)
			if fair := len(p.Lengths) / p.Size(); len(hand) != fair && len(hand) != fair+1 {
				t.Errorf("task %d of %d has %d lengths", task, tasks, len(hand))
			}
			for _, problem := range hand {
				dealt = append(dealt, problem.Length)
			}
		}
		if slices.Sort(dealt); !slices.Equal(dealt, p.Lengths) {
			t.Errorf("%d tasks have the lengths %v", tasks, dealt)
		}
	}
}

func TestSubmissionKeepsToTheArraySize(t *testing.T) {
	for _, test := range []struct {
		config string
		flag   int
		arrays []string
	}{
		{"MaxArraySize            = 4", 0, []string{"0-3", "0-3", "0-1"}},
		{"MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=5", 0, []string{"0-4", "0-4"}},
		{"MaxArraySize = 1001", 9, []string{"0-8", "0-0"}},
	} {
		mock(t, "scontrol", "echo '"+test.config+"'")
		calls := mock(t, "sbatch", `printf '<%s>' "$@" >>"$0.log"; printf '\001' >>"$0.log"; echo "$(tr -cd '\001' <"$0.log" | wc -c | tr -d ' ');cluster"`) + ".log"
		job, err := Create(t.Context(), filepath.Join(t.TempDir(), awkward), plan(3, 100, 10),
			Cluster{CPUs: 4, MaxArraySize: test.flag, Options: []string{"--comment=" + awkward}, MergeOptions: []string{"--time=9"}})
		testkit.Must(t, err)
		shell(t, job.Submission()+" --qos=late")
		log, err := os.ReadFile(calls)
		testkit.Must(t, err)

		got := strings.Split(strings.TrimSuffix(string(log), "\x01"), "\x01")
		if len(got) != len(test.arrays)+1 {
			t.Fatalf("sbatch was called with %q", got)
		}
		options, first, ids := "<--comment="+awkward+"><--qos=late>", 0, ""
		for i, array := range test.arrays {
			want := fmt.Sprintf("%s<--array=%s><%s/task.sh><%d>", options, array, job.Dir, first)
			if !strings.HasSuffix(got[i], want) || !strings.Contains(got[i], "<--cpus-per-task=4>") {
				t.Errorf("got %q, want it to end in %q", got[i], want)
			}
			first, ids = first+int(array[2]-'0')+1, fmt.Sprintf("%s:%d", ids, i+1)
		}
		want := fmt.Sprintf("%s<--cpus-per-task=1><--time=9><--dependency=afterany%s><%s/merge.sh>", options, ids, job.Dir)
		if merge := got[len(got)-1]; !strings.HasSuffix(merge, want) {
			t.Errorf("got %q, want it to end in %q", merge, want)
		}
	}
}

func TestSubmissionFollowsTheChosenCluster(t *testing.T) {
	mock(t, "scontrol", `case $1 in --clusters=far) echo MaxArraySize = 4;; --clusters=wide) echo MaxArraySize = 8;; *) echo MaxArraySize = 2;; esac`)
	job, err := Create(t.Context(), t.TempDir(), plan(3, 100, 10), Cluster{})
	testkit.Must(t, err)
	for _, choice := range []string{"%s --clusters=far", "%s -M far", "%s -Mwide,far", "SBATCH_CLUSTERS=far %s"} {
		calls := mock(t, "sbatch", `echo "$@" >>"$0.log"; [ $(wc -l <"$0.log") -le 2 ] && echo "7;far"`) + ".log"
		out := shell(t, "! "+fmt.Sprintf(choice, job.Submission()))
		log, err := os.ReadFile(calls)
		testkit.Must(t, err)
		if !strings.HasSuffix(out, "scancel --clusters=far 7 7\n") || !strings.Contains(string(log), "--clusters=far --array=0-3 "+job.Dir+"/task.sh 4") {
			t.Errorf("%s prints %q, after the calls\n%s", choice, out, log)
		}
	}
}

func TestLogsAreNamedAsSlurmReadsThem(t *testing.T) {
	for name, want := range map[string]string{"100%j": "/100%%j/slurm/1/logs/%A_%a.log>", `a\b%j`: `/a\\b%j/slurm/1/logs/all.log>`} {
		mock(t, "sbatch", `printf '<%s>' "$@" >&2; echo 1`)
		job, err := Create(t.Context(), filepath.Join(t.TempDir(), name), plan(3, 4, 1), Cluster{MaxArraySize: 9})
		testkit.Must(t, err)
		if out := shell(t, job.Submission()); !strings.Contains(out, want) {
			t.Errorf("%s: sbatch was called with %s", name, out)
		}
	}
}

func TestProgramMustOutliveGoRun(t *testing.T) {
	for program, stays := range map[string]bool{
		"/tmp/go-build123/b001/exe/scacsearch":                        false,
		"/any/cache/3f/" + strings.Repeat("3f", 32) + "-d/scacsearch": false,
		"/home/me/go-build/scacsearch":                                true,
	} {
		if _, err := Create(t.Context(), t.TempDir(), plan(3, 4, 1), Cluster{Program: program}); (err == nil) != stays {
			t.Errorf("%s: error %v", program, err)
		}
	}
}

func TestTaskGetsItsNumberItsCPUsAndItsPath(t *testing.T) {
	cluster := Cluster{Program: mock(t, awkward, `printf '<%s>' "$@"`), CPUs: 2}
	job, err := Create(t.Context(), filepath.Join(t.TempDir(), awkward), plan(3, 100, 10), cluster)
	testkit.Must(t, err)
	for command, want := range map[string]string{
		"SLURM_ARRAY_TASK_ID=3 SLURM_CPUS_PER_TASK=1 SLURM_CPUS_ON_NODE=6 SLURM_RESTART_COUNT=1 " + words.Shell("bash", job.Dir+"/task.sh", "4"): "<slurm><task><%s><7><--workers><6><--requeued>",
		words.Shell("bash", job.Dir+"/merge.sh"): "<slurm><merge><%s>",
		job.Command(cluster, 5):                  "<slurm><task><%s><5><--workers><2><--merge>",
	} {
		if got, want := shell(t, command), fmt.Sprintf(want, job.Dir); got != want || strings.Contains(command, "\n") {
			t.Errorf("%q prints %q, want %q", command, got, want)
		}
	}
}

func TestWarnedTaskSavesAndThenRequeues(t *testing.T) {
	program := mock(t, "scacsearch", `trap 'sleep 0.1; echo saved; exit 143' TERM; echo searching; while :; do sleep 0.02; done`)
	mock(t, "scontrol", `echo scontrol "$@"`)
	job, err := Create(t.Context(), t.TempDir(), plan(3, 100, 10), Cluster{Program: program})
	testkit.Must(t, err)
	task := exec.CommandContext(t.Context(), "bash", job.Dir+"/task.sh", "0")
	task.Env = append(os.Environ(), "SLURM_ARRAY_JOB_ID=12", "SLURM_ARRAY_TASK_ID=3")
	pipe, err := task.StdoutPipe()
	testkit.Must(t, err)
	testkit.Must(t, task.Start())
	out := bufio.NewReader(pipe)
	_, err = out.ReadString('\n')
	testkit.Must(t, err)
	shell(t, fmt.Sprint("kill -USR1 ", task.Process.Pid))
	rest, _ := io.ReadAll(out)
	task.Wait()
	if !strings.HasPrefix(string(rest), "saved\nscontrol requeue 12_3\n") || task.ProcessState.ExitCode() != 128+int(syscall.SIGTERM) {
		t.Errorf("%v, after printing %q", task.ProcessState, rest)
	}
}

// The sample job has a requeued task that has used up its time for length 29.
func TestStoredJobRunsAndKeepsItsLimitsOverARequeue(t *testing.T) {
	dir := t.TempDir()
	testkit.Must(t, os.CopyFS(dir, os.DirFS("testdata/v1")))
	job, err := Open(t.Context(), filepath.Join(dir, "slurm", "1"))
	testkit.Must(t, err)
	c := table.Config{Search: solver.Options{Workers: 1}, Log: io.Discard}
	for task, open := range [][]int{nil, nil, {29}} {
		if job.Ended() {
			t.Errorf("the job has ended before task %d", task)
		}
		if outcome, err := job.Run(t.Context(), task, true, c); err != nil || !slices.Equal(outcome.Open, open) {
			t.Errorf("task %d: outcome %+v, error %v", task, outcome, err)
		}
	}
	_, err = job.Run(t.Context(), 2, false, c) // submitted anew, so with fresh limits
	testkit.Must(t, err)

	var certified []int
	c.Row = func(r results.Record) error {
		if r.Certified() && r.Status == scac.Optimal {
			certified = append(certified, r.Length)
		}
		return nil
	}
	if _, err := job.Merge(t.Context(), c); err != nil || !job.Ended() || !slices.Equal(certified, []int{28, 29, 30, 61}) {
		t.Errorf("certified %v, ended %v, error %v", certified, job.Ended(), err)
	}
}
