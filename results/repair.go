package results

// What earlier runs have left: records, certificates and checkpoints, which may
// be damaged, and the remains of killed searches.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
)

// Repair is Load for a program that will compute whatever is lacking. It tests
// the digest of a kept certificate, checks one that never was, and sets aside
// whichever file is damaged, telling warn of each. missing means that the
// certificate was to be kept, and is gone.
func (s *Store) Repair(ctx context.Context, p scac.Problem, warn func(error)) (r Record, missing bool, err error) {
	for {
		if r, missing, err = s.load(s.Path(p), p); err == nil && r.Certificate != nil && r.Certificate.Kept {
			r, err = s.confirm(ctx, r)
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

// Sweep deletes the certificates that a killed run was writing or had not yet
// recorded. The caller must be the only one who searches for r's problem.
func (s *Store) Sweep(p scac.Problem, r Record) {
	for _, path := range append(s.files(scratchDir, stem(p)+".cert."), s.certificateFiles(p)...) {
		if path != s.CertificatePath(r) {
			os.Remove(path)
		}
	}
}

// SetAside moves a damaged file or checkpoint into the folder "damaged", so that its problem
// can be solved again, and returns its new path. A record whose certificate is
// moved keeps its bounds, but is no longer certified. The path is "" if there
// was nothing to move, as when another process has already dealt with the file.
func (s *Store) SetAside(damage *DamagedError) (string, error) {
	p, isRecord := damage.Problem, damage.Path == s.Path(damage.Problem)
	if isRecord {
		if _, err := s.Load(p); !errors.As(err, new(*DamagedError)) {
			return "", nil
		}
	}
	if err := os.MkdirAll(s.path(damagedDir), 0o777); err != nil {
		return "", err
	}
	name := filepath.Base(damage.Path)
	isCheckpoint := !strings.HasPrefix(name, stem(p)+".") || damage.Path == s.SplitDir(p)
	if isCheckpoint {
		name = stem(p) + ".checkpoint." + name
	}
	aside := s.path(damagedDir, name+"."+unique())
	if err := atomicfile.Rename(damage.Path, aside); errors.Is(err, fs.ErrNotExist) {
		aside = ""
	} else if err != nil {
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
