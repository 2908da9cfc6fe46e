package timelimit

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const (
	day     = 24 * time.Hour
	longest = 100 * 365 * day // far from overflow, even when limits are added
)

func unit(name string) time.Duration {
	switch name {
	case "ns":
		return time.Nanosecond
	case "us", "µs", "μs":
		return time.Microsecond
	case "ms":
		return time.Millisecond
	case "s", "sec", "second", "seconds":
		return time.Second
	case "m", "min", "minute", "minutes":
		return time.Minute
	case "h", "hour", "hours":
		return time.Hour
	case "d", "day", "days":
		return day
	}
	return 0
}

// Parse reads a positive time: plain seconds, a sum such as "1d12h" or "10min",
// or one of Slurm's forms with a colon or a hyphen, such as "2-00:00:00".
func Parse(text string) (time.Duration, error) {
	text = strings.TrimPrefix(strings.TrimSpace(text), "+")
	if strings.ContainsAny(text, ":-") {
		text = clockAsSum(text)
	}
	switch total := nanoseconds(text); {
	case total > float64(longest):
		return 0, errors.New("that is more than 100 years: leave the flag out for no limit")
	case total >= 1:
		return time.Duration(total + 0.5), nil
	}
	return 0, errors.New("give a positive time such as 90s, 10min, 8h, 1d12h, 1:30:00, or plain seconds")
}

// clockAsSum rewrites Slurm's forms, and leaves any other text as it is.
func clockAsSum(text string) string {
	clock := regexp.MustCompile(`^(?:(\d+):)?(\d+):([0-5]\d)$`) // M:S and H:M:S
	if m := clock.FindStringSubmatch(text); m != nil {
		return "0" + m[1] + "h" + m[2] + "m" + m[3] + "s"
	}
	daysClock := regexp.MustCompile(`^(\d+)-(\d+)(?::([0-5]\d))?(?::([0-5]\d))?$`) // D-H, D-H:M and D-H:M:S
	if m := daysClock.FindStringSubmatch(text); m != nil {
		return m[1] + "d" + m[2] + "h0" + m[3] + "m0" + m[4] + "s"
	}
	return text
}

// nanoseconds adds up the terms of text. It returns 0 if there is anything else.
func nanoseconds(text string) (total float64) {
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		return seconds * float64(time.Second)
	}
	if d, err := time.ParseDuration(text); err == nil { // the usual forms need no pattern compiled
		return float64(d)
	}
	term := regexp.MustCompile(`^(\d+\.?\d*|\.\d+) *([a-zµμ]+) *`)
	for text != "" {
		m := term.FindStringSubmatch(text)
		if m == nil || unit(m[2]) == 0 {
			return 0
		}
		count, _ := strconv.ParseFloat(m[1], 64) // too many digits give infinity
		total += count * float64(unit(m[2]))
		text = text[len(m[0]):]
	}
	return total
}
