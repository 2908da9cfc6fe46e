//go:build !amd64 && !arm64

package lanes

func available() []kernels { return []kernels{plain} }
