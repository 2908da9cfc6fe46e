package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/read/claim"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/scac"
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
		c := confirmation{cmd: cmd, lengths: lengths, family: problem.problem(0), json: *format == "json"}
		if c.claim, err = claim.Parse(*text, *where, c.family); err != nil {
			return err
		}
		if c.source, _, err = evidence.oracle(cmd); err != nil {
			return err
		}
		// Options that no length could be searched with are refused before any work.
		if err := solver.Check(problem.problem(max(problem.weight, 1)), c.source.Options); err != nil {
			return err
		}
		if *text == "" {
			return c.tightness()
		}
		return c.test(claimReport{Claim: *text, Where: *where})
	}
	return cmd
}

// A confirmation is one run of the command.
type confirmation struct {
	cmd     *cobra.Command
	lengths []int
	family  scac.Problem
	claim   *claim.Claim
	source  *oracle.Oracle
	json    bool
}

type claimReport struct {
	Claim          string        `json:"claim"`
	Where          string        `json:"where"`
	Verdict        string        `json:"verdict"` // holds, fails or undecided
	Checked        int           `json:"checked"` // lengths decided, a counterexample included
	Undecided      []int         `json:"undecided"`
	Skipped        []int         `json:"skipped"` // where a theorem in the claim does not apply
	Counterexample *claim.Case   `json:"counterexample"`
	Optima         oracle.Counts `json:"optima"`
}

func (c confirmation) test(r claimReport) error {
	r.Undecided, r.Skipped = []int{}, []int{}
	if err := c.evaluate(&r); err != nil {
		return err
	}
	var status error
	switch {
	case r.Counterexample != nil:
		r.Verdict, status = "fails", statusNo
	case len(r.Undecided) > 0:
		r.Verdict, status = "undecided", statusLimit
	case r.Checked > 0:
		r.Verdict = "holds"
	case len(r.Skipped) > 0:
		return errors.New("nothing to test: a theorem in the claim applies at none of these lengths")
	default:
		return errors.New("nothing to test: no length in the range meets the condition")
	}
	if r.Optima = c.source.Counts(); !c.json {
		r.print(c.cmd.OutOrStdout())
	} else if err := printJSON(c.cmd.OutOrStdout(), r); err != nil {
		return err
	}
	return status
}

// evaluate goes up the lengths as far as a counterexample. If it is interrupted,
// the length at hand is undecided.
func (c confirmation) evaluate(r *claimReport) error {
	ctx := c.cmd.Context()
	meter := progress.New(c.cmd.ErrOrStderr(), quiet(c.cmd), len(c.lengths), "lengths")
	defer meter.Close()
	for _, l := range c.lengths {
		meter.Status("L = " + strconv.Itoa(l))
		result, err := c.claim.At(ctx, l, c.source)
		switch {
		case ctx.Err() != nil:
			r.Undecided = append(r.Undecided, l)
			return nil
		case err != nil:
			return err
		case result.Verdict == claim.Outside:
			r.Skipped = append(r.Skipped, l)
		case result.Verdict == claim.Undecided:
			r.Undecided = append(r.Undecided, l)
		case result.Verdict == claim.Holds:
			r.Checked++
		case result.Verdict == claim.Fails:
			r.Checked, r.Counterexample = r.Checked+1, &result
			return nil
		}
		meter.Add(1)
	}
	return nil
}

func (r claimReport) print(w io.Writer) {
	statement := r.Claim
	if r.Where != "" {
		statement += ", where " + r.Where
	}
	switch r.Verdict {
	case "fails":
		fmt.Fprintf(w, "Refuted at L = %d: %s\n", r.Counterexample.Length, statement)
		for _, v := range r.Counterexample.Values {
			if v.Term != v.Value {
				fmt.Fprintf(w, "  %s = %s\n", v.Term, v.Value)
			}
		}
		for _, optimum := range r.Counterexample.Optima {
			fmt.Fprintf(w, "A code that attains %v: %s\n", optimum, strings.Trim(fmt.Sprint(optimum.Code), "[]"))
		}
		fmt.Fprintf(w, "Smaller lengths at which it holds: %d.\n", r.Checked-1)
	case "undecided":
		fmt.Fprintf(w, "Undecided: %s\nLengths at which it holds: %d.\n", statement, r.Checked)
	default:
		fmt.Fprintf(w, "Holds in this range: %s\nLengths tested: %d.\n", statement, r.Checked)
	}
	printLengthList(w, "Undecided", r.Undecided)
	printLengthList(w, "Skipped, since a theorem in the claim does not apply", r.Skipped)
	printEvidence(w, r.Optima)
}

// printLengthList prints a line for a list that is not empty.
func printLengthList(w io.Writer, title string, lengths []int) {
	if len(lengths) > 0 {
		fmt.Fprintf(w, "%s (%d): %s\n", title, len(lengths), strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", ", "))
	}
}
