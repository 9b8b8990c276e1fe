package chart

import (
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/pensionval/pensionval/report/internal/canvas/canvastest"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func TestAnyDataIsDrawnInsideTheBoxWithoutCollisions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := exhibit.Chart{Title: "Title", Across: rapid.Bool().Draw(t, "across"), Above: []int{0}}
		data := &exhibit.Table{Stub: "Year"}
		for i := range rapid.IntRange(1, 7).Draw(t, "series") {
			data.Columns = append(data.Columns, exhibit.Column{Heading: rapid.StringMatching(`[A-Za-z ]{1,90}`).Draw(t, "heading")})
			c.Series = append(c.Series, exhibit.Series{Column: i, Shape: exhibit.Shape(rapid.IntRange(0, int(exhibit.Band)).Draw(t, "shape"))})
		}
		size := math.Pow10(rapid.IntRange(0, 13).Draw(t, "size"))
		for year := range rapid.IntRange(1, 90).Draw(t, "years") {
			cells := make([]*exhibit.Cell, len(c.Series))
			for i := range cells {
				if v := rapid.IntRange(-4, 9).Draw(t, "value"); v != 9 {
					cells[i] = exhibit.Dollars.Of(float64(v) * size / 7)
				}
			}
			data.Add(strconv.Itoa(2000+year), cells...)
		}
		if faults := canvastest.Faults(Draw(data, c, 480, 100)); len(faults) > 0 {
			t.Fatal(faults)
		}
	})
}

func TestBarsAreInProportion(t *testing.T) {
	data := &exhibit.Table{Columns: exhibit.Headings("Amount")}
	data.Add("2022", exhibit.Count.Of(10))
	data.Add("2023", exhibit.Count.Of(50))
	var heights []float64
	for _, s := range Draw(data, exhibit.Chart{Series: []exhibit.Series{{Colour: exhibit.Gold}}}, 480, 100).Shapes {
		if s.Colour == exhibit.Gold {
			heights = append(heights, math.Round(s.Points[2].Y-s.Points[0].Y))
		}
	}
	if len(heights) < 2 || heights[0] != 20 || heights[1] != 100 {
		t.Errorf("bars are %v high, want 20 and 100", heights)
	}
}
