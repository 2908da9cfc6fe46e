// The loops of plain.go in AVX2, where a register holds all sixteen lanes, and one in AVX-512.
//
// Throughout, AX is the batch, R8 its limits and R9 its forces. In a loop over
// columns DI is the column, and Y0 its profit and then its move.

#include "go_asm.h"
#include "textflag.h"

#define ENTER \
	MOVQ b+0(FP), AX; \
	MOVQ Batch_limits(AX), R8; \
	MOVQ Batch_force(AX), R9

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

// UNITS does one of two things in turn with each unit entry, which has a register to itself.
#define UNITS(even, odd, end) \
	TESTL R10, R10; JEQ end; \
	even(0, BX, Y3); odd(1, BX, Y4); even(2, BX, Y5); odd(3, BX, Y6); \
	CMPL R10, $4; JEQ end; even(4, BX, Y7); \
	CMPL R10, $5; JEQ end; odd(5, BX, Y8); \
	CMPL R10, $6; JEQ end; even(6, BX, Y9); \
	CMPL R10, $7; JEQ end; odd(7, BX, Y10); \
	CMPL R10, $8; JEQ end; even(8, BX, Y11); \
end:

// A run is the columns with the same number of units and no other entries. It
// needs no tests, and keeps each link in a register.
#define UNITS4(first, second, even, odd) first(0, BX, Y3); second(1, DX, Y4); even(2, R10, Y5); odd(3, R11, Y6)
#define UNITS5(first, second, even, odd) UNITS4(first, second, even, odd); even(4, R12, Y7)
#define UNITS6(first, second, even, odd) UNITS5(first, second, even, odd); odd(5, R13, Y8)
#define UNITS7(first, second, even, odd) UNITS6(first, second, even, odd); even(6, R14, Y9)
#define UNITS8(first, second, even, odd) UNITS7(first, second, even, odd); odd(7, R15, Y10)

// RUN does something with each column of a run. BP has the next of the order a turn
// early: loads of forces wait until the addresses of earlier stores are known.
#define RUN(do, n, units, loop, end) \
	MOVL (Batch_ends+4*n)(AX), CX; \
	SHLQ $2, CX; \
	ADDQ Batch_order(AX), CX; \
	CMPQ SI, CX; \
	JEQ  end; \
	MOVQ Batch_columns(AX), AX; \
	MOVL (SI), BP; \
loop: \
	LEAQ (AX)(BP*1), DI; \
	MOVL 4(SI), BP; \
	do(units); \
	ADDQ $4, SI; \
	CMPQ SI, CX; \
	JNE  loop; \
	MOVQ b+0(FP), AX; \
end:

// RUNS goes through them all, and starts a loop over the rest of the order, with SI,
// which CX counts down.
#define RUNS(do, none) \
	MOVQ Batch_order(AX), SI; \
	RUN(do, 4, UNITS4, run4, end4); \
	RUN(do, 5, UNITS5, run5, end5); \
	RUN(do, 6, UNITS6, run6, end6); \
	RUN(do, 7, UNITS7, run7, end7); \
	RUN(do, 8, UNITS8, run8, end8); \
	MOVQ (Batch_order+8)(AX), CX; \
	SUBL (Batch_ends+4*8)(AX), CX; \
	JEQ  none

#define LINK(i, r)    MOVWLZX (column_rows+2*i)(DI), r
#define PUSH(i, r, v) LINK(i, r); VPADDW (R9)(r*8), Y0, v; VMOVDQU v, (R9)(r*8)

// ALLOW clears the lanes of v that forbid the column.
#define ALLOW(v) MOVWLZX column_allowed(DI), BX; VPAND (R8)(BX*8), v, v

#define FIRST_LOAD \
	VPBROADCASTW column_start(DI), Y0; \
	VPMULHRSW    Y12, Y0, Y0; \
	ALLOW(Y0); \
	VMOVDQU      Y0, column_load(DI)

