package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/bench"
	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
)

// benchmarkSet is the lengths that the figures in the docs are measured on.
const benchmarkSet = "157,175,189,199,201,251,256,288,301,304"

func newBenchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bench [RANGE]",
		Short: "Time engines, pruning rules and other solvers side by side",
		Long: `Bench times every combination of the chosen engines, variants, cuts, rule sets
and numbers of workers, and the peers that it finds on PATH, one run at a time.
Speed ratios are relative to the first combination. The default RANGE is the
benchmark set, ` + benchmarkSet + `. A peer may need its
whole limit on each of those, so try --peers none or short lengths first.

All answers are compared. The exit status is 1 if one is wrong, and 2 if a run
fails. A time-out is a measurement, and leaves the status 0.`,
		Example: `  scacsearch bench 157,175,189 --whole --certificate on --peers cbc-tuned
  scacsearch bench 93-97:2 --engine lp,mis,sat --peers none --plot cactus.svg
  scacsearch bench 51,55,57 --engine mis --prune each --peers none -o rules.csv
  scacsearch bench 201,434 --without-cuts each --peers none`,
		GroupID: groupStudy,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return oneArgument("a range of lengths")(cmd, args)
		},
	}
	flags, format := addBenchFlags(cmd), addFormat(cmd, "csv", "svg", "png", "pdf")
	plotPath := cmd.Flags().String("plot", "", "also draw a cactus plot in this .svg, .png or .pdf `file`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		plan, err := flags.plan(append(args, benchmarkSet)[0])
		if err != nil {
			return err
		}
		var picture *atomicfile.File
		pictureFormat := extensionOf(*plotPath)
		if *plotPath != "" {
			if !slices.Contains([]string{"svg", "png", "pdf"}, pictureFormat) {
				return fmt.Errorf("--plot %s: the name must end in .svg, .png or .pdf", *plotPath)
			}
			if picture, err = atomicfile.Create(*plotPath); err != nil {
				return err
			}
			defer picture.Discard()
		}
		report, err := runBench(cmd, plan)
		if err != nil {
			return err
		}
		if err := report.Write(cmd.OutOrStdout(), *format); err != nil {
			return err
		}
		verdict := announceBench(cmd, report)
		if picture != nil {
			if err := report.Write(picture, pictureFormat); err != nil {
				return err
			}
			if err := picture.Commit(); err != nil {
				return err
			}
		}
		return verdict
	}
	return cmd
}

func runBench(cmd *cobra.Command, plan bench.Plan) (*bench.Report, error) {
	meter, shown := newMeter(cmd, len(plan.Problems), "lengths"), 0
	defer meter.Close()
	plan.Progress = func(done int, running string) {
		meter.Add(done - shown)
		meter.Status(running)
		shown = done
	}
	return bench.Run(cmd.Context(), plan)
}

// announceBench says what went amiss, and returns the exit status for that.
func announceBench(cmd *cobra.Command, report *bench.Report) (verdict error) {
	if missing := report.Missing(); len(missing) > 0 {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch: peers not found on PATH:", strings.Join(missing, ", "))
	}
	for _, line := range report.Failed() {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch: no answer from", line)
		verdict = statusUsage
	}
	for _, line := range report.Wrong() {
		fmt.Fprintln(cmd.ErrOrStderr(), "scacsearch: WRONG ANSWER from", line)
		verdict = statusNo
	}
	return verdict
}
