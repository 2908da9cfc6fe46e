// The kernels of kernel.go, for any vector width. The including file defines
//
//	V0…V15       the vector registers
//	W            their size in bytes
//	FOLD(op)     op over all lanes of V0, into the lowest
//	BELOW        set a bit of DX for each lane in which V0 < V1, as integers
//
// and a name for each kernel. Where a kernel looks for the position of a
// maximum, it writes each position over the last bits of its value.

#ifdef SINGLE
#define LOGSIZE 2
#define SIZE 4
#define ARG2 76
#define ARG3 80
#define MOV1 VMOVSS
#define SPREAD VBROADCASTSS
#define ADD VADDPS
#define SUB VSUBPS
#define MUL VMULPS
#define DIV VDIVPS
#define MAX VMAXPS
#define FMADD VFMADD231PS
#define FNMADD VFNMADD231PS
#define IADD VPADDD
#define LAST(op) VMOVSHDUP X0, X1; op X1, X0, X0
#else
#define LOGSIZE 3
#define SIZE 8
#define ARG2 80
#define ARG3 88
#define MOV1 VMOVSD
#define SPREAD VBROADCASTSD
#define ADD VADDPD
#define SUB VSUBPD
#define MUL VMULPD
#define DIV VDIVPD
#define MAX VMAXPD
#define FMADD VFMADD231PD
#define FNMADD VFNMADD231PD
#define IADD VPADDQ
#define LAST(op)
#endif

#define FOLD256(op) VEXTRACTF128 $1, Y0, X1; op X1, X0, X0; VMOVHLPS X0, X0, X1; op X1, X0, X0; LAST(op)

// POSITIONS sets V13 to the bits that hold a position, V14 to the first
// positions and V15 to their step.
#define POSITIONS \
	MOVQ $0x1fff, R13; VMOVQ R13, X13; SPREAD X13, V13; \
	VMOVUPS ·positions(SB), V14; \
	MOVQ $(W/SIZE), R13; VMOVQ R13, X15; SPREAD X15, V15

// KEEP labels the values in v with their positions, and keeps the greatest in V0.
#define KEEP(v) VANDNPS v, V13, v; VORPS V14, v, v; MAX v, V0, V0; IADD V15, V14, V14

#define POSITION FOLD(MAX); VMOVQ X0, AX; ANDQ $0x1fff, AX

TEXT COMBINE(SB), NOSPLIT, $0-120
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	MOVQ rows_base+48(FP), BX
	MOVQ stride+72(FP), R8
	MOVQ coefStride+104(FP), R9
	SHLQ $LOGSIZE, CX
	SHLQ $LOGSIZE, R8
	SHLQ $LOGSIZE, R9

wide:
	CMPQ    CX, $(4*W)
	JLT     narrow
	VMOVUPS (SI), V0
	VMOVUPS W(SI), V1
	VMOVUPS (2*W)(SI), V2
	VMOVUPS (3*W)(SI), V3
	MOVQ    BX, AX
	MOVQ    coefs_base+80(FP), DX
	MOVQ    count+112(FP), R10
	JMP     widetest

wideterm:
	SPREAD (DX), V4
	FNMADD (AX), V4, V0
	FNMADD W(AX), V4, V1
	FNMADD (2*W)(AX), V4, V2
	FNMADD (3*W)(AX), V4, V3
	ADDQ   R8, AX
	ADDQ   R9, DX

widetest:
	DECQ    R10
	JGE     wideterm
	VMOVUPS V0, (DI)
	VMOVUPS V1, W(DI)
	VMOVUPS V2, (2*W)(DI)
	VMOVUPS V3, (3*W)(DI)
	ADDQ    $(4*W), DI
	ADDQ    $(4*W), SI
	ADDQ    $(4*W), BX
	SUBQ    $(4*W), CX
	JMP     wide

narrow:
	TESTQ   CX, CX
	JEQ     done
	VMOVUPS (SI), V0
	VMOVUPS W(SI), V1
	MOVQ    coefs_base+80(FP), DX
	MOVQ    count+112(FP), R10
	JMP     narrowtest

