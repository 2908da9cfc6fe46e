package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/run/slurm"
	"github.com/scacsearch/scacsearch/internal/run/table"
	"github.com/scacsearch/scacsearch/internal/show/report"
)

func newSlurmCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "slurm RANGE --dir DIR",
		Short: "Write a table as a Slurm job array, or for GNU parallel",
		Long: `Slurm writes a job into DIR/slurm/N, and prints the command that submits it.

The lengths are dealt out among the tasks of a job array, and each length in
--split is searched by many tasks at once. A task that runs out of time saves a
checkpoint and is requeued. A last job joins the split lengths and checks them.
The nodes need only DIR and this program, at the same paths as here.`,
		Example: `  scacsearch slurm 3-500 --dir runs/big --sbatch=--time=4:00:00
  scacsearch slurm 521 --dir runs/big --split 521 --split-tasks 64 -j 8 | sh
  scacsearch slurm 3-400 --dir runs/big --list | parallel`,
		GroupID: groupSearch,
		Args:    oneArgument("a range of lengths"),
	}
	var (
		flags   = addTableFlags(cmd)
		plan    slurm.Plan
		cluster slurm.Cluster
		split   string
		list    bool
	)
	f := cmd.Flags()
	flags.search.workers = 1 // this machine's CPUs say nothing of the nodes'
	f.Lookup("workers").DefValue, f.Lookup("workers").Usage = "1", "CPUs to ask for, for each task"
	f.Lookup("budget").Usage = "time for each task, over all its requeues (default: none)"
	f.IntVar(&plan.Tasks, "tasks", 16, "tasks that share out the lengths")
	f.StringVar(&split, "split", "", "hard `lengths` of RANGE, each to be split over many tasks")
	f.IntVar(&plan.SplitTasks, "split-tasks", 16, "tasks for each split length")
	f.StringArrayVar(&cluster.Options, "sbatch", nil, "an `option` for sbatch, such as --time=4:00:00; may be repeated")
	f.StringArrayVar(&cluster.MergeOptions, "merge-sbatch", nil, "a further `option` for the job that merges; may be repeated")
	f.IntVar(&cluster.MaxArraySize, "max-array-size", 0, "the most tasks in one array (default: the cluster's limit)")
	f.BoolVar(&list, "list", false, "print the tasks, one command a line, for GNU parallel")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.dir == "" {
			return errors.New("slurm needs --dir, a directory that all the nodes share")
		}
		problems, c, err := flags.parse(cmd, args[0])
		if err != nil {
			return err
		}
		plan.Kind, plan.Weight, plan.Equi = problems[0].Kind, problems[0].Weight, problems[0].Equi
		plan.Engine, plan.Variant, plan.Prune = c.Search.Engine, c.Search.Variant, c.Search.Prune.String()
		plan.Certificates, plan.TimeLimit, plan.Budget = c.Certificates, c.TimeLimit, c.Budget
		for _, p := range problems {
			plan.Lengths = append(plan.Lengths, p.Length)
		}
		if f.Changed("split") {
			if plan.Split, plan.Lengths, err = takeSplit(split, plan.Lengths); err != nil {
				return err
			}
		}
		cluster.CPUs = c.Search.Workers
		if cluster.Program, err = os.Executable(); err != nil {
			return err
		}
		job, err := slurm.Create(cmd.Context(), flags.dir, plan, cluster)
		if err != nil {
			return err
		}
		printJob(cmd, job, cluster, list)
		return nil
	}
	cmd.AddCommand(newSlurmTaskCommand(), newSlurmMergeCommand())
	return cmd
}

// takeSplit parts the lengths into those that --split names and the rest.
func takeSplit(text string, lengths []int) (split, rest []int, err error) {
	if split, err = new(rangeFlags).parse(text); err != nil {
		return nil, nil, fmt.Errorf("--split: %w", err)
	}
	in := func(sorted []int, length int) bool { _, found := slices.BinarySearch(sorted, length); return found }
	for _, length := range split {
		if !in(lengths, length) {
			return nil, nil, fmt.Errorf("--split %d is not one of the range's lengths", length)
		}
	}
	return split, slices.DeleteFunc(lengths, func(length int) bool { return in(split, length) }), nil
}

func printJob(cmd *cobra.Command, job *slurm.Job, cluster slurm.Cluster, list bool) {
	if list {
		for task := range job.Size() {
			fmt.Fprintln(cmd.OutOrStdout(), job.Command(cluster, task))
		}
		return
	}
	if !quiet(cmd) {
		cmd.PrintErrf("Wrote a job of %s. This command submits it:\n", report.Count(job.Size(), "task"))
	}
	fmt.Fprintln(cmd.OutOrStdout(), job.Submission())
}

func newSlurmTaskCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "task JOB N",
		Short:   "Run one task of a job, as its scripts do",
		Example: "  scacsearch slurm task runs/big/slurm/1 0 --workers 4",
		Args:    cobra.ExactArgs(2),
	}
	workers := cmd.Flags().Int("workers", runtime.GOMAXPROCS(0), "CPUs to use")
	requeued := cmd.Flags().Bool("requeued", false, "count the task's earlier runs against its limits")
	merge := cmd.Flags().Bool("merge", false, "merge, and print the table, if this is the last task to end")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		task, err := strconv.Atoi(args[1])
		if err != nil {
			return fmt.Errorf("task %q is not a whole number", args[1])
		}
		search, err := (&searchFlags{engine: new(string), prune: "all", workers: *workers}).options()
		if err != nil {
			return err
		}
		job, err := slurm.Open(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		outcome, err := job.Run(cmd.Context(), task, *requeued, table.Config{Search: search, Log: cmd.ErrOrStderr(), Quiet: quiet(cmd)})
		if err != nil {
			return err
		}
		if *merge && job.Ended() {
			if err := mergeJob(cmd, job, "text"); err != nil && len(outcome.Failed) == 0 {
				return err
			}
		}
		return outcomeError(cmd, outcome)
	}
	return cmd
}

func newSlurmMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "merge JOB",
		Short:   "Join a job's split lengths, check its results, and print its table",
		Example: "  scacsearch slurm merge runs/big/slurm/1",
		Args:    oneArgument("a job's folder"),
	}
	format := addTableFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		job, err := slurm.Open(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		return mergeJob(cmd, job, *format)
	}
	return cmd
}

func mergeJob(cmd *cobra.Command, job *slurm.Job, format string) error {
	rows := newRows(cmd, format, job.Problems()[0], 1)
	c := table.Config{Row: rows.add, Log: cmd.ErrOrStderr(), Quiet: quiet(cmd)}
	c.Search.Workers = 1
	return rows.end(job.Merge(cmd.Context(), c))
}
