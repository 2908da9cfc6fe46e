// Package stream makes a long read interruptible.
package stream

import (
	"context"
	"io"
)

// A Reader gives up when its context ends, even on a pipe that is silent or a
// file server that does not answer.
type Reader struct {
	// Progress, if not nil, hears how many bytes have been read so far.
	Progress func(bytes int64)

	ctx    context.Context
	r      io.Reader
	buffer [1 << 16]byte // an abandoned Read must not write to the caller's
	unread []byte
	bytes  int64
	err    error
}

// NewReader returns a Reader of r that fails with the error of ctx once that ends.
func NewReader(ctx context.Context, r io.Reader) *Reader { return &Reader{ctx: ctx, r: r} }

func (s *Reader) Read(p []byte) (int, error) {
	if len(s.unread) == 0 && s.err == nil {
		s.err = s.fill()
	}
	if len(s.unread) == 0 {
		return 0, s.err
	}
	n := copy(p, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}

func (s *Reader) fill() error {
	n, err := UntilStopped(s.ctx, func() (int, error) { return s.r.Read(s.buffer[:]) })
	if s.unread, s.bytes = s.buffer[:n], s.bytes+int64(n); s.Progress != nil {
		s.Progress(s.bytes)
	}
	return err
}

// UntilStopped returns what work returns, but does not wait once ctx has ended:
// a read from a terminal or a pipe cannot be cancelled. The work must not write.
func UntilStopped[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
}
