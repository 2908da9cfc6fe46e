package results

// A certificate's file is named by its digest, and is in place before any record
// speaks of it. So a record can never point at another run's certificate.

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// A Checker replays a certificate and returns what it proves, as proof.Check does.
type Checker func(context.Context, io.Reader) (scac.Result, error)

// CertificatePath returns where a record's certificate is if it is kept, or ""
// if the record has none.
func (s *Store) CertificatePath(r Record) string {
	if r.Certificate == nil {
		return ""
	}
	return s.path(certificatesDir, fmt.Sprintf("%s.%.16s.cert", stem(r.Problem), r.Certificate.SHA256))
}

// certificateFiles returns the files of a problem's certificates, recorded or not.
func (s *Store) certificateFiles(p scac.Problem) []string {
	return slices.DeleteFunc(s.files(certificatesDir, stem(p)+"."), func(path string) bool {
		digits, ok := strings.CutSuffix(strings.TrimPrefix(filepath.Base(path), stem(p)+"."), ".cert")
		return !ok || len(digits) != 16 || !isHex(digits) // a file of the user's
	})
}

func isHex(s string) bool {
	return strings.Trim(s, "0123456789abcdef") == ""
}

// withKept returns the record with Kept saying whether the file is there now.
func (s *Store) withKept(r Record) Record {
	if r.Certificate != nil {
		c := *r.Certificate
		info, err := os.Stat(s.CertificatePath(r))
		c.Kept = err == nil && info.Size() == c.Bytes
		r.Certificate = &c
	}
	return r
}

// A CertificateWriter receives a certificate for the store. It is not buffered.
type CertificateWriter struct {
	store   *Store
	problem scac.Problem
	file    *os.File // made by the first Write, so that a killed search leaves none
	digest  hash.Hash
	bytes   int64
	err     error // of the first write that failed
}

// NewCertificate starts a certificate, which Finish or Discard ends.
func (s *Store) NewCertificate(p scac.Problem) *CertificateWriter {
	return &CertificateWriter{store: s, problem: p, digest: sha256.New()}
}

// Write adds to the certificate. Once it has failed, so does Finish.
func (w *CertificateWriter) Write(p []byte) (n int, err error) {
	if w.file == nil && w.err == nil {
		w.file, w.err = w.store.scratchFile(stem(w.problem) + ".cert.")
	}
	if w.err == nil {
		n, w.err = w.file.Write(p)
		w.digest.Write(p[:n])
		w.bytes += int64(n)
	}
	return n, w.err
}

// Discard forgets the certificate. After Finish it does nothing, so it can be deferred.
func (w *CertificateWriter) Discard() {
	if w.file != nil {
		w.file.Close()
		os.Remove(w.file.Name())
	}
	w.file, w.err = nil, os.ErrClosed
}

