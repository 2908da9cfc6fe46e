package single

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/proof"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver"
)

// Certify solves p and leaves a certificate at o.CertificatePath, unless a
// stronger one of p is there already. It returns what that file then claims. A
// path that cannot be written fails before the search; after it, the result is
// good whatever the error.
func Certify(ctx context.Context, p scac.Problem, o solver.Options) (found solver.Result, inFile scac.Result, err error) {
	path := o.CertificatePath
	file, err := atomicfile.Create(path)
	if err != nil {
		return found, inFile, fmt.Errorf("cannot write the certificate: %w", err)
	}
	defer file.Discard()
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() { // a pipe or a device
		o.Certificate, o.CertificatePath = file, ""
		found, err = solver.Solve(ctx, p, o)
		return found, found.Result, unwritten(found, cmp.Or(err, file.Commit()))
	}
	file.Discard()
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	o.CertificatePath = filepath.Join(filepath.Dir(path), "."+strconv.FormatUint(rand.Uint64(), 36)+".tmp")
	defer os.Remove(o.CertificatePath)
	if found, err = solver.Solve(ctx, p, o); err != nil {
		return found, inFile, unwritten(found, err)
	}
	if old, err := readClaim(path); err == nil && old.Problem == p && cmp.Or(found.Upper-old.Upper, old.Lower-found.Lower) > 0 {
		return found, old, nil
	}
	if info != nil {
		_ = os.Chmod(o.CertificatePath, info.Mode().Perm()) // some file systems have no permissions
	}
	// Waiting for the disk would double a short search, which is soon repeated.
	if found.Effort.Seconds >= 1 {
		err = sync(o.CertificatePath)
	}
	if err == nil {
		err = atomicfile.Rename(o.CertificatePath, path)
	}
	return found, found.Result, unwritten(found, err)
}

func sync(path string) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(f.Sync(), f.Close())
}

// unwritten words an error that has come after a search.
func unwritten(found solver.Result, err error) error {
	if _, ofFile := errors.AsType[*fs.PathError](err); found.Lower > 0 && (ofFile || errors.Is(err, solver.ErrNotStored)) {
		return fmt.Errorf("cannot write the certificate: %w", err)
	}
	return err
}

func readClaim(path string) (scac.Result, error) {
	f, err := os.Open(path)
	if err != nil {
		return scac.Result{}, err
	}
	defer f.Close()
	return proof.ReadClaim(f)
}
