package catalog

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/view"
)

// RateNumbers numbers the tables of rates in Appendices B and C, in order. The number is the key.
func RateNumbers(basis results.Basis) map[*results.RateTable]string {
	numbers := map[*results.RateTable]string{}
	number := func(appendix string, items []results.Item) {
		n := 0
		for _, item := range items {
			if item.Rates != nil && len(item.Rates.Rows) > 0 {
				n++
				numbers[item.Rates] = fmt.Sprintf("%s-%d", appendix, n)
			}
		}
	}
	number("B", slices.Concat(basis.Assumptions, basis.Projection, basis.Methods))
	number("C", basis.Provisions)
	return numbers
}

func (b builder) rates() {
	numbers := RateNumbers(b.Basis)
	for _, item := range slices.Concat(b.Basis.Assumptions, b.Basis.Projection, b.Basis.Methods, b.Basis.Provisions) {
		if number := numbers[item.Rates]; number != "" {
			t := rateTable(item)
			t.Name, b.set.Keys = number, append(b.set.Keys, number)
			b.add(number, t)
		}
	}
}

func rateTable(item results.Item) *table {
	rates := item.Rates
	// Rates keep every decimal that the settings gave them, up to six.
	decimals := 2
	for _, row := range rates.Rows {
		for _, rate := range row.Rates {
			for decimals < 6 && math.Abs(exhibit.Percent(decimals).Round(rate)-100*rate) > 1e-9 {
				decimals++
			}
		}
	}
	t := &table{Title: item.Title, Stub: rates.Header[0], Columns: exhibit.Headings(rates.Header[1:]...)}
	for _, row := range rates.Rows {
		var cells []*cell
		for _, key := range row.Keys[1:] {
			cells = append(cells, exhibit.Text(spelledOut(key)))
		}
		for _, rate := range row.Rates {
			cells = append(cells, exhibit.Percent(decimals).Of(rate))
		}
		t.Add(spelledOut(row.Keys[0]), cells...)
	}
	return t
}

// spelledOut writes the range 12-25 as "12 to 25", which no spreadsheet takes for a date.
func spelledOut(key string) string {
	if from, to, _ := strings.Cut(key, "-"); from != "" && to != "" && strings.Trim(from+to, "0123456789") == "" {
		return from + " to " + to
	}
	return key
}

// assumptionsAndMethods is Appendix B as a table, an item to a row, for the financial report.
func assumptionsAndMethods(p *view.Pool) *table {
	if !p.IsWhole() {
		return nil
	}
	basis := p.Report.Basis
	t := &table{Title: "Summary of actuarial assumptions and methods", Subtitle: p.Report.Date, Stub: "Item", Columns: exhibit.Headings("Description")}
	t.Add("Valuation date", exhibit.Text(p.Report.Date))
	numbers := RateNumbers(basis)
	for _, item := range slices.Concat(basis.Assumptions, basis.Methods) {
		text := strings.Join(item.Paragraphs, " ")
		if number := numbers[item.Rates]; number != "" {
			text += " The rates are in Table " + number + "."
		}
		t.Add(item.Title, exhibit.Text(strings.ReplaceAll(text, "the rates shown", "assumed rates")))
	}
	return t
}
