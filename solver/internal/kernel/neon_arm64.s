// The kernels of kernel.go in NEON, whose vectors hold two float64.

#include "textflag.h"

// Go's assembler lacks these instructions. They take the numbers of vector
// registers, in Go's order: VFSUB(m, n, d) sets Vd to Vn − Vm.
#define ENCODE(opcode, m, n, d) WORD $(opcode | (m)<<16 | (n)<<5 | (d))
#define VFADD(m, n, d)   ENCODE(0x4e60d400, m, n, d)
#define VFSUB(m, n, d)   ENCODE(0x4ee0d400, m, n, d)
#define VFMUL(m, n, d)   ENCODE(0x6e60dc00, m, n, d)
#define VFDIV(m, n, d)   ENCODE(0x6e60fc00, m, n, d)
#define VFMAXNM(m, n, d) ENCODE(0x4e60c400, m, n, d) // of a number and a NaN, the number
#define VFCMGE(m, n, d)  ENCODE(0x6e60e400, m, n, d) // all ones where Vn ≥ Vm
#define VFCMGT(m, n, d)  ENCODE(0x6ee0e400, m, n, d) // all ones where Vn > Vm
#define VCMGT(m, n, d)   ENCODE(0x4ea03400, m, n, d) // the same for four int32

#define ZERO(v) VEOR v.B16, v.B16, v.B16

// SPREAD puts a float64 argument in both lanes of v.
#define SPREAD(argument, v) MOVD argument, R8; VDUP R8, v.D2

// In the search for the position of a maximum, each lane keeps its greatest
// value in V0 and where that was in V28. V29 has the positions at hand, and V30
// their step.
#define SEARCH \
	ZERO(V0); \
	ZERO(V28); \
	VMOVQ $0, $1, V29; \
	VMOVQ $2, $2, V30

// KEEP takes in the next values, which are in V1.
#define KEEP \
	VFCMGT(0, 1, 2); \
	VBIT V2.B16, V1.B16, V0.B16; \
	VBIT V2.B16, V29.B16, V28.B16; \
	VADD V30.D2, V29.D2, V29.D2

// POSITION sets R0 to the position that the better lane has kept.
#define POSITION \
	VDUP  V0.D[1], V1.D2; \
	VMOV  V28.D[0], R0; \
	VMOV  V28.D[1], R1; \
	FCMPD F0, F1; \
	CSEL  GT, R1, R0, R0

TEXT ·combineNEON(SB), NOSPLIT, $0-120
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R1
	MOVD src_base+24(FP), R2
	MOVD rows_base+48(FP), R3
	MOVD stride+72(FP), R4
	MOVD coefStride+104(FP), R5

block: // sixteen elements of dst, in V0 to V7
	VLD1.P 64(R2), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1.P 64(R2), [V4.D2, V5.D2, V6.D2, V7.D2]
	MOVD   R3, R6
	MOVD   coefs_base+80(FP), R7
	MOVD   count+112(FP), R8
	CBZ    R8, store

term:
	VLD1R (R7), [V31.D2]
	FLDPQ (R6), (F16, F17)
	FLDPQ 32(R6), (F18, F19)
	FLDPQ 64(R6), (F20, F21)
	FLDPQ 96(R6), (F22, F23)
	VFMLS V31.D2, V16.D2, V0.D2
	VFMLS V31.D2, V17.D2, V1.D2
	VFMLS V31.D2, V18.D2, V2.D2
	VFMLS V31.D2, V19.D2, V3.D2
	VFMLS V31.D2, V20.D2, V4.D2
	VFMLS V31.D2, V21.D2, V5.D2
	VFMLS V31.D2, V22.D2, V6.D2
	VFMLS V31.D2, V23.D2, V7.D2
	ADD   R4<<3, R6
	ADD   R5<<3, R7
	SUBS  $1, R8
	BGT   term

store:
	VST1.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(R0)
	VST1.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R0)
	ADD    $128, R3
	SUBS   $16, R1
	BGT    block
	RET

