// The loops of plain.go in NEON, where two registers in a row hold the sixteen lanes.
//
// Throughout, R0 is the batch, R1 its limits and R2 its forces; R3 is the place in
// a loop, and R4 counts it down. In a loop over columns R5 is the column, and V0
// and V1 its profit and then its move. R9 is for an address of the moment.

#include "go_asm.h"
#include "textflag.h"

// Go's assembler lacks these instructions. Each macro does both halves of a fixed,
// named by the number of its first register, in Go's order: VSQSUB(m, n, d) sets d
// to n − m. In those that end in BY, m is one register that serves both halves.
#define ENCODE(opcode, m, n, d) WORD $(opcode | (m)<<16 | (n)<<5 | (d))
#define HALVES(opcode, m, n, d) ENCODE(opcode, m, n, d); ENCODE(opcode, m+1, n+1, d+1)
#define BY(opcode, m, n, d)     ENCODE(opcode, m, n, d); ENCODE(opcode, m, n+1, d+1)

#define VSQADD(m, n, d)       HALVES(0x4e600c00, m, n, d) // add
#define VSQSUB(m, n, d)       HALVES(0x4e602c00, m, n, d) // sub
#define VSMAX(m, n, d)        HALVES(0x4e606400, m, n, d)
#define VSQRDMULH(m, n, d)    HALVES(0x6e60b400, m, n, d) // times
#define VSQRDMULH_BY(m, n, d) BY(0x6e60b400, m, n, d)

#define VMASK(m, n, d)    HALVES(0x4e201c00, m, n, d) // bitwise and
#define VMASK_BY(m, n, d) BY(0x4e201c00, m, n, d)

// These wrap.
#define VPLUS(m, n, d)   HALVES(0x4e608400, m, n, d)
#define VMINUS(m, n, d)  HALVES(0x6e608400, m, n, d)
#define VMUL_BY(m, n, d) BY(0x4e609c00, m, n, d)
#define VMLA_BY(m, n, d) BY(0x4e609400, m, n, d) // adds the product to d

// These add a fixed to sixteen int32 in four registers, or subtract it.
#define WIDE(opcode, m, d) ENCODE(opcode, m, d, d); ENCODE(opcode|1<<30, m, d+1, d+1)
#define VSADDW(m, d)       WIDE(0x0e601000, m, d); WIDE(0x0e601000, m+1, d+2)
#define VSSUBW(m, d)       WIDE(0x0e603000, m, d); WIDE(0x0e603000, m+1, d+2)

// SPREAD puts an int16 field of the struct at base in all of v.
#define SPREAD(field, base, v) ADD $field, base, R9; VLD1R (R9), [v.H8]

// LIMIT loads the limit that a field of the struct at base links to.
#define LIMIT(field, base, low, high) MOVHU field(base), R9; ADD R9<<3, R1, R9; FLDPQ (R9), (low, high)

#define ENTER \
	MOVD b+0(FP), R0; \
	MOVD Batch_limits(R0), R1; \
	MOVD Batch_force(R0), R2

// ROWS starts a loop with the row in R3, its force in R5, its balance in R6 and its mean in R7.
#define ROWS(none) \
	LDP  Batch_rows(R0), (R3, R4); \
	MOVD R2, R5; \
	MOVD Batch_balance(R0), R6; \
	MOVD Batch_mean(R0), R7; \
	CBZ  R4, none

#define NEXT_ROW(label) ADD $Row__size, R3; ADD $32, R5; ADD $32, R6; ADD $32, R7; SUBS $1, R4; BNE label

// COLUMNS starts a loop over the order, with the columns in R20 and the entries in R21.
#define COLUMNS(none) \
	LDP  Batch_order(R0), (R3, R4); \
	MOVD Batch_columns(R0), R20; \
	MOVD Batch_entries(R0), R21; \
	CBZ  R4, none

