package timelimit

import (
	"fmt"
	"time"
)

// Roughly writes an estimated time in one unit, such as "40s", "2.5h" or "12 days".
func Roughly(d time.Duration) string {
	const day, year = 24 * time.Hour, 365 * 24 * time.Hour
	switch {
	case d < 90*time.Second:
		return fmt.Sprintf("%.0fs", max(d.Seconds(), 1))
	case d < 90*time.Minute:
		return fmt.Sprintf("%.0fm", d.Minutes())
	case d < 2*day:
		return fmt.Sprintf("%.2gh", d.Hours())
	case d < 2*year:
		return fmt.Sprintf("%d days", d/day)
	case d < 200*year:
		return fmt.Sprintf("%d years", d/year)
	}
	return "centuries"
}
