package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
)

func newEncodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "encode L",
		Short: "Write the problem for another solver",
		Long: `Encode writes the problem for another solver. The formats are:

  lp              integer program: the maximum is the size of a largest code
  lp-differences  the same, with a variable for each difference too
  priorities      makes CBC branch on those first, which is much faster
  mps, opb        as lp, minimising minus the size
  cnf             satisfiable when there is a code of --size codewords
  wcnf-2022       MaxSAT: each codeword left out costs 1
  wcnf            the same, with the "p wcnf" line that older solvers need
  dimacs          the conflict graph: codes are its independent sets
  metis           the same, as adjacency lists
  complement      its complement, in DIMACS form: codes are its cliques

Variables, or vertices, 1 to n are the codewords. Comments in the file, such
as "x7 {0,2,10}", give the map. An export of more than 100 million entries
(about 1 GB) is refused before anything is written.`,
		Example: `  scacsearch encode 61 -o 61.mps && cbc 61.mps
  scacsearch encode 61 --format cnf --size 7 | cadical
  scacsearch encode 61 --format complement | cliquer -q -q -

  scacsearch encode 201 --format lp-differences -o 201.lp
  scacsearch encode 201 --format priorities -o 201.csv
  cbc 201.lp -priorityIn 201.csv -preprocess off -cuts off -heur off -solve`,
		GroupID: groupStudy,
		Args:    oneArgument("a length"),
	}
	var names []string
	for _, format := range []encode.Format{encode.LP, encode.LPDifferences, encode.Priorities, encode.MPS, encode.OPB,
		encode.CNF, encode.WCNF2022, encode.WCNF, encode.DIMACS, encode.METIS, encode.Complement} {
		names = append(names, string(format))
	}
	problem, format := addProblemFlags(cmd), addChoice(cmd, "format", "export format", names...)
	size := cmd.Flags().Int("size", 0, "for cnf: ask for a code of this many `codewords`")
	output := cmd.Flags().StringP("output", "o", "-", "write to this `file`; its extension chooses the format")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := problem.parse(args[0])
		if err != nil {
			return err
		}
		if err := chooseFormat(cmd, *output); err != nil {
			return err
		}
		if encode.Format(*format) == encode.CNF && *size < 1 {
			return errors.New("--format cnf asks whether there is a code of K codewords: give --size K, at least 1")
		}
		export := func(w io.Writer) error { return encode.Export(cmd.Context(), w, p, encode.Format(*format), *size) }
		if *output == "-" {
			return export(cmd.OutOrStdout())
		}
		return atomicfile.Write(*output, export)
	}
	return cmd
}
