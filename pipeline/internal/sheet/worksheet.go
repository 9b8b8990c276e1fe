package sheet

import (
	"context"
	"errors"
	"strings"
)

var (
	errDisorder = errors.New("its rows or cells are out of order")
	errNoString = errors.New("a cell refers to text that is not there")
)

const maxRow = 1 << 30

// rowReader turns a worksheet's XML into rows.
type rowReader struct {
	*workbook
	x   *scanner
	row Row
}

func (w *workbook) scan(ctx context.Context, s *Sheet, part string, visit func(Row) error) error {
	if err := w.loadStrings(ctx); err != nil {
		return damaged(s.Place(), err)
	}
	r := rowReader{workbook: w, row: Row{sheet: s}}
	var stopped error
	err := w.read(ctx, part, maxSheetSize, "worksheet", func(x *scanner) {
		if x.name != "sheetData" {
			if x.name == "row" {
				x.fail(errMalformed)
			}
			x.skip()
			return
		}
		for r.x = x; x.child(); {
			if r.readRow(); x.err == nil && len(r.row.Cells) > 0 {
				if stopped = visit(r.row); stopped != nil {
					x.fail(stopped)
				}
			}
		}
	})
	switch {
	case stopped != nil:
		return stopped
	case err == nil && r.x == nil:
		err = errMalformed
	}
	return damaged(s.Place(), err)
}

func (r *rowReader) readRow() {
	x := r.x
	if x.name != "row" {
		x.fail(errMalformed)
	}
	number := r.row.Number + 1
	for name, value := x.attribute(); name != ""; name, value = x.attribute() {
		if name == "r" {
			number, _ = wholeNumber(value)
			break
		}
	}
	if number <= r.row.Number || number > maxRow {
		x.fail(errDisorder)
	}
	r.row.Number, r.row.Cells = number, r.row.Cells[:0]
	for column := 0; x.child(); {
		switch x.name {
		case "c":
			column = r.readCell(column) + 1
		case "extLst":
			x.skip()
		default:
			x.fail(errMalformed)
		}
	}
}

// readCell adds a cell to the row, unless it is blank, and returns its column.
func (r *rowReader) readCell(earliest int) (column int) {
	x := r.x
	column = earliest
	c := Cell{sheet: r.row.sheet, row: int32(r.row.Number)}
	stored := "n"
	for name, value := x.attribute(); name != ""; name, value = x.attribute() {
		switch name {
		case "r":
			var row int
			if column, row = reference(value); column < earliest || row != r.row.Number {
				x.fail(errDisorder)
			}
		case "t":
			stored = value
		case "s":
			if style, ok := wholeNumber(value); ok && style < len(r.formats) {
				c.format = r.formats[style]
			}
		}
	}
	c.column = int16(min(column, 1<<14))
	c.text, c.kind = r.content(stored)
	switch {
	case c.Blank() || x.err != nil:
	case column >= maxColumns:
		x.fail(tooWide(c))
	case tooLong(c.text):
		x.fail(cellTooLong(c))
	default:
		for len(r.row.Cells) < column {
			r.row.Cells = append(r.row.Cells, r.row.Cell(len(r.row.Cells)))
		}
		r.row.Cells = append(r.row.Cells, c)
	}
	return column
}

// content reads what is inside a cell, given the type of its stored value.
func (r *rowReader) content(stored string) (string, kind) {
	x := r.x
	var value, inline string
	var hasValue, hasInline, hasFormula bool
	for x.child() {
		switch x.name {
		case "v":
			value, hasValue = trim(x.text()), true
		case "is":
			inline, hasInline = richText(x), true
		case "f":
			hasFormula = true
			x.skip()
		case "extLst":
			x.skip()
		default:
			x.fail(errMalformed)
		}
	}
	switch {
	case hasInline:
		return textCell(inline)
	case hasFormula && (!hasValue || value == "" && stored != "str" || value == "0" && stored == "n" && r.recalculate):
		return "", uncached
	case value == "":
		return "", textual
	}
	switch stored {
	case "n":
		return value, numeric
	case "s":
		text, ok := r.strings.at(value)
		if !ok {
			x.fail(errNoString)
		}
		return textCell(text)
	case "str", "inlineStr", "d":
		return textCell(strings.ToValidUTF8(unescapeControls(value), "\ufffd"))
	case "e":
		return value, failed
	case "b":
		if value == "0" || value == "false" {
			return "FALSE", textual
		}
		return "TRUE", textual
	}
	x.fail(errMalformed)
	return "", textual
}

// reference splits D412 into its column, from 0, and its row. The column is -1 if it is malformed.
func reference(cell string) (column, row int) {
	letters := 0
	for ; letters < len(cell) && letters < 3 && isLetter(cell[letters]); letters++ {
		column = column*26 + int(cell[letters]|0x20-'a') + 1
	}
	row, _ = wholeNumber(cell[letters:])
	return column - 1, row
}
