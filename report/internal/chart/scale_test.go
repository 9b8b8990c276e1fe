package chart

import (
	"strings"
	"testing"

	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		low, high   float64
		format      *exhibit.Format
		ticks, unit string
	}{
		{0, 4.3e9, exhibit.Dollars, "$0 $1 $2 $3 $4 $5", "$ billions"},
		{0, 2.4e9, exhibit.Dollars, "$0.0 $0.5 $1.0 $1.5 $2.0 $2.5", "$ billions"},
		{-41e6, 208e6, exhibit.Dollars, "−$50 $0 $50 $100 $150 $200 $250", "$ millions"},
		{-0.155, 0.284, exhibit.Percent2, "−20% −10% 0% 10% 20% 30%", ""},
		{0, 2, exhibit.Count, "0 1 2", ""},
		{0, 0, exhibit.Dollars, "$0 $1", ""},
	} {
		s := newScale(c.low, c.high, c.format)
		var ticks []string
		for _, tick := range s.ticks() {
			ticks = append(ticks, s.Format.Signed(tick))
		}
		if got := strings.Join(ticks, " "); got != c.ticks || s.Unit != c.unit {
			t.Errorf("%v to %v: %s (%s), want %s (%s)", c.low, c.high, got, s.Unit, c.ticks, c.unit)
		}
	}
}

func TestScaleHoldsStackedBarsOnBothSidesOfZero(t *testing.T) {
	data := &exhibit.Table{}
	data.Add("2023", exhibit.Count.Of(30), exhibit.Count.Of(-20), exhibit.Count.Of(30))
	s := ScaleOf(data, exhibit.Chart{Series: []exhibit.Series{{Column: 0}, {Column: 1}, {Column: 2}}})
	if s.Low != -20 || s.High != 60 {
		t.Errorf("scale runs from %v to %v, want -20 to 60", s.Low, s.High)
	}
}
