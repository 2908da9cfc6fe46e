package main

// Checking a results directory. Nothing in it is changed.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/scacsearch/scacsearch/internal/show/report"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// checkedAll is the JSON of check for many results.
type checkedAll[T results.Finding | comparedEntry] struct {
	Valid   bool `json:"valid"`
	Results []T  `json:"results"`
}

func (f *checkFlags) checkDirectory(dir string) error {
	store, err := results.Open(dir)
	if err != nil {
		return err
	}
	problems, err := store.Problems()
	if err != nil {
		return err
	}
	if len(problems) == 0 {
		return fmt.Errorf(`%s holds no results: give a certificate, or a directory from "table --dir"`, dir)
	}
	problems = slices.DeleteFunc(problems, func(p scac.Problem) bool { return f.demanded(p) != p })
	if len(problems) == 0 {
		return fmt.Errorf("%s holds no result for that problem", dir)
	}
	records, err := f.checkRecords(store, problems)
	if err != nil {
		return err
	}
	count, onTrust := map[results.Verdict]int{}, 0
	for _, r := range records {
		if count[r.Verdict]++; r.OnTrust {
			onTrust++
		}
	}
	var status error
	switch {
	case count[results.Rejected] > 0:
		status = statusNo
	case count[results.Unreadable] > 0:
		status = fmt.Errorf("not every file in %s could be read", dir)
	case count[results.Unchecked] == len(records):
		status = fmt.Errorf("%s holds no certificate to check", dir)
	}
	if *f.format == "json" {
		return errors.Join(printJSON(f.cmd.OutOrStdout(), checkedAll[results.Finding]{status == nil, records}), status)
	}
	var totals []string
	for _, v := range []results.Verdict{results.Accepted, results.Weaker, results.Unchecked, results.Rejected, results.Unreadable} {
		if count[v] > 0 || v == results.Accepted || v == results.Rejected {
			totals = append(totals, fmt.Sprint(count[v], " ", v))
		}
	}
	fmt.Fprintln(f.cmd.OutOrStdout(), strings.Join(totals, ", "))
	if onTrust > 0 {
		fmt.Fprintln(f.cmd.OutOrStdout(), report.Count(onTrust, "upper bound"), "taken on trust, with no certificate to check")
	}
	return status
}

// checkRecords prints each finding, as text, as soon as those before it are known.
func (f *checkFlags) checkRecords(store *results.Store, problems []scac.Problem) (findings []results.Finding, err error) {
	meter := newMeter(f.cmd, len(problems), "results")
	defer meter.Close()
	for finding := range store.Check(f.cmd.Context(), problems, f.workers) {
		findings = append(findings, finding)
		if meter.Add(1); *f.format == "text" {
			subject := cmp.Or(finding.Statement, finding.Problem.String())
			switch {
			case finding.Reason == "":
			case finding.Verdict == results.Rejected || utf8.RuneCountInString(subject+finding.Reason) <= 67: // a path cannot be made to fit
				subject += ": " + finding.Reason
			default:
				subject += fmt.Sprintf(":\n%10s %s", "", finding.Reason)
			}
			fmt.Fprintf(meter.Above(f.cmd.OutOrStdout()), "%-10s %s\n", finding.Verdict, subject)
		}
	}
	return findings, f.cmd.Context().Err()
}
