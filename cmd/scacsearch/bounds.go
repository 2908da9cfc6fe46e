package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/run/bounds"
	"github.com/scacsearch/scacsearch/theory"
)

func newBoundsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bounds L",
		Short: "List all that is known of one length, with no exact search",
		Long: `Bounds gives the best interval for a length up to 10^12, and what each source
says. The paper's statements come first; those that are wrong as printed are
used in their corrected form, and marked. Then come the theorems that are not in
the paper, the code that "construct" builds (up to L = 2,000,000), and the
published table. A theorem is no certificate: "solve --certificate" writes one.`,
		Example: `  scacsearch bounds 96
  scacsearch bounds 100001 --proof
  scacsearch bounds 999999999989 --kind cac --format json`,
		GroupID: groupTheory,
		Args:    oneArgument("a length"),
	}
	problem, format := addProblemFlags(cmd), addFormat(cmd)
	proof := cmd.Flags().Bool("proof", false, "carry out and show the checks of the odd-length bound")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := problem.parse(args[0])
		if err != nil {
			return err
		}
		if _, applies := theory.OddLengthBound(p); *proof && !applies {
			return fmt.Errorf("--proof checks the bound for SCACs of weight 3 and odd length, which does not apply to %v", p)
		}
		report, err := bounds.For(cmd.Context(), p)
		if err == nil && *proof {
			report.Proof, err = bounds.Prove()
		}
		switch {
		case err != nil:
			return err
		case *format == "json":
			return printJSON(cmd.OutOrStdout(), report)
		}
		return report.Print(cmd.OutOrStdout())
	}
	return cmd
}
