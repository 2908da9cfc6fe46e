package kernel

// available lists the sets of kernels, the best first. Every arm64 processor has NEON.
func available() []Set {
	return []Set{{combineNEON, combine4NEON, squaresNEON, worstNEON, steepestNEON, largestNEON, stepNEON, belowNEON}, plain}
}

func combineNEON(dst, src, rows []float64, stride int, coefs []float64, coefStride, count int)
func combine4NEON(dst, rows []float64, stride int, coefs []float64, coefStride, count int)
func squaresNEON(row, scale []float64) float64
func worstNEON(x, upper, weight []float64) int
func steepestNEON(row, cost, side []float64, sign, tolerance float64) float64
func largestNEON(row, cost, side []float64, sign, slope float64) int
func stepNEON(column, x, weight []float64, move, scale, growth float64)
func belowNEON(a, b *[Span]int32, limit int32) uint64
