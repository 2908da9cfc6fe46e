// Package timelimit reads a time limit, and turns it into a context. Zero is no limit.
package timelimit

import (
	"context"
	"time"
)

// Start returns a context that ends when the limit has passed.
func Start(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	return Resume(ctx, limit, 0)
}

// Resume is Start for a limit of which some is already spent.
func Resume(ctx context.Context, limit, spent time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, limit-spent)
}
