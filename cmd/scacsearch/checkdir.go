package main

// Checking a results directory. Nothing in it is changed.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/scacsearch/scacsearch/internal/base/progress"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// A recordVerdict is what check found of one stored result.
type recordVerdict string

const (
	recordAccepted   recordVerdict = "accepted"   // its certificate proves its upper bound
	recordWeaker     recordVerdict = "weaker"     // its certificate is right, but proves a higher one
	recordUnchecked  recordVerdict = "unchecked"  // it has no certificate, or only the digest of one
	recordRejected   recordVerdict = "rejected"   // it or its certificate is wrong, or that is missing
	recordUnreadable recordVerdict = "unreadable" // a file could not be read
)

// A checkedRecord is the JSON of check for one result of a directory.
type checkedRecord struct {
	scac.Problem
	Verdict   recordVerdict `json:"verdict"`
	Lower     int           `json:"lower,omitempty"` // Lower, Upper and Statement are what was proved
	Upper     int           `json:"upper,omitempty"`
	Statement string        `json:"statement,omitempty"`
	Reason    string        `json:"reason,omitempty"` // for any verdict but "accepted"
}

func (c checkedRecord) String() string {
	subject := c.Statement
	if subject == "" {
		subject = c.Problem.String()
	}
	if c.Reason != "" {
		subject += ": " + c.Reason
	}
	return fmt.Sprintf("%-10s %s", c.Verdict, subject)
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
	count := map[recordVerdict]int{}
	for _, r := range records {
		count[r.Verdict]++
	}
	var status error
	switch {
	case count[recordRejected] > 0:
		status = statusNo
	case count[recordUnreadable] > 0:
		status = fmt.Errorf("not every file in %s could be read", dir)
	case count[recordUnchecked] == len(records):
		status = fmt.Errorf("%s holds no certificate to check", dir)
	}
	if *f.format == "json" {
		return errors.Join(printJSON(f.cmd.OutOrStdout(), struct {
			Valid   bool            `json:"valid"`
			Results []checkedRecord `json:"results"`
		}{status == nil, records}), status)
	}
	var totals []string
	for _, v := range []recordVerdict{recordAccepted, recordWeaker, recordUnchecked, recordRejected, recordUnreadable} {
		if count[v] > 0 || v == recordAccepted || v == recordRejected {
			totals = append(totals, fmt.Sprint(count[v], " ", v))
		}
	}
	fmt.Fprintln(f.cmd.OutOrStdout(), strings.Join(totals, ", "))
	return status
}

// checkRecords checks the problems in parallel. As text, it prints each verdict
// as soon as those before it are known.
func (f *checkFlags) checkRecords(store *results.Store, problems []scac.Problem) ([]checkedRecord, error) {
	ctx := f.cmd.Context()
	meter := progress.New(f.cmd.ErrOrStderr(), quiet(f.cmd), len(problems), "results")
	defer meter.Close()
	verdicts := make([]chan checkedRecord, len(problems))
	for i := range verdicts {
		verdicts[i] = make(chan checkedRecord, 1)
	}
	go func() {
		var group errgroup.Group
		group.SetLimit(f.workers)
		for i := 0; i < len(problems) && ctx.Err() == nil; i++ {
			group.Go(func() error {
				verdicts[i] <- checkRecord(ctx, store, problems[i])
				return nil
			})
		}
	}()
	records := make([]checkedRecord, len(problems))
	for i, p := range problems {
		meter.Status(p.String())
		select {
		case records[i] = <-verdicts[i]:
		case <-ctx.Done():
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if meter.Add(1); *f.format == "text" {
			fmt.Fprintln(meter.Above(f.cmd.OutOrStdout()), records[i])
		}
	}
	return records, nil
}

func checkRecord(ctx context.Context, store *results.Store, p scac.Problem) checkedRecord {
	failed := func(v recordVerdict, reason string) checkedRecord {
		return checkedRecord{Problem: p, Verdict: v, Reason: reason}
	}
	record, err := store.Load(p)
	if err == nil {
		_, err = store.CheckCertificate(ctx, record, proof.Check)
		if c := record.Certificate; errors.Is(err, fs.ErrNotExist) {
			switch {
			case c == nil:
				return failed(recordUnchecked, "it has no certificate")
			case !c.Kept:
				return failed(recordUnchecked, "only the digest of its certificate was kept")
			}
			return failed(recordRejected, "its certificate "+store.CertificatePath(record)+" is missing")
		}
	}
	if errors.As(err, new(*results.DamagedError)) {
		return failed(recordRejected, err.Error())
	} else if err != nil {
		return failed(recordUnreadable, err.Error())
	}
	// Load has verified the stored code, so only the upper bound needs the certificate.
	proved, err := scac.NewResult(p, record.Code, store.Path(p), record.Certificate.Upper, "its certificate")
	if err != nil {
		return failed(recordRejected, err.Error())
	}
	checked := checkedRecord{p, recordAccepted, proved.Lower, proved.Upper, proved.String(), ""}
	if proved.Upper > record.Upper {
		checked.Verdict = recordWeaker
		checked.Reason = fmt.Sprintf("the stored upper bound of %d is not certified", record.Upper)
	}
	return checked
}