// Finish checks that the certificate proves claim, puts it in place, and returns
// its description for the Record to be saved. Unless keep is set, only the digest
// of a checked certificate stays. If check is nil or ctx ends, it is kept
// unchecked, and Store.CheckCertificate can make up for that. A rejection is an error.
func (w *CertificateWriter) Finish(ctx context.Context, claim scac.Result, check Checker, keep bool) (*Certificate, error) {
	defer w.Discard()
	switch {
	case w.err != nil:
		return nil, w.err
	case w.file == nil || claim.Problem != w.problem:
		return nil, fmt.Errorf("no certificate was written for %v", claim.Problem)
	}
	c := &Certificate{SHA256: hex.EncodeToString(w.digest.Sum(nil)), Bytes: w.bytes, Lower: claim.Lower, Upper: claim.Upper}
	r := Record{Result: claim, Certificate: c}
	if check != nil && ctx.Err() == nil {
		err := proves(ctx, io.NewSectionReader(w.file, 0, w.bytes), r, check)
		if err != nil && ctx.Err() == nil {
			return nil, fmt.Errorf("the certificate for %v is rejected: %w", w.problem, err)
		}
		c.Checked = err == nil
	}
	if c.Kept = keep || !c.Checked; c.Kept {
		if err := w.store.place(w.file, r); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// place closes a file, and makes it the certificate of r.
func (s *Store) place(f *os.File, r Record) error {
	dir := s.path(certificatesDir)
	if err := errors.Join(f.Sync(), f.Close(), os.MkdirAll(dir, 0o777)); err != nil {
		return err
	}
	if err := atomicfile.Rename(f.Name(), s.CertificatePath(r)); err != nil {
		return err
	}
	return atomicfile.SyncDir(dir)
}

// proves returns nil if the certificate proves just what r says of it.
func proves(ctx context.Context, certificate io.Reader, r Record, check Checker) error {
	proved, err := check(ctx, certificate)
	if c := r.Certificate; err == nil && (proved.Problem != r.Problem || proved.Lower != c.Lower || proved.Upper != c.Upper) {
		return fmt.Errorf("it proves %v, not %d ≤ %v ≤ %d", proved, c.Lower, r.Problem, c.Upper)
	}
	return err
}

// CheckCertificate checks that a record's certificate has the recorded digest
// and proves the recorded interval, and returns the record with it marked as
// checked. It changes nothing on disk. The error is a *DamagedError if the file
// is wrong, and wraps fs.ErrNotExist if there is none.
func (s *Store) CheckCertificate(ctx context.Context, r Record, check Checker) (Record, error) {
	if r.Certificate == nil {
		return Record{}, fmt.Errorf("the certificate for %v: %w", r.Problem, os.ErrNotExist)
	}
	path, c := s.CertificatePath(r), *r.Certificate
	sum, size, err := digest(ctx, path)
	if err != nil {
		return Record{}, err
	}
	if size != c.Bytes || sum != c.SHA256 {
		return Record{}, &DamagedError{r.Problem, path, errNotRecorded}
	}
	f, err := os.Open(path)
	if err != nil {
		return Record{}, err
	}
	defer f.Close()
	if err := proves(ctx, f, r, check); err != nil {
		if ctx.Err() != nil {
			return Record{}, ctx.Err()
		}
		return Record{}, &DamagedError{r.Problem, path, err}
	}
	c.Checked, c.Kept = true, true
	r.Certificate = &c
	return r, nil
}

var errNotRecorded = errors.New("its SHA-256 or its size is not the recorded one")

func digest(ctx context.Context, path string) (sum string, size int64, err error) {
	f, err := os.Open(path)
	if err != nil {
		return "", 0, err
	}
	defer f.Close()
	h := sha256.New()
	size, err = io.Copy(h, stream.NewReader(ctx, f))
	return hex.EncodeToString(h.Sum(nil)), size, err
}

// DiscardCertificate deletes the file of a problem's certificate if that has been
// checked, and returns the record, which keeps the digest.
func (s *Store) DiscardCertificate(p scac.Problem) (Record, error) {
	r, err := s.amend(p, func(r *Record) {
		if c := r.Certificate; c != nil && c.Checked {
			c.Kept = false
		}
	})
	if c := r.Certificate; c != nil && c.Checked {
		if err := os.Remove(s.CertificatePath(r)); !errors.Is(err, os.ErrNotExist) {
			return r, err
		}
	}
	return r, err
}

// CertificateDraft returns a fresh path in the store, at which a search may leave
// the whole file of a certificate. AddCertificate then needs no second copy.
func (s *Store) CertificateDraft(p scac.Problem) string {
	return s.path(scratchDir, stem(p)+".cert."+unique())
}

// AddCertificate checks that the file at a draft's path proves claim, moves it
// into place, and returns its description for the Record to be saved. The error
// wraps proof.ErrRejected if it proves nothing, or something else.
func (s *Store) AddCertificate(ctx context.Context, draft string, claim scac.Result) (*Certificate, error) {
	proved, c, err := replay(ctx, draft)
	if err != nil {
		return nil, err
	}
	if proved.Problem != claim.Problem || proved.Lower != claim.Lower || proved.Upper != claim.Upper {
		return nil, fmt.Errorf("%w: it proves %v, not %v", proof.ErrRejected, proved, claim)
	}
	f, err := os.OpenFile(draft, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return c, s.place(f, Record{Result: claim, Certificate: c})
}
