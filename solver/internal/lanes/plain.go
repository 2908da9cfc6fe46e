package lanes

// The loops in plain Go. Their twins in vector assembly give the same digits.

import (
	"math"
	"unsafe"
)

// kernels is one implementation of the loops.
type kernels struct {
	start        func(*Batch)
	sweepColumns func(*Batch)
	sweepRows    func(b *Batch, rate int16)
	estimate     func(*Batch)
}

var (
	plain = kernels{start, sweepColumns, sweepRows, estimate}
	fast  = available()[0]
)

func saturate(x int32) int16 { return int16(min(max(x, math.MinInt16), math.MaxInt16)) }
func add(a, b int16) int16   { return saturate(int32(a) + int32(b)) }
func sub(a, b int16) int16   { return saturate(int32(a) - int32(b)) }

// times multiplies by a fraction, and rounds. The two are never both −2¹⁵.
func times(a, fraction int16) int16 { return int16((int32(a)*int32(fraction) + 1<<14) >> 15) }

func (b *Batch) column(offset int32) (*column, []entry) {
	c := &b.columns[offset/int32(unsafe.Sizeof(column{}))]
	return c, b.entries[c.first/int32(unsafe.Sizeof(entry{})):][:c.others]
}

// profit returns 1 less the forces on a column. It adds up the units in two halves,
// which a processor can do side by side.
func (b *Batch) profit(c *column, others []entry) (p fixed) {
	for k := range p {
		p[k] = one
	}
	var evens fixed
	for i, at := range c.rows[:c.units] {
		if forces := &b.force[at/linkStep]; i%2 == 0 {
			for k, force := range forces {
				evens[k] = add(evens[k], force)
			}
		} else {
			for k, force := range forces {
				p[k] = sub(p[k], force)
			}
		}
	}
	for k := range p {
		p[k] = sub(p[k], evens[k])
	}
	for _, e := range others {
		for k, force := range &b.force[link(e.row)/linkStep] {
			p[k] = sub(p[k], times(force, e.fraction[0]))
		}
	}
	return p
}

// push tells a column's rows of a change in its load.
func (b *Batch) push(c *column, others []entry, move *fixed) {
	for _, at := range c.rows[:c.units] {
		force := &b.force[at/linkStep]
		for k, x := range move {
			force[k] = add(force[k], x)
		}
	}
	for _, e := range others {
		force := &b.force[link(e.row)/linkStep]
		for k, x := range move {
			force[k] = add(force[k], x*e.coefficient[0]) // the product wraps
		}
	}
}

func start(b *Batch) {
	for i, r := range b.rows {
		for k, rho := range &b.stiffness {
			full := rho * r.weight
			balance := sub(r.price, times(full, r.slack))
			y := max(balance, b.limit(r.floor)[k])
			b.balance[i][k], b.mean[i][k] = balance, y
			b.force[i][k] = sub(add(y, sub(y, balance)), full)
		}
	}
	for _, offset := range b.order {
		c, others := b.column(offset)
		for k, rho := range &b.stiffness {
			c.load[k] = times(rho, c.start) & b.limit(c.allowed)[k]
		}
		for k, load := range &c.load { // these sums wrap
			for _, at := range c.rows[:c.units] {
				b.force[at/linkStep][k] += load
			}
			for _, e := range others {
				b.force[link(e.row)/linkStep][k] += load * e.coefficient[0]
			}
		}
	}
}

func sweepColumns(b *Batch) {
	for _, offset := range b.order {
		c, others := b.column(offset)
		move, allowed := b.profit(c, others), b.limit(c.allowed)
		for k, old := range c.load {
			move[k] = max(times(move[k], c.step[0]&allowed[k]), -old)
			c.load[k] = add(old, move[k])
		}
		b.push(c, others, &move)
	}
}

func sweepRows(b *Batch, rate int16) {
	for i, r := range b.rows {
		force, balance, mean := &b.force[i], &b.balance[i], &b.mean[i]
		for k, floor := range b.limit(r.floor) {
			old := max(balance[k], floor)
			balance[k] = add(balance[k], sub(force[k], old))
			y := max(balance[k], floor)
			force[k] = add(y, sub(y, old))
			mean[k] = add(mean[k], times(sub(y, mean[k]), rate))
		}
	}
}

func estimate(b *Batch) {
	clear(b.sums[:])
	for j := range b.columns {
		for k, load := range &b.columns[j].load {
			b.sums[k] += int32(load)
		}
	}
	for i, r := range b.rows {
		for k, floor := range b.limit(r.floor) {
			y := max(b.balance[i][k], floor)
			excess := sub(b.force[i][k], y)
			b.sums[k] -= int32(times(add(excess, excess), times(y, r.inverse)))
		}
	}
}
