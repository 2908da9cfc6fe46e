// Package proof checks certificates: a code, and a proof that no code has more
// than a stated number of codewords.
//
// The proof is a tree. Each branch splits the codes in two, by whether some
// codeword has certain differences, and each leaf holds integer prices that
// bound the size of the codes that reach it. The checker lists the codewords
// for itself, uses no theorem of the paper and no floating point, and knows
// nothing of the search. [Check] reads a whole certificate, and a [Ledger] takes
// its tree in stretches while it is being made.
// docs/reference/certificates.md has the format and the argument.
package proof

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/scacsearch/scacsearch/scac"
)

// ErrRejected is wrapped in the error for a certificate that proves nothing:
// one that is wrong, damaged, truncated or beyond the limits.
var ErrRejected = errors.New("certificate rejected")

var errMore = errors.New("there is more after the end of the tree")

// Limits on a certificate. They bound the memory, and keep every sum in an
// int64. The number of nodes is free, since the tree is read as a stream.
const (
	maxLookBack  = 8 << 20  // bytes that zstd may look back
	maxClaim     = 64 << 10 // bytes in the first line
	maxLength    = 4096
	maxWeight    = 12
	maxCodewords = 2_000_000
	maxUpper     = 1 << 20
	maxDepth     = 1 << 16
	maxBranch    = maxWeight * (maxWeight - 1) / 2 // differences in one branch
	maxScale     = 1 << 30
	maxPrice     = 1 << 40
	maxOddSets   = 1 << 12 // in one leaf, besides the cliques
	maxPacked    = 4 << 20 // bytes in a packed leaf

	maxInequalities = 64 // window inequalities in one leaf
	maxSteps        = 16 // of one of them
	maxCoefficient  = 1 << 6
	maxBound        = 1 << 10
	maxWindowPrice  = 1 << 30
)

// Check reads a certificate to its end, and returns the statement that it
// proves. The error wraps [ErrRejected] if the certificate is at fault, and
// otherwise is that of r or of ctx.
func Check(ctx context.Context, r io.Reader) (scac.Result, error) {
	return decompress(ctx, r, checkStream)
}

// ReadClaim reads only the first line of a certificate, and returns what that
// claims. The code is verified, but the upper bound is not: that takes [Check].
// The errors are those of Check.
func ReadClaim(r io.Reader) (scac.Result, error) {
	return decompress(context.Background(), r, func(_ context.Context, stream io.Reader) (scac.Result, error) {
		claim, _, err := readClaim(bufio.NewReaderSize(stream, maxClaim))
		return claim, err
	})
}

// decompress hands the content of a certificate to read, and says who is at fault if that fails.
func decompress(ctx context.Context, r io.Reader, read func(context.Context, io.Reader) (scac.Result, error)) (scac.Result, error) {
	file := &source{ctx: ctx, r: r}
	stream, err := zstd.NewReader(file, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxLookBack))
	if err != nil {
		return scac.Result{}, err
	}
	defer stream.Close()
	result, err := read(ctx, stream)
	switch {
	case err == nil:
		return result, nil
	case ctx.Err() != nil:
		err = ctx.Err()
	case file.err != nil:
		err = file.err
	default:
		err = fmt.Errorf("%w: %v", ErrRejected, err)
	}
	return scac.Result{}, err
}

// checkStream checks a certificate that has been decompressed.
func checkStream(ctx context.Context, stream io.Reader) (scac.Result, error) {
	in := bufio.NewReaderSize(stream, maxClaim)
	claim, version, err := readClaim(in)
	if err != nil {
		return claim, err
	}
	words, err := listCodewords(ctx, claim.Problem)
	if err != nil {
		return claim, err
	}
	k := newWalker(words)
	k.in, k.upper = &reader{bytes: in}, int64(claim.Upper)
	if version == 1 {
		k.lastKind = plainLeaf
	}
	for open, nodes := []*node{root}, int64(1); len(open) > 0; nodes++ {
		if open, err = k.next(ctx, open); err != nil {
			return claim, fmt.Errorf("node %d: %w", nodes, err)
		}
	}
	if _, err := in.ReadByte(); err == nil {
		return claim, errMore
	} else if err != io.EOF {
		return claim, damaged(err)
	}
	return claim, nil
}

// readClaim reads the first line and verifies its code, which is the lower bound.
func readClaim(in *bufio.Reader) (result scac.Result, version int, err error) {
	var claim struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
		scac.Problem
		Upper int       `json:"upper"`
		Code  scac.Code `json:"code"`
	}
	line, err := in.ReadSlice('\n')
	switch {
	case errors.Is(err, zstd.ErrMagicMismatch):
		err = errors.New("this is not a certificate: it is not a zstd stream")
	case errors.Is(err, bufio.ErrBufferFull):
		err = fmt.Errorf("the first line is longer than the limit of %d bytes", maxClaim)
	case err != nil:
		err = damaged(err)
	case json.Unmarshal(line, &claim) != nil || claim.Format != "scacsearch-certificate":
		err = errors.New("this is not a certificate: its first line is not a claim")
	case claim.Version != 1 && claim.Version != 2:
		err = fmt.Errorf("it has version %d, and this program reads versions 1 and 2", claim.Version)
	default:
		err = withinLimits(claim.Problem, claim.Upper)
	}
	if err == nil {
		result, err = scac.NewResult(claim.Problem, claim.Code, "the certificate", claim.Upper, "the certificate")
	}
	return result, claim.Version, err
}

func withinLimits(p scac.Problem, upper int) error {
	switch {
	case p.Length > maxLength:
		return fmt.Errorf("length %d is above the limit of %d", p.Length, maxLength)
	case p.Weight < 2 || p.Weight > maxWeight:
		return fmt.Errorf("weight %d is outside 2…%d", p.Weight, maxWeight)
	case upper < 1 || upper > maxUpper: // one codeword is always a code
		return fmt.Errorf("upper bound %d is outside 1…%d", upper, maxUpper)
	}
	return p.Validate()
}
