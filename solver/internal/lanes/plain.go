package lanes

// The loops in plain Go. On amd64 each has a twin in vector assembly.

// kernels is one implementation of the loops.
type kernels struct {
	start    func(*Batch)
	sweep    func(b *Batch, rate float32)
	estimate func(*Batch)
}

var (
	plain = kernels{start, sweep, estimate}
	fast  = available()[0]
)

// greater and lesser are max and min without their care for NaN and −0.
func greater(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func lesser(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

func (b *Batch) limit(offset int32) *Vector { return &b.limits[offset/vectorSize] }

// profit returns 1 less the sum of some rows' prices.
func profit(prices []Vector, entries []int32) Vector {
	p := Uniform(1)
	for _, e := range entries {
		for k, y := range &prices[e/vectorSize] {
			p[k] -= y
		}
	}
	return p
}

func (b *Batch) push(entries []int32, by *Vector) {
	for _, e := range entries {
		force := &b.force[e/vectorSize]
		for k, x := range by {
			force[k] += x
		}
	}
}

func start(b *Batch) {
	for i, r := range b.rows {
		for k, rho := range &b.stiffness {
			t := r.price - rho*r.slack
			y := greater(t, b.limit(r.floor)[k])
			b.balance[i][k], b.mean[i][k], b.force[i][k] = t, y, y+(y-t)-rho
		}
	}
	entries := b.entries
	for j, c := range b.columns {
		for k, rho := range &b.stiffness {
			b.load[j][k] = rho * c.start * b.limit(c.ceiling)[k]
		}
		b.push(entries[:c.entries], &b.load[j])
		entries = entries[c.entries:]
	}
}

func sweep(b *Batch, rate float32) {
	entries := b.entries
	for j, c := range b.columns {
		move, load, ceiling := profit(b.force, entries[:c.entries]), &b.load[j], b.limit(c.ceiling)
		for k, old := range load {
			load[k] = lesser(greater(old+c.share*move[k], 0), ceiling[k]*b.stiffness[k])
			move[k] = load[k] - old
		}
		b.push(entries[:c.entries], &move)
		entries = entries[c.entries:]
	}
	for i, r := range b.rows {
		force, balance, mean := &b.force[i], &b.balance[i], &b.mean[i]
		for k, floor := range b.limit(r.floor) {
			old := greater(balance[k], floor)
			balance[k] += force[k] - old
			y := greater(balance[k], floor)
			force[k] = y + (y - old)
			mean[k] += rate * (y - mean[k])
		}
	}
}

func estimate(b *Batch) {
	var sum Vector
	for j := range b.columns {
		for k, load := range &b.load[j] {
			sum[k] += load
		}
	}
	for i, r := range b.rows {
		for k, floor := range b.limit(r.floor) {
			y := greater(b.balance[i][k], floor)
			sum[k] -= y * (b.force[i][k] - y)
		}
	}
	for k, rho := range &b.stiffness {
		b.estimate[k] = sum[k] / rho
	}
}
