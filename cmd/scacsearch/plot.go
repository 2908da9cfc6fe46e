package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/show/chart"
	"github.com/scacsearch/scacsearch/internal/show/report"
)

func newPlotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot [RANGE] --output FILE",
		Short: "Draw the optima against the known bounds",
		Long: `Plot draws the optima, the paper's bounds, and in other colours those that are
not in the paper, with a panel for each class of L and a bar for each open
interval. It subtracts the leading term, L/8 for SCACs of weight 3, so that a
difference of one codeword can be seen.

Without --dir it draws the table published with this program.`,
		Example: `  scacsearch plot --output optima.svg
  scacsearch plot 18-400 --even --dir runs/night --output even.pdf`,
		GroupID: groupSearch,
	}
	selection := addSelectionFlags(cmd)
	formats := []string{"svg", "png", "pdf"}
	format := addChoice(cmd, "format", "picture format, if not the extension", formats...)
	output := cmd.Flags().StringP("output", "o", "", "the `file` to write, ending in .svg, .png or .pdf")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !cmd.Flags().Changed("format") {
			*format = extensionOf(*output)
		}
		if *output == "" || !slices.Contains(formats, *format) {
			return fmt.Errorf("plot needs --output with a file name that ends in .svg, .png or .pdf, not %q", *output)
		}
		draw := func() error {
			return selection.show(cmd, args, func(table report.Table) error {
				return chart.Optima(cmd.Context(), cmd.OutOrStdout(), *format, table.Records)
			})
		}
		if *output == "-" {
			return draw()
		}
		return intoFile(cmd, *output, draw)
	}
	return cmd
}
