package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/internal/show/vipr"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// checkFlags are the flags of check.
type checkFlags struct {
	cmd             *cobra.Command
	problem         *problemFlags
	length, workers int
	vipr            string
	format          *string
	published       bool
	timeLimit       limit
}

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH",
		Short: "Check a certificate, a results directory, or published entries",
		Long: `Check replays a certificate in exact integers, with no code of the search and
no theorem of the paper, and prints the statement that it proves. PATH is a
file from "solve --certificate", - for standard input, or a directory from
"table --dir", where each certificate must also match its record, and each
bound with no certificate is named as taken on trust.

A certificate names its own problem. Any of --length, --weight, --kind and
--equi that is given must agree with it; in a directory, they choose what to
check.

The published table's certificates were discarded. With --published, PATH is a
range of lengths: each entry is proved again, the proof is checked as it is
made, and the result is compared with the table.

Exit status: 0 accepted; 1 rejected, as a damaged or truncated certificate is;
2 PATH cannot be read, or holds no certificate to check; 3 a time limit came.`,
		Example: `  scacsearch solve 201 --certificate 201.cert && scacsearch check 201.cert
  scacsearch check 201.cert --length 201 --format json
  scacsearch check 201.cert --vipr 201.vipr && viprchk 201.vipr
  scacsearch table 3-300 --dir night && scacsearch check night
  scacsearch check --published 401`,
		GroupID: groupCheck,
		Args:    oneArgument("a certificate, a results directory or, with --published, a range"),
	}
	f := &checkFlags{cmd: cmd, problem: addProblemFlags(cmd), format: addFormat(cmd)}
	for name, zero := range map[string]string{"kind": "", "weight": "0"} {
		cmd.Flags().Lookup(name).DefValue = zero // the help must not show a default: there is none
	}
	cmd.Flags().IntVar(&f.length, "length", 0, "length of the code")
	cmd.Flags().IntVar(&f.workers, "workers", runtime.GOMAXPROCS(0), "CPUs to use for a directory, or with --published")
	cmd.Flags().BoolVar(&f.published, "published", false, "prove these lengths of the published table again")
	cmd.Flags().Var(&f.timeLimit, "time-limit", "with --published, time for each length (default: none)")
	cmd.Flags().StringVar(&f.vipr, "vipr", "", "also write the proof to this `file` as VIPR 1.0, up to 1 GiB")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.run(args[0]) }
	return cmd
}

func (f *checkFlags) run(path string) error {
	if err := checkWorkers(f.workers); err != nil {
		return err
	}
	given := f.cmd.Flags().Changed
	switch {
	case given("length") && f.length < 1:
		return fmt.Errorf("--length must be positive, not %d", f.length)
	case f.problem.weight < 1:
		return fmt.Errorf("--weight must be positive, not %d", f.problem.weight)
	case given("vipr") && (f.vipr == "" || f.vipr == "-"):
		return errors.New("--vipr needs the name of a file")
	case f.published && (given("vipr") || given("length")):
		return errors.New("--published takes a range of lengths, and excludes --length and --vipr")
	case f.published:
		return f.checkPublished(path)
	case given("time-limit"):
		return errors.New("--time-limit needs --published")
	case path == "-":
		return f.checkFile("standard input", f.cmd.InOrStdin())
	}
	file, err := os.Open(path)
	if err != nil {
		if _, notLengths := new(rangeFlags).parse(path); notLengths == nil {
			err = fmt.Errorf("%w; for the published table: scacsearch check --published %s", err, path)
		}
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if out, err := os.Stat(f.vipr); err == nil && os.SameFile(info, out) {
		return fmt.Errorf("--vipr would overwrite %s", path)
	}
	if !info.IsDir() {
		return f.checkFile(path, file)
	}
	if given("vipr") {
		return fmt.Errorf("--vipr takes one certificate, and %s is a directory", path)
	}
	return f.checkDirectory(path)
}

// demanded returns p, changed by the flags that were given.
func (f *checkFlags) demanded(p scac.Problem) scac.Problem {
	flags, given := f.problem.problem(f.length), f.cmd.Flags().Changed
	if given("length") {
		p.Length = flags.Length
	}
	if given("weight") {
		p.Weight = flags.Weight
	}
	if given("kind") {
		p.Kind = flags.Kind
	}
	if given("equi") {
		p.Equi = flags.Equi
	}
	return p
}

// A checkedCertificate is the JSON of check for one certificate.
type checkedCertificate struct {
	Valid        bool   `json:"valid"`
	Reason       string `json:"reason,omitempty"` // of a rejection
	Statement    string `json:"statement,omitempty"`
	*scac.Result        // what was proved, if valid
}

func (f *checkFlags) checkFile(name string, r io.Reader) error {
	result, err := f.replay(r)
	out := f.cmd.OutOrStdout()
	switch {
	case err == nil && *f.format == "json":
		return printJSON(out, checkedCertificate{Valid: true, Statement: result.String(), Result: &result})
	case err == nil:
		fmt.Fprintf(out, "certificate accepted: %v  (%s)\n", result, result.Status)
		return nil
	case !errors.Is(err, proof.ErrRejected):
		return fmt.Errorf("%s: %w", name, err)
	case *f.format == "json":
		if err := printJSON(out, checkedCertificate{Reason: err.Error()}); err != nil {
			return err
		}
	default:
		fmt.Fprintln(out, err)
	}
	return statusNo
}

// replay checks one certificate against the flags, and writes its VIPR if asked.
func (f *checkFlags) replay(r io.Reader) (result scac.Result, err error) {
	ctx, meter := f.cmd.Context(), newMeter(f.cmd, 0, "")
	defer meter.Close()
	in := stream.NewReader(ctx, r)
	in.Progress = func(bytes int64) { meter.Status(fmt.Sprintf("checking, %.1f MB read", float64(bytes)/1e6)) }
	if f.vipr == "" {
		return f.asDemanded(proof.Check(ctx, in))
	}
	err = atomicfile.Write(f.vipr, func(w io.Writer) error {
		result, err = f.asDemanded(vipr.Convert(ctx, w, in))
		return err
	})
	return result, err
}

// asDemanded rejects a proof about another problem than the flags name.
func (f *checkFlags) asDemanded(result scac.Result, err error) (scac.Result, error) {
	if want := f.demanded(result.Problem); err == nil && want != result.Problem {
		err = fmt.Errorf("%w: it is about %v, not %v", proof.ErrRejected, result.Problem, want)
	}
	return result, err
}
