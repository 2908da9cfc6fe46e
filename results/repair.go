package results

// What earlier runs have left: records, certificates and checkpoints, which may
// be damaged, and the remains of killed searches.

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// Repair is Load for a program that will compute whatever is lacking. It tests
// the digest of a kept certificate, checks one that never was, takes up those
// that no record speaks of, and sets aside whichever file is damaged, telling
// warn of each. missing means that the certificate was to be kept, and is gone.
func (s *Store) Repair(ctx context.Context, p scac.Problem, warn func(error)) (r Record, missing bool, err error) {
	tried := map[string]bool{}
	for {
		if r, missing, err = s.load(s.Path(p), p); err == nil && r.Certificate != nil && r.Certificate.Kept {
			r, err = s.confirm(ctx, r)
		}
		if err == nil || errors.Is(err, fs.ErrNotExist) {
			strays := slices.DeleteFunc(s.certificateFiles(p), func(path string) bool { return tried[path] || path == s.CertificatePath(r) })
			if len(strays) > 0 {
				if err = s.adopt(ctx, p, strays[0]); err == nil {
					tried[strays[0]] = true
					continue
				}
			}
		}
		damage, ok := errors.AsType[*DamagedError](err)
		if !ok {
			return r, missing, err
		}
		if err := s.dispose(damage, warn); err != nil {
			return Record{}, false, err
		}
	}
}

// adopt records what a certificate proves, such as one whose record was set
// aside, or whose run was killed just before it saved. To check it costs less
// than to search again.
func (s *Store) adopt(ctx context.Context, p scac.Problem, path string) error {
	proved, c, err := replay(ctx, path)
	switch {
	case errors.Is(err, fs.ErrNotExist) && !slices.Contains(s.certificateFiles(p), path):
		return nil // another run has dealt with it
	case err == nil && proved.Problem != p:
		return &DamagedError{p, path, fmt.Errorf("it is about %v", proved.Problem)}
	case errors.Is(err, proof.ErrRejected), errors.Is(err, fs.ErrNotExist):
		return &DamagedError{p, path, err}
	case err != nil:
		return err
	}
	r := Record{Result: proved, Certificate: c}
	if err := atomicfile.Rename(path, s.CertificatePath(r)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	_, err = s.Save(r)
	return err
}

// replay checks a certificate's file, and describes it.
func replay(ctx context.Context, path string) (scac.Result, *Certificate, error) {
	f, err := os.Open(path)
	if err != nil {
		return scac.Result{}, nil, err
	}
	defer f.Close()
	h := sha256.New()
	proved, err := proof.Check(ctx, io.TeeReader(f, h)) // it reads to the end
	size, _ := f.Seek(0, io.SeekCurrent)
	return proved, &Certificate{SHA256: hex.EncodeToString(h.Sum(nil)), Bytes: size, Lower: proved.Lower, Upper: proved.Upper, Checked: true, Kept: true}, err
}

// Overrule is Save for the result of a search. If its code, which is verified,
// exceeds the stored upper bound, the stored record is set aside, and warn is told.
func (s *Store) Overrule(r Record, warn func(error)) (Record, error) {
	r, err := r.verified()
	if err != nil {
		return Record{}, err
	}
	p := r.Problem
	if stored, err := readRecord(s.Path(p), p); err == nil && r.Lower > stored.Upper {
		aside, err := s.moveAside(s.Path(p), filepath.Base(s.Path(p)))
		if err != nil {
			return Record{}, err
		}
		warn(fmt.Errorf("%s says %s, but there is a code of %d; moved to %s", s.Path(p), stored.cited(), r.Lower, aside))
	}
	return s.Save(r)
}

// confirm makes sure of a record's kept certificate.
func (s *Store) confirm(ctx context.Context, r Record) (Record, error) {
	if c := r.Certificate; c.Checked { // the digest shows that it is still the file that was accepted
		_, err := s.CheckCertificate(ctx, r, func(context.Context, io.Reader) (scac.Result, error) {
			return scac.Result{Problem: r.Problem, Lower: c.Lower, Upper: c.Upper}, nil
		})
		return r, err
	}
	checked, err := s.CheckCertificate(ctx, r, proof.Check)
	if err != nil {
		return r, err
	}
	return s.Save(checked)
}

// dispose is SetAside, with a word to warn.
func (s *Store) dispose(damage *DamagedError, warn func(error)) error {
	aside, err := s.SetAside(damage)
	if err != nil {
		return fmt.Errorf("%w, and cannot be set aside: %w", damage, err)
	}
	if aside != "" {
		warn(fmt.Errorf("%w; moved to %s", damage, aside))
	}
	return nil
}

// Sweep deletes the certificates that a killed run was still writing. The caller
// must be the only one who searches for p.
func (s *Store) Sweep(p scac.Problem) {
	draft := stem(p) + ".cert."
	for _, path := range slices.Concat(s.files(scratchDir, draft), s.files(scratchDir, "."+draft)) { // atomicfile hides its own
		os.Remove(path)
	}
}

// SetAside moves a damaged file or checkpoint into the folder "damaged", so that
// its problem can be solved again, and returns its new path. A record whose
// certificate is moved keeps its bounds, but is no longer certified. The path is ""
// if there was nothing to move, as when another process has already dealt with it.
func (s *Store) SetAside(damage *DamagedError) (string, error) {
	p, isRecord := damage.Problem, damage.Path == s.Path(damage.Problem)
	if isRecord {
		if _, err := s.Load(p); !errors.As(err, new(*DamagedError)) {
			return "", nil
		}
	}
	name := filepath.Base(damage.Path)
	isCheckpoint := !strings.HasPrefix(name, stem(p)+".") || damage.Path == s.SplitDir(p)
	if isCheckpoint {
		name = stem(p) + ".checkpoint." + name
	}
	aside, err := s.moveAside(damage.Path, name)
	if err != nil {
		return "", err
	}
	if isCheckpoint {
		return aside, nil
	} else if !isRecord {
		_, err := s.amend(p, func(r *Record) {
			if r.Certificate != nil && s.CertificatePath(*r) == damage.Path {
				r.Certificate = nil
			}
		})
		if errors.Is(err, fs.ErrNotExist) { // no record speaks of it
			err = nil
		}
		return aside, err
	}
	// Another process may have saved a good record between the look and the move.
	if r, _, err := s.load(aside, p); err == nil {
		if _, err := s.Save(r); err != nil {
			return aside, err
		}
		return "", os.Remove(aside)
	}
	return aside, nil
}

// moveAside returns "" if there is nothing at path.
func (s *Store) moveAside(path, name string) (string, error) {
	if err := os.MkdirAll(s.path(damagedDir), 0o777); err != nil {
		return "", err
	}
	aside := s.path(damagedDir, name+"."+unique())
	if err := atomicfile.Rename(path, aside); err != nil {
		if errors.Is(err, fs.ErrNotExist) {
			err = nil
		}
		return "", err
	}
	return aside, nil
}
