// Package census reads the members of a plan from the administrator's extracts.
package census

import (
	"iter"
	"slices"
	"strings"

	"github.com/pensionval/pensionval/pipeline/internal/calendar"
)

// Census is everyone in the plan on one date.
type Census struct {
	Date    calendar.Date
	Members []Member // in order of ID, so that no result depends on the order of rows
	Sources []Source
	// Grouped censuses have records that stand for several lives. They cannot be matched by ID.
	Grouped bool
}

// Source is a sheet or CSV file from which members came.
type Source struct {
	File, Sheet string
}

// Find is the index of the member with an ID.
func (c *Census) Find(id string) (int, bool) {
	return slices.BinarySearchFunc(c.Members, id, func(m Member, id string) int { return strings.Compare(m.ID, id) })
}

// Absent stands for the index of a member who is not in a census.
const Absent = -1

// Match pairs two censuses by ID. It yields each person's index in both.
func Match(prior, current *Census) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		p, c := 0, 0
		for p < len(prior.Members) || c < len(current.Members) {
			was, is := p, c
			switch {
			case c == len(current.Members):
				is = Absent
			case p == len(prior.Members):
				was = Absent
			case prior.Members[p].ID < current.Members[c].ID:
				is = Absent
			case prior.Members[p].ID > current.Members[c].ID:
				was = Absent
			}
			if !yield(was, is) {
				return
			}
			if was != Absent {
				p++
			}
			if is != Absent {
				c++
			}
		}
	}
}
