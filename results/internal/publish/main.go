// Publish writes a results directory as the published table, for "make results":
//
//	publish DIR FILE
//
// Each line is a record as the store keeps it, with its runs summed into one.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"math"
	"os"

	"github.com/scacsearch/scacsearch/internal/base/atomicfile"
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
	records, unusable, err := store.List(context.Background(), nil)
	if err := errors.Join(append(unusable, err)...); err != nil {
		return err
	}
	if len(records) == 0 {
		return fmt.Errorf("%s holds no results", dir)
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	encoder := json.NewEncoder(file)
	encoder.SetEscapeHTML(false)
	for _, r := range records {
		if r.Status == scac.Optimal && !r.Certified() {
			log.Printf("publish: %v is not certified", r.Result)
		}
		if err := encoder.Encode(line{1, compact(r)}); err != nil {
			return err
		}
	}
	return file.Commit()
}

// compact leaves out what means nothing away from the directory.
func compact(r results.Record) results.Record {
	if c := r.Certificate; c != nil && c.Checked {
		c.Kept = false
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
