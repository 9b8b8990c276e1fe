package main

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/pensionval/pensionval/pipeline/results"
)

// page is text for the terminal.
type page struct{ strings.Builder }

func (p *page) line(format string, args ...any) { p.WriteString(fmt.Sprintf(format, args...) + "\n") }

// table sets rows in columns, after a blank line. Align has an l or an r for each column.
func (p *page) table(align string, rows ...[]string) {
	widths := make([]int, len(align))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	p.line("")
	for _, row := range rows {
		cells := slices.Clone(row)
		for i, cell := range row {
			if align[i] == 'l' {
				cells[i] = fmt.Sprintf("%-*s", widths[i], cell)
			} else {
				cells[i] = fmt.Sprintf("%*s", widths[i], cell)
			}
		}
		p.line("%s", strings.TrimRight(strings.Join(cells, "  "), " "))
	}
}

// list has a title and its items, after a blank line; nothing if there are none.
func (p *page) list(title string, items []string) {
	if len(items) > 0 {
		p.line("\n%s\n- %s", title, strings.Join(items, "\n- "))
	}
}

// heading says what the figures rest on, since standard output may be kept without the warnings.
func (p *page) heading(subject, date string, s results.Sources) {
	var caveats []string
	if s.SyntheticCensus {
		caveats = append(caveats, "synthetic census")
	}
	if s.StandInTables {
		caveats = append(caveats, "stand-in mortality")
	}
	if s.Liabilities == "supplied" {
		caveats = append(caveats, "supplied liabilities")
	}
	if len(caveats) > 0 {
		date += " (" + strings.Join(caveats, ", ") + ")"
	}
	p.line("%s as of %s", subject, date)
}

var american = message.NewPrinter(language.AmericanEnglish)

// number has commas between thousands, whatever the locale.
func number(x float64, decimals int) string { return american.Sprintf("%.*f", decimals, x) }

func count(n int) string { return american.Sprintf("%d", n) }

func percent(rate float64) string { return fmt.Sprintf("%.6g%%", 100*rate) }