#define START(units) FIRST_LOAD; units(PUSH, PUSH, PUSH, PUSH)

TEXT ·startAVX2(SB), NOSPLIT, $8-8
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
	RUNS(START, done)

columns:
	COLUMN
	FIRST_LOAD
	UNITS(PUSH, PUSH, others)
	TESTL R11, R11
	JEQ   next
	PUSH_OTHERS(VPADDW, push)

next:
	NEXT_COLUMN(columns)

done:
	VZEROUPPER
	RET

// The even forces are added up in Y1, and the odd ones taken from Y13, which is 1.
#define GET(i, r, v)        LINK(i, r); VMOVDQU (R9)(r*8), v
#define GET_FIRST(i, r, v)  GET(i, r, v); VMOVDQA v, Y1
#define GET_SECOND(i, r, v) GET(i, r, v); VPSUBSW v, Y13, Y0
#define GET_EVEN(i, r, v)   GET(i, r, v); VPADDSW v, Y1, Y1
#define GET_ODD(i, r, v)    GET(i, r, v); VPSUBSW v, Y0, Y0
#define GIVE(i, r, v)       VPADDSW Y0, v, v; VMOVDQU v, (R9)(r*8)
#define PUT(i, r, v)        LINK(i, r); GIVE(i, r, v)

#define STEP VPBROADCASTD column_step(DI), Y15; ALLOW(Y15)

// MOVE turns the profit into the column's move, by the step in Y15, and makes it.
// It limits the move and not the new load, since the next column may be waiting for the move.
#define MOVE \
	VMOVDQU   column_load(DI), Y2; \
	VPMULHRSW Y15, Y0, Y0; \
	VPSUBW    Y2, Y14, Y1; \
	VPMAXSW   Y1, Y0, Y0; \
	VPADDSW   Y0, Y2, Y2; \
	VMOVDQU   Y2, column_load(DI)

#define SWEEP(units) \
	STEP; \
	units(GET_FIRST, GET_SECOND, GET_EVEN, GET_ODD); \
	VPSUBSW Y1, Y0, Y0; \
	MOVE; \
	units(GIVE, GIVE, GIVE, GIVE)

TEXT ·sweepColumnsAVX2(SB), NOSPLIT, $8-8
	ENTER
	MOVL         $const_one, BX
	VMOVD        BX, X13
	VPBROADCASTW X13, Y13
	VPXOR        Y14, Y14, Y14
	RUNS(SWEEP, done)

columns:
	COLUMN
	STEP
	VMOVDQA Y13, Y0
	VPXOR   Y1, Y1, Y1
	UNITS(GET_EVEN, GET_ODD, got)
	VPSUBSW Y1, Y0, Y0
	TESTL   R11, R11
	JNE     others
	MOVE

put:
	UNITS(PUT, PUT, next)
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

// The sums are in Y4 and Y5.
TEXT ·estimateAVX2(SB), NOSPLIT, $0-8
	ENTER
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	MOVQ  Batch_columns(AX), DI
	MOVQ  (Batch_columns+8)(AX), CX
	TESTQ CX, CX
	JEQ   excesses

columns:
	VPMOVSXWD column_load(DI), Y0
	VPMOVSXWD (column_load+16)(DI), Y1
	VPADDD    Y0, Y4, Y4
	VPADDD    Y1, Y5, Y5
	ADDQ      $column__size, DI
	DECQ      CX
	JNE       columns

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
	VEXTRACTI128 $1, Y0, X1
	VPMOVSXWD    X0, Y0
	VPMOVSXWD    X1, Y1
	VPSUBD       Y0, Y4, Y4
	VPSUBD       Y1, Y5, Y5
	NEXT_ROWS(1, rows)

done:
	VMOVDQU Y4, Batch_sums(AX)
	VMOVDQU Y5, (Batch_sums+32)(AX)
	VZEROUPPER
	RET
