package results

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"

	"golang.org/x/sync/errgroup"

	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// A Verdict is what a check makes of one stored result.
type Verdict string

const (
	Accepted   Verdict = "accepted"   // its certificate proves its upper bound
	Weaker     Verdict = "weaker"     // its certificate is right, but proves a higher one
	Unchecked  Verdict = "unchecked"  // it has no certificate, or only the digest of one
	Rejected   Verdict = "rejected"   // it or its certificate is wrong, or that is missing
	Unreadable Verdict = "unreadable" // a file could not be read
)

// A Finding is the verdict on one problem.
type Finding struct {
	scac.Problem
	Verdict   Verdict `json:"verdict"`
	Lower     int     `json:"lower,omitempty"` // Lower, Upper and Statement are what was proved
	Upper     int     `json:"upper,omitempty"`
	Statement string  `json:"statement,omitempty"`
	Reason    string  `json:"reason,omitempty"` // for any verdict but Accepted
}

// Check replays the certificates of the problems, several at once, and yields
// the findings in order until ctx ends. It changes nothing.
func (s *Store) Check(ctx context.Context, problems []scac.Problem, workers int) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		pending := make(chan chan Finding, len(problems))
		go func() {
			defer close(pending)
			var group errgroup.Group
			group.SetLimit(max(workers, 1))
			for i := 0; i < len(problems) && ctx.Err() == nil; i++ {
				finding := make(chan Finding, 1)
				pending <- finding
				group.Go(func() error { finding <- s.check(ctx, problems[i]); return nil })
			}
		}()
		for finding := range pending {
			if f := <-finding; ctx.Err() != nil || !yield(f) {
				return
			}
		}
	}
}

func (s *Store) check(ctx context.Context, p scac.Problem) Finding {
	failed := func(v Verdict, reason string) Finding { return Finding{Problem: p, Verdict: v, Reason: reason} }
	r, missing, err := s.load(s.Path(p), p)
	if err == nil {
		switch _, err = s.CheckCertificate(ctx, r, proof.Check); {
		case missing:
			return failed(Rejected, "its certificate "+s.CertificatePath(r)+" is missing")
		case r.Certificate == nil:
			return failed(Unchecked, "it has no certificate")
		case errors.Is(err, fs.ErrNotExist):
			return failed(Unchecked, "only the digest of its certificate was kept")
		}
	}
	if errors.As(err, new(*DamagedError)) {
		return failed(Rejected, err.Error())
	} else if err != nil {
		return failed(Unreadable, err.Error())
	}
	// The stored code is verified, so only the upper bound needs the certificate.
	proved := r.Result
	f := Finding{Problem: p, Verdict: Accepted}
	if r.Certificate.Upper > r.Upper {
		proved.Upper, proved.Status = r.Certificate.Upper, scac.Bounded
		f.Verdict, f.Reason = Weaker, fmt.Sprintf("the stored upper bound of %d is not certified", r.Upper)
	}
	f.Lower, f.Upper, f.Statement = proved.Lower, proved.Upper, proved.String()
	return f
}
