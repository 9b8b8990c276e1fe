package pdf

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pensionval/pensionval/report/internal/canvas"
	"github.com/pensionval/pensionval/report/internal/canvas/canvastest"
	"github.com/pensionval/pensionval/report/internal/document"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func pagesOf(t *exhibit.Table) []*canvas.Box {
	e := &document.Exhibit{Exhibit: &exhibit.Exhibit{Table: t}, Label: "Table 1"}
	return Layout(Report{Sections: []document.Section{{e}}}).Pages
}

func TestAnyTableFitsAndKeepsEveryFigure(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[A-Za-z]{0,30}( [a-z]{1,12}){0,12}`)
		table := &exhibit.Table{Title: text.Draw(t, "title"), Stub: text.Draw(t, "stub"), Notes: []string{text.Draw(t, "note")}}
		for range rapid.IntRange(1, 14).Draw(t, "columns") {
			table.Columns = append(table.Columns, exhibit.Column{Group: rapid.SampledFrom([]string{"", "Men", "A longer group"}).Draw(t, "group"), Heading: text.Draw(t, "heading")})
		}
		size, hasWords := math.Pow10(rapid.IntRange(0, 12).Draw(t, "size")), rapid.Bool().Draw(t, "words")
		var figures []string
		for r := range rapid.IntRange(1, 70).Draw(t, "rows") {
			cells := make([]*exhibit.Cell, len(table.Columns))
			for i := range cells {
				if cells[i] = exhibit.Count.Of(size * float64(r*14+i-99)); hasWords && i == 0 {
					cells[i] = exhibit.Text(text.Draw(t, "cell"))
				} else {
					figures = append(figures, cells[i].String())
				}
			}
			table.AddAs(rapid.SampledFrom([]exhibit.Role{exhibit.Entry, exhibit.Entry, exhibit.Detail, exhibit.Total}).Draw(t, "role"), text.Draw(t, "label"), cells...)
		}
		var printed []string
		for _, page := range pagesOf(table) {
			if faults := canvastest.Faults(page); len(faults) > 0 {
				t.Fatal(faults)
			}
			printed = append(printed, canvastest.Texts(page)...)
		}
		for _, figure := range figures {
			if !slices.Contains(printed, figure) {
				t.Fatalf("%s is not printed", figure)
			}
		}
	})
}

func TestALongTableRepeatsItsHeadingsAndEndsWithItsNotes(t *testing.T) {
	table := &exhibit.Table{Title: "Locations", Columns: exhibit.Headings("Payment"), Notes: []string{"The note."}}
	for i := range 130 {
		table.Add(fmt.Sprint("Town ", i), exhibit.Dollars.OfInt(i))
	}
	table.AddAs(exhibit.Total, "Total", exhibit.Dollars.Sum(table.Column(0)...))
	pages := pagesOf(table)
	if len(pages) != 3 {
		t.Fatalf("%d pages, want 3", len(pages))
	}
	for n, page := range pages {
		text := strings.Join(canvastest.Texts(page), "|")
		if !strings.Contains(text, "Payment") || strings.Contains(text, "(continued)") != (n > 0) || strings.Contains(text, "$8,385|The note.") != (n == 2) {
			t.Errorf("page %d: %s", n+1, text)
		}
	}
}
