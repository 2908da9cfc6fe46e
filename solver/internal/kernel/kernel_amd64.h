// The kernels of kernel.go, for any vector width. The including file defines
//
//	V0…V15       the vector registers
//	W            their size in bytes
//	FOLD(op)     op over all lanes of V0, into the lowest
//	LESS         set a bit of DX for each lane in which V0 < V1, as integers
//
// and a name for each kernel. Where a kernel looks for the position of a
// maximum, it writes each position over the last bits of its value.

#define FOLD256(op) VEXTRACTF128 $1, Y0, X1; op X1, X0, X0; VMOVHLPS X0, X0, X1; op X1, X0, X0

DATA positions<>+0(SB)/8, $0
DATA positions<>+8(SB)/8, $1
DATA positions<>+16(SB)/8, $2
DATA positions<>+24(SB)/8, $3
DATA positions<>+32(SB)/8, $4
DATA positions<>+40(SB)/8, $5
DATA positions<>+48(SB)/8, $6
DATA positions<>+56(SB)/8, $7
GLOBL positions<>(SB), RODATA|NOPTR, $64

// POSITIONS sets V13 to the bits that hold a position, V14 to the first
// positions and V15 to their step.
#define POSITIONS \
	MOVQ         $0x1fff, R13; VMOVQ R13, X13; VBROADCASTSD X13, V13; \
	VMOVUPS      positions<>(SB), V14; \
	MOVQ         $(W/8), R13; VMOVQ R13, X15; VBROADCASTSD X15, V15

// KEEP labels the values in v with their positions, and keeps the greatest in V0.
#define KEEP(v) VANDNPS v, V13, v; VORPS V14, v, v; VMAXPD v, V0, V0; VPADDQ V15, V14, V14

#define POSITION FOLD(VMAXPD); VMOVQ X0, AX; ANDQ $0x1fff, AX

TEXT COMBINE(SB), NOSPLIT, $0-120
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         src_base+24(FP), SI
	MOVQ         rows_base+48(FP), BX
	MOVQ         stride+72(FP), R8
	MOVQ         coefStride+104(FP), R9
	SHLQ         $3, CX
	SHLQ         $3, R8
	SHLQ         $3, R9

wide:
	CMPQ         CX, $(4*W)
	JLT          narrow
	VMOVUPS      (SI), V0
	VMOVUPS      W(SI), V1
	VMOVUPS      (2*W)(SI), V2
	VMOVUPS      (3*W)(SI), V3
	MOVQ         BX, AX
	MOVQ         coefs_base+80(FP), DX
	MOVQ         count+112(FP), R10
	JMP          widetest

wideterm:
	VBROADCASTSD (DX), V4
	VFNMADD231PD (AX), V4, V0
	VFNMADD231PD W(AX), V4, V1
	VFNMADD231PD (2*W)(AX), V4, V2
	VFNMADD231PD (3*W)(AX), V4, V3
	ADDQ         R8, AX
	ADDQ         R9, DX

widetest:
	DECQ         R10
	JGE          wideterm
	VMOVUPS      V0, (DI)
	VMOVUPS      V1, W(DI)
	VMOVUPS      V2, (2*W)(DI)
	VMOVUPS      V3, (3*W)(DI)
	ADDQ         $(4*W), DI
	ADDQ         $(4*W), SI
	ADDQ         $(4*W), BX
	SUBQ         $(4*W), CX
	JMP          wide

narrow:
	TESTQ        CX, CX
	JEQ          done
	VMOVUPS      (SI), V0
	VMOVUPS      W(SI), V1
	MOVQ         coefs_base+80(FP), DX
	MOVQ         count+112(FP), R10
	JMP          narrowtest

narrowterm:
	VBROADCASTSD (DX), V4
	VFNMADD231PD (BX), V4, V0
	VFNMADD231PD W(BX), V4, V1
	ADDQ         R8, BX
	ADDQ         R9, DX

