package proof

// Reading numbers. No number reaches the checker without a test of its range.

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"

	"github.com/klauspost/compress/zstd"
)

// A source remembers a failure to read, which is no fault of the certificate.
type source struct {
	ctx context.Context
	r   io.Reader
	err error
}

func (s *source) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := s.r.Read(p)
	if err != nil && err != io.EOF {
		s.err = err
	}
	return n, err
}

// A reader keeps its first error, and from then on returns the least value allowed.
type reader struct {
	bytes interface {
		io.Reader
		io.ByteReader
	}
	err error

	packed []byte // the current packed leaf, and then padding
	at     uint   // bits of it that have been read
}

// padding is enough zero bytes to end any run of reads in an error.
const padding = 24

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

// within returns n if it lies from least to most.
func (r *reader) within(what string, n, least, most int64) int64 {
	if r.err == nil && least <= n && n <= most {
		return n
	}
	return r.outside(what, n, least, most)
}

func (r *reader) outside(what string, n, least, most int64) int64 {
	r.fail("%s is %d, outside %d…%d", what, n, least, most)
	return least
}

// number reads an unsigned varint from least to most.
func (r *reader) number(what string, least, most int64) int64 {
	if r.err != nil {
		return least
	}
	n, err := binary.ReadUvarint(r.bytes)
	if err != nil {
		r.err = damaged(err)
	}
	return r.within(what, int64(min(n, 1<<62)), least, most)
}

// signed turns 0, 1, 2, 3, … into 0, −1, 1, −2, ….
func signed(n int64) int64 { return n>>1 ^ -(n & 1) }

// unpack takes in the bytes of a packed leaf.
func (r *reader) unpack() {
	size := int(r.number("the size of a packed leaf", 0, maxPacked))
	r.packed, r.at = slices.Grow(r.packed[:0], size+padding)[:size+padding], 0
	clear(r.packed[size:])
	if _, err := io.ReadFull(r.bytes, r.packed[:size]); err != nil && r.err == nil {
		r.err = damaged(err)
	}
}

// code reads a number below 2⁴⁹ in the exponential Golomb code of an order: t
// zeros, a one, and t+order bits, to which it adds (2ᵗ−1)·2^order.
func (r *reader) code(order uint) int64 {
	t := uint(bits.TrailingZeros64(r.peek(r.at)))
	if t+order > 48 {
		r.fail("a packed leaf ends early, or has a number of more than 48 bits")
		return 0
	}
	mask := uint64(1)<<(t+order) - 1
	n := r.peek(r.at+t+1)&mask + mask + 1 - 1<<order
	r.at += 2*t + 1 + order
	return int64(n)
}

// peek returns at least 57 bits of the packed leaf.
func (r *reader) peek(at uint) uint64 { return binary.LittleEndian.Uint64(r.packed[at/8:]) >> (at % 8) }

// coded reads a code that stands for its excess over least.
func (r *reader) coded(what string, order uint, least, most int64) int64 {
	return r.within(what, least+r.code(order), least, most)
}

// endPacked makes sure that a packed leaf ended in its last byte.
func (r *reader) endPacked() {
	if size := len(r.packed) - padding; int(r.at+7)/8 != size {
		r.fail("a packed leaf of %d bytes has %d bits", size, r.at)
	}
}

// damaged words an error of the compressed stream.
func damaged(err error) error {
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("it ends before the proof is complete")
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("it is damaged, or its zstd window is above the limit of %d bytes", maxLookBack)
	}
	return fmt.Errorf("it is damaged: %w", err)
}
