package exhibit

import "slices"

// Exhibit is a table or, if it has Charts, a figure. The PDF prints a figure's charts, and the
// workbook sets them beside its table.
type Exhibit struct {
	// Key is what templates call the exhibit: a table's number, or a word.
	Key string
	// Pool is the name of the pool that it describes, or WholeSystem.
	Pool string
	*Table
	Charts []Chart
}

// WholeSystem is the Pool of an exhibit of all pools together, or of the only one.
const WholeSystem = "total"

// IsFigure is whether the exhibit is printed as charts.
func (e *Exhibit) IsFigure() bool { return len(e.Charts) > 0 }

// Set is the exhibits of a report, in the order of the workbook.
type Set struct {
	Exhibits []*Exhibit
	// Keys has every key, with those of exhibits that do not apply to this plan.
	Keys []string
}

// Find is the exhibits with a key: for the given pools or, if none is given, for all.
func (s *Set) Find(key string, pools ...string) []*Exhibit {
	var found []*Exhibit
	for _, e := range s.Exhibits {
		if e.Key == key && (len(pools) == 0 || slices.Contains(pools, e.Pool)) {
			found = append(found, e)
		}
	}
	return found
}
