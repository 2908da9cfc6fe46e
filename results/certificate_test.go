package results

import (
	"context"
	"errors"
	"maps"
	"os"
	"testing"

	"github.com/scacsearch/scacsearch/internal/testkit"
)

func TestWhatCountsAsCertified(t *testing.T) {
	s := must(Create(t.TempDir()))
	for i, step := range []struct {
		lower, upper          int
		certificate           bool
		checker               Checker
		keep, certified, kept bool
	}{
		{20, 28, true, believe, true, true, true},
		{20, 25, false, nil, false, false, true},   // a better bound than the certificate's
		{25, 25, true, nil, false, false, true},    // unchecked, and so kept
		{25, 25, true, believe, false, true, true}, // the same file, now checked
		{25, 25, false, nil, false, true, true},    // merely solved
		{24, 25, true, nil, true, true, true},      // another file, unchecked
		{25, 26, true, believe, true, true, true},  // a weaker one
		{23, 25, true, believe, false, true, true}, // a discarded one
	} {
		r := record(step.lower, step.upper)
		if step.certificate {
			r = certify(s, r, step.checker, step.keep)
		}
		r = must(s.Save(r))
		if r.Certified() != step.certified || r.Certificate.Kept != step.kept || len(files(s)) != 2 {
			t.Fatalf("step %d: %v with %+v, in %d files", i, r, r.Certificate, len(files(s)))
		}
		must(s.CheckCertificate(t.Context(), r, believe))
	}
	must(s.DiscardCertificate(problem))
	if r := must(s.Load(problem)); !r.Certified() || r.Certificate.Kept || len(files(s)) != 1 {
		t.Errorf("after discarding: %+v, in %d files", r.Certificate, len(files(s)))
	}
}

func TestFinish(t *testing.T) {
	s := must(Create(t.TempDir()))
	finish := func(ctx context.Context, content string) (*Certificate, error) {
		w := s.NewCertificate(problem)
		must(w.Write([]byte(content)))
		return w.Finish(ctx, record(25, 25).Result, believe, false)
	}
	for _, content := range []string{"nonsense", string(must(encode(record(25, 26)))), `{"length": 205, "lower": 25, "upper": 25}`} {
		if _, err := finish(t.Context(), content); err == nil || len(files(s)) > 0 {
			t.Errorf("%.40q gave %v and left %d files", content, err, len(files(s)))
		}
	}
	stopped := testkit.Ended(t)
	want := Certificate{SHA256: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", Bytes: 3, Lower: 25, Upper: 25, Kept: true}
	if got := must(finish(stopped, "abc")); *got != want {
		t.Errorf("an interrupted check gave %+v", got)
	}
}

func TestADamagedCertificateCertifiesNothing(t *testing.T) {
	s := must(Create(t.TempDir()))
	r := must(s.Save(certify(s, record(25, 25), believe, true)))
	testkit.Must(t, os.WriteFile(s.CertificatePath(r), must(encode(r)), 0o666)) // true, but another file
	_, err := s.CheckCertificate(t.Context(), r, believe)
	damage, ok := errors.AsType[*DamagedError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	aside := must(s.SetAside(damage))
	if r = must(s.Load(problem)); r.Certificate != nil || r.Lower != 25 || files(s)[aside] == "" {
		t.Errorf("%v with %+v; set aside %q", r, r.Certificate, aside)
	}
}

func TestMergeCarriesAndChecksCertificates(t *testing.T) {
	from, into := must(Create(t.TempDir())), must(Create(t.TempDir()))
	r := must(from.Save(certify(from, record(20, 25), nil, true)))
	must(into.Save(record(25, 27)))
	before := files(from)
	for range 2 {
		got := must(into.Merge(t.Context(), from, r, believe))
		if got.Lower != 25 || got.Upper != 25 || !got.Certified() || len(got.Runs) != 2 {
			t.Errorf("merged %v with %+v and %d runs", got, got.Certificate, len(got.Runs))
		}
		must(into.CheckCertificate(t.Context(), got, believe))
	}
	if !maps.Equal(files(from), before) {
		t.Error("the source changed")
	}
}

func TestMergeRefusesWhatIsFalse(t *testing.T) {
	from, into := must(Create(t.TempDir())), must(Create(t.TempDir()))
	must(into.Save(certify(into, record(20, 25), nil, true)))
	before := files(into)
	if _, err := into.Merge(t.Context(), from, certify(from, record(19, 19), believe, true), believe); !errors.Is(err, ErrContradiction) {
		t.Errorf("a contradiction gave %v", err)
	}
	// The record claims more than its certificate proves, and that the file is gone.
	boast := record(20, 20)
	boast.Certificate = certify(from, record(20, 25), believe, true).Certificate
	boast.Certificate.Upper, boast.Certificate.Kept = 20, false
	for _, source := range []*Store{from, must(Create(t.TempDir()))} {
		if _, err := into.Merge(t.Context(), source, boast, believe); !errors.As(err, new(*DamagedError)) {
			t.Errorf("a false claim gave %v", err)
		}
	}
	if !maps.Equal(files(into), before) {
		t.Error("the directory changed")
	}
}

func TestMergeWithoutTheCertificateFile(t *testing.T) {
	for _, checker := range []Checker{believe, nil} {
		from, into := must(Create(t.TempDir())), must(Create(t.TempDir()))
		r := certify(from, record(25, 25), checker, true)
		testkit.Must(t, os.Remove(from.CertificatePath(r)))
		got := must(into.Merge(t.Context(), from, r, believe))
		if got.Certified() != (checker != nil) || got.Certificate != nil && got.Certificate.Kept {
			t.Errorf("%+v became %+v", r.Certificate, got.Certificate)
		}
	}
}

func TestMergeDeletesNoCertificateForABoundOnTrust(t *testing.T) {
	for _, checker := range []Checker{believe, nil} {
		from := must(Create(t.TempDir()))
		for _, offered := range []Record{record(25, 25), certify(from, record(25, 25), believe, false), certify(from, record(25, 27), believe, false)} {
			into := must(Create(t.TempDir()))
			own := must(into.Save(certify(into, record(20, 27), checker, true)))
			got := must(into.Merge(t.Context(), from, offered, believe))
			if got.Lower != 25 || got.Upper != offered.Upper || *got.Certificate != *own.Certificate {
				t.Errorf("%v with %+v gave %v with %+v", offered, offered.Certificate, got, got.Certificate)
			}
			must(into.CheckCertificate(t.Context(), got, believe))
		}
	}
}
