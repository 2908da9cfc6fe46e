package lp

// The certificate is the tree in preorder; docs/reference/certificates.md has the format.

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/scac"
)

const (
	certificateVersion = 1

	tagUsedFirst   = 1
	tagUnusedFirst = 2
	tagLeaf        = 3
)

// appendBranch records a branch whose first side is d.
func appendBranch(out []byte, d decision) []byte {
	tag := byte(tagUnusedFirst)
	if d.Used {
		tag = tagUsedFirst
	}
	out = binary.AppendUvarint(append(out, tag), uint64(len(d.Differences)))
	for _, x := range d.Differences {
		out = binary.AppendUvarint(out, uint64(x))
	}
	return out
}

// appendLeaf records prices for the cells from first to last, and for the
// cliques that are the places after those.
func appendLeaf(out []byte, p *prices, first, last int, cliques []oddSet) []byte {
	out = binary.AppendUvarint(append(out, tagLeaf), uint64(p.scale))
	for cell := first; cell <= last; cell++ {
		out = binary.AppendVarint(out, int64(p.place[cell]))
	}
	sets := len(p.setPrice)
	for _, price := range p.place[last+1:] {
		if price > 0 {
			sets++
		}
	}
	out = binary.AppendUvarint(out, uint64(sets))
	for k, price := range p.place[last+1:] {
		if price > 0 {
			out = appendSet(out, cliques[k], int64(price))
		}
	}
	for k, price := range p.setPrice {
		out = appendSet(out, p.sets.sets[k], price)
	}
	return out
}

func appendSet(out []byte, set oddSet, price int64) []byte {
	out = binary.AppendUvarint(out, uint64(price))
	out = binary.AppendUvarint(out, uint64(len(set)))
	var previous uint16
	for _, cell := range set {
		out = binary.AppendUvarint(out, uint64(cell-previous))
		previous = cell
	}
	return out
}

// Each stretch of records is a zstd frame of its own, so that stretches from
// different workers, runs and machines make one stream by concatenation.
var encoders = sync.Pool{New: func() any {
	e, err := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
		zstd.WithWindowSize(1<<17), zstd.WithLowerEncoderMem(true), zstd.WithAllLitEntropyCompression(true))
	if err != nil {
		panic(err) // the options are constant
	}
	return e
}}

func compress(records, into []byte) []byte {
	e := encoders.Get().(*zstd.Encoder)
	defer encoders.Put(e)
	return e.EncodeAll(records, into[:0])
}

// writeClaim starts a certificate. A tree that proves upper must follow.
func writeClaim(w io.Writer, r scac.Result) error {
	line, err := json.Marshal(struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
		scac.Problem
		Upper int       `json:"upper"`
		Code  scac.Code `json:"code"`
	}{"scacsearch-certificate", certificateVersion, r.Problem, r.Upper, r.Code})
	if err == nil {
		_, err = w.Write(compress(append(line, '\n'), nil))
	}
	return err
}
