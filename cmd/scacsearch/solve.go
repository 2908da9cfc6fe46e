package main

import (
	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

func init() { commands = append(commands, newSolveCommand) }

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "solve L",
		Short:   "Find the optimum for one length, with a code that attains it",
		Example: "  scacsearch solve 201\n  scacsearch solve 2000 --time-limit 30s --format json",
		GroupID: groupSearch,
		Args:    oneArgument("a length"),
	}
	problem, search, format := addProblemFlags(cmd), addSearchFlags(cmd), addFormat(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := problem.parse(args[0])
		if err != nil {
			return err
		}
		options, err := search.options()
		if err != nil {
			return err
		}
		ctx, cancel := search.timeLimit.start(cmd.Context())
		defer cancel()
		result, err := solver.Solve(ctx, p, options)
		if err != nil {
			return err
		}
		if *format == "json" {
			err = printJSON(cmd.OutOrStdout(), result)
		} else {
			err = printResult(cmd.OutOrStdout(), result.Result)
		}
		if err == nil && result.Status != scac.Optimal {
			return statusLimit
		}
		return err
	}
	return cmd
}
