package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit/prooftest"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

func runCheck(ctx context.Context, stdin io.Reader, args ...string) (string, error) {
	var out strings.Builder
	root := newRootCommand()
	root.SetIn(stdin)
	root.SetOut(&out)
	root.SetArgs(append([]string{"check", "--quiet"}, args...))
	err := root.ExecuteContext(ctx)
	return out.String(), err
}

func TestCheckDirectory(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	p := scac.Problem{Length: 28, Weight: 3, Kind: scac.SCAC}
	code := scac.Code{{0, 2, 4}, {0, 7, 14}, {0, 9, 18}}
	optimum, err := scac.NewResult(p, code, "a test", 3, "a test")
	must(err)
	for _, test := range []struct {
		name            string
		price           int64 // of every cell, at the scale 4; only 1 gives a proof
		proves, claimed int   // upper bounds: in the certificate, and in its description
		harm            func(store *results.Store, certificate string) error
		want            string
		status          error
	}{
		{"whole", 1, 3, 3, nil, "accepted   M_S(28,3) = 3\n1 accepted, 0 rejected\n", nil},
		{"weaker", 1, 4, 4, nil, "weaker     3 ≤ M_S(28,3) ≤ 4: ≤ 3 by Theorem 4.3", nil},
		{"overstated", 1, 4, 3, nil, "is a certificate of 3 ≤ M_S(28,3) ≤ 4", statusNo},
		{"false", 2, 3, 3, nil, "do not rule out", statusNo},
		{"missing", 1, 3, 3, func(_ *results.Store, path string) error { return os.Remove(path) }, "is missing", statusNo},
		{"changed", 1, 3, 3, func(_ *results.Store, path string) error { return os.Truncate(path, 20) }, "SHA-256", statusNo},
		{"damaged record", 1, 3, 3, func(s *results.Store, _ string) error { return os.Truncate(s.Path(p), 20) }, "0 accepted, 1 rejected", statusNo},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := t.TempDir()
			store, err := results.Create(dir)
			must(err)
			c := prooftest.New(p, test.proves, &prooftest.Node{Scale: 4, Prices: slices.Repeat([]int64{test.price}, 13)})
			c.Code = code
			w := store.NewCertificate(p)
			_, err = w.Write(c.File())
			must(err)
			claim := optimum
			claim.Upper = test.claimed
			record := results.Record{Result: optimum}
			record.Certificate, err = w.Finish(t.Context(), claim, nil, true)
			must(err)
			_, err = store.Save(record)
			must(err)
			if test.harm != nil {
				must(test.harm(store, store.CertificatePath(record)))
			}
			if out, err := runCheck(t.Context(), nil, dir); !errors.Is(err, test.status) || !strings.Contains(out, test.want) {
				t.Errorf("got %v and\n%swant %v and %q", err, out, test.status, test.want)
			}
		})
	}

	t.Run("no certificate", func(t *testing.T) {
		dir := t.TempDir()
		store, err := results.Create(dir)
		must(err)
		_, err = store.Save(results.Record{Result: optimum})
		must(err)
		out, err := runCheck(t.Context(), nil, dir)
		if err == nil || !strings.Contains(err.Error(), "no certificate to check") || !strings.Contains(out, "1 unchecked") {
			t.Errorf("got %v and\n%s", err, out)
		}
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
	if out, err := runCheck(ctx, silentPipe{stop, t.Context().Done()}, "-"); !errors.Is(err, context.Canceled) || out != "" {
		t.Errorf("got %v and %q", err, out)
	}
}
