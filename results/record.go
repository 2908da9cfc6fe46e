// Package results keeps what searches have found: a directory with one file for
// each problem, and the published table.
//
// A stored result only ever improves, and when it is read its code is verified
// and its bounds are held against its certificate's first line. Any number of
// processes may read and write one directory at once, on one machine or on
// several, with no file locks.
package results

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/scacsearch/scacsearch/scac"
)

// A Record is a result with its evidence and its history.
type Record struct {
	scac.Result
	Certificate *Certificate `json:"certificate,omitempty"` // nil if there is none
	Runs        []Run        `json:"runs,omitempty"`        // oldest first
	// Independent says of an upper bound with no certificate that a search proved
	// it with no theorem. To ask about any bound, use Evidence.
	Independent bool `json:"independent,omitempty"`
}

// A Certificate describes a proof of an interval. The record's own bounds may
// be better, if they came from another run or from a theorem.
type Certificate struct {
	SHA256  string `json:"sha256"` // of the file, in lower-case hexadecimal
	Bytes   int64  `json:"bytes"`
	Lower   int    `json:"lower"`
	Upper   int    `json:"upper"`
	Checked bool   `json:"checked"` // the checker accepted it
	Kept    bool   `json:"kept"`    // the file is in the directory
}

// A Run is one search for a problem. Equal runs are the same run, so saving or
// merging a record twice counts its effort once.
type Run struct {
	Ended   time.Time `json:"ended,omitzero"`
	Program string    `json:"program"` // its version
	Options string    `json:"options"` // as on the command line
	Seconds float64   `json:"seconds"` // wall-clock time
	Nodes   int64     `json:"nodes"`
	Joined  bool      `json:"joined,omitempty"` // it gathered the parts of a split search, and has their effort
}

// ErrContradiction is wrapped by the error for two results of which one has a
// code larger than the other's upper bound.
var ErrContradiction = errors.New("contradiction")

// Certified reports whether a checked certificate proves the record's upper
// bound. The lower bound needs none: its code is verified.
func (r Record) Certified() bool {
	return r.Certificate != nil && r.Certificate.Checked && r.Certificate.Upper == r.Upper
}

// Effort returns the totals over all runs.
func (r Record) Effort() (seconds float64, nodes int64) {
	for _, run := range r.Runs {
		seconds += run.Seconds
		nodes += run.Nodes
	}
	return seconds, nodes
}

// verified returns the record with its code sorted, if the code is valid and
// the fields agree with each other.
func (r Record) verified() (Record, error) {
	if err := r.Validate(); err != nil {
		return Record{}, err
	}
	result, err := scac.NewResult(r.Problem, r.Code, r.LowerFrom, r.Upper, r.UpperFrom)
	c := r.Certificate
	switch {
	case err != nil:
		return Record{}, err
	case r.Lower != result.Lower:
		return Record{}, fmt.Errorf("the lower bound is %d, but the code has %d codewords", r.Lower, result.Lower)
	case r.Status != result.Status:
		return Record{}, fmt.Errorf("the status is %q, but the bounds are %d and %d", r.Status, r.Lower, r.Upper)
	case r.Upper < 1:
		return Record{}, errors.New("the upper bound is 0, but one codeword is always a code")
	case c != nil && (len(c.SHA256) != 2*sha256.Size || !isHex(c.SHA256)):
		return Record{}, fmt.Errorf("the certificate's digest %q is not a SHA-256", c.SHA256)
	case c != nil && (c.Lower > r.Lower || c.Upper < r.Upper):
		return Record{}, fmt.Errorf("the certificate's bounds, %d and %d, do not enclose %d and %d", c.Lower, c.Upper, r.Lower, r.Upper)
	}
	r.Result = result
	return r, nil
}

// combine returns the better code, bound and certificate of two verified
// records of one problem, and the runs of both. A tie goes to the stored one.
func combine(stored, offered Record) (Record, error) {
	certificate := betterCertificate(stored.Certificate, offered.Certificate)
	code, bound := stored, stored
	if offered.Lower > stored.Lower {
		code = offered
	}
	newlyProved := certificate != stored.Certificate && certificate.Upper == stored.Upper
	if offered.Upper < stored.Upper || offered.Upper == stored.Upper && newlyProved {
		bound = offered
	}
	if code.Lower > bound.Upper {
		return Record{}, fmt.Errorf("%w: the stored result is %s, but the other is %s", ErrContradiction, stored.cited(), offered.cited())
	}
	result, err := scac.NewResult(stored.Problem, code.Code, code.LowerFrom, bound.Upper, bound.UpperFrom)
	runs := slices.Concat(stored.Runs, offered.Runs)
	slices.SortFunc(runs, compareRuns)
	runs = slices.CompactFunc(runs, func(a, b Run) bool { return compareRuns(a, b) == 0 })
	r := Record{Result: result, Certificate: certificate, Runs: runs}
	r.Independent = !r.Certified() && (stored.Independent && stored.Upper == r.Upper || offered.Independent && offered.Upper == r.Upper)
	return r, err
}

func (r Record) cited() string {
	return fmt.Sprintf("%v (code from %q, bound from %q)", r.Result, r.LowerFrom, r.UpperFrom)
}

// betterCertificate prefers the lower upper bound, then a checked certificate,
// then a kept one. One that is neither checked nor kept proves nothing.
func betterCertificate(a, b *Certificate) *Certificate {
	switch {
	case b == nil || !b.Checked && !b.Kept:
		return a
	case a == nil || !a.Checked && !a.Kept:
		return b
	case cmp.Or(a.Upper-b.Upper, rank(b.Checked)-rank(a.Checked), rank(b.Kept)-rank(a.Kept), b.Lower-a.Lower) > 0:
		return b
	}
	return a
}

func rank(good bool) int {
	if good {
		return 1
	}
	return 0
}

func compareRuns(a, b Run) int {
	return cmp.Or(a.Ended.Compare(b.Ended), cmp.Compare(a.Seconds, b.Seconds), cmp.Compare(a.Nodes, b.Nodes),
		cmp.Compare(a.Program, b.Program), cmp.Compare(a.Options, b.Options))
}

// compareProblems orders by family, SCACs first, and then by length.
func compareProblems(a, b scac.Problem) int {
	return cmp.Or(cmp.Compare(b.Kind, a.Kind), rank(a.Equi)-rank(b.Equi), cmp.Compare(a.Weight, b.Weight), cmp.Compare(a.Length, b.Length))
}
