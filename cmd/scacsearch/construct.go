package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/construct"
	"github.com/scacsearch/scacsearch/internal/run/bounds"
	"github.com/scacsearch/scacsearch/scac"
)

// largeSequences is the size in bytes from which --sequences warns.
const largeSequences = 100_000_000

func newConstructCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "construct L",
		Short: "Build a good code quickly, at any length up to 10⁷",
		Long: `Construct builds a large code, verifies it, and prints it beside the upper bound
that "bounds" gives. It does no exact search, so the code is known to be optimal
only if it meets that bound. The exit status is 0 either way.

It takes the best of the paper's constructions and its own, and improves that by
a local search. Without --time-limit the search makes a fixed number of moves,
so the same command always prints the same code. With it, the search goes on
until the time is up or the bound is met. If the published table has a larger
code, that is printed instead, and named so.

--sequences prints a line of L zeros and ones for each codeword: about L²/8
bytes for an SCAC of weight 3. They are written as they are made, after a
warning if they come to 100 MB or more.`,
		Example: `  scacsearch construct 1001
  scacsearch construct 1000000 --format json > code.json
  scacsearch construct 5000 --time-limit 30s --seed 7
  scacsearch construct 60 --weight 4 --kind cac --sequences`,
		GroupID: groupSearch,
		Args:    oneArgument("a length"),
	}
	problem, format := addProblemFlags(cmd), addFormat(cmd)
	seed := cmd.Flags().Uint64("seed", bounds.DefaultSeed, "seed of the local search")
	sequences := cmd.Flags().Bool("sequences", false, "print each codeword as L zeros and ones")
	var timeLimit limit
	cmd.Flags().Var(&timeLimit, "time-limit", "search for this long, such as 90s or 8h (default: a fixed number of moves)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		p, err := problem.parse(args[0])
		switch {
		case err != nil:
			return err
		case p.Length > construct.MaxLength:
			return fmt.Errorf("length %d is too large: construct takes lengths up to %d; \"scacsearch bounds\" goes further", p.Length, construct.MaxLength)
		case *sequences && *format == "json":
			return errors.New("--sequences prints text, so it excludes --format json")
		}
		effort := construct.DefaultEffort(p)
		if timeLimit != 0 {
			effort = math.MaxInt
		}
		ctx, cancel := timeLimit.start(cmd.Context())
		defer cancel()
		interval, err := bounds.Construct(ctx, p, *seed, effort)
		switch {
		case err != nil:
			return err
		case *format == "json":
			return printJSON(cmd.OutOrStdout(), interval)
		case *sequences:
			return printSequences(cmd.Context(), cmd.OutOrStdout(), cmd.ErrOrStderr(), interval.Result)
		}
		return printResult(cmd.OutOrStdout(), interval.Result)
	}
	return cmd
}

// printSequences is printResult with each codeword as a line of zeros and ones.
// Output that earns the warning is cut short if the context ends.
func printSequences(ctx context.Context, w, messages io.Writer, r scac.Result) error {
	size := int64(len(r.Code)) * int64(r.Length+1)
	large := size >= largeSequences
	if large {
		fmt.Fprintf(messages, "scacsearch: warning: %d sequences of length %d come to %.1f GB; without --sequences the same code is far shorter\n",
			len(r.Code), r.Length, float64(size)/1e9)
	}
	heading := r
	heading.Code = nil
	if err := printResult(w, heading); err != nil {
		return err
	}
	out, line := bufio.NewWriter(w), append(bytes.Repeat([]byte{'0'}, r.Length), '\n')
	for i, c := range r.Code {
		if large && ctx.Err() != nil {
			fmt.Fprintf(messages, "scacsearch: stopped after %d of %d sequences\n", i, len(r.Code))
			break
		}
		for _, x := range c {
			line[x] = '1'
		}
		if _, err := out.Write(line); err != nil {
			return err
		}
		for _, x := range c {
			line[x] = '0'
		}
	}
	return out.Flush()
}
