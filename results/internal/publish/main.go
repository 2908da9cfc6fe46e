// Publish merges a results directory into the published table, for "make results":
//
//	publish DIR FILE
//
// FILE gets every entry of the table that this program was built with, bettered
// where DIR, a construction or a theorem knows more, and the entries that only
// DIR has. Each line is a record as the store keeps it, with one run: the sum of
// those that proved its upper bound.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"slices"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
	"github.com/scacsearch/scacsearch/internal/base/known"
	"github.com/scacsearch/scacsearch/results"
	"github.com/scacsearch/scacsearch/scac"
)

// A line is a record in version 1 of the store's format.
type line struct {
	Version int `json:"version"`
	results.Record
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: publish DIR FILE")
	}
	if err := publish(os.Args[1], os.Args[2]); err != nil {
		log.Fatal("publish: ", err)
	}
}

func publish(dir, path string) error {
	store, err := results.Open(dir)
	if err != nil {
		return err
	}
	fresh, unusable, err := store.List(context.Background(), nil)
	if err := errors.Join(append(unusable, err)...); err != nil {
		return err
	}
	if len(fresh) == 0 {
		return fmt.Errorf("%s holds no results", dir)
	}
	old, err := results.Published()
	if err != nil {
		return err
	}
	records, err := merge(old, fresh)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return write(w, records) })
}

// merge leaves the choice of the better code, bound and certificate to a store.
func merge(old, fresh []results.Record) ([]results.Record, error) {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "publish")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	store, err := results.Create(dir)
	if err != nil {
		return nil, err
	}
	offered := slices.Concat(old, fresh)
	for _, r := range offered {
		if r.Status != scac.Optimal {
			atOnce, err := known.At(ctx, r.Problem)
			if err != nil {
				return nil, err
			}
			offered = append(offered, results.Record{Result: atOnce.Result})
		}
	}
	runs, certificates := map[scac.Problem][]results.Run{}, map[scac.Problem]results.Certificate{}
	for _, r := range offered {
		r = compact(r)
		saved, err := store.Save(r)
		if err != nil {
			return nil, err
		}
		if c := saved.Certificate; runs[r.Problem] == nil || c != nil && *c != certificates[r.Problem] {
			runs[r.Problem] = r.Runs
		}
		if c := saved.Certificate; c != nil {
			certificates[r.Problem] = *c
		}
	}
	records, unusable, err := store.List(ctx, nil)
	for i, r := range records {
		records[i].Runs = runs[r.Problem]
	}
	return records, errors.Join(append(unusable, err)...)
}

func write(w io.Writer, records []results.Record) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	for _, r := range records {
		if e := r.Evidence(); e.Basis == results.Search || r.Status == scac.Optimal && !r.Certified() {
			log.Printf("publish: %v is not certified, and rests on %v", r.Result, e)
		}
		if err := encoder.Encode(line{1, r}); err != nil {
			return err
		}
	}
	return nil
}

// compact leaves out what means nothing away from the directory.
func compact(r results.Record) results.Record {
	if c := r.Certificate; c != nil && c.Checked {
		discarded := *c
		discarded.Kept, r.Certificate = false, &discarded
	} else {
		r.Certificate = nil
	}
	if len(r.Runs) > 0 {
		last := r.Runs[len(r.Runs)-1]
		seconds, nodes := r.Effort()
		r.Runs = []results.Run{{Program: last.Program, Options: last.Options, Seconds: math.Round(seconds*100) / 100, Nodes: nodes}}
	}
	return r
}
