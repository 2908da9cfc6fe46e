package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/run/audit"
	"github.com/scacsearch/scacsearch/internal/run/oracle"
	"github.com/scacsearch/scacsearch/scac"
)

func newAuditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "audit",
		Short: "Test every numbered statement of the paper against computation",
		Long: `Test every numbered statement and worked example of the paper against
computation, as printed and, where there is an erratum, as corrected. Each gets
the number of cases tried and its smallest counterexamples; one with no case in
range is untested. The results that are not in the paper follow, kept apart.

No bound is tested against an optimum that was proved with it: the searches use
no pruning rule, and a stored result counts only if it is certified or was
proved by search alone. Each stored bound that is taken on trust is named. With
--dir and no --max, longer stored lengths are tested too.

Exit status: 1 for a failure that is not a documented erratum; 3 if --time-limit
left a case undecided.`,
		Example: "  scacsearch audit\n  scacsearch audit --max 60 --only 'Lemma 2.10' --format json\n  scacsearch audit --dir night",
		GroupID: groupTheory,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("audit takes no argument such as %q: --max gives the greatest length, and --only the statements", args[0])
			}
			return nil
		},
	}
	evidence, format := addEvidenceFlags(cmd), addFormat(cmd)
	cobra.CheckErr(cmd.Flags().MarkHidden("prune"))
	maxLength := cmd.Flags().Int("max", 200, "the greatest `length` to try")
	only := cmd.Flags().StringSlice("only", nil, "only these `statements`, such as 'Lemma 2.10' or 4.3,5.9")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		statements, err := audit.Select(*only)
		if err != nil {
			return err
		}
		if err := encode.Check(scac.Problem{Length: *maxLength, Weight: 3, Kind: scac.SCAC}); err != nil {
			return fmt.Errorf("--max: %w", err)
		}
		if cmd.Flags().Changed("prune") && evidence.prune != "none" {
			return errors.New("audit prunes with no rule, since the rules rest on the statements under test")
		}
		evidence.prune = "none"
		source, longest, err := evidence.oracle(cmd)
		if err != nil {
			return err
		}
		source.SearchUpTo = *maxLength
		report := auditReport{Max: *maxLength, Claims: []audit.Finding{}, Beyond: []audit.Finding{}}
		if !cmd.Flags().Changed("max") {
			report.Max = max(report.Max, min(longest, maxAudited))
		}
		err = report.run(cmd, statements, source, *format == "text")
		if *format == "json" && (err == nil || cmd.Context().Err() != nil) {
			if err := printJSON(cmd.OutOrStdout(), report); err != nil {
				return err
			}
		}
		if err != nil {
			return err
		}
		return report.conclude(cmd.OutOrStdout(), *format == "text")
	}
	return cmd
}

// maxAudited is the greatest length that a stored table can bring into an audit.
const maxAudited = 4096

// evidenceFlags say where the optima for audit and confirm come from.
type evidenceFlags struct {
	*searchFlags
	dir string
}

func addEvidenceFlags(cmd *cobra.Command) *evidenceFlags {
	f := &evidenceFlags{searchFlags: addSearchFlags(cmd)}
	cmd.Flags().StringVar(&f.dir, "dir", "", "take optima from the table stored in this `directory`, which is only read")
	cobra.CheckErr(cmd.MarkFlagDirname("dir"))
	return f
}

// oracle also returns the greatest stored length that it can use.
func (f *evidenceFlags) oracle(cmd *cobra.Command) (source *oracle.Oracle, longest int, err error) {
	notUsed := func(problem error) { cmd.PrintErrln("scacsearch: not used:", problem) }
	source = &oracle.Oracle{TimeLimit: time.Duration(f.timeLimit), Contradicted: notUsed}
	if source.Options, err = f.options(); err != nil || f.dir == "" {
		return source, 0, err
	}
	records, unusable, err := listDirectory(cmd, f.dir, nil)
	for _, problem := range unusable {
		notUsed(problem)
	}
	if err == nil && len(records) == 0 {
		fmt.Fprintf(cmd.ErrOrStderr(), "scacsearch: %s holds no results\n", f.dir)
	}
	return source, source.Load(records), err
}

type auditReport struct {
	Max    int             `json:"max"`
	Claims []audit.Finding `json:"claims"` // the paper's
	Beyond []audit.Finding `json:"beyond"` // not in the paper
	Optima oracle.Account  `json:"optima"`
}

