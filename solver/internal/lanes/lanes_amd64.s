// The loops of plain.go in AVX2, where a register holds all sixteen lanes.
//
// Throughout, AX is the batch, R8 its limits and R9 its forces. In a loop over
// columns DI is the column, and Y0 its profit and then its move.

#include "go_asm.h"
#include "textflag.h"

#define ENTER \
	MOVQ b+0(FP), AX; \
	MOVQ Batch_limits(AX), R8; \
	MOVQ Batch_force(AX), R9

// COLUMNS starts a loop over the order, with SI, which CX counts down.
#define COLUMNS(none) \
	MOVQ  Batch_order(AX), SI; \
	MOVQ  (Batch_order+8)(AX), CX; \
	TESTQ CX, CX; \
	JEQ   none

// COLUMN sets DI, and the numbers of its entries: units in R10, others in R11.
#define COLUMN \
	MOVL    (SI), DI; \
	ADDQ    Batch_columns(AX), DI; \
	MOVBLZX column_units(DI), R10; \
	MOVBLZX column_others(DI), R11

#define NEXT_COLUMN(label) ADDQ $4, SI; DECQ CX; JNE label

// ROWS starts a loop with the row in SI, its force in DI and its state in DX.
#define ROWS(none) \
	MOVQ  Batch_rows(AX), SI; \
	MOVQ  R9, DI; \
	MOVQ  Batch_states(AX), DX; \
	MOVQ  (Batch_rows+8)(AX), CX; \
	TESTQ CX, CX; \
	JEQ   none

#define NEXT_ROW(label) ADDQ $Row__size, SI; ADDQ $32, DI; ADDQ $rowState__size, DX; DECQ CX; JNE label

// OTHERS starts a loop over the column's other entries, with DX, up to R12.
#define OTHERS \
	MOVL   column_first(DI), DX; \
	ADDQ   Batch_entries(AX), DX; \
	IMUL3Q $entry__size, R11, R12; \
	ADDQ   DX, R12

#define NEXT_OTHER(label) ADDQ $entry__size, DX; CMPQ DX, R12; JNE label

#define PUSH_OTHERS(add, label) \
	OTHERS; \
label: \
	MOVL         entry_row(DX), BX; \
	VPBROADCASTD entry_coefficient(DX), Y1; \
	VPMULLW      Y0, Y1, Y1; \
	add          (R9)(BX*8), Y1, Y1; \
	VMOVDQU      Y1, (R9)(BX*8); \
	NEXT_OTHER(label)

// UNITS does something with each unit entry, which has a register to itself.
#define UNITS(do, end) \
	TESTL R10, R10; JEQ end; \
	do(0, Y3); do(1, Y4); do(2, Y5); do(3, Y6); \
	CMPL R10, $4; JEQ end; do(4, Y7); \
	CMPL R10, $5; JEQ end; do(5, Y8); \
	CMPL R10, $6; JEQ end; do(6, Y9); \
	CMPL R10, $7; JEQ end; do(7, Y10); \
	CMPL R10, $8; JEQ end; do(8, Y11)

#define LINK(i) MOVWLZX (column_rows+2*i)(DI), BX
#define GET(i, v) LINK(i); VMOVDQU (R9)(BX*8), v; VPSUBSW v, Y0, Y0
#define PUT(i, v) LINK(i); VPADDSW Y0, v, v; VMOVDQU v, (R9)(BX*8)
#define PUSH(i, v) LINK(i); VPADDW (R9)(BX*8), Y0, v; VMOVDQU v, (R9)(BX*8)

TEXT ·startAVX2(SB), NOSPLIT, $0-8
	ENTER
	VMOVDQU Batch_stiffness(AX), Y12
	ROWS(done)

rows:
	VPBROADCASTW Row_weight(SI), Y2
	VPBROADCASTW Row_slack(SI), Y1
	VPBROADCASTW Row_price(SI), Y0
	MOVWLZX      Row_floor(SI), BX
	VPMULLW      Y12, Y2, Y2
	VPMULHRSW    Y2, Y1, Y1
	VPSUBSW      Y1, Y0, Y0
	VPMAXSW      (R8)(BX*8), Y0, Y1
	VMOVDQU      Y0, rowState_balance(DX)
	VMOVDQU      Y1, rowState_mean(DX)
	VPSUBSW      Y0, Y1, Y0
	VPADDSW      Y1, Y0, Y0
	VPSUBSW      Y2, Y0, Y0
	VMOVDQU      Y0, (DI)
	NEXT_ROW(rows)
	COLUMNS(done)

columns:
	COLUMN
	MOVWLZX      column_ceiling(DI), BX
	VPBROADCASTW column_start(DI), Y0
	VPMULHRSW    Y12, Y0, Y0
	VPMINSW      (R8)(BX*8), Y0, Y0
	VMOVDQU      Y0, column_load(DI)
	UNITS(PUSH, others)

others:
	TESTL R11, R11
	JEQ   next
	PUSH_OTHERS(VPADDW, push)

next:
	NEXT_COLUMN(columns)

done:
	VZEROUPPER
	RET

// MOVE turns the profit into the column's move, under the ceiling in Y15, and makes it.
// It limits the move and not the new load, since the next column may be waiting for the move.
#define MOVE \
	VPBROADCASTD column_step(DI), Y1; \
	VMOVDQU      column_load(DI), Y2; \
	VPMULHRSW    Y1, Y0, Y0; \
	VPSUBW       Y2, Y14, Y1; \
	VPSUBW       Y2, Y15, Y15; \
	VPMAXSW      Y1, Y0, Y0; \
	VPMINSW      Y15, Y0, Y0; \
	VPADDW       Y0, Y2, Y2; \
	VMOVDQU      Y2, column_load(DI)