// SUBTRACT takes coef times the eight elements in V16 to V19 from those in a to d.
#define SUBTRACT(coef, a, b, c, d) \
	VFMLS coef.D2, V16.D2, a.D2; \
	VFMLS coef.D2, V17.D2, b.D2; \
	VFMLS coef.D2, V18.D2, c.D2; \
	VFMLS coef.D2, V19.D2, d.D2

TEXT ·combine4NEON(SB), NOSPLIT, $0-96
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R1
	MOVD rows_base+24(FP), R3
	MOVD stride+48(FP), R4
	MOVD coefStride+80(FP), R5
	ADD  R4<<3, R0, R9 // the other three rows
	ADD  R4<<3, R9, R10
	ADD  R4<<3, R10, R11

block: // eight elements of each row, in V0 to V15
	VLD1 (R0), [V0.D2, V1.D2, V2.D2, V3.D2]
	VLD1 (R9), [V4.D2, V5.D2, V6.D2, V7.D2]
	VLD1 (R10), [V8.D2, V9.D2, V10.D2, V11.D2]
	VLD1 (R11), [V12.D2, V13.D2, V14.D2, V15.D2]
	MOVD R3, R6
	MOVD coefs_base+56(FP), R7
	MOVD count+88(FP), R8
	CBZ  R8, store

term:
	VLD1  (R6), [V16.D2, V17.D2, V18.D2, V19.D2]
	VLD4R (R7), [V20.D2, V21.D2, V22.D2, V23.D2]
	SUBTRACT(V20, V0, V1, V2, V3)
	SUBTRACT(V21, V4, V5, V6, V7)
	SUBTRACT(V22, V8, V9, V10, V11)
	SUBTRACT(V23, V12, V13, V14, V15)
	ADD   R4<<3, R6
	ADD   R5<<3, R7
	SUBS  $1, R8
	BGT   term

store:
	VST1.P [V0.D2, V1.D2, V2.D2, V3.D2], 64(R0)
	VST1.P [V4.D2, V5.D2, V6.D2, V7.D2], 64(R9)
	VST1.P [V8.D2, V9.D2, V10.D2, V11.D2], 64(R10)
	VST1.P [V12.D2, V13.D2, V14.D2, V15.D2], 64(R11)
	ADD    $64, R3
	SUBS   $8, R1
	BGT    block
	RET

TEXT ·squaresNEON(SB), NOSPLIT, $0-56
	MOVD row_base+0(FP), R0
	MOVD row_len+8(FP), R1
	MOVD scale_base+24(FP), R2
	ZERO(V0)
	ZERO(V1)

loop:
	VLD1.P 32(R0), [V2.D2, V3.D2]
	VLD1.P 32(R2), [V4.D2, V5.D2]
	VFMUL(2, 2, 2)
	VFMUL(3, 3, 3)
	VFMLA  V4.D2, V2.D2, V0.D2
	VFMLA  V5.D2, V3.D2, V1.D2
	SUBS   $4, R1
	BGT    loop

	VFADD(1, 0, 0)
	VDUP  V0.D[1], V1.D2
	FADDD F1, F0
	FMOVD F0, ret+48(FP)
	RET

TEXT ·worstNEON(SB), NOSPLIT, $0-80
	MOVD x_base+0(FP), R0
	MOVD x_len+8(FP), R1
	MOVD upper_base+24(FP), R2
	MOVD weight_base+48(FP), R3
	ZERO(V31)
	SEARCH

loop:
	VLD1.P 16(R0), [V1.D2]
	VLD1.P 16(R2), [V2.D2]
	VLD1.P 16(R3), [V3.D2]
	VFSUB(2, 1, 2)  // x − upper
	VFSUB(1, 31, 1) // −x
	VFMAXNM(2, 1, 1)
	VFMAXNM(31, 1, 1)
	VFMUL(1, 1, 1)
	VFDIV(3, 1, 1)
	KEEP
	SUBS   $2, R1
	BGT    loop

	POSITION
	MOVD R0, ret+72(FP)
	RET

