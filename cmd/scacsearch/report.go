package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/report"
)

// addTableFormat adds --format, with every format of a table.
func addTableFormat(cmd *cobra.Command) *string {
	return addFormat(cmd, "csv", "markdown", "latex", "bfile")
}

// printTable writes a table, and says so if a b-file leaves some of it out.
func printTable(cmd *cobra.Command, table report.Table, format string) error {
	if n := len(table.Sequence()); format == "bfile" && n < len(table.Records) {
		fmt.Fprintf(cmd.ErrOrStderr(), "scacsearch: the b-file has %d of %s: it ends before the first that is open or missing\n",
			n, report.Count(len(table.Records), "length"))
	}
	return table.Write(cmd.OutOrStdout(), format)
}