// run tests the statements, and as text prints each finding as it comes.
func (r *auditReport) run(cmd *cobra.Command, statements []audit.Statement, source *oracle.Oracle, text bool) error {
	meter := newMeter(cmd, len(statements), "statements")
	defer meter.Close()
	for _, s := range statements {
		meter.Status(s.ID())
		source.Answered = func(r scac.Result) { meter.Status(s.ID() + ": " + r.String()) }
		finding, err := s.Test(cmd.Context(), source, r.Max)
		if err != nil {
			return err
		}
		if s.InPaper() {
			r.Claims = append(r.Claims, finding)
		} else if r.Beyond = append(r.Beyond, finding); text && len(r.Beyond) == 1 {
			fmt.Fprint(meter.Above(cmd.OutOrStdout()), "\nNot in the paper:\n\n")
		}
		r.Optima = source.Account()
		meter.Add(1)
		if text {
			printFinding(meter.Above(cmd.OutOrStdout()), finding)
		}
	}
	return nil
}

// conclude prints the totals as text, and returns the exit status.
func (r *auditReport) conclude(w io.Writer, text bool) error {
	verdicts, beyond := map[audit.Verdict]int{}, map[audit.Verdict]int{}
	var unexpected []string
	var status error
	for _, f := range r.Claims {
		if !slices.ContainsFunc(r.Claims, func(whole audit.Finding) bool { return whole.ID == f.PartOf }) {
			verdicts[f.Verdict]++
		}
	}
	for _, f := range r.Beyond {
		beyond[f.Verdict]++
	}
	for _, f := range slices.Concat(r.Claims, r.Beyond) {
		if f.Final().Verdict == audit.Fails {
			unexpected, status = append(unexpected, f.ID), statusNo
		} else if f.Undecided+f.Final().Undecided > 0 && status == nil {
			status = statusLimit
		}
	}
	if !text {
		return status
	}
	total := func(of string, verdicts map[audit.Verdict]int) {
		if len(verdicts) > 0 {
			fmt.Fprintf(w, "%s, up to L = %d: %d hold, %d fail, %d untested.\n",
				of, r.Max, verdicts[audit.Holds], verdicts[audit.Fails], verdicts[audit.Untested])
		}
	}
	fmt.Fprintln(w)
	total("As printed", verdicts)
	total("Not in the paper", beyond)
	if len(unexpected) > 0 {
		words.Print(w, "Not covered by a documented erratum: "+strings.Join(unexpected, ", ")+".")
	} else if verdicts[audit.Fails] > 0 {
		fmt.Fprintln(w, "Each failure is a documented erratum, and no corrected statement fails.")
	}
	r.Optima.Print(w)
	return status
}

func printFinding(w io.Writer, f audit.Finding) {
	indent := ""
	if f.PartOf != "" {
		indent = "  "
	}
	printOutcome(w, indent+f.ID, f.Outcome)
	for _, c := range f.Corrections {
		printOutcome(w, indent+"  "+c.Reading, c.Outcome)
	}
}

func printOutcome(w io.Writer, name string, o audit.Outcome) {
	tried := "no case in range"
	if o.Checked > 0 {
		tried = fmt.Sprintf("%d checked, L ≤ %d", o.Checked, o.UpTo)
	}
	if o.Undecided > 0 {
		tried = strings.TrimPrefix(fmt.Sprintf("%s, %d undecided", tried, o.Undecided), "no case in range, ")
	}
	const margin = "        "
	fmt.Fprintf(w, "%-28s %-9s %s\n", name, o.Verdict, tried)
	words.Print(w, margin+o.Says)
	if o.Verdict != audit.Fails {
		return
	}
	var lengths []string
	for _, c := range o.Counterexamples {
		lengths = append(lengths, strconv.Itoa(c.Length))
	}
	first := o.Counterexamples[0]
	fmt.Fprintf(w, "%s%d failed, first at L = %s\n", margin, o.Failures, strings.Join(lengths, ", "))
	words.Print(w, fmt.Sprintf("%sL = %d: %s", margin, first.Length, first.Detail))
	if len(first.Code) > 0 {
		words.Print(w, margin+words.List(first.Code))
	}
}
