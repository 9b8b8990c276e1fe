package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pensionval/pensionval/report/internal/exhibit"
)

// places says where the cells of a table stand on its sheet.
type places map[*exhibit.Cell]place

type place struct{ column, row int }

func (p place) String() string { return address(p.column, p.row) }

// placesOf is empty for a table without formulas.
func placesOf(t *exhibit.Table) places {
	all := places{}
	computed := func(c *exhibit.Cell) bool { return c != nil && c.Formula != nil }
	if !slices.ContainsFunc(t.Rows, func(r exhibit.Row) bool { return slices.ContainsFunc(r.Cells, computed) }) {
		return all
	}
	for r, row := range t.Rows {
		for i, c := range row.Cells {
			if _, seen := all[c]; c != nil && !seen {
				all[c] = place{i + 1, firstRow + r}
			}
		}
	}
	return all
}

// formula is the cell's, without the equals sign. It is empty if it would refer to no other cell.
func (p places) formula(c *exhibit.Cell) string {
	if c.Formula == nil || !p.refers(c.Formula) {
		return ""
	}
	return p.expression(c.Formula)
}

func (p places) refers(f *exhibit.Formula) bool {
	return slices.ContainsFunc(f.Terms, func(term *exhibit.Cell) bool {
		_, shown := p[term]
		return shown || term.Formula != nil && p.refers(term.Formula)
	})
}

func (p places) expression(f *exhibit.Formula) string {
	var terms []string
	var shown []place
	for _, term := range f.Terms {
		at, ok := p[term]
		switch {
		case ok:
			terms, shown = append(terms, at.String()), append(shown, at)
		case term.Formula != nil && p.refers(term.Formula):
			terms = append(terms, "("+p.expression(term.Formula)+")")
		case term.Value < 0:
			terms = append(terms, "("+strconv.FormatFloat(term.Value, 'f', -1, 64)+")")
		case term.Value > 0 || f.Operator != exhibit.Plus:
			terms = append(terms, strconv.FormatFloat(term.Value, 'f', -1, 64))
		}
	}
	if f.Operator == exhibit.Plus && len(shown) == len(terms) && len(shown) > 2 && p.isRange(shown) {
		return "SUM(" + terms[0] + ":" + terms[len(terms)-1] + ")"
	}
	return strings.Join(terms, string(f.Operator))
}

// isRange is whether the places run down a column or along a row, with no other figure among them.
func (p places) isRange(run []place) bool {
	first, last := run[0], run[len(run)-1]
	within := func(at place) bool {
		return at.column >= first.column && at.column <= last.column && at.row >= first.row && at.row <= last.row
	}
	count := 0
	for _, at := range p {
		if within(at) {
			count++
		}
	}
	return count == len(run) && !slices.ContainsFunc(run, func(at place) bool { return !within(at) })
}