// A run is the columns with the same number of units and no other entries. It
// needs no tests, and keeps each link in a register. BP has the next of the order a
// turn early: loads of forces wait until the addresses of earlier stores are known.
#define LINKS4(do) do(0, BX, Y3); do(1, DX, Y4); do(2, R10, Y5); do(3, R11, Y6)
#define LINKS5(do) LINKS4(do); do(4, R12, Y7)
#define LINKS6(do) LINKS5(do); do(5, R13, Y8)
#define LINKS7(do) LINKS6(do); do(6, R14, Y9)
#define LINKS8(do) LINKS7(do); do(7, R15, Y10)
#define TAKE(i, r, v) MOVWLZX (column_rows+2*i)(DI), r; VMOVDQU (R9)(r*8), v; VPSUBSW v, Y0, Y0
#define GIVE(i, r, v) VPADDSW Y0, v, v; VMOVDQU v, (R9)(r*8)

#define RUN(n, links, loop, end) \
	MOVL (Batch_ends+4*n)(AX), CX; \
	SHLQ $2, CX; \
	ADDQ Batch_order(AX), CX; \
	CMPQ SI, CX; \
	JEQ  end; \
	MOVQ Batch_columns(AX), AX; \
	MOVL (SI), BP; \
loop: \
	LEAQ    (AX)(BP*1), DI; \
	MOVL    4(SI), BP; \
	MOVWLZX column_ceiling(DI), BX; \
	VMOVDQU (R8)(BX*8), Y15; \
	VMOVDQA Y13, Y0; \
	links(TAKE); \
	MOVE; \
	links(GIVE); \
	ADDQ $4, SI; \
	CMPQ SI, CX; \
	JNE  loop; \
	MOVQ b+0(FP), AX; \
end:

TEXT ·sweepAVX2(SB), NOSPLIT, $8-10
	ENTER
	MOVL         $const_one, BX
	VMOVD        BX, X13
	VPBROADCASTW X13, Y13
	VPXOR        Y14, Y14, Y14
	MOVQ         Batch_order(AX), SI
	RUN(4, LINKS4, run4, end4)
	RUN(5, LINKS5, run5, end5)
	RUN(6, LINKS6, run6, end6)
	RUN(7, LINKS7, run7, end7)
	RUN(8, LINKS8, run8, end8)
	MOVQ         (Batch_order+8)(AX), CX
	SUBL         (Batch_ends+4*8)(AX), CX
	JEQ          slacks

columns:
	COLUMN
	MOVWLZX column_ceiling(DI), BX
	VMOVDQU (R8)(BX*8), Y15
	VMOVDQA Y13, Y0
	UNITS(GET, got)

got:
	TESTL R11, R11
	JNE   others
	MOVE

put:
	UNITS(PUT, next)

next:
	NEXT_COLUMN(columns)
	JMP slacks

others:
	OTHERS

get:
	MOVL         entry_row(DX), BX
	VPBROADCASTD entry_fraction(DX), Y1
	VPMULHRSW    (R9)(BX*8), Y1, Y1
	VPSUBSW      Y1, Y0, Y0
	NEXT_OTHER(get)
	MOVE
	PUSH_OTHERS(VPADDSW, push)
	JMP          put

slacks:
	MOVWLZX      rate+8(FP), BX
	VMOVD        BX, X12
	VPBROADCASTW X12, Y12
	ROWS(done)

rows:
	MOVWLZX   Row_floor(SI), BX
	VMOVDQU   (R8)(BX*8), Y3
	VMOVDQU   rowState_balance(DX), Y0
	VMOVDQU   rowState_mean(DX), Y4
	VMOVDQU   (DI), Y2
	VPMAXSW   Y3, Y0, Y1
	VPSUBSW   Y1, Y2, Y2
	VPADDSW   Y2, Y0, Y0
	VMOVDQU   Y0, rowState_balance(DX)
	VPMAXSW   Y3, Y0, Y0
	VPSUBSW   Y1, Y0, Y1
	VPADDSW   Y0, Y1, Y1
	VMOVDQU   Y1, (DI)
	VPSUBSW   Y4, Y0, Y0
	VPMULHRSW Y12, Y0, Y0
	VPADDSW   Y4, Y0, Y0
	VMOVDQU   Y0, rowState_mean(DX)
	NEXT_ROW(rows)

done:
	VZEROUPPER
	RET

// WIDEN adds or subtracts Y0 in the 32-bit sums Y4 and Y5.
#define WIDEN(op) \
	VEXTRACTI128 $1, Y0, X1; \
	VPMOVSXWD    X0, Y0; \
	VPMOVSXWD    X1, Y1; \
	op           Y0, Y4, Y4; \
	op           Y1, Y5, Y5

TEXT ·estimateAVX2(SB), NOSPLIT, $0-8
	ENTER
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	COLUMNS(excesses)

columns:
	COLUMN
	VMOVDQU column_load(DI), Y0
	WIDEN(VPADDD)
	NEXT_COLUMN(columns)

excesses:
	ROWS(done)

rows:
	MOVWLZX      Row_floor(SI), BX
	VPBROADCASTW Row_inverse(SI), Y2
	VMOVDQU      rowState_balance(DX), Y0
	VMOVDQU      (DI), Y1
	VPMAXSW      (R8)(BX*8), Y0, Y0
	VPSUBSW      Y0, Y1, Y1
	VPADDSW      Y1, Y1, Y1
	VPMULHRSW    Y2, Y0, Y0
	VPMULHRSW    Y1, Y0, Y0
	WIDEN(VPSUBD)
	NEXT_ROW(rows)

done:
	VMOVDQU Y4, Batch_sums(AX)
	VMOVDQU Y5, (Batch_sums+32)(AX)
	VZEROUPPER
	RET
