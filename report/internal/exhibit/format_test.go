package exhibit

import "testing"

func TestFormats(t *testing.T) {
	for _, c := range []struct {
		format                   *Format
		value                    float64
		accounting, signed, bare string
	}{
		{Dollars, 4299450412.4, "$4,299,450,412", "$4,299,450,412", "4299450412"},
		{Dollars, -275, "($275)", "−$275", "-275"},
		{Dollars, -0.4, "$0", "$0", "0"},
		{Dollars, 2.5, "$3", "$3", "3"},
		{Millions, -19827311, "($19.8)", "−$19.8", "-19.8"},
		{Percent2, -0.098, "(9.80%)", "−9.80%", "-9.80%"},
		{Percent1, 0.0725, "7.3%", "7.3%", "7.3%"},
		{Year, 2025, "2025", "2025", "2025"},
	} {
		f := c.format
		if a, s, b := f.Accounting(c.value), f.Signed(c.value), f.Bare(c.value); a != c.accounting || s != c.signed || b != c.bare {
			t.Errorf("%v shows as %s, %s and %s; want %s, %s and %s", c.value, a, s, b, c.accounting, c.signed, c.bare)
		}
	}
}
