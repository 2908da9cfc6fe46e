package kernel

// A Set is one implementation of all the kernels; kernel.go says what they do.
type Set struct {
	Combine  func(dst, src, rows []Real, stride int, coefs []Real, coefStride, count int)
	Combine4 func(dst, rows []Real, stride int, coefs []Real, coefStride, count int)
	Squares  func(row, scale []Real) Real
	Worst    func(x, upper, weight []Real) int
	Steepest func(row, cost, side []Real, sign, tolerance Real) Real
	Largest  func(row, cost, side []Real, sign, slope Real) int
	Step     func(column, x, weight []Real, move, scale, growth Real)
	Below    func(a, b []int32, limit int32) int
}

var plain = Set{combine, combine4, squares, worst, steepest, largest, step, below}

// Fast is the best set for this processor.
var Fast = available()[0]
