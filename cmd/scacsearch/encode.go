package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
)

func init() { commands = append(commands, newEncodeCommand) }

func newEncodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "encode L",
		Short: "Write the problem for another solver",
		Long: `Encode writes the problem for another solver. The formats are:

  lp          integer program: the maximum is the size of a largest code
  mps, opb    the same, minimising minus the size
  cnf         satisfiable when there is a code of --size codewords
  wcnf        MaxSAT: each codeword left out costs 1
  dimacs      the conflict graph: codes are its independent sets
  metis       the same, as adjacency lists
  complement  its complement, in DIMACS form: codes are its cliques

Variables, or vertices, 1 to n are the codewords. Comments in the file, such
as "x7 {0,2,10}", give the map. An export of more than 100 million entries
(about 1 GB) is refused before anything is written.`,
		Example: `  scacsearch encode 101 --format lp --output 101.lp && cbc 101.lp
  scacsearch encode 61 --format cnf --size 7 | cadical
  scacsearch encode 61 --format complement | cliquer -q -q -`,
		GroupID: groupStudy,
		Args:    oneArgument("a length"),
	}
	problem := addProblemFlags(cmd)
	format := addChoice(cmd, "format", "export format", string(encode.LP), string(encode.MPS), string(encode.OPB),
		string(encode.CNF), string(encode.WCNF), string(encode.DIMACS), string(encode.METIS), string(encode.Complement))
	size := cmd.Flags().Int("size", 0, "for cnf: ask for a code of this many `codewords`")
	output := cmd.Flags().StringP("output", "o", "-", "write to this `file`; - is standard output")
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
		f, err := atomicfile.Create(*output)
		if err != nil {
			return err
		}
		defer f.Discard()
		if err := export(f); err != nil {
			return err
		}
		return f.Commit()
	}
	return cmd
}
