// Package testkit has what the tests of many packages start from.
package testkit

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/scacsearch/scacsearch/encode"
	"github.com/scacsearch/scacsearch/scac"
)

// SCAC returns the problem M_S(length,3).
func SCAC(length int) scac.Problem { return scac.Problem{Length: length, Weight: 3, Kind: scac.SCAC} }

// CAC returns the problem M(length,3).
func CAC(length int) scac.Problem { return scac.Problem{Length: length, Weight: 3, Kind: scac.CAC} }

// Must ends the test at an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Model returns the model of a problem.
func Model(t testing.TB, p scac.Problem) *encode.Model {
	t.Helper()
	m, err := encode.New(t.Context(), p)
	Must(t, err)
	return m
}

// Ended returns a context that is cancelled already.
func Ended(t testing.TB) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

// WriteFile writes a file, and the folders above it.
func WriteFile(t testing.TB, path, content string) {
	t.Helper()
	Must(t, os.MkdirAll(filepath.Dir(path), 0o777))
	Must(t, os.WriteFile(path, []byte(content), 0o666))
}

// Trees returns the files of frames that searches have left below a directory.
func Trees(dir string) (paths []string) {
	_ = filepath.WalkDir(dir, func(path string, _ fs.DirEntry, _ error) error {
		if filepath.Ext(path) == ".zst" {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}
