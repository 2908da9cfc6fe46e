package checkpoint

// The certificate is the tree in preorder; docs/reference/certificates.md has the format.
// The frames of an old checkpoint are copied under a new first line, so the layout
// of a kind of node can never change: only new kinds are safe.

import (
	"encoding/binary"
	"encoding/json"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const (
	certificateVersion = 1

	tagUsedFirst   = 1
	tagUnusedFirst = 2
	tagLeaf        = 3
)

const stretchSize = 1 << 18 // bytes of records that are compressed together

// A recorder is a tree.Recorder that adds to a spool, unless that is nil.
type recorder struct {
	spool               *spool
	records, compressed []byte
}

func (r *recorder) Branch(first packing.Decision) {
	if r.spool != nil {
		r.records = appendBranch(r.records, first)
	}
}

func (r *recorder) Leaf(p *packing.Prices) {
	if r.spool != nil {
		r.records = appendLeaf(r.records, p.Leaf())
	}
}

func (r *recorder) Full() bool { return len(r.records) >= stretchSize }

func (r *recorder) Flush([]packing.Path) ([]tree.Stretch, error) {
	if len(r.records) == 0 {
		return nil, nil
	}
	r.compressed, r.records = compress(r.records, r.compressed), r.records[:0]
	return r.spool.add(r.compressed)
}

// appendBranch records a branch whose first side is d.
func appendBranch(out []byte, d packing.Decision) []byte {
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

func appendLeaf(out []byte, leaf packing.Leaf) []byte {
	out = binary.AppendUvarint(append(out, tagLeaf), uint64(leaf.Scale))
	for _, price := range leaf.Cells {
		out = binary.AppendVarint(out, int64(price))
	}
	out = binary.AppendUvarint(out, uint64(len(leaf.Sets)))
	for _, set := range leaf.Sets {
		out = appendSet(out, set.Cells, set.Price)
	}
	return out
}

func appendSet(out []byte, set packing.OddSet, price int64) []byte {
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

// writeHeader starts a certificate. A tree that proves upper must follow.
func writeHeader(w io.Writer, r scac.Result) error {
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
