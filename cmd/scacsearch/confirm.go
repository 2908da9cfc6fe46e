package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/read/formula"
	"github.com/scacsearch/scacsearch/internal/run/confirm"
	"github.com/scacsearch/scacsearch/solver"
)

func init() { commands = append(commands, newConfirmCommand) }

const confirmHelp = `With no claim, say where Theorem 4.3 is tight and where it is not, and which of
those cases the paper leaves open. With --claim, test a formula in L against exact
optima, and stop at the smallest counterexample. Arithmetic is exact.

  numbers      + - * / ^   7L/64   L mod 4   L % 4   floor ceil abs min max gcd
  optima       M_S(L,3)  M(L/2,3)  M_S^e(L)  M^e(L), or MS MSe Me; the weight may go
  theorems     theorem43(L)  theorem29  lemma41  corollary53 …  counting  N_odd
  comparisons  = != < <= > >=   L = 2 (mod 4)   L mod 24 in {2,10}   8 | L
  conditions   and or not   even odd prime   tight (M_S meets Theorem 4.3)

A condition such as "L = 2^k + 2" means for some k, which the claim may then use.
A length at which a theorem in the claim does not apply is skipped. So that no claim
is confirmed by itself, --prune is none when there is a claim, unless you give it.

Exit status: 1 if the claim is refuted; 3 if --time-limit left a length undecided.`

func newConfirmCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "confirm RANGE",
		Short: "Test a conjectured formula, or the tightness of Theorem 4.3, against exact optima",
		Long:  confirmHelp,
		Example: `  scacsearch confirm 18-200
  scacsearch confirm 18-200 --claim 'M_S(L,3) = M(L/2,3)' --where 'L mod 4 = 2'
  scacsearch confirm 19-151 --odd --claim 'MS(L) >= floor(L/10)'`,
		GroupID: groupTheory,
		Args:    oneArgument("a range of lengths such as 18-200"),
	}
	problem, filter, evidence, format := addProblemFlags(cmd), addRangeFlags(cmd), addEvidenceFlags(cmd), addFormat(cmd)
	text := cmd.Flags().String("claim", "", "the `formula` to test")
	where := cmd.Flags().String("where", "", "only the lengths that meet this `condition`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		lengths, err := filter.parse(args[0])
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("claim") && *text == "" {
			return errors.New("--claim is empty")
		}
		if *text != "" && !cmd.Flags().Changed("prune") {
			evidence.prune = "none"
		}
		c := confirm.Job{Lengths: lengths, Family: problem.problem(0), Progress: cmd.ErrOrStderr(), Quiet: quiet(cmd)}
		if c.Claim, err = formula.Parse(*text, *where, c.Family); err != nil {
			return err
		}
		if c.Source, _, err = evidence.oracle(cmd); err != nil {
			return err
		}
		// Options that no length could be searched with are refused before any work.
		if err := solver.Check(problem.problem(max(problem.weight, 1)), c.Source.Options); err != nil {
			return err
		}
		var report confirm.Report
		if *text == "" {
			report, err = c.Tightness(cmd.Context())
		} else {
			report, err = c.Test(cmd.Context(), *text, *where)
		}
		switch {
		case errors.Is(err, confirm.ErrRefuted):
			cmd.PrintErrln("scacsearch:", err)
			return statusNo
		case err != nil:
			return err
		case *format == "json":
			err = printJSON(cmd.OutOrStdout(), report)
		default:
			report.Print(cmd.OutOrStdout())
		}
		return cmp.Or(err, map[string]error{"fails": statusNo, "undecided": statusLimit}[report.Outcome()])
	}
	return cmd
}
