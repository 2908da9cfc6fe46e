package scac

// The collision channel of Section 1. A user with offset δ sends, for each
// element x of its codeword, a packet that lasts from δ+x to δ+x+1, and does so
// again every period. Packets that overlap at all are lost; packets that only
// touch are not. The times are rational, so that this distinction is exact.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// A Packet is one transmission, one slot long.
type Packet struct {
	Slot  int      // the element of the codeword
	Start *big.Rat // offset + Slot, modulo the length
	Lost  bool
	HitBy int // if Lost, the position of a user whose packet overlaps it
}

// Transmit plays one period of the channel, in which user i has the codeword
// active[i] and the offset offsets[i]. It returns each user's packets, in the
// order of its codeword.
func Transmit(length int, active Code, offsets []*big.Rat) ([][]Packet, error) {
	if len(offsets) != len(active) {
		return nil, fmt.Errorf("%d offsets for %d users", len(offsets), len(active))
	}
	if length < 1 || slices.Contains(offsets, nil) {
		return nil, errors.New("the channel needs a positive length and an offset for every user")
	}
	type sent struct {
		*Packet
		user int
	}
	var all []sent
	packets := make([][]Packet, len(active))
	for user, c := range active {
		if err := (Problem{Length: length, Weight: len(c)}).verifyCodeword(c); err != nil {
			return nil, fmt.Errorf("codeword %d, %v, %w", user+1, c, err)
		}
		packets[user] = make([]Packet, len(c))
		for i, x := range c {
			start := big.NewRat(int64(x), 1)
			packets[user][i] = Packet{Slot: x, Start: modRat(start.Add(start, offsets[user]), length)}
			all = append(all, sent{&packets[user][i], user})
		}
	}
	// Packets are equally long, so one that overlaps any overlaps its neighbour
	// in time. A user's own packets start at least a slot apart.
	slices.SortStableFunc(all, func(a, b sent) int { return a.Start.Cmp(b.Start) })
	slot, apart := big.NewRat(1, 1), new(big.Rat)
	for i, a := range all {
		b := all[(i+1)%len(all)]
		apart.Sub(b.Start, a.Start)
		if i == len(all)-1 {
			apart.Add(apart, big.NewRat(int64(length), 1))
		}
		if apart.Cmp(slot) < 0 {
			a.Lost, a.HitBy = true, b.user
			b.Lost, b.HitBy = true, a.user
		}
	}
	return packets, nil
}

func modRat(t *big.Rat, length int) *big.Rat {
	period := new(big.Int).Mul(t.Denom(), big.NewInt(int64(length)))
	return new(big.Rat).SetFrac(period.Mod(t.Num(), period), t.Denom())
}

// Blocking turns a conflict that Verify found in code into a failure on the
// channel: at most Weight users (positions in code) and their offsets, at which
// the first of them loses every packet. The offsets are whole for a CAC.
//
// The conflict lets one user destroy two packets of another, and any user can
// destroy one, so Blocking succeeds whenever the code has Weight codewords.
// With fewer it tries greedily, and returns nil if that leaves a packet.
func (p Problem) Blocking(code Code, conflict *Conflict) (users []int, offsets []*big.Rat) {
	if users, offsets = p.block(code, conflict.First, conflict.Second); users != nil {
		return users, offsets
	}
	return p.block(code, conflict.Second, conflict.First)
}

func (p Problem) block(code Code, victim, rival int) (users []int, offsets []*big.Rat) {
	users, offsets = []int{victim}, []*big.Rat{new(big.Rat)}
	left := code[victim]
	add := func(user int) {
		var offset *big.Rat
		offset, left = p.worstOffset(left, code[user])
		users, offsets = append(users, user), append(offsets, offset)
	}
	add(rival)
	for user := 0; user < len(code) && len(left) > 0; user++ {
		if user != victim && user != rival {
			add(user)
		}
	}
	if len(left) > 0 {
		return nil, nil
	}
	return users, offsets
}

// worstOffset returns the offset at which c destroys most of the packets in the
// given slots, and the slots that survive. Every offset strictly between two
// whole numbers has the same effect, and destroys all that either of them does.
func (p Problem) worstOffset(slots, c Codeword) (offset *big.Rat, survivors Codeword) {
	type shift struct{ whole, half int }
	hits := map[shift][]int{}
	hit := func(s shift, x int) {
		if n := len(hits[s]); n == 0 || hits[s][n-1] != x {
			hits[s] = append(hits[s], x)
		}
	}
	var worst shift
	for _, x := range slots {
		for _, y := range c {
			shifts := []shift{{mod(x-y, p.Length), 0}}
			if p.Kind == SCAC {
				shifts = append(shifts, shift{mod(x-y, p.Length), 1}, shift{mod(x-y-1, p.Length), 1})
			}
			for _, s := range shifts {
				if hit(s, x); len(hits[s]) > len(hits[worst]) {
					worst = s
				}
			}
		}
	}
	survivors = slices.DeleteFunc(slices.Clone(slots), func(x int) bool { return slices.Contains(hits[worst], x) })
	offset = big.NewRat(int64(worst.half), 2)
	return offset.Add(offset, big.NewRat(int64(worst.whole), 1)), survivors
}