narrowtest:
	DECQ         R10
	JGE          narrowterm
	VMOVUPS      V0, (DI)
	VMOVUPS      V1, W(DI)

done:
	VZEROUPPER
	RET

TEXT COMBINE4(SB), NOSPLIT, $0-96
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         rows_base+24(FP), BX
	MOVQ         stride+48(FP), R8
	MOVQ         coefStride+80(FP), R9
	SHLQ         $3, CX
	SHLQ         $3, R8
	SHLQ         $3, R9

block:
	LEAQ         (DI)(R8*2), SI
	VMOVUPS      (DI), V0
	VMOVUPS      W(DI), V1
	VMOVUPS      (DI)(R8*1), V2
	VMOVUPS      W(DI)(R8*1), V3
	VMOVUPS      (SI), V4
	VMOVUPS      W(SI), V5
	VMOVUPS      (SI)(R8*1), V6
	VMOVUPS      W(SI)(R8*1), V7
	MOVQ         BX, AX
	MOVQ         coefs_base+56(FP), DX
	MOVQ         count+88(FP), R10
	JMP          test

term:
	VMOVUPS      (AX), V8
	VMOVUPS      W(AX), V9
	VBROADCASTSD (DX), V10
	VBROADCASTSD 8(DX), V11
	VBROADCASTSD 16(DX), V12
	VBROADCASTSD 24(DX), V13
	VFNMADD231PD V8, V10, V0
	VFNMADD231PD V9, V10, V1
	VFNMADD231PD V8, V11, V2
	VFNMADD231PD V9, V11, V3
	VFNMADD231PD V8, V12, V4
	VFNMADD231PD V9, V12, V5
	VFNMADD231PD V8, V13, V6
	VFNMADD231PD V9, V13, V7
	ADDQ         R8, AX
	ADDQ         R9, DX

test:
	DECQ         R10
	JGE          term
	VMOVUPS      V0, (DI)
	VMOVUPS      V1, W(DI)
	VMOVUPS      V2, (DI)(R8*1)
	VMOVUPS      V3, W(DI)(R8*1)
	VMOVUPS      V4, (SI)
	VMOVUPS      V5, W(SI)
	VMOVUPS      V6, (SI)(R8*1)
	VMOVUPS      V7, W(SI)(R8*1)
	ADDQ         $(2*W), DI
	ADDQ         $(2*W), BX
	SUBQ         $(2*W), CX
	JGT          block
	VZEROUPPER
	RET

TEXT SQUARES(SB), NOSPLIT, $0-56
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         scale_base+24(FP), BX
	VXORPS       V0, V0, V0
	VXORPS       V1, V1, V1
	XORQ         AX, AX

loop:
	VMOVUPS      (SI)(AX*8), V2
	VMOVUPS      W(SI)(AX*8), V3
	VMULPD       V2, V2, V2
	VMULPD       V3, V3, V3
	VFMADD231PD  (BX)(AX*8), V2, V0
	VFMADD231PD  W(BX)(AX*8), V3, V1
	ADDQ         $(2*W/8), AX
	CMPQ         AX, CX
	JLT          loop
	VADDPD       V1, V0, V0
	FOLD(VADDPD)
	VMOVSD       X0, ret+48(FP)
	VZEROUPPER
	RET

TEXT WORST(SB), NOSPLIT, $0-80
	MOVQ         x_base+0(FP), SI
	MOVQ         x_len+8(FP), CX
	MOVQ         upper_base+24(FP), BX
	MOVQ         weight_base+48(FP), DX
	POSITIONS
	VXORPS       V0, V0, V0
	VXORPS       V12, V12, V12
	XORQ         AX, AX

loop:
	VMOVUPS      (SI)(AX*8), V1
	VSUBPD       V1, V12, V2
	VSUBPD       (BX)(AX*8), V1, V1
	VMAXPD       V2, V1, V1
	VMAXPD       V12, V1, V1
	VMULPD       V1, V1, V1
	VDIVPD       (DX)(AX*8), V1, V1
	KEEP(V1)
	ADDQ         $(W/8), AX
	CMPQ         AX, CX
	JLT          loop
	POSITION
	MOVQ         AX, ret+72(FP)
	VZEROUPPER
	RET

