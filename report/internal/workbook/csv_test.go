package workbook

import (
	"testing"

	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func TestCSV(t *testing.T) {
	table := &exhibit.Table{Stub: "Year"}
	table.Columns = append(exhibit.Grouped("Added", "Amount"+table.Footnote("Note."), "Share"), exhibit.Headings("Name", "Count")...)
	table.Add("2023"+table.Footnote("Expected."), exhibit.Dollars.Of(-1234.6), exhibit.Percent2.Of(0.55545), exhibit.Text("=A1, B"), exhibit.Unknown())
	got, err := CSV(table, []exhibit.Caveat{{Brief: "Draft"}, {Brief: "Synthetic census"}})
	want := "Year,Added: Amount,Added: Share,Name,Count,Caveats\n2023,-1235,55.55%,\"'=A1, B\",,Draft; Synthetic census; Expected.\n"
	if err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
