package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func TestCheckDirectory(t *testing.T) {
	p := testkit.SCAC(28)
	code := scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}
	optimum, err := scac.NewResult(p, code, "a test", 3, "a test")
	testkit.Must(t, err)
	for _, test := range []struct {
		name            string
		price           int64 // of every cell, at the scale 4; only 1 gives a proof
		proves, claimed int   // upper bounds: in the certificate, and in its description
		harm            func(store *results.Store, certificate string) error
		want            string
		status          exitStatus
	}{
		{"whole", 1, 3, 3, nil, "accepted   M_S(28,3) = 3\n1 accepted, 0 rejected\n", 0},
		{"weaker", 1, 4, 4, nil, "weaker     3 ≤ M_S(28,3) ≤ 4: ≤ 3 by Theorem 4.3", 0},
		{"overstated", 1, 4, 3, nil, "is a certificate of 3 ≤ M_S(28,3) ≤ 4", statusNo},
		{"false", 2, 3, 3, nil, "do not rule out", statusNo},
		{"missing", 1, 3, 3, func(_ *results.Store, path string) error { return os.Remove(path) }, "is missing", statusNo},
		{"changed", 1, 3, 3, func(_ *results.Store, path string) error { return os.Truncate(path, 20) }, "SHA-256", statusNo},
		{"damaged record", 1, 3, 3, func(s *results.Store, _ string) error { return os.Truncate(s.Path(p), 20) }, "0 accepted, 1 rejected", statusNo},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := t.TempDir()
			store, err := results.Create(dir)
			testkit.Must(t, err)
			c := prooftest.New(p, test.proves, &prooftest.Node{Scale: 4, Prices: slices.Repeat([]int64{test.price}, 13)})
			c.Code = code
			w := store.NewCertificate(p)
			_, err = w.Write(c.File())
			testkit.Must(t, err)
			claim := optimum
			claim.Upper = test.claimed
			record := results.Record{Result: optimum}
			record.Certificate, err = w.Finish(t.Context(), claim, nil, true)
			testkit.Must(t, err)
			_, err = store.Save(record)
			testkit.Must(t, err)
			if test.harm != nil {
				testkit.Must(t, test.harm(store, store.CertificatePath(record)))
			}
			expect(t, test.status, test.want, "check", dir)
		})
	}

	t.Run("no certificate", func(t *testing.T) {
		dir := t.TempDir()
		store, err := results.Create(dir)
		testkit.Must(t, err)
		_, err = store.Save(results.Record{Result: optimum})
		testkit.Must(t, err)
		expect(t, statusUsage, "no certificate to check", "check", dir)
		expect(t, statusUsage, "1 unchecked", "check", dir)
	})
}

// A silentPipe never delivers anything, and interrupts the program that waits for it.
type silentPipe struct {
	interrupt func()
	closed    <-chan struct{}
}

func (p silentPipe) Read([]byte) (int, error) {
	p.interrupt()
	<-p.closed
	return 0, io.EOF
}

func TestCheckStopsOnASilentPipe(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	if out, err := execute(ctx, silentPipe{stop, t.Context().Done()}, "check", "-"); !errors.Is(err, context.Canceled) || out != "" {
		t.Errorf("got %v and %q", err, out)
	}
}
