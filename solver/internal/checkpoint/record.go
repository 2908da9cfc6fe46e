package checkpoint

import (
	"io"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
	"github.com/scacsearch/scacsearch/solver/internal/packing"
	"github.com/scacsearch/scacsearch/solver/internal/tree"
)

const stretchSize = 1 << 18 // bytes of records that are compressed together

// A recorder is a tree.Recorder that adds to a spool, unless that is nil.
type recorder struct {
	spool               *spool
	upper               int
	packer              *certfile.Packer
	records, compressed []byte
}

func (r *recorder) Branch(first packing.Decision) {
	if r.spool != nil {
		r.records = appendBranch(r.records, first)
	}
}

func (r *recorder) Leaf(p *packing.Prices) {
	if r.spool != nil {
		r.records = r.packer.Append(r.records, p.Coarsen(r.upper).Leaf())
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

func appendBranch(out []byte, d packing.Decision) []byte {
	return certfile.AppendBranch(out, d.Differences, d.Used)
}

func compress(records, into []byte) []byte { return certfile.AppendFrame(into[:0], records) }

func writeHeader(w io.Writer, r scac.Result) error {
	_, err := w.Write(compress(certfile.Claim(r), nil))
	return err
}