narrowterm:
	SPREAD (DX), V4
	FNMADD (BX), V4, V0
	FNMADD W(BX), V4, V1
	ADDQ   R8, BX
	ADDQ   R9, DX

narrowtest:
	DECQ    R10
	JGE     narrowterm
	VMOVUPS V0, (DI)
	VMOVUPS V1, W(DI)

done:
	VZEROUPPER
	RET

TEXT COMBINE4(SB), NOSPLIT, $0-96
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ rows_base+24(FP), BX
	MOVQ stride+48(FP), R8
	MOVQ coefStride+80(FP), R9
	SHLQ $LOGSIZE, CX
	SHLQ $LOGSIZE, R8
	SHLQ $LOGSIZE, R9

block:
	LEAQ    (DI)(R8*2), SI
	VMOVUPS (DI), V0
	VMOVUPS W(DI), V1
	VMOVUPS (DI)(R8*1), V2
	VMOVUPS W(DI)(R8*1), V3
	VMOVUPS (SI), V4
	VMOVUPS W(SI), V5
	VMOVUPS (SI)(R8*1), V6
	VMOVUPS W(SI)(R8*1), V7
	MOVQ    BX, AX
	MOVQ    coefs_base+56(FP), DX
	MOVQ    count+88(FP), R10
	JMP     test

term:
	VMOVUPS (AX), V8
	VMOVUPS W(AX), V9
	SPREAD  (DX), V10
	SPREAD  SIZE(DX), V11
	SPREAD  (2*SIZE)(DX), V12
	SPREAD  (3*SIZE)(DX), V13
	FNMADD  V8, V10, V0
	FNMADD  V9, V10, V1
	FNMADD  V8, V11, V2
	FNMADD  V9, V11, V3
	FNMADD  V8, V12, V4
	FNMADD  V9, V12, V5
	FNMADD  V8, V13, V6
	FNMADD  V9, V13, V7
	ADDQ    R8, AX
	ADDQ    R9, DX

test:
	DECQ    R10
	JGE     term
	VMOVUPS V0, (DI)
	VMOVUPS V1, W(DI)
	VMOVUPS V2, (DI)(R8*1)
	VMOVUPS V3, W(DI)(R8*1)
	VMOVUPS V4, (SI)
	VMOVUPS V5, W(SI)
	VMOVUPS V6, (SI)(R8*1)
	VMOVUPS V7, W(SI)(R8*1)
	ADDQ    $(2*W), DI
	ADDQ    $(2*W), BX
	SUBQ    $(2*W), CX
	JGT     block
	VZEROUPPER
	RET

TEXT SQUARES(SB), NOSPLIT, $0-56
	MOVQ   row_base+0(FP), SI
	MOVQ   row_len+8(FP), CX
	MOVQ   scale_base+24(FP), BX
	VXORPS V0, V0, V0
	VXORPS V1, V1, V1
	XORQ   AX, AX

loop:
	VMOVUPS (SI)(AX*SIZE), V2
	VMOVUPS W(SI)(AX*SIZE), V3
	MUL     V2, V2, V2
	MUL     V3, V3, V3
	FMADD   (BX)(AX*SIZE), V2, V0
	FMADD   W(BX)(AX*SIZE), V3, V1
	ADDQ    $(2*W/SIZE), AX
	CMPQ    AX, CX
	JLT     loop
	ADD     V1, V0, V0
	FOLD(ADD)
	MOV1    X0, ret+48(FP)
	VZEROUPPER
	RET

TEXT WORST(SB), NOSPLIT, $0-80
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   upper_base+24(FP), BX
	MOVQ   weight_base+48(FP), DX
	POSITIONS
	VXORPS V0, V0, V0
	VXORPS V12, V12, V12
	XORQ   AX, AX

loop:
	VMOVUPS (SI)(AX*SIZE), V1
	SUB     V1, V12, V2
	SUB     (BX)(AX*SIZE), V1, V1
	MAX     V2, V1, V1
	MAX     V12, V1, V1
	MUL     V1, V1, V1
	DIV     (DX)(AX*SIZE), V1, V1
	KEEP(V1)
	ADDQ    $(W/SIZE), AX
	CMPQ    AX, CX
	JLT     loop
	POSITION
	MOVQ    AX, ret+72(FP)
	VZEROUPPER
	RET