// COLUMN sets R5, and the number of its units in R6.
#define COLUMN MOVWU.P 4(R3), R5; ADD R20, R5; MOVBU column_units(R5), R6

#define NEXT_COLUMN(label) SUBS $1, R4; BNE label

// UNITS does one of two things in turn with each unit entry, which has registers to itself for
// its address and its force. The columns are sorted, so the jumps are foreseen.
#define UNITS(even, odd, end) \
	CBZ R6, end; \
	even(0, R10, 8, F8, F9); odd(1, R11, 10, F10, F11); even(2, R12, 12, F12, F13); odd(3, R13, 14, F14, F15); \
	CMP $4, R6; BEQ end; even(4, R14, 16, F16, F17); \
	CMP $5, R6; BEQ end; odd(5, R15, 18, F18, F19); \
	CMP $6, R6; BEQ end; even(6, R16, 20, F20, F21); \
	CMP $7, R6; BEQ end; odd(7, R17, 22, F22, F23); \
	CMP $8, R6; BEQ end; even(8, R19, 24, F24, F25); \
end:

// A sweep gets the forces and puts them back with the move added. The start pushes them, in sums that wrap.
#define LOAD(i, r, low, high) MOVHU (column_rows+2*i)(R5), r; ADD r<<3, R2, r; FLDPQ (r), (low, high)
#define EVEN(i, r, v, low, high) LOAD(i, r, low, high); VSQADD(v, 2, 2)
#define ODD(i, r, v, low, high)  LOAD(i, r, low, high); VSQSUB(v, 0, 0)
#define PUT(i, r, v, low, high)  VSQADD(0, v, v); FSTPQ (low, high), (r)
#define PUSH(i, r, v, low, high) LOAD(i, r, low, high); VPLUS(0, v, v); FSTPQ (low, high), (r)

// OTHERS does something with each other entry, which is in R7. Its force is in V2
// and V3, from the address in R22.
#define OTHERS(do, loop, end) \
	MOVBU column_others(R5), R8; \
	CBZ   R8, end; \
	MOVWU column_first(R5), R7; \
	ADD   R21, R7; \
loop: \
	MOVWU entry_row(R7), R22; \
	ADD   R22<<3, R2, R22; \
	FLDPQ (R22), (F2, F3); \
	do; \
	ADD   $entry__size, R7; \
	SUBS  $1, R8; \
	BNE   loop; \
end:

#define GET_OTHER  SPREAD(entry_fraction, R7, V4); VSQRDMULH_BY(4, 2, 2); VSQSUB(2, 0, 0)
#define PUSH_OTHER SPREAD(entry_coefficient, R7, V4); VMLA_BY(4, 0, 2); FSTPQ (F2, F3), (R22)
#define PUT_OTHER  SPREAD(entry_coefficient, R7, V4); VMUL_BY(4, 0, 6); VSQADD(6, 2, 2); FSTPQ (F2, F3), (R22)

TEXT ·startNEON(SB), NOSPLIT, $0-8
	ENTER
	ADD   $Batch_stiffness, R0, R9
	FLDPQ (R9), (F26, F27)
	ROWS(done)

rows:
	SPREAD(Row_weight, R3, V4)
	VMUL_BY(4, 26, 6) // full
	SPREAD(Row_slack, R3, V4)
	VSQRDMULH_BY(4, 6, 2)
	SPREAD(Row_price, R3, V0)
	VMOV  V0.B16, V1.B16
	VSQSUB(2, 0, 0)   // balance
	LIMIT(Row_floor, R3, F2, F3)
	VSMAX(0, 2, 2)    // y
	FSTPQ (F0, F1), (R6)
	FSTPQ (F2, F3), (R7)
	VSQSUB(0, 2, 0)
	VSQADD(2, 0, 0)
	VSQSUB(6, 0, 0)
	FSTPQ (F0, F1), (R5)
	NEXT_ROW(rows)
	COLUMNS(done)

