package workbook

import (
	"bytes"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func open(t *testing.T, b Book) *excelize.File {
	t.Helper()
	data, err := b.XLSX()
	if err != nil {
		t.Fatal(err)
	}
	f, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestFormulasAndTheirCachedValues(t *testing.T) {
	d := exhibit.Dollars
	a, b, c := d.Of(10), d.Of(20), d.Of(-5)
	total := d.Sum(a, b, c)
	table := &exhibit.Table{Name: "T", Columns: exhibit.Headings("Amount")}
	for _, cell := range []*exhibit.Cell{
		a, b, c, total, d.Sum(a, d.Of(0), c, total), exhibit.Percent1.Growth(total, a), d.Difference(a, d.Of(-3)), d.Sum(d.Of(1), d.Of(2)),
	} {
		table.Add("Line", cell)
	}
	f := open(t, Of("", table))
	var got []string
	for row := 9; row <= 13; row++ {
		formula, _ := f.GetCellFormula("T", address(1, row))
		shown, _ := f.GetCellValue("T", address(1, row))
		got = append(got, formula+" is "+strings.TrimSpace(shown))
	}
	want := []string{"SUM(B6:B8) is $25", "B6+B8+B9 is $30", "(B9/B6)-1 is 150.0%", "B6-(-3) is $13", " is $3"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTextIsNeverEvaluated(t *testing.T) {
	table := &exhibit.Table{Name: "T", Columns: exhibit.Headings("Value")}
	texts := map[string]string{"=1+1": "=1+1", "00123": "00123", "<a>&\x00\xff": "<a>& \ufffd", "_x000D_": "_x000D_"}
	var want []string
	for text, shown := range texts {
		table.Add(text, exhibit.Text(text))
		want = append(want, shown)
	}
	f := open(t, Of("", table))
	for i, shown := range want {
		for column := range 2 {
			at := address(column, firstRow+i)
			formula, _ := f.GetCellFormula("T", at)
			if got, _ := f.GetCellValue("T", at); got != shown || formula != "" {
				t.Errorf("%s holds %q with formula %q, want the text %q", at, got, formula, shown)
			}
		}
	}
}

func TestSheetNamesAreLegalDistinctAndLinked(t *testing.T) {
	long := strings.Repeat("x", 40)
	b := Of("", &exhibit.Table{Name: "a/b'c"}, &exhibit.Table{Name: long}, &exhibit.Table{Name: long}, &exhibit.Table{Name: "contents"})
	b.Contents = true
	f := open(t, b)
	want := []string{"Contents", "a_b_c", long[:31], long[:27] + " (2)", "contents (2)"}
	if diff := cmp.Diff(want, f.GetSheetList()); diff != "" {
		t.Error(diff)
	}
	if _, target, _ := f.GetCellHyperLink("Contents", "A6"); target != "'a_b_c'!A1" {
		t.Errorf("the first link leads to %q", target)
	}
}

func TestTheSameBookGivesTheSameBytes(t *testing.T) {
	var b Book
	for _, name := range []string{"a", "b", "c", "d"} {
		table := &exhibit.Table{Name: name, Columns: exhibit.Headings("Bar", "Line")}
		table.Add("2023", exhibit.Dollars.Of(1), exhibit.Dollars.Of(2))
		chart := exhibit.Chart{Series: []exhibit.Series{{}, {Column: 1, Shape: exhibit.Dashed}}}
		b.Sheets = append(b.Sheets, &exhibit.Exhibit{Table: table, Charts: []exhibit.Chart{chart}})
	}
	first, err := b.XLSX()
	if err != nil || !bytes.Contains(first, []byte("xl/charts/chart4.xml")) {
		t.Fatal("no fourth chart:", err)
	}
	for range 5 {
		if again, _ := b.XLSX(); !bytes.Equal(first, again) {
			t.Fatal("the bytes differ")
		}
	}
}
