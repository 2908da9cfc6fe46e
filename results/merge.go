package results

import (
	"context"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
)

// Merge saves r, a record of another store, and brings its certificate along.
// What r says of its certificate counts for nothing if the file is there: it is
// checked again, and if it is wrong (a *DamagedError) nothing is saved. If the
// file is not there, r is taken at its word.
func (s *Store) Merge(ctx context.Context, from *Store, r Record, check Checker) (Record, error) {
	r, err := r.verified()
	if err != nil {
		return Record{}, err
	}
	stored, err := s.Load(r.Problem)
	if err == nil { // find a contradiction before anything is copied
		_, err = combine(stored, r)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Record{}, err
	}
	own := s.withKept(stored).Certificate
	if c := r.Certificate; c == nil || own != nil && own.Checked && own.Kept && own.Upper <= c.Upper {
		r.Certificate = nil // it could add nothing
		return s.Save(r)
	}
	checked, err := from.CheckCertificate(ctx, r, check)
	if errors.Is(err, fs.ErrNotExist) { // this store may have the same file
		checked, err = s.CheckCertificate(ctx, r, check)
	} else if err == nil {
		if err := s.copyCertificate(ctx, from.CertificatePath(r), r); err != nil {
			return Record{}, err
		}
	}
	switch {
	case err == nil:
		r = checked
	case !errors.Is(err, fs.ErrNotExist):
		return Record{}, err
	case !r.Certificate.Checked:
		r.Certificate = nil
	}
	return s.Save(r)
}

func (s *Store) copyCertificate(ctx context.Context, path string, r Record) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	w := s.NewCertificate(r.Problem)
	defer w.Discard()
	if _, err := io.Copy(w, interruptible{ctx, f}); err != nil {
		return err
	}
	if hex.EncodeToString(w.digest.Sum(nil)) != r.Certificate.SHA256 {
		return &DamagedError{r.Problem, path, errors.New("it changed while it was being copied")}
	}
	return w.place(s.CertificatePath(r))
}
