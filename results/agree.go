package results

// A record is a text file that anybody can edit, and a certificate's first line
// says what the certificate proves. So no record leaves the store before it has
// been held against that line, which costs little however long the proof is.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// agree returns a *DamagedError if a record is at odds with a certificate's
// file or, where that is gone, with a known code. missing means that it
// speaks of a kept file that is not there.
func (s *Store) agree(r Record) (missing bool, err error) {
	if r.Certificate != nil {
		if err := s.agreeWithOwn(r); !errors.Is(err, fs.ErrNotExist) {
			return false, err
		}
		if size := knownSize(r.Problem); size > r.Upper {
			return false, &DamagedError{r.Problem, s.Path(r.Problem), fmt.Errorf("its upper bound is %d, but a code of %d is known", r.Upper, size)}
		}
		missing = r.Certificate.Kept
	}
	// An edited digest must not hide the file. One that is not the record's own
	// may be a better one that another run is about to record.
	for _, path := range s.certificateFiles(r.Problem) {
		claim, err := readClaim(path)
		if err == nil && claim.Problem == r.Problem && (claim.Lower > r.Upper || missing && claim.Upper > r.Certificate.Upper) {
			return false, s.disagreement(r, path, claim)
		}
	}
	return missing, nil
}

// knownSize returns the size of the largest code that is known with no search.
func knownSize(p scac.Problem) int {
	if p.Length > known.MaxLength {
		return 1
	}
	return max(publishedSize(p), known.Lower(p).Value)
}

func (s *Store) agreeWithOwn(r Record) error {
	path, c := s.CertificatePath(r), r.Certificate
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	claim, err := readClaim(path)
	read := err == nil && claim.Problem == r.Problem
	switch {
	case read && claim.Lower == c.Lower && claim.Upper == c.Upper && info.Size() == c.Bytes:
		return nil
	case read && claim.Lower > r.Upper: // a verified code settles who is wrong
		return s.disagreement(r, path, claim)
	}
	// Otherwise the digest shows which of the two has changed.
	sum, size, err := digest(context.Background(), path)
	switch {
	case err != nil:
		return err
	case sum != c.SHA256:
		return &DamagedError{r.Problem, path, errNotRecorded}
	case size != c.Bytes:
		return &DamagedError{r.Problem, s.Path(r.Problem), fmt.Errorf("its certificate has %d bytes, not %d", size, c.Bytes)}
	case claim.Length > 0:
		return s.disagreement(r, path, claim)
	}
	return nil // the recorded file, in the format of another Checker
}

func (s *Store) disagreement(r Record, path string, claim scac.Result) error {
	return &DamagedError{r.Problem, s.Path(r.Problem), fmt.Errorf("it disagrees with %s, which is a certificate of %v", path, claim)}
}

// readClaim returns the first line of a certificate, with its code verified.
func readClaim(path string) (scac.Result, error) {
	f, err := os.Open(path)
	if err != nil {
		return scac.Result{}, err
	}
	defer f.Close()
	return proof.ReadClaim(f)
}
