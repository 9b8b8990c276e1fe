package census

import "github.com/pensionval/pensionval/pipeline/internal/calendar"

// Structure is what must be known of a plan to place its members.
type Structure struct {
	Pools []string
	Tiers []Tier
}

// Tier is a class of members by date of hire.
type Tier struct {
	Name string
	// HiredFrom is the first date of hire in the tier. The first tier has none.
	HiredFrom calendar.Date
}

// TierOf is the index of the tier into which a date of hire falls.
func (s Structure) TierOf(hire calendar.Date) uint8 {
	tier := 0
	for tier+1 < len(s.Tiers) && hire >= s.Tiers[tier+1].HiredFrom {
		tier++
	}
	return uint8(tier)
}
