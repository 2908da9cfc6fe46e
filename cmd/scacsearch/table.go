package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/run/table"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func newTableCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "table RANGE",
		Short: "Find the optima for many lengths; with --dir, store and resume",
		Long: `Table finds the optimum for each length in RANGE, which is 18-200, 18..200,
24-800:8 (every eighth), or a comma list of those.

Without --dir it only prints. With --dir it stores each result with a checked
certificate, and the same command again goes on where the last one stopped,
even after kill -9. Several runs may share a directory. Kept certificates grow
with the time searched: for a long run, use --certificates discard.

Exit status: 0 every length is finished; 2 one failed; 3 a limit left one open.`,
		Example: `  scacsearch table 3-200
  scacsearch table 24-400:8 --format csv
  scacsearch table 3-600 --dir runs/night --budget 8h --certificates discard
  scacsearch table 3-300 --kind cac --dir runs/cac -o cac.tex`,
		GroupID: groupSearch,
		Args:    oneArgument("a range of lengths"),
	}
	flags, format := addTableFlags(cmd), addTableFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, cancel := flags.budget.start(cmd.Context()) // a long range takes time to test
		defer cancel()
		problems, config, err := flags.parse(cmd, args[0])
		if err != nil {
			return err
		}
		rows := newRows(cmd, *format, problems[0], flags.lengths.step(args[0]))
		config.Row, config.Search.Engine, config.MayClear = rows.add, chosenEngine(cmd, config.Search), true
		outcome, err := table.Run(ctx, problems, config)
		return rows.end(outcome, err)
	}
	return cmd
}

// storeFlags are --dir and --certificates.
type storeFlags struct {
	dir          string
	certificates *string
}

func addStoreFlags(cmd *cobra.Command) *storeFlags {
	f := new(storeFlags)
	cmd.Flags().StringVar(&f.dir, "dir", "", "`directory` for results, certificates and checkpoints")
	cobra.CheckErr(cmd.MarkFlagDirname("dir"))
	f.certificates = addChoice(cmd, "certificates", "with --dir, what becomes of proofs",
		string(table.Keep), string(table.Discard), string(table.None))
	return f
}

func (f *storeFlags) check(cmd *cobra.Command, o solver.Options) error {
	demanded := cmd.Flags().Changed("certificates") && *f.certificates != string(table.None)
	switch {
	case f.dir == "" && cmd.Flags().Changed("dir"):
		return errors.New("--dir is empty: give a directory")
	case demanded && f.dir == "":
		return fmt.Errorf("--certificates %s needs --dir", *f.certificates)
	case demanded && cmp.Or(o.Engine, solver.LP) != solver.LP:
		return fmt.Errorf("engine %s writes no certificates: use engine lp", o.Engine)
	}
	return nil
}

func (f *storeFlags) config(cmd *cobra.Command, o solver.Options, timeLimit limit) table.Config {
	return table.Config{Dir: f.dir, Certificates: table.Certificates(*f.certificates), Search: o,
		TimeLimit: time.Duration(timeLimit), Log: cmd.ErrOrStderr(), Quiet: quiet(cmd)}
}

// tableFlags describe a table, wherever it is to run.
type tableFlags struct {
	problem *problemFlags
	search  *searchFlags
	lengths *rangeFlags
	*storeFlags
	budget limit
}

func addTableFlags(cmd *cobra.Command) *tableFlags {
	f := &tableFlags{problem: addProblemFlags(cmd), search: addSearchFlags(cmd), lengths: addRangeFlags(cmd), storeFlags: addStoreFlags(cmd)}
	cmd.Flags().Var(&f.budget, "budget", "time for the whole run, spent on the easy lengths first (default: none)")
	return f
}

// parse returns the problems of a range, every one of which can be solved.
func (f *tableFlags) parse(cmd *cobra.Command, lengths string) (problems []scac.Problem, c table.Config, err error) {
	all, err := f.lengths.parse(lengths)
	if err != nil {
		return nil, c, err
	}
	o, err := f.search.options()
	if err := cmp.Or(err, f.check(cmd, o)); err != nil {
		return nil, c, err
	}
	c = f.config(cmd, o, f.search.timeLimit)
	c.Budget = time.Duration(f.budget)
	for _, length := range all {
		problems = append(problems, f.problem.problem(length))
	}
	return problems, c, c.Check(cmd.Context(), problems)
}

// rows prints a table: text row by row, and any other format at the end.
type rows struct {
	cmd    *cobra.Command
	format string
	table  report.Table
}

func newRows(cmd *cobra.Command, format string, family scac.Problem, step int) *rows {
	return &rows{cmd, format, report.Table{Family: family, Step: step}}
}

func (r *rows) add(record results.Record) (err error) {
	if r.format == "text" {
		text := report.TextRow(record) + "\n"
		if len(r.table.Records) == 0 {
			text = report.TextHeader(r.table.Family) + "\n" + text
		}
		_, err = io.WriteString(r.cmd.OutOrStdout(), text)
		record.Code = nil // not needed for the summary
	}
	r.table.Records = append(r.table.Records, record)
	return err
}

// end finishes the table of a run that ended in this way, and returns the command's error.
func (r *rows) end(outcome table.Outcome, err error) error {
	switch {
	case err != nil && len(r.table.Records) == 0:
	case r.format != "text":
		err = errors.Join(err, printTable(r.cmd, r.table, r.format))
	case len(r.table.Records) > 0:
		fmt.Fprintln(r.cmd.OutOrStdout(), r.table.Summary())
	}
	if err != nil {
		return err
	}
	return outcomeError(r.cmd, outcome)
}

// outcomeError names the unfinished lengths, and returns the exit status for them.
func outcomeError(cmd *cobra.Command, o table.Outcome) error {
	if len(o.Open) > 0 && !quiet(cmd) {
		cmd.PrintErrf("scacsearch: left open: L = %s\n", words.Spans(o.Open))
	}
	if len(o.Uncertified) > 0 && !quiet(cmd) {
		cmd.PrintErrf("scacsearch: solved, but not yet certified: L = %s\n", words.Spans(o.Uncertified))
	}
	switch {
	case len(o.Failed) > 0:
		return fmt.Errorf("%s failed: L = %s", report.Count(len(o.Failed), "length"), words.Spans(o.Failed))
	case len(o.Open)+len(o.Uncertified) > 0:
		return statusLimit
	}
	return nil
}
