package main

import (
	"encoding/csv"
	"errors"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/run/confirm"
	"github.com/scacsearch/scacsearch/solver"
)

const confirmHelp = `With --claim, test a formula in L, and stop at the smallest counterexample. With
no claim, say where Theorem 4.3 is tight, and which of those cases the paper
leaves open. A formula may be plain text, Unicode or LaTeX. Arithmetic is exact.

  numbers      + - * / ^  7L/64  L mod 4  floor ceil |x| min max gcd sqrt log
               phi(L)  ord_p(2)  if … then … else …  \frac  \begin{cases}
  optima       M_S(L,3)  M(L/2,3)  M_S^e(L)  M^e(L), or MS MSe Me
  theorems     theorem43(L)  theorem29  lemma41  corollary53 …  counting  N_odd
  comparisons  = != < <= > >=   L = ±1 (mod 8)   L mod 24 in {2,10}   8 | L
  conditions   and or not iff   even odd prime   tight (M_S meets Theorem 4.3)
  letters      L = 2p and p is prime   L = 2^a 3^b   A for X and B for Y

A letter stands for 0, 1, 2, …, and the claim must hold for every value that
meets the condition. Each verdict shows how the claim was read, the lengths that
were tested or skipped, and the bounds that were taken on trust.

Optima come from the published table and from constructions and theorems, and
are searched for where those decide nothing: at the table's open lengths, only
with --time-limit or --recompute. A claim that names a theorem is decided with
none. With a claim, --prune is none unless you give it.

Exit status: 1 if a claim is refuted; 3 if a length is undecided.`

func newConfirmCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "confirm RANGE",
		Short: "Test a conjectured formula, or where Theorem 4.3 is tight",
		Long:  confirmHelp,
		Example: `  scacsearch confirm 18-200
  scacsearch confirm 18-200 --claim 'M_S(L,3) = M(L/2,3)' --where 'L mod 4 = 2'
  scacsearch confirm 18-500 --claim 'MS = floor(3L/26) for L = 26k + 13'`,
		GroupID: groupTheory,
		Args:    oneArgument("a range of lengths such as 18-200"),
	}
	problem, filter, evidence, format := addProblemFlags(cmd), addRangeFlags(cmd), addEvidenceFlags(cmd), addFormat(cmd, "csv")
	var job confirm.Job
	cmd.Flags().StringArrayVar(&job.Claims, "claim", nil, "a `formula` to test; all must hold")
	cmd.Flags().StringArrayVar(&job.Conditions, "where", nil, "only the lengths that meet each such `condition`")
	cmd.Flags().BoolVar(&job.Recompute, "recompute", false, "search, and use no published or constructed value")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if job.Lengths, err = filter.parse(args[0]); err != nil {
			return err
		}
		if slices.Contains(job.Claims, "") {
			return errors.New("--claim is empty")
		}
		job.Conditions = slices.DeleteFunc(job.Conditions, func(text string) bool { return text == "" })
		job.NoTheorems = cmd.Flags().Changed("prune") && evidence.prune == "none"
		if len(job.Claims) > 0 && !cmd.Flags().Changed("prune") {
			evidence.prune = "none"
		}
		if job.Oracle, _, err = evidence.oracle(cmd); err != nil {
			return err
		}
		// Options that no length could be searched with are refused before any work.
		if err := solver.Check(problem.problem(max(problem.weight, 1)), job.Oracle.Options); err != nil {
			return err
		}
		job.Family, job.Progress, job.Quiet = problem.problem(0), cmd.ErrOrStderr(), quiet(cmd)
		report, err := job.Run(cmd.Context())
		if errors.Is(err, confirm.ErrRefuted) {
			cmd.PrintErrln("scacsearch:", err)
			return statusNo
		} else if err != nil {
			return err
		}
		if report.Outcome() == confirm.Undecided && report.Unsearched() && !job.Quiet {
			defer cmd.PrintErrf("To search the open lengths:\n  %s --time-limit 1min\n", confirmCommand(cmd, args[0]))
		}
		return printConfirmation(cmd, report, *format)
	}
	return cmd
}

// confirmCommand returns the command that was given, to be pasted into a shell.
func confirmCommand(cmd *cobra.Command, lengths string) string {
	line := []string{"scacsearch", "confirm", lengths}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if list, repeats := f.Value.(pflag.SliceValue); repeats {
			for _, value := range list.GetSlice() {
				line = append(line, "--"+f.Name, value)
			}
		} else if f.Name != "time-limit" {
			line = append(line, "--"+f.Name+"="+f.Value.String())
		}
	})
	return words.Shell(line...)
}

// printConfirmation returns the report's exit status.
func printConfirmation(cmd *cobra.Command, report confirm.Report, format string) (err error) {
	switch format {
	case "json":
		err = printJSON(cmd.OutOrStdout(), report)
	case "csv":
		if err = csv.NewWriter(cmd.OutOrStdout()).WriteAll(report.Rows()); !quiet(cmd) {
			report.Print(cmd.ErrOrStderr()) // the rows have no room for the reading or the evidence
		}
	default:
		report.Print(cmd.OutOrStdout())
	}
	switch {
	case err == nil && report.Outcome() == confirm.Fails:
		return statusNo
	case err == nil && report.Outcome() == confirm.Undecided:
		return statusLimit
	}
	return err
}