// ORIENT sets V1 to a and V2 to d, given the sign in V10.
#define ORIENT \
	VMOVUPS      (DX)(AX*8), V3; \
	VMULPD       (SI)(AX*8), V3, V1; \
	VMULPD       (BX)(AX*8), V3, V2; \
	VMULPD       V10, V1, V1

TEXT STEEPEST(SB), NOSPLIT, $0-96
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         cost_base+24(FP), BX
	MOVQ         side_base+48(FP), DX
	VBROADCASTSD sign+72(FP), V10
	VBROADCASTSD tolerance+80(FP), V11
	VXORPS       V0, V0, V0
	VXORPS       V12, V12, V12
	XORQ         AX, AX

loop:
	ORIENT
	VMAXPD       V12, V2, V2
	VADDPD       V11, V2, V2
	VDIVPD       V2, V1, V1
	VMAXPD       V1, V0, V0
	ADDQ         $(W/8), AX
	CMPQ         AX, CX
	JLT          loop
	FOLD(VMAXPD)
	VMOVSD       X0, ret+88(FP)
	VZEROUPPER
	RET

TEXT LARGEST(SB), NOSPLIT, $0-96
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         cost_base+24(FP), BX
	MOVQ         side_base+48(FP), DX
	VBROADCASTSD sign+72(FP), V10
	VBROADCASTSD slope+80(FP), V11
	POSITIONS
	MOVQ         $(1<<63), AX
	VMOVQ        AX, X12
	VBROADCASTSD X12, V12
	VXORPS       V0, V0, V0
	XORQ         AX, AX

loop:
	ORIENT
	VMOVAPS      V1, V3
	VFNMADD231PD V2, V11, V3
	VANDPS       V12, V3, V3 // the sign of a − slope·d
	VORPS        V3, V1, V1  // makes a negative where it does not qualify
	KEEP(V1)
	ADDQ         $(W/8), AX
	CMPQ         AX, CX
	JLT          loop
	POSITION
	MOVQ         AX, ret+88(FP)
	VZEROUPPER
	RET

TEXT STEP(SB), NOSPLIT, $0-96
	MOVQ         column_base+0(FP), SI
	MOVQ         column_len+8(FP), CX
	MOVQ         x_base+24(FP), BX
	MOVQ         weight_base+48(FP), DX
	VBROADCASTSD move+72(FP), V10
	VBROADCASTSD scale+80(FP), V11
	VBROADCASTSD growth+88(FP), V12
	XORQ         AX, AX

loop:
	VMOVUPS      (SI)(AX*8), V0
	VMOVUPS      (BX)(AX*8), V1
	VMOVUPS      (DX)(AX*8), V2
	VFNMADD231PD V0, V10, V1
	VMULPD       V11, V0, V0
	VMULPD       V0, V0, V3
	VFMADD231PD  V3, V12, V2
	VMOVUPS      V0, (SI)(AX*8)
	VMOVUPS      V1, (BX)(AX*8)
	VMOVUPS      V2, (DX)(AX*8)
	ADDQ         $(W/8), AX
	CMPQ         AX, CX
	JLT          loop
	VZEROUPPER
	RET

TEXT BELOW(SB), NOSPLIT, $0-32
	MOVQ         a+0(FP), SI
	MOVQ         b+8(FP), BX
	VBROADCASTSS limit+16(FP), V1
	MOVQ         $(256-W), CX
	XORQ         AX, AX

loop:
	VMOVUPS (SI)(CX*1), V0
	VPADDD  (BX)(CX*1), V0, V0
	LESS
	SHLQ    $(W/4), AX
	ORQ     DX, AX
	SUBQ    $W, CX
	JGE     loop
	MOVQ    AX, ret+24(FP)
	VZEROUPPER
	RET
