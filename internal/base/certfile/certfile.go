// Package certfile writes and reads the records of a certificate, without judging
// them; docs/reference/certificates.md has the format. The checker in package
// proof has a reader of its own, on purpose.
//
// The frames of an old checkpoint are copied under a new first line, so the layout
// of a kind of node can never change: only new kinds are safe.
package certfile

import (
	"encoding/binary"
	"encoding/json"

	"github.com/cespare/xxhash/v2"

	"github.com/scacsearch/scacsearch/internal/base/window"
	"github.com/scacsearch/scacsearch/scac"
)

// Format and Version are what the first line says of itself.
const (
	Format  = "scacsearch-certificate"
	Version = 2
)

// The kinds of node.
const (
	usedFirst   = 1
	unusedFirst = 2
	plainLeaf   = 3
	packedLeaf  = 4
)

// A Leaf is prices that bound the size of the codes that reach it.
type Leaf struct {
	Scale   int64
	Cells   []int64 // the price of each, from the first
	Sets    []Set
	Windows []Window
}

// A Set is an odd set with its price.
type Set struct {
	Price int64
	Cells []uint16 // ascending
}

// A Window is a window inequality at one g, with its price.
type Window struct {
	Inequality *window.Inequality
	At         int
	Price      int64
}

// Claim returns the first line of a certificate. A tree that proves r.Upper must follow.
func Claim(r scac.Result) []byte {
	line, err := json.Marshal(struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
		scac.Problem
		Upper int       `json:"upper"`
		Code  scac.Code `json:"code"`
	}{Format, Version, r.Problem, r.Upper, r.Code})
	if err != nil {
		panic(err) // it has only numbers and strings
	}
	return append(line, '\n')
}

// AppendBranch records a branch, and which side of it comes first.
func AppendBranch[D uint16 | int](out []byte, differences []D, used bool) []byte {
	kind := byte(unusedFirst)
	if used {
		kind = usedFirst
	}
	out = binary.AppendUvarint(append(out, kind), uint64(len(differences)))
	for _, d := range differences {
		out = binary.AppendUvarint(out, uint64(d))
	}
	return out
}

// Frame returns records as a zstd frame, so that stretches from different
// workers, runs and machines make one stream by concatenation. Packed leaves leave
// nothing to compress, so the blocks are raw (RFC 8878, section 3.1.1).
func Frame(records []byte) []byte {
	const (
		magic       = 0xFD2FB528
		hasChecksum = 1 << 2
		blockBits   = 17
	)
	out := make([]byte, 0, 4+2+3*(1+len(records)>>blockBits)+len(records)+4) // magic, header, blocks, checksum
	out = append(binary.LittleEndian.AppendUint32(out, magic), hasChecksum, (blockBits-10)<<3)
	for rest, last := records, 0; last == 0; {
		n := min(len(rest), 1<<blockBits)
		if n == len(rest) {
			last = 1
		}
		header := n<<3 | last
		out = append(append(out, byte(header), byte(header>>8), byte(header>>16)), rest[:n]...)
		rest = rest[n:]
	}
	return binary.LittleEndian.AppendUint32(out, uint32(xxhash.Sum64(records)))
}
