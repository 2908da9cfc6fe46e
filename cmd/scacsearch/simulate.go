package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/scacsearch/scacsearch/internal/base/stream"
	"github.com/scacsearch/scacsearch/internal/base/words"
	"github.com/scacsearch/scacsearch/internal/show/draw"
	"github.com/scacsearch/scacsearch/scac"
)

// maxChannelLines is the longest picture of the channel that a terminal gets.
const maxChannelLines = 400

func newSimulateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "simulate FILE --offsets LIST",
		Short: "Play a code on the collision channel, and draw it",
		Long: `Simulate plays one period of the collision channel. Each user sends a packet,
one slot long, at its offset plus each element of its codeword. Packets that
overlap at all are lost; packets that only touch are not.

FILE is read as by "verify", and need not be a valid code. Offsets are in slots,
as decimals or fractions, and the arithmetic is exact. Every user is active
unless --users says which are; a code of weight w protects w at a time.`,
		Example: `  echo 0,1,2 0,3,6 | scacsearch simulate - --length 12 --offsets 1,1.5
  scacsearch simulate code.txt --users 2,5,9 --offsets 0,1/3,-7.25 -o run.png`,
		GroupID: groupCheck,
		Args:    oneArgument("a file or - for standard input"),
	}
	flags, picture := addCodeFlags(cmd), addPictureFlags(cmd)
	offsetList := cmd.Flags().String("offsets", "", "a `list` with each active user's offset, such as 1,1.5,7/3")
	userList := cmd.Flags().String("users", "", "a `list` of the active users, numbered from 1 (default: all)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		offsets, err := parseOffsets(*offsetList)
		if err != nil {
			return err
		}
		code, err := flags.readOne(cmd, args[0])
		if err != nil {
			return err
		}
		users, err := parseUsers(*userList, len(code.Codewords))
		if err != nil {
			return err
		}
		if len(users) != len(offsets) {
			return fmt.Errorf("--offsets gives %d, but the number of active users is %d: give one offset for each, or choose the users with --users", len(offsets), len(users))
		}
		active := make(scac.Code, len(users))
		for i, user := range users {
			active[i] = code.Codewords[user-1]
		}
		packets, err := stream.UntilStopped(cmd.Context(), func() ([][]scac.Packet, error) { return scac.Transmit(code.Length, active, offsets) })
		if err != nil {
			return err
		}
		channel := draw.Channel{Length: code.Length}
		for i, user := range users {
			channel.Users = append(channel.Users, draw.User{Number: user, Offset: offsets[i], Packets: packets[i]})
		}
		run := newSimulation(channel, active)
		return show(cmd, picture, run, func() string { return run.text(channel) }, channel.Picture)
	}
	return cmd
}

// listItems splits "1,1.5,3" or "1 1.5 3". An item left empty stays, to be refused.
func listItems(list string) []string {
	if !strings.Contains(list, ",") {
		return strings.Fields(list)
	}
	items := strings.Split(list, ",")
	for i := range items {
		items[i] = strings.TrimSpace(items[i])
	}
	return items
}

func parseOffsets(list string) (offsets []*big.Rat, err error) {
	// The exponent is kept short, and leading zeros go, or 1/010 would be octal.
	form := regexp.MustCompile(`^([-+]?)(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?)|0*(\d+/)0*(\d+))$`)
	for _, item := range listItems(strings.ReplaceAll(list, "−", "-")) {
		m := form.FindStringSubmatch(item)
		offset, ok := new(big.Rat), m != nil
		if ok {
			_, ok = offset.SetString(strings.Join(m[1:], ""))
		}
		if !ok {
			return nil, fmt.Errorf("offset %q is not a decimal such as 1.5 or a fraction such as 7/3", item)
		}
		offsets = append(offsets, offset)
	}
	if offsets == nil {
		return nil, errors.New("give each user's offset, as in --offsets 1,1.5,3")
	}
	return offsets, nil
}

func parseUsers(list string, size int) (users []int, err error) {
	if list == "" {
		for user := range size {
			users = append(users, user+1)
		}
	}
	seen := map[int]bool{}
	for _, item := range listItems(list) {
		user, err := parsePositive("user", item)
		switch {
		case err != nil:
			return nil, err
		case user > size:
			return nil, fmt.Errorf("there is no user %d: the code has size %d", user, size)
		case seen[user]:
			return nil, fmt.Errorf("--users names user %d twice", user)
		}
		seen[user], users = true, append(users, user)
	}
	return users, nil
}

// A simulation is one period, with its times as exact decimals or fractions.
type simulation struct {
	Length  int             `json:"length"`
	Blocked []int           `json:"blocked"` // the users that lose every packet
	Users   []simulatedUser `json:"users"`
}

type simulatedUser struct {
	User      int               `json:"user"`
	Codeword  scac.Codeword     `json:"codeword"`
	Offset    string            `json:"offset"`
	Delivered int               `json:"delivered"`
	Packets   []simulatedPacket `json:"packets"`
}

type simulatedPacket struct {
	Slot  int    `json:"slot"`
	Start string `json:"start"`
	Lost  bool   `json:"lost"`
	HitBy int    `json:"hit_by,omitempty"`
}

func newSimulation(channel draw.Channel, active scac.Code) simulation {
	run := simulation{Length: channel.Length, Blocked: []int{}}
	for i, u := range channel.Users {
		user := simulatedUser{u.Number, active[i], draw.Time(u.Offset), u.Delivered(), nil}
		for _, p := range u.Packets {
			packet := simulatedPacket{Slot: p.Slot, Start: draw.Time(p.Start), Lost: p.Lost}
			if p.Lost {
				packet.HitBy = channel.Users[p.HitBy].Number
			}
			user.Packets = append(user.Packets, packet)
		}
		if run.Users = append(run.Users, user); user.Delivered == 0 {
			run.Blocked = append(run.Blocked, u.Number)
		}
	}
	return run
}

func (s simulation) text(channel draw.Channel) string {
	var out strings.Builder
	picture := cmp.Or(channel.Text(maxChannelLines), "The picture is too large for a terminal: save it with --output FILE.svg.\n")
	for _, u := range s.Users {
		fmt.Fprintf(&out, "user %d, %v, offset %s: %d of %d delivered", u.User, u.Codeword, u.Offset, u.Delivered, len(u.Packets))
		lead := "\n  lost"
		for _, p := range u.Packets {
			if p.Lost {
				fmt.Fprintf(&out, "%s at %s to user %d", lead, p.Start, p.HitBy)
				lead = ","
			}
		}
		out.WriteByte('\n')
	}
	for _, user := range s.Blocked {
		fmt.Fprintf(&out, "user %d loses every packet\n", user)
	}
	if len(s.Blocked) == 0 {
		out.WriteString("every user delivers a packet\n")
	}
	return picture + "\n" + words.Wrap(out.String(), "  ")
}
