// Package prooftest lets tests take certificates apart, forge them, and judge
// them by a slow twin of the checker that follows docs/reference/certificates.md literally.
package prooftest

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"os"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/internal/base/certfile"
	"github.com/scacsearch/scacsearch/scac"
)

// A Certificate is a claim and its tree.
type Certificate struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	scac.Problem
	Upper int       `json:"upper"`
	Code  scac.Code `json:"code"`
	Tree  *Node     `json:"-"`
}

// A Node is a branch if it has differences, and otherwise a leaf. A nil Node is
// written as nothing.
type Node struct {
	Differences  []int
	Used, Unused *Node
	UnusedFirst  bool

	Scale   int64
	Prices  []int64 // of the cells, from the first
	OddSets []OddSet
	Windows []certfile.Window // only if Packed
	Packed  bool
}

// An OddSet is a set of cells with its price.
type OddSet struct {
	Price int64
	Cells []int
}

// New returns a certificate with no code.
func New(p scac.Problem, upper int, tree *Node) *Certificate {
	return &Certificate{certfile.Format, certfile.Version, p, upper, scac.Code{}, tree}
}

// Cells returns the first cell of a problem, and how many there are.
func Cells(p scac.Problem) (first, count int) {
	if p.Kind == scac.SCAC {
		return 2, (p.Length+1)/2 - 1
	}
	return 1, p.Length / 2
}

// Leaves returns the leaves below n.
func (n *Node) Leaves() []*Node {
	if n.Differences == nil {
		return []*Node{n}
	}
	return append(n.Used.Leaves(), n.Unused.Leaves()...)
}

// Stream returns the certificate before compression.
func (c *Certificate) Stream() []byte {
	packer := certfile.NewPacker(scac.Problem{Length: max(c.Length, 0), Weight: c.Weight, Kind: c.Kind})
	claim, err := json.Marshal(c)
	if err != nil {
		panic(err)
	}
	return c.Tree.append(append(claim, '\n'), func() *certfile.Packer { return packer })
}

// File returns the certificate as it is stored.
func (c *Certificate) File() []byte { return Compress(c.Stream()) }

// Compress returns one zstd frame.
func Compress(stream []byte) []byte {
	encoder, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest))
	if err != nil {
		panic(err)
	}
	return encoder.EncodeAll(stream, nil)
}

// Append records the tree below n, such that a stretch can begin at any node.
func (n *Node) Append(b []byte, p scac.Problem) []byte {
	return n.append(b, func() *certfile.Packer { return certfile.NewPacker(p) })
}

func (n *Node) append(b []byte, packer func() *certfile.Packer) []byte {
	if n == nil {
		return b
	}
	if n.Differences != nil {
		first, second := n.Used, n.Unused
		if n.UnusedFirst {
			first, second = second, first
		}
		return second.append(first.append(certfile.AppendBranch(b, n.Differences, !n.UnusedFirst), packer), packer)
	}
	if n.Packed {
		leaf := certfile.Leaf{Scale: n.Scale, Cells: n.Prices, Windows: n.Windows}
		for _, set := range n.OddSets {
			leaf.Sets = append(leaf.Sets, certfile.Set{Price: set.Price, Cells: convert[uint16](set.Cells)})
		}
		return packer().Append(b, leaf)
	}
	packer().Forget()
	b = binary.AppendUvarint(append(b, 3), uint64(n.Scale))
	for _, y := range n.Prices {
		b = binary.AppendVarint(b, y)
	}
	b = binary.AppendUvarint(b, uint64(len(n.OddSets)))
	for _, set := range n.OddSets {
		b = binary.AppendUvarint(binary.AppendUvarint(b, uint64(set.Price)), uint64(len(set.Cells)))
		previous := 0
		for _, x := range set.Cells {
			b, previous = binary.AppendUvarint(b, uint64(x-previous)), x
		}
	}
	return b
}

// Load takes a well-formed certificate apart.
func Load(t testing.TB, path string) *Certificate {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
	}
	file, err := os.ReadFile(path)
	must(err)
	stream, err := zstd.DecodeTo(nil, file)
	must(err)
	claim, rest, _ := bytes.Cut(stream, []byte("\n"))
	c := new(Certificate)
	must(json.Unmarshal(claim, c))
	in := certfile.NewReader(bytes.NewReader(rest), c.Problem)
	var tree func() *Node
	tree = func() *Node {
		record := in.Next()
		n := &Node{Differences: record.Differences, Scale: record.Scale, Prices: record.Cells, Windows: record.Windows, Packed: record.Packed}
		for _, set := range record.Sets {
			n.OddSets = append(n.OddSets, OddSet{set.Price, convert[int](set.Cells)})
		}
		if n.Differences != nil {
			n.Used, n.Unused = tree(), tree()
			if n.UnusedFirst = !record.UsedFirst; n.UnusedFirst {
				n.Used, n.Unused = n.Unused, n.Used
			}
		}
		return n
	}
	c.Tree = tree()
	return c
}

func convert[To, From int | uint16](list []From) (converted []To) {
	for _, x := range list {
		converted = append(converted, To(x))
	}
	return converted
}
