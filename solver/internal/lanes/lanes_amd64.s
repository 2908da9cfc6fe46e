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

// ROWS starts a loop in which CX counts the bytes of the rows, up to R12.
#define ROWS(none) \
	MOVQ   Batch_rows(AX), SI; \
	MOVQ   Batch_balance(AX), R10; \
	MOVQ   Batch_mean(AX), R11; \
	XORL   CX, CX; \
	IMUL3Q $Row__size, (Batch_rows+8)(AX), R12; \
	TESTQ  R12, R12; \
	JEQ    none

// A fixed is twice the size of a Row.
#define ROW(field) field(SI)(CX*1)
#define FORCE      (R9)(CX*2)
#define BALANCE    (R10)(CX*2)
#define MEAN       (R11)(CX*2)

#define NEXT_ROWS(n, label) ADDQ $(n*Row__size), CX; CMPQ CX, R12; JLT label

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
	VPBROADCASTW ROW(Row_weight), Y2
	VPBROADCASTW ROW(Row_slack), Y1
	VPBROADCASTW ROW(Row_price), Y0
	MOVWLZX      ROW(Row_floor), BX
	VPMULLW      Y12, Y2, Y2
	VPMULHRSW    Y2, Y1, Y1
	VPSUBSW      Y1, Y0, Y0
	VPMAXSW      (R8)(BX*8), Y0, Y1
	VMOVDQU      Y0, BALANCE
	VMOVDQU      Y1, MEAN
	VPSUBSW      Y0, Y1, Y0
	VPADDSW      Y1, Y0, Y0
	VPSUBSW      Y2, Y0, Y0
	VMOVDQU      Y0, FORCE
	NEXT_ROWS(1, rows)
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

TEXT ·sweepColumnsAVX2(SB), NOSPLIT, $8-8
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
	JEQ          done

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
	JMP done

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

done:
	VZEROUPPER
	RET

// PRICE moves the slack of a row with its floor in y3, and leaves the price in y0.
#define PRICE(move, y0, y1, y2, y3) \
	move    BALANCE, y0; \
	move    FORCE, y2; \
	VPMAXSW y3, y0, y1; \
	VPSUBSW y1, y2, y2; \
	VPADDSW y2, y0, y0; \
	move    y0, BALANCE; \
	VPMAXSW y3, y0, y0; \
	VPSUBSW y1, y0, y1; \
	VPADDSW y0, y1, y1; \
	move    y1, FORCE

#define AVERAGE(move, y0, mean, rate) \
	VPSUBSW   mean, y0, y0; \
	VPMULHRSW rate, y0, y0; \
	VPADDSW   mean, y0, y0; \
	move      y0, MEAN

#define FLOOR     MOVWLZX ROW(Row_floor), BX; VMOVDQU (R8)(BX*8), Y3
#define PRICE_ONE FLOOR; PRICE(VMOVDQU, Y0, Y1, Y2, Y3)
#define PRICE_TWO \
	FLOOR; \
	MOVWLZX      ROW((Row__size+Row_floor)), BX; \
	VINSERTI64X4 $1, (R8)(BX*8), Z3, Z3; \
	PRICE(VMOVDQU64, Z0, Z1, Z2, Z3)

TEXT ·sweepRowsAVX2(SB), NOSPLIT, $0-10
	ENTER
	ROWS(done)
	MOVWLZX      rate+8(FP), BX
	VMOVD        BX, X12
	VPBROADCASTW X12, Y12
	TESTL        BX, BX
	JEQ          prices

means:
	VMOVDQU MEAN, Y4
	PRICE_ONE
	AVERAGE(VMOVDQU, Y0, Y4, Y12)
	NEXT_ROWS(1, means)
	JMP done

prices:
	PRICE_ONE
	NEXT_ROWS(1, prices)

done:
	VZEROUPPER
	RET

// The loop is bound by its stores, and two rows at a time make half as many.
TEXT ·sweepRowsAVX512(SB), NOSPLIT, $0-10
	ENTER
	ROWS(done)
	MOVWLZX      rate+8(FP), BX
	VPBROADCASTW BX, Z12
	SUBQ         $Row__size, R12
	JEQ          last
	TESTL        BX, BX
	JEQ          prices

means:
	VMOVDQU64 MEAN, Z4
	PRICE_TWO
	AVERAGE(VMOVDQU64, Z0, Z4, Z12)
	NEXT_ROWS(2, means)
	JMP last

prices:
	PRICE_TWO
	NEXT_ROWS(2, prices)

last:
	CMPQ CX, R12
	JNE  done
	VMOVDQU MEAN, Y4
	PRICE_ONE
	AVERAGE(VMOVDQU, Y0, Y4, Y12)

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
	MOVWLZX      ROW(Row_floor), BX
	VPBROADCASTW ROW(Row_inverse), Y2
	VMOVDQU      BALANCE, Y0
	VMOVDQU      FORCE, Y1
	VPMAXSW      (R8)(BX*8), Y0, Y0
	VPSUBSW      Y0, Y1, Y1
	VPADDSW      Y1, Y1, Y1
	VPMULHRSW    Y2, Y0, Y0
	VPMULHRSW    Y1, Y0, Y0
	WIDEN(VPSUBD)
	NEXT_ROWS(1, rows)

done:
	VMOVDQU Y4, Batch_sums(AX)
	VMOVDQU Y5, (Batch_sums+32)(AX)
	VZEROUPPER
	RET
