package exhibit

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func labels(t *Table) (all []string) {
	for _, row := range t.Rows {
		all = append(all, strings.ReplaceAll(row.Label, "\u00a0", " "))
	}
	return all
}

func TestLinesAreNumberedAfterEmptyOnesAreDropped(t *testing.T) {
	a, none, b := Dollars.Of(5), Dollars.Of(0), Dollars.Of(3)
	sum := Dollars.Sum(a, none, b)
	table := &Table{Columns: Headings("Amount")}
	table.Add("First", a)
	table.AddAs(Heading, "Empty part")
	table.AddAs(Optional, "Nothing", none)
	table.AddAs(Heading, "Second part")
	table.AddAs(Optional, "Second", b)
	table.AddAs(Total, "Sum", sum)
	table.Add("Share", Percent1.Ratio(a, sum))
	table.Add("Of something not shown", Percent1.Ratio(a, Dollars.Of(9)))
	table.NumberLines()
	want := []string{"1. First", "Second part", "2. Second", "3. Sum [1 + 2]", "4. Share [1 ÷ 3]", "5. Of something not shown"}
	if diff := cmp.Diff(want, labels(table)); diff != "" {
		t.Error(diff)
	}
}

func TestFootnotesAreGivenOnce(t *testing.T) {
	table := &Table{Notes: []string{"General."}}
	if marks := table.Footnote("One.") + table.Footnote("Two.") + table.Footnote("One."); marks != "¹²¹" {
		t.Errorf("marks are %s", marks)
	}
	if diff := cmp.Diff([]string{"¹ One.", "² Two.", "General."}, table.AllNotes()); diff != "" {
		t.Error(diff)
	}
}

func TestDropColumns(t *testing.T) {
	table := &Table{Columns: Headings("Unknown", "Zero", "Known")}
	table.Add("Row", Unknown(), Count.Of(0), Count.Of(7))
	table.DropColumns(table.IsUnknown)
	if len(table.Columns) != 2 || table.Rows[0].Cell(0).String() != "0" {
		t.Errorf("after dropping unknown columns: %v", table)
	}
	table.DropColumns(table.IsEmpty)
	if len(table.Columns) != 1 || table.Rows[0].Cell(0).String() != "7" {
		t.Errorf("after dropping empty columns: %v", table)
	}
}

func TestCheck(t *testing.T) {
	sum := func() *Cell { return Dollars.Sum(Dollars.Of(1), Dollars.Of(2)) }
	for want, c := range map[string]*Cell{
		"": sum().TiesTo(3.9),
		`table X-1, row "Total": the lines come to $3, but the results have $5`: sum().TiesTo(5),
		`table X-1, row "Total": a figure is NaN`:                               Dollars.Of(math.NaN()),
	} {
		table, got := &Table{Name: "X-1"}, ""
		table.Add("Total", c)
		if err := table.Check(); err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