// ORIENT sets V1 to a and V2 to d, given the sign in V10.
#define ORIENT \
	VMOVUPS (DX)(AX*SIZE), V3; \
	MUL     (SI)(AX*SIZE), V3, V1; \
	MUL     (BX)(AX*SIZE), V3, V2; \
	MUL     V10, V1, V1

TEXT STEEPEST(SB), NOSPLIT, $0-96
	MOVQ   row_base+0(FP), SI
	MOVQ   row_len+8(FP), CX
	MOVQ   cost_base+24(FP), BX
	MOVQ   side_base+48(FP), DX
	SPREAD sign+72(FP), V10
	SPREAD tolerance+ARG2(FP), V11
	VXORPS V0, V0, V0
	VXORPS V12, V12, V12
	XORQ   AX, AX

loop:
	ORIENT
	MAX  V12, V2, V2
	ADD  V11, V2, V2
	DIV  V2, V1, V1
	MAX  V1, V0, V0
	ADDQ $(W/SIZE), AX
	CMPQ AX, CX
	JLT  loop
	FOLD(MAX)
	MOV1 X0, ret+ARG3(FP)
	VZEROUPPER
	RET

TEXT LARGEST(SB), NOSPLIT, $0-96
	MOVQ   row_base+0(FP), SI
	MOVQ   row_len+8(FP), CX
	MOVQ   cost_base+24(FP), BX
	MOVQ   side_base+48(FP), DX
	SPREAD sign+72(FP), V10
	SPREAD slope+ARG2(FP), V11
	POSITIONS
	MOVQ   $(1<<(8*SIZE-1)), AX
	VMOVQ  AX, X12
	SPREAD X12, V12
	VXORPS V0, V0, V0
	XORQ   AX, AX

loop:
	ORIENT
	VMOVAPS V1, V3
	FNMADD  V2, V11, V3
	VANDPS  V12, V3, V3 // the sign of a − slope·d
	VORPS   V3, V1, V1  // makes a negative where it does not qualify
	KEEP(V1)
	ADDQ    $(W/SIZE), AX
	CMPQ    AX, CX
	JLT     loop
	POSITION
	MOVQ    AX, ret+ARG3(FP)
	VZEROUPPER
	RET

TEXT STEP(SB), NOSPLIT, $0-96
	MOVQ   column_base+0(FP), SI
	MOVQ   column_len+8(FP), CX
	MOVQ   x_base+24(FP), BX
	MOVQ   weight_base+48(FP), DX
	SPREAD move+72(FP), V10
	SPREAD scale+ARG2(FP), V11
	SPREAD growth+ARG3(FP), V12
	XORQ   AX, AX

loop:
	VMOVUPS (SI)(AX*SIZE), V0
	VMOVUPS (BX)(AX*SIZE), V1
	VMOVUPS (DX)(AX*SIZE), V2
	FNMADD  V0, V10, V1
	MUL     V11, V0, V0
	MUL     V0, V0, V3
	FMADD   V3, V12, V2
	VMOVUPS V0, (SI)(AX*SIZE)
	VMOVUPS V1, (BX)(AX*SIZE)
	VMOVUPS V2, (DX)(AX*SIZE)
	ADDQ    $(W/SIZE), AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET

TEXT FIRSTBELOW(SB), NOSPLIT, $0-64
	MOVQ         a_base+0(FP), SI
	MOVQ         a_len+8(FP), CX
	MOVQ         b_base+24(FP), BX
	VBROADCASTSS limit+48(FP), V1
	XORQ         AX, AX

loop:
	CMPQ    AX, CX
	JGE     done
	VMOVUPS (SI)(AX*4), V0
	VPADDD  (BX)(AX*4), V0, V0
	BELOW
	ADDQ    $(W/4), AX
	TESTL   DX, DX
	JEQ     loop
	BSFL    DX, DX
	LEAQ    -(W/4)(AX)(DX*1), AX

done:
	MOVQ AX, ret+56(FP)
	VZEROUPPER
	RET
