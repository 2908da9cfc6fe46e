// The loops of plain.go, for the lanes that fit one register, from a byte offset
// into each vector. The including file defines the registers V0…V15 and a name
// for each loop.
//
// Throughout, AX is the batch, R8 its limits, R9 its forces and V9 its stiffness;
// V8 is 0 and V7 is 1.

#define ENTER \
	MOVQ    b+0(FP), AX; \
	MOVQ    offset+8(FP), R13; \
	MOVQ    Batch_limits(AX), R8; ADDQ R13, R8; \
	MOVQ    Batch_force(AX), R9; ADDQ R13, R9; \
	VMOVUPS Batch_stiffness(AX)(R13*1), V9; \
	VXORPS  V8, V8, V8; \
	MOVL    $0x3f800000, BX; VMOVD BX, X7; VBROADCASTSS X7, V7

// COLUMNS sets SI to the first column, CX to their number, DI to the first load
// and DX to the first entry.
#define COLUMNS \
	MOVQ Batch_columns(AX), SI; \
	MOVQ (Batch_columns+8)(AX), CX; \
	MOVQ Batch_load(AX), DI; ADDQ R13, DI; \
	MOVQ Batch_entries(AX), DX

// ROWS sets SI to the first row, CX to their number, R10 to the balances, R11 to
// the means and DI to the offset of the first row in those.
#define ROWS \
	MOVQ Batch_rows(AX), SI; \
	MOVQ (Batch_rows+8)(AX), CX; \
	MOVQ Batch_balance(AX), R10; ADDQ R13, R10; \
	MOVQ Batch_mean(AX), R11; ADDQ R13, R11; \
	XORQ DI, DI

// ENTRIES moves DX past the column's entries, and sets R12 to minus their number.
#define ENTRIES MOVL column_entries(SI), R12; LEAQ (DX)(R12*4), DX; NEGQ R12

// PROFIT sets V0 to 1 less the column's prices.
#define PROFIT(prices, label) \
	VMOVAPS V7, V0; \
	MOVQ    R12, R10; \
label: \
	MOVL    (DX)(R10*4), BX; \
	VSUBPS  (prices)(BX*1), V0, V0; \
	INCQ    R10; \
	JNE     label

// PUSH adds V0 to the forces on the column.
#define PUSH(label) \
label: \
	MOVL    (DX)(R12*4), BX; \
	VADDPS  (R9)(BX*1), V0, V1; \
	VMOVUPS V1, (R9)(BX*1); \
	INCQ    R12; \
	JNE     label

#define NEXT(size, label) ADDQ $size, SI; ADDQ $64, DI; DECQ CX; JNE label

TEXT START(SB), NOSPLIT, $0-16
	ENTER
	ROWS
	TESTQ CX, CX
	JEQ   done

rows:
	VBROADCASTSS row_price(SI), V0
	VBROADCASTSS row_slack(SI), V1
	MOVL         row_floor(SI), BX
	VFNMADD231PS V9, V1, V0
	VMAXPS       (R8)(BX*1), V0, V1
	VMOVUPS      V0, (R10)(DI*1)
	VMOVUPS      V1, (R11)(DI*1)
	VSUBPS       V0, V1, V0
	VADDPS       V1, V0, V0
	VSUBPS       V9, V0, V0
	VMOVUPS      V0, (R9)(DI*1)
	NEXT(row__size, rows)
	COLUMNS
	TESTQ        CX, CX
	JEQ          done

columns:
	ENTRIES
	MOVL         column_ceiling(SI), BX
	VBROADCASTSS column_start(SI), V0
	VMULPS       V9, V0, V0
	VMULPS       (R8)(BX*1), V0, V0
	VMOVUPS      V0, (DI)
	PUSH(push)
	NEXT(column__size, columns)

done:
	VZEROUPPER
	RET

// BALANCE turns the profit in V0 into the column's move, and makes it.
#define BALANCE \
	MOVL         column_ceiling(SI), BX; \
	VBROADCASTSS column_share(SI), V1; \
	VMOVUPS      (DI), V2; \
	VMULPS       (R8)(BX*1), V9, V3; \
	VFMADD213PS  V2, V1, V0; \
	VMAXPS       V8, V0, V0; \
	VMINPS       V3, V0, V0; \
	VMOVUPS      V0, (DI); \
	VSUBPS       V2, V0, V0

