package lanes

import (
	"math"
	"unsafe"
)

// A Row is a constraint, with the price and the slack to start from. The assembly
// knows its layout.
//
// Its price, force and balance are all kept times its weight w. A move of a
// column then changes the force by a whole multiple, and no error builds up.
type Row struct {
	Key     uint16   // by which columns name it; not 0
	floor   link     // of its price, in Batch.limits
	weight  int16    // w
	inverse Fraction // 1/w
	price   int16
	slack   Fraction // s/w
	extra   int16    // by which its limit exceeds w, which enters only the force at the start
	_       int16
}

// UnitRow returns a row of zeros and ones that has no slack.
func UnitRow(key, limit int, price float32) Row {
	return Row{Key: uint16(key), floor: inequality, weight: 1, inverse: math.MaxInt16, price: toFixed(price), extra: int16(limit - 1)}
}

// WeightedRow returns a row with a limit up to 7 and coefficients up to that, which
// has neither slack nor price.
func WeightedRow(key, limit int) Row {
	return Row{Key: uint16(key), floor: inequality, weight: int16(limit), inverse: toFraction(1 / float32(limit))}
}

// Price returns the price times a scale below 2³⁰, rounded.
func (r *Row) Price(scale int64) int64 {
	return (int64(r.price)*(int64(r.inverse)+1)*scale + one*Whole/2) >> (oneBits + wholeBits)
}

// Reset removes all columns, and takes a copy of other rows.
func (b *Batch) Reset(rows []Row) {
	b.Release()
	b.columns, b.entries, b.order = b.columns[:0], b.entries[:0], b.order[:0]
	b.rows, b.wide = append(b.rows[:0], rows...), b.wide[:0]
	linkOf := b.linkOf
	copy(linkOf, b.noLinks)
	for i := range rows {
		linkOf[rows[i].Key] = link(i) * linkStep
		if rows[i].extra != 0 {
			b.wide = append(b.wide, int32(i))
		}
	}
}

// Equate makes the row with a key an equality in every lane.
func (b *Batch) Equate(key int) { b.rows[b.linkOf[key]/linkStep].floor = equality }

// Tighten makes the row with a key an equality in one lane, from the next Start
// until Release.
func (b *Batch) Tighten(key, lane int) {
	i := b.linkOf[key] / linkStep
	r := &b.rows[i]
	if r.floor == inequality {
		r.floor, b.floors = b.newLimit(), append(b.floors, int32(i))
		*b.limit(r.floor) = fixed{}
	}
	b.limit(r.floor)[lane] = leastPrice
}

// ReadRows sets the prices and slacks of the rows that Reset was given to those
// that one lane has come to.
func (b *Batch) ReadRows(rows []Row, lane int) {
	lane &= Width - 1
	perLoad, own, balance, mean := int64(b.PerLoad(lane)), b.rows[:len(rows)], b.balance[:len(rows)], b.mean[:len(rows)]
	for i := range rows {
		r := &rows[i]
		slack := max(int64(b.limit(own[i].floor)[lane])-int64(balance[i][lane]), 0) * perLoad * int64(r.inverse) >> 31
		r.price, r.slack = mean[i][lane], Fraction(min(slack, math.MaxInt16))
	}
}

// ReadMeanPrices sets their prices to the mean of all lanes.
func (b *Batch) ReadMeanPrices(rows []Row) {
	// Four lanes to a word, made unsigned, and summed two at a time.
	const signs, evens = 0x8000_8000_8000_8000, 0x0000_ffff_0000_ffff
	mean := b.mean[:len(rows)]
	for i := range rows {
		m := (*[Width / 4]uint64)(unsafe.Pointer(&mean[i]))
		p, q, r, s := m[0]^signs, m[1]^signs, m[2]^signs, m[3]^signs
		sum := p&evens + p>>16&evens + q&evens + q>>16&evens + r&evens + r>>16&evens + s&evens + s>>16&evens
		rows[i].price = int16((uint32(sum+sum>>32)+Width/2)/Width) ^ math.MinInt16
	}
}