// ORIENT sets V1 to the next a and V2 to the next d, given row, cost and side
// in R0, R2 and R3, and the sign in V16.
#define ORIENT \
	VLD1.P 16(R0), [V1.D2]; \
	VLD1.P 16(R2), [V2.D2]; \
	VLD1.P 16(R3), [V3.D2]; \
	VFMUL(3, 1, 1); \
	VFMUL(3, 2, 2); \
	VFMUL(16, 1, 1)

TEXT ·steepestNEON(SB), NOSPLIT, $0-96
	MOVD row_base+0(FP), R0
	MOVD row_len+8(FP), R1
	MOVD cost_base+24(FP), R2
	MOVD side_base+48(FP), R3
	SPREAD(sign+72(FP), V16)
	SPREAD(tolerance+80(FP), V17)
	ZERO(V0)
	ZERO(V31)

loop:
	ORIENT
	VFMAXNM(31, 2, 2)
	VFADD(17, 2, 2)
	VFDIV(2, 1, 1)
	VFMAXNM(1, 0, 0)
	SUBS $2, R1
	BGT  loop

	VDUP  V0.D[1], V1.D2
	FMAXD F1, F0
	FMOVD F0, ret+88(FP)
	RET

TEXT ·largestNEON(SB), NOSPLIT, $0-96
	MOVD row_base+0(FP), R0
	MOVD row_len+8(FP), R1
	MOVD cost_base+24(FP), R2
	MOVD side_base+48(FP), R3
	SPREAD(sign+72(FP), V16)
	SPREAD(slope+80(FP), V17)
	SEARCH

loop:
	ORIENT
	VFMUL(17, 2, 2)
	VFCMGE(2, 1, 2)
	VAND V2.B16, V1.B16, V1.B16 // a where a ≥ slope·d, and otherwise 0
	KEEP
	SUBS $2, R1
	BGT  loop

	POSITION
	MOVD R0, ret+88(FP)
	RET

TEXT ·stepNEON(SB), NOSPLIT, $0-96
	MOVD column_base+0(FP), R0
	MOVD column_len+8(FP), R1
	MOVD x_base+24(FP), R2
	MOVD weight_base+48(FP), R3
	SPREAD(move+72(FP), V16)
	SPREAD(scale+80(FP), V17)
	SPREAD(growth+88(FP), V18)

loop:
	VLD1   (R0), [V0.D2]
	VLD1   (R2), [V1.D2]
	VLD1   (R3), [V2.D2]
	VFMLS  V16.D2, V0.D2, V1.D2
	VFMUL(17, 0, 0)
	VFMUL(0, 0, 3)
	VFMLA  V18.D2, V3.D2, V2.D2
	VST1.P [V0.D2], 16(R0)
	VST1.P [V1.D2], 16(R2)
	VST1.P [V2.D2], 16(R3)
	SUBS   $2, R1
	BGT    loop
	RET

TEXT ·belowNEON(SB), NOSPLIT, $0-32
	MOVD a+0(FP), R0
	MOVD b+8(FP), R2
	MOVW limit+16(FP), R3
	VDUP R3, V16.S4
	MOVD $0x8040201008040201, R6 // a bit of its own for each byte
	MOVD $0x0101010101010101, R7 // and what adds them up in the highest
	MOVD $0, R4
	MOVD $8, R1

loop: // eight sums, whose bits enter R4 from the top
	VLD1.P 32(R0), [V0.S4, V1.S4]
	VLD1.P 32(R2), [V2.S4, V3.S4]
	VADD   V2.S4, V0.S4, V0.S4
	VADD   V3.S4, V1.S4, V1.S4
	VCMGT(0, 16, 0)
	VCMGT(1, 16, 1)
	VUZP1  V1.H8, V0.H8, V0.H8 // narrow each answer to a byte
	VUZP1  V0.B16, V0.B16, V0.B16
	VMOV   V0.D[0], R5
	AND    R6, R5
	MUL    R7, R5
	AND    $0xff00000000000000, R5
	ORR    R4>>8, R5, R4
	SUBS   $1, R1
	BNE    loop
	MOVD   R4, ret+24(FP)
	RET
