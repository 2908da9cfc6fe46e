package table

// What earlier runs have left: records and certificates, which may be damaged,
// and the remains of killed searches.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/scacsearch/scacsearch/internal/run/lease"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// The store's folders.
const (
	checkpointsDir  = "checkpoints"
	certificatesDir = "certificates"
	damagedDir      = "damaged"
	scratchDir      = ".scratch"
)

// inspect reads a length's record afresh, tests its certificate, and sets aside
// whichever is damaged.
func (r *run) inspect(ctx context.Context, e *entry) error {
	for {
		err := r.read(ctx, e)
		var damage *results.DamagedError
		if !errors.As(err, &damage) {
			if ctx.Err() != nil {
				return nil
			}
			return err
		}
		aside, err := r.store.SetAside(damage)
		if err != nil {
			return fmt.Errorf("%w, and cannot be set aside: %w", damage, err)
		}
		if aside != "" {
			r.warn("%v; moved to %s, and to be computed again", damage, aside)
		}
	}
}

func (r *run) read(ctx context.Context, e *entry) (err error) {
	e.record, err = r.store.Load(e.problem)
	e.wantsProof = r.certifies(e.problem) && !e.record.Certified()
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	stored := e.record.Certificate
	if err != nil || stored == nil || !stored.Kept || r.Certificates == None || e.turns > 0 {
		return err
	}

	r.show(e, fmt.Sprintf("checking %v", e.record.Result))
	checker := proof.Check
	if stored.Checked { // the digest shows that it is still the file that was accepted
		checker = func(context.Context, io.Reader) (scac.Result, error) {
			return scac.Result{Problem: e.problem, Lower: stored.Lower, Upper: stored.Upper}, nil
		}
	}
	checked, err := r.store.CheckCertificate(ctx, e.record, checker)
	if errors.Is(err, fs.ErrNotExist) {
		if r.Certificates == Keep || !stored.Checked {
			if !e.missing {
				r.warn("%s is missing, and is to be computed again", r.store.CertificatePath(e.record))
			}
			e.missing, e.wantsProof = true, r.certifies(e.problem)
			return nil
		}
	} else if err != nil {
		return err
	}
	if !stored.Checked {
		if checked, err = r.store.Save(checked); err != nil {
			return err
		}
		e.record, e.wantsProof = checked, r.certifies(e.problem) && !checked.Certified()
	}
	if r.Certificates == Discard {
		if checked, err = r.store.DiscardCertificate(e.problem); err != nil {
			return err
		}
		e.record = checked
	}
	return nil
}

// setAside moves an unusable checkpoint to where the store keeps damaged files.
func (r *run) setAside(e *entry, checkpoint string, cause error) error {
	damaged := filepath.Join(r.Dir, damagedDir)
	if err := os.MkdirAll(damaged, 0o777); err != nil {
		return err
	}
	aside, err := os.MkdirTemp(damaged, r.stem(e.problem)+".checkpoint.")
	if err == nil {
		err = os.Rename(checkpoint, filepath.Join(aside, filepath.Base(checkpoint)))
	}
	if err != nil {
		return fmt.Errorf("%w, and it cannot be set aside: %w", cause, err)
	}
	r.warn("%s is damaged: %v; moved to %s, and to be computed again", checkpoint, cause, aside)
	return nil
}

// stem is how the names of a problem's files begin.
func (r *run) stem(p scac.Problem) string { return filepath.Base(r.store.CheckpointDir(p)) }

// sweep deletes the certificates that a killed run was writing or had not yet recorded.
func (r *run) sweep(e *entry) {
	for _, folder := range []string{scratchDir, certificatesDir} {
		files, _ := os.ReadDir(filepath.Join(r.Dir, folder))
		for _, file := range files {
			path := filepath.Join(r.Dir, folder, file.Name())
			if strings.HasPrefix(file.Name(), r.stem(e.problem)+".") && strings.Contains(file.Name(), ".cert") && path != r.store.CertificatePath(e.record) {
				os.Remove(path)
			}
		}
	}
}

// tidy deletes the checkpoints of a finished length. One that is solved but not
// certified keeps those that another kind of run has made on the way to a proof.
func (r *run) tidy(e *entry, l *lease.Lease, searched bool) error {
	if !e.finished() || !e.record.Certified() && !searched {
		return nil
	}
	return errors.Join(os.RemoveAll(filepath.Join(l.Dir, "search")), os.RemoveAll(r.splitDir(e.problem)))
}
