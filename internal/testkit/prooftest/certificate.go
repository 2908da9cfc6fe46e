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
}

// An OddSet is a set of cells with its price.
type OddSet struct {
	Price int64
	Cells []int
}

// New returns a certificate with no code.
func New(p scac.Problem, upper int, tree *Node) *Certificate {
	return &Certificate{"scacsearch-certificate", 1, p, upper, scac.Code{}, tree}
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
	claim, err := json.Marshal(c)
	if err != nil {
		panic(err)
	}
	return c.Tree.append(append(claim, '\n'))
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

func (n *Node) append(b []byte) []byte {
	if n == nil {
		return b
	}
	if n.Differences != nil {
		kind, first, second := byte(1), n.Used, n.Unused
		if n.UnusedFirst {
			kind, first, second = 2, n.Unused, n.Used
		}
		b = binary.AppendUvarint(append(b, kind), uint64(len(n.Differences)))
		for _, d := range n.Differences {
			b = binary.AppendUvarint(b, uint64(d))
		}
		return second.append(first.append(b))
	}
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
	in := bytes.NewReader(rest)
	number := func() int {
		n, err := binary.ReadUvarint(in)
		must(err)
		return int(n)
	}
	var tree func() *Node
	tree = func() *Node {
		n := new(Node)
		if kind := number(); kind != 3 {
			for range number() {
				n.Differences = append(n.Differences, number())
			}
			n.Used, n.Unused = tree(), tree()
			if n.UnusedFirst = kind == 2; n.UnusedFirst {
				n.Used, n.Unused = n.Unused, n.Used
			}
			return n
		}
		n.Scale = int64(number())
		_, cells := Cells(c.Problem)
		for range cells {
			y, err := binary.ReadVarint(in)
			must(err)
			n.Prices = append(n.Prices, y)
		}
		for range number() {
			set, x := OddSet{Price: int64(number())}, 0
			for range number() {
				x += number()
				set.Cells = append(set.Cells, x)
			}
			n.OddSets = append(n.OddSets, set)
		}
		return n
	}
	c.Tree = tree()
	return c
}
