package results

import (
	"bytes"
	"errors"
	"os"
	"runtime"
	"testing"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/testkit"
	"github.com/scacsearch/scacsearch/scac"
)

func TestEvidence(t *testing.T) {
	s := must(Create(t.TempDir()))
	searched, boast := record(25, 25), record(24, 24)
	searched.Independent, boast.UpperFrom = true, "Theorem 4.3"
	for _, c := range []struct {
		record  Record
		want    Evidence
		onTrust bool
	}{
		{certify(s, record(25, 25), believe, true), Evidence{Basis: KeptCertificate, Independent: true}, false},
		{certify(s, record(24, 25), believe, false), Evidence{Basis: DiscardedCertificate, Independent: true}, true},
		{searched, Evidence{Basis: Search, Independent: true}, true},
		{record(25, 25), Evidence{Basis: Theorem, Theorem: "Theorem 4.3"}, false},
		{boast, Evidence{Basis: Search}, true},
	} {
		if got := must(decode(must(encode(c.record)))).Evidence(); got != c.want || got.OnTrust() != c.onTrust {
			t.Errorf("%s: got %#v, want %#v", c.record.cited(), got, c.want)
		}
	}
}

// The first release stored in words what are now fields.
func TestRecordsOfTheFirstReleaseAreUpgraded(t *testing.T) {
	for _, c := range []struct {
		from, options, shown string
		independent, joined  bool
	}{
		{"exhaustive branch and price", "--engine lp --prune all --split", "branch and price", true, true},
		{"SAT search", "--engine sat --prune none --workers 1", "SAT search", true, false},
		{"SAT search", "--engine sat --prune all --workers 1", "SAT search", false, false},
	} {
		old := record(20, 24)
		old.UpperFrom, old.Runs[0].Options = c.from, c.options
		r := must(decode(bytes.Replace(must(encode(old)), []byte(`"independent"`), []byte(`"other"`), 1)))
		if r.UpperFrom != c.shown || r.Evidence().Independent != c.independent || r.Runs[0].Joined != c.joined {
			t.Errorf("%+v is read as %+v", c, r)
		}
	}
}

func TestACertificateOutlivesItsRecord(t *testing.T) {
	p := scac.Problem{Length: 54, Weight: 3, Kind: scac.SCAC}
	s := must(Open(t.TempDir()))
	testkit.Must(t, errors.Join(os.CopyFS(s.dir, os.DirFS("testdata/v1")), os.WriteFile(s.Path(p), []byte("{"), 0o666)))
	notes := s.path(certificatesDir, stem(p)+".mine.cert")
	testkit.Must(t, os.WriteFile(notes, []byte("the user's"), 0o666))
	warnings := 0
	r, _, err := s.Repair(t.Context(), p, func(error) { warnings++ })
	if err != nil || warnings != 1 || r.String() != "M_S(54,3) = 6" || r.Evidence().Basis != KeptCertificate || files(s)[notes] == "" {
		t.Errorf("%v with %+v after %d warnings, error %v", r, r.Certificate, warnings, err)
	}
}

func TestAPublishedCodeRefutesADiscardedCertificate(t *testing.T) {
	s := must(Create(t.TempDir()))
	must(s.Save(certify(s, record(24, 24), believe, false)))
	if r, err := s.Load(problem); !errors.As(err, new(*DamagedError)) {
		t.Errorf("loaded %v, error %v", r, err)
	}
	for _, r := range must(Published()) {
		if r.Length%50 == 0 && publishedSize(r.Problem) != r.Lower {
			t.Errorf("the published code for %v is not found", r.Problem)
		}
	}
}

func TestSweepFindsWhatAKilledWriterLeft(t *testing.T) {
	s := must(Create(t.TempDir()))
	defer must(atomicfile.Create(s.CertificateDraft(problem))).Discard()
	if s.Sweep(problem); len(s.files(scratchDir, "")) > 0 && runtime.GOOS != "windows" {
		t.Errorf("left over: %v", s.files(scratchDir, ""))
	}
}
