package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/run/shortest"
	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func newShortestCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "shortest N",
		Short: "Find the least length that admits N users, with a code",
		Long: `Shortest gives the least length L with a code of N codewords, and that code. The
answer is proved if every shorter length is known to admit fewer. A longer one
need not admit N: M_S(80,3) is 10, but M_S(81,3) is 9.

It uses theorems, the published table and the results in --dir. Where those end
it constructs a code, and gives a lower bound on L. With --time-limit it then
searches the lengths in between, and exits with status 3 if some stay undecided.`,
		Example: `  scacsearch shortest 25
  scacsearch shortest 10000 -o code.json
  scacsearch shortest 6 --weight 4 --time-limit 1min`,
		GroupID:           groupSearch,
		Args:              oneArgument("a number of users"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	problem, format := addProblemFlags(cmd), addFormat(cmd)
	dir := cmd.Flags().String("dir", "", "also use the results in this `directory`")
	cobra.CheckErr(cmd.MarkFlagDirname("dir"))
	workers := cmd.Flags().Int("workers", runtime.GOMAXPROCS(0), "CPUs to search on")
	var timeLimit limit
	cmd.Flags().Var(&timeLimit, "time-limit", "search the undecided lengths for this long (default: no search)")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		q := shortest.Question{Family: problem.problem(problem.weight)}
		if q.Users, err = parsePositive("number of users", args[0]); err != nil {
			return err
		}
		if err := cmp.Or(q.Family.Validate(), checkWorkers(*workers)); err != nil {
			return err
		}
		if q.Records, err = knownRecords(cmd, *dir); err != nil {
			return err
		}
		meter := newMeter(cmd, 0, "")
		defer meter.Close()
		q.Trying = func(p scac.Problem) { meter.Status(fmt.Sprintf("is %v ≥ %d?", p, q.Users)) }
		ctx, cancel := timeLimit.start(cmd.Context())
		defer cancel()
		answer, err := q.Find(cmd.Context(), ctx)
		if err == nil && timeLimit != 0 {
			answer, err = q.Search(ctx, answer, solver.Options{Workers: *workers})
		}
		if meter.Close(); err != nil {
			return err
		}
		if err := printShortest(cmd.OutOrStdout(), *format, q.Users, answer); err != nil || answer.Proved() {
			return err
		}
		if timeLimit != 0 {
			return statusLimit
		}
		if !quiet(cmd) && solver.Check(problem.problem(answer.AtLeast()), solver.Options{}) == nil {
			cmd.PrintErrf("To search the undecided lengths:\n  scacsearch shortest %d%s --time-limit 1min\n", q.Users, report.Flags(q.Family))
		}
		return nil
	}
	return cmd
}

// knownRecords returns the records of --dir, if it was given, and then the published ones.
func knownRecords(cmd *cobra.Command, dir string) ([]results.Record, error) {
	published, err := results.Published()
	if err != nil || !cmd.Flags().Changed("dir") {
		return published, err
	}
	stored, unusable, err := listDirectory(cmd, dir, nil)
	for _, cause := range unusable {
		cmd.PrintErrln("scacsearch: left out:", cause)
	}
	return slices.Concat(stored, published), err
}

func printShortest(w io.Writer, format string, users int, a shortest.Answer) error {
	r, evidence := a.Result, a.Evidence()
	if format == "json" {
		return printJSON(w, struct {
			Users  int  `json:"users"`
			Proved bool `json:"proved"`
			scac.Result
			AtLeast   int                   `json:"length_at_least"`
			Undecided []int                 `json:"undecided"`
			RuledOut  map[results.Basis]int `json:"ruled_out"`
		}{users, a.Proved(), r, a.AtLeast(), append([]int{}, a.Undecided...), evidence})
	}
	if a.Proved() {
		fmt.Fprintf(w, "The least length for %s is %d (proved).\n", report.Count(users, "user"), r.Length)
	} else {
		fmt.Fprintf(w, "The least length for %s is from %d to %d (not proved).\n", report.Count(users, "user"), a.AtLeast(), r.Length)
		fmt.Fprintf(w, "  undecided: %s\n", report.Count(len(a.Undecided), "shorter length"))
	}
	for _, basis := range []results.Basis{results.Theorem, results.KeptCertificate, results.DiscardedCertificate, results.Search} {
		if n := evidence[basis]; n > 0 {
			fmt.Fprintf(w, "  ruled out by %v: %s\n", results.Evidence{Basis: basis, Theorem: "a theorem"}, report.Count(n, "shorter length"))
		}
	}
	fmt.Fprintln(w)
	return printResult(w, r)
}