// GET and PUT keep the force of entry i in a register, for the unrolled columns.
#define GET(i, v) MOVL (4*i)(DX), BX; VMOVUPS (R9)(BX*1), v
#define PUT(i, v) MOVL (4*i)(DX), BX; VADDPS V0, v, v; VMOVUPS v, (R9)(BX*1)
#define GET4 GET(0, V10); GET(1, V11); GET(2, V12); GET(3, V13); VADDPS V10, V11, V0; VADDPS V12, V13, V1; VADDPS V1, V0, V0
#define PUT4 PUT(0, V10); PUT(1, V11); PUT(2, V12); PUT(3, V13)
#define FINISH(n) PUT4; ADDQ $(4*n), DX; NEXT(column__size, columns); JMP slacks

TEXT SWEEP(SB), NOSPLIT, $0-20
	ENTER
	VBROADCASTSS rate+16(FP), V6
	COLUMNS
	TESTQ        CX, CX
	JEQ          slacks

columns:
	MOVL column_entries(SI), R12
	CMPL R12, $4
	JEQ  entries4
	CMPL R12, $5
	JEQ  entries5
	CMPL R12, $6
	JEQ  entries6
	CMPL R12, $7
	JEQ  entries7
	CMPL R12, $8
	JEQ  entries8
	ENTRIES
	PROFIT(R9, profit)
	BALANCE
	PUSH(push)
	NEXT(column__size, columns)
	JMP  slacks

entries4:
	GET4
	VSUBPS V0, V7, V0
	BALANCE
	FINISH(4)

entries5:
	GET4
	GET(4, V14)
	VSUBPS V14, V7, V1
	VSUBPS V0, V1, V0
	BALANCE
	PUT(4, V14)
	FINISH(5)

entries6:
	GET4
	GET(4, V14)
	GET(5, V15)
	VSUBPS V14, V7, V1
	VSUBPS V15, V1, V1
	VSUBPS V0, V1, V0
	BALANCE
	PUT(4, V14)
	PUT(5, V15)
	FINISH(6)

entries7:
	GET4
	GET(4, V14)
	GET(5, V15)
	GET(6, V4)
	VSUBPS V14, V7, V1
	VSUBPS V15, V1, V1
	VSUBPS V4, V1, V1
	VSUBPS V0, V1, V0
	BALANCE
	PUT(4, V14)
	PUT(5, V15)
	PUT(6, V4)
	FINISH(7)

entries8:
	GET4
	GET(4, V14)
	GET(5, V15)
	GET(6, V4)
	GET(7, V5)
	VSUBPS V14, V7, V1
	VSUBPS V15, V1, V1
	VSUBPS V4, V1, V1
	VSUBPS V5, V1, V1
	VSUBPS V0, V1, V0
	BALANCE
	PUT(4, V14)
	PUT(5, V15)
	PUT(6, V4)
	PUT(7, V5)
	FINISH(8)

slacks:
	ROWS
	TESTQ CX, CX
	JEQ   done

rows:
	MOVL        row_floor(SI), BX
	VMOVUPS     (R8)(BX*1), V3
	VMOVUPS     (R10)(DI*1), V0
	VMOVUPS     (R9)(DI*1), V2
	VMOVUPS     (R11)(DI*1), V4
	VMAXPS      V3, V0, V1
	VSUBPS      V1, V2, V2
	VADDPS      V2, V0, V0
	VMOVUPS     V0, (R10)(DI*1)
	VMAXPS      V3, V0, V0
	VSUBPS      V1, V0, V1
	VADDPS      V0, V1, V1
	VMOVUPS     V1, (R9)(DI*1)
	VSUBPS      V4, V0, V0
	VFMADD231PS V6, V0, V4
	VMOVUPS     V4, (R11)(DI*1)
	NEXT(row__size, rows)

done:
	VZEROUPPER
	RET

TEXT ESTIMATE(SB), NOSPLIT, $0-16
	ENTER
	VXORPS V5, V5, V5
	COLUMNS
	TESTQ  CX, CX
	JEQ    residuals

columns:
	VADDPS (DI), V5, V5
	NEXT(column__size, columns)

residuals:
	ROWS
	TESTQ CX, CX
	JEQ   done

rows:
	MOVL         row_floor(SI), BX
	VMOVUPS      (R10)(DI*1), V0
	VMOVUPS      (R9)(DI*1), V1
	VMAXPS       (R8)(BX*1), V0, V0
	VSUBPS       V0, V1, V1
	VFNMADD231PS V0, V1, V5
	NEXT(row__size, rows)

done:
	VDIVPS  V9, V5, V5
	VMOVUPS V5, Batch_estimate(AX)(R13*1)
	VZEROUPPER
	RET
