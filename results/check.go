package results

import (
	"context"
	"errors"
	"fmt"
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
	OnTrust   bool    `json:"on_trust"`         // there is only the record's word for its upper bound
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
	if err == nil && r.Certificate != nil && r.Certificate.Kept {
		r, err = s.CheckCertificate(ctx, r, proof.Check)
	}
	switch {
	case errors.As(err, new(*DamagedError)):
		return failed(Rejected, err.Error())
	case err != nil:
		return failed(Unreadable, err.Error())
	case missing:
		return failed(Rejected, "its certificate "+s.CertificatePath(r)+" is missing")
	}

	e := r.Evidence()
	f := Finding{Problem: p, Verdict: Unchecked, Reason: fmt.Sprintf("≤ %d by %v", r.Upper, e), OnTrust: e.OnTrust()}
	if f.OnTrust {
		f.Reason = fmt.Sprintf("≤ %d on trust, from %v", r.Upper, e)
	}
	if c := r.Certificate; c != nil && c.Kept {
		proved := r.Result // its code is verified, so only the upper bound needs the certificate
		if c.Upper > r.Upper {
			f.Verdict, proved.Upper, proved.Status = Weaker, c.Upper, scac.Bounded
		} else {
			f.Verdict, f.Reason = Accepted, ""
		}
		f.Lower, f.Upper, f.Statement = proved.Lower, proved.Upper, proved.String()
	}
	return f
}
