package exhibit

import "testing"

func TestFormulas(t *testing.T) {
	six, two, zero := Dollars.Of(6), Dollars.Of(2), Dollars.Of(0)
	for name, c := range map[string]struct {
		cell *Cell
		want string
	}{
		"a sum passes over blanks":   {Dollars.Sum(six, nil, two), "$8"},
		"a sum of nothing":           {Dollars.Sum(), "$0"},
		"an unknown spreads":         {Dollars.Sum(six, Unknown()), "n/a"},
		"so does a withheld figure":  {Dollars.Difference(six, Withheld()), "n/a"},
		"a ratio to zero":            {Percent1.Ratio(six, zero), "n/a"},
		"growth":                     {Percent1.Growth(two, six), "(66.7%)"},
		"growth from a surplus":      {Percent1.Growth(six, Dollars.Of(-2)), "n/a"},
		"a record that does not tie": {Dollars.Recorded(new(9.0), Dollars.Sum(six, two)), "$9"},
	} {
		if got := c.cell.String(); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
	if Dollars.Recorded(new(8.2), Dollars.Sum(six, two)).Formula == nil {
		t.Error("a record that ties lost its formula")
	}
}
