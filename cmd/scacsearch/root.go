package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/internal/base/version"
)

// The groups of commands in the help.
const (
	groupSearch = "search"
	groupCheck  = "check"
	groupTheory = "theory"
	groupStudy  = "study"
)

// A command is built only when it is wanted, since its flags take time at every start.
type command struct {
	name  string
	build func() *cobra.Command
}

var commands = []command{
	{"audit", newAuditCommand}, {"bench", newBenchCommand}, {"bounds", newBoundsCommand}, {"check", newCheckCommand},
	{"confirm", newConfirmCommand}, {"construct", newConstructCommand}, {"encode", newEncodeCommand},
	{"explain", newExplainCommand}, {"merge", newMergeCommand}, {"plot", newPlotCommand}, {"report", newReportCommand},
	{"shortest", newShortestCommand}, {"simulate", newSimulateCommand}, {"slurm", newSlurmCommand},
	{"solve", newSolveCommand}, {"table", newTableCommand}, {"verify", newVerifyCommand},
}

// newRootCommand returns the program, ready to run with these arguments. If they start with the
// name of a command it has only that one. Help, completion and suggestions need them all.
func newRootCommand(args ...string) *cobra.Command {
	root := &cobra.Command{
		Use:   "scacsearch",
		Short: "Find provably largest strongly conflict-avoiding codes",
		Long: `Scacsearch finds provably largest strongly conflict-avoiding codes (SCACs).

Results go to standard output, progress and messages to standard error.
Exit status: 0 done; 1 the answer is no; 2 bad usage, input or output;
3 a limit ended the search; 129, 130 and 143 a signal did.`,
		Example: `  scacsearch table 3-200
  scacsearch solve 201 --certificate 201.cert && scacsearch check 201.cert`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddGroup(
		&cobra.Group{ID: groupSearch, Title: "Finding codes:"},
		&cobra.Group{ID: groupCheck, Title: "Checking answers:"},
		&cobra.Group{ID: groupTheory, Title: "The paper's theory:"},
		&cobra.Group{ID: groupStudy, Title: "Comparing methods:"},
	)
	root.PersistentFlags().BoolP("quiet", "q", false, "show no progress")
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages ", ".FlagUsagesWrapped 80 "))
	root.SetFlagErrorFunc(explainFlagError)
	root.SetArgs(args)
	wanted := commands
	if i := slices.IndexFunc(commands, func(c command) bool { return len(args) > 0 && c.name == args[0] }); i >= 0 {
		wanted, root.CompletionOptions.DisableDefaultCmd = commands[i:i+1], true
	}
	for _, c := range wanted {
		root.AddCommand(makeAlike(c.build()))
	}
	return root
}

// makeAlike gives a command, and those below it, what all have in common:
// --output unless it has its own, -j for --workers, and flags that drop no value.
func makeAlike(cmd *cobra.Command) *cobra.Command {
	if cmd.Flags().Lookup("output") == nil {
		addOutput(cmd)
	}
	flags := cmd.Flags()
	cmd.ResetFlags() // a flag set notes a shorthand only as the flag is added
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name == "workers" {
			flag.Shorthand = "j"
		}
		switch flag.Value.(type) {
		case pflag.SliceValue, *commaList:
		default:
			flag.Value = once{flag.Value, flag}
		}
		cmd.Flags().AddFlag(flag)
	})
	for _, below := range cmd.Commands() {
		makeAlike(below)
	}
	return cmd
}

// once is the value of a flag that takes only one. It refuses a second that differs.
type once struct {
	pflag.Value
	flag *pflag.Flag
}

func (o once) Set(text string) error {
	first := o.String()
	err := o.Value.Set(text)
	if err == nil && o.flag.Changed && o.String() != first {
		return fmt.Errorf("it takes one value, and was already given %q", first)
	}
	return err
}

// explainFlagError rewords the flag library's complaints, among them that
// about "solve -4", which reads as a flag.
func explainFlagError(cmd *cobra.Command, err error) error {
	negativeNumber := regexp.MustCompile(`^unknown shorthand flag: '\d' in (-\d.*)$`)
	if m := negativeNumber.FindStringSubmatch(err.Error()); m != nil {
		return fmt.Errorf("%s is negative: a length must be a positive whole number (put -- before a codeword that starts with a minus)", m[1])
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		err = fmt.Errorf("invalid argument %q for --%s: %s", invalid.GetValue(), invalid.GetFlag().Name, whyInvalid(invalid))
	}
	return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
}

func whyInvalid(invalid *pflag.InvalidValueError) string {
	if errors.Is(invalid, strconv.ErrRange) {
		return "the number is out of range"
	}
	if !errors.Is(invalid, strconv.ErrSyntax) {
		return invalid.Unwrap().Error()
	}
	switch invalid.GetFlag().Value.Type() {
	case "bool":
		return "give the flag alone, or with =true or =false"
	case "intSlice":
		return "give a comma list of whole numbers"
	case "float64":
		return "give one number"
	case "uint", "uint64":
		return "give one whole number, 0 or more"
	}
	return "give one whole number"
}

// quiet reports whether --quiet was given.
func quiet(cmd *cobra.Command) bool {
	on, _ := cmd.Flags().GetBool("quiet")
	return on
}

// newMeter shows a command's progress through so many units, unless it is quiet.
func newMeter(cmd *cobra.Command, total int, unit string) *progress.Meter {
	return progress.New(cmd.ErrOrStderr(), quiet(cmd), total, unit)
}

// oneArgument accepts exactly one argument, and otherwise says what is wanted.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one argument, %s, but got %d (see %s --help)", cmd.Name(), what, len(args), cmd.CommandPath())
		}
		return nil
	}
}