columns:
	COLUMN
	SPREAD(column_start, R5, V4)
	VSQRDMULH_BY(4, 26, 0)
	LIMIT(column_allowed, R5, F2, F3)
	VMASK(2, 0, 0)
	FSTPQ (F0, F1), column_load(R5)
	UNITS(PUSH, PUSH, pushedUnits)
	OTHERS(PUSH_OTHER, push, pushed)
	NEXT_COLUMN(columns)

done:
	RET

TEXT ·sweepColumnsNEON(SB), NOSPLIT, $0-8
	ENTER
	MOVD  $const_one, R9
	VDUP  R9, V26.H8
	VMOVI $0, V28.B16
	VMOVI $0, V29.B16
	COLUMNS(done)

columns:
	COLUMN
	VMOV V26.B16, V0.B16
	VMOV V26.B16, V1.B16
	VMOVI $0, V2.B16
	VMOVI $0, V3.B16
	UNITS(EVEN, ODD, gotUnits)
	VSQSUB(2, 0, 0)
	OTHERS(GET_OTHER, get, got)

	SPREAD(column_step, R5, V4)
	LIMIT(column_allowed, R5, F6, F7)
	FLDPQ column_load(R5), (F2, F3)
	VMASK_BY(4, 6, 6)
	VSQRDMULH(6, 0, 0)
	VMINUS(2, 28, 6)
	VSMAX(6, 0, 0)
	VSQADD(0, 2, 2)
	FSTPQ (F2, F3), column_load(R5)

	UNITS(PUT, PUT, putUnits)
	OTHERS(PUT_OTHER, put, next)
	NEXT_COLUMN(columns)

done:
	RET

TEXT ·sweepRowsNEON(SB), NOSPLIT, $0-10
	ENTER
	MOVH rate+8(FP), R8
	VDUP R8, V27.H8
	ROWS(done)

rows:
	LIMIT(Row_floor, R3, F6, F7)
	FLDPQ (R6), (F0, F1)
	FLDPQ (R5), (F4, F5)
	VSMAX(6, 0, 2) // the old y
	VSQSUB(2, 4, 4)
	VSQADD(4, 0, 0)
	FSTPQ (F0, F1), (R6)
	VSMAX(6, 0, 0) // the new y
	VSQSUB(2, 0, 2)
	VSQADD(0, 2, 2)
	FSTPQ (F2, F3), (R5)
	CBZ   R8, next
	FLDPQ (R7), (F8, F9)
	VSQSUB(8, 0, 0)
	VSQRDMULH_BY(27, 0, 0)
	VSQADD(8, 0, 0)
	FSTPQ (F0, F1), (R7)

next:
	NEXT_ROW(rows)

done:
	RET

TEXT ·estimateNEON(SB), NOSPLIT, $0-8
	ENTER
	VMOVI $0, V8.B16 // the sums
	VMOVI $0, V9.B16
	VMOVI $0, V10.B16
	VMOVI $0, V11.B16
	COLUMNS(excesses)

columns:
	COLUMN
	FLDPQ column_load(R5), (F0, F1)
	VSADDW(0, 8)
	NEXT_COLUMN(columns)

excesses:
	ROWS(done)

rows:
	LIMIT(Row_floor, R3, F6, F7)
	SPREAD(Row_inverse, R3, V4)
	FLDPQ (R6), (F0, F1)
	FLDPQ (R5), (F2, F3)
	VSMAX(6, 0, 0)  // y
	VSQSUB(0, 2, 2) // the excess
	VSQADD(2, 2, 2)
	VSQRDMULH_BY(4, 0, 0)
	VSQRDMULH(2, 0, 0)
	VSSUBW(0, 8)
	NEXT_ROW(rows)

done:
	ADD  $Batch_sums, R0, R9
	VST1 [V8.S4, V9.S4, V10.S4, V11.S4], (R9)
	RET
