package proof

// Reading numbers. No number reaches the checker without a test of its range.

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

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
	*bufio.Reader
	err error
}

// number reads an unsigned varint from least to most, where 0 ≤ least.
func (r *reader) number(what string, least, most int64) int64 {
	if r.err != nil {
		return least
	}
	n, err := binary.ReadUvarint(r.Reader)
	if err != nil {
		r.err = damaged(err)
	} else if n > 1<<62 || int64(n) < least || int64(n) > most {
		r.err = fmt.Errorf("%s is %d, outside %d…%d", what, n, least, most)
	} else {
		return int64(n)
	}
	return least
}

// price reads a signed varint: 0, 1, 2, 3, … stand for 0, −1, 1, −2, ….
func (r *reader) price() int64 {
	n := r.number("the zigzag form of a cell's price", 0, 2*maxPrice)
	return n>>1 ^ -(n & 1)
}

// damaged words an error of the compressed stream.
func damaged(err error) error {
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("it ends before the proof is complete")
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("it is damaged, or its zstd window is above the limit of %d bytes", maxWindow)
	}
	return fmt.Errorf("it is damaged: %w", err)
}
