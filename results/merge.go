package results

import (
	"cmp"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// A Change is what merging did to the record of one problem.
type Change struct {
	Before, After Record // Before is zero if there was none, and both are if it was refused
	Refused       error  // why the other record could not be taken
	Repaired      error  // the damaged file, if one had to be set aside first
}

// Improved reports whether a bound or the certificate is better than before.
func (c Change) Improved() bool {
	return c.After.Lower > c.Before.Lower || c.After.Upper != c.Before.Upper || c.newCertificate()
}

// OnTrust reports whether the merge has brought an upper bound, or the word
// "certified" for one, that it had no means to test.
func (c Change) OnTrust() bool {
	brought := c.After.Upper != c.Before.Upper || c.newCertificate() && c.After.Certified()
	return brought && c.After.Evidence().OnTrust()
}

func (c Change) newCertificate() bool {
	a, b := c.After.Certificate, c.Before.Certificate
	return a != nil && (b == nil || *a != *b)
}

// MergeAll merges every record of another store, and tells changed of each, one
// call at a time. It fails only for what would stop them all, such as a full disk.
func (s *Store) MergeAll(ctx context.Context, from *Store, changed func(Change)) error {
	problems, err := from.Problems()
	var mu sync.Mutex
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < len(problems) && running.Err() == nil; i++ {
		group.Go(func() error {
			c, err := s.mergeOne(running, from, problems[i])
			if err == nil {
				mu.Lock()
				defer mu.Unlock()
				changed(c)
			}
			return err
		})
	}
	return cmp.Or(err, group.Wait(), ctx.Err())
}

func (s *Store) mergeOne(ctx context.Context, from *Store, p scac.Problem) (c Change, err error) {
	offered, err := from.Load(p)
	if err != nil {
		return Change{Refused: err}, nil
	}
	c.Before, err = s.Load(p)
	if damage, ok := errors.AsType[*DamagedError](err); ok {
		if err := s.dispose(damage, func(err error) { c.Repaired = err }); err != nil {
			return c, err
		}
	}
	switch c.After, err = s.Merge(ctx, from, offered, proof.Check); {
	case errors.Is(err, ErrContradiction):
		return Change{Refused: fmt.Errorf("%s against %s: %w", from.Path(p), s.Path(p), err)}, nil
	case errors.Is(err, ErrNewerFormat), errors.As(err, new(*DamagedError)):
		return Change{Refused: err, Repaired: c.Repaired}, nil
	}
	return c, err
}

// Merge saves r, a record of another store, and brings its certificate along.
// What r says of its certificate counts for nothing if the file is there: it is
// checked again, and if it is wrong (a *DamagedError) nothing is saved. If the
// file is not there, r is taken at its word, but its digest never displaces a
// certificate that this store keeps.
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
	case own != nil && own.Kept: // a digest is not worth a file
		r.Independent, r.Certificate = r.Evidence().Independent, nil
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
	if _, err := io.Copy(w, stream.NewReader(ctx, f)); err != nil {
		return err
	}
	if hex.EncodeToString(w.digest.Sum(nil)) != r.Certificate.SHA256 {
		return &DamagedError{r.Problem, path, errors.New("it changed while it was being copied")}
	}
	return s.place(w.file, r)
}
