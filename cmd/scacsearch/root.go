package main

import (
	"fmt"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/version"
)

// The groups of commands in the help.
const (
	groupSearch = "search"
	groupCheck  = "check"
	groupTheory = "theory"
	groupStudy  = "study"
)

// commands holds the constructors, which each command's file adds in its init.
var commands []func() *cobra.Command

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "scacsearch",
		Short: "Find provably largest strongly conflict-avoiding codes",
		Long: `Scacsearch finds provably largest strongly conflict-avoiding codes (SCACs).

Results go to standard output, progress and messages to standard error.
Exit status: 0 done; 1 the answer is no; 2 bad usage, input or output;
3 a limit ended the search; 130 and 143 interrupted.`,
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
	root.SetFlagErrorFunc(explainFlagError)
	for _, command := range commands {
		root.AddCommand(command())
	}
	return root
}

var negativeNumber = regexp.MustCompile(`^unknown shorthand flag: '\d' in (-\d.*)$`)

// explainFlagError rewords the complaint about "solve -4", which reads as a flag.
func explainFlagError(cmd *cobra.Command, err error) error {
	if m := negativeNumber.FindStringSubmatch(err.Error()); m != nil {
		return fmt.Errorf("%s is negative: a length must be a positive whole number (put -- before a codeword that starts with a minus)", m[1])
	}
	return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
}

// quiet reports whether --quiet was given.
func quiet(cmd *cobra.Command) bool {
	on, _ := cmd.Flags().GetBool("quiet")
	return on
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
