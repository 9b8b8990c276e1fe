package exhibit

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Table is a grid of cells under column headings, each row with a label.
type Table struct {
	// Name is the table's number, such as IV-1, or a few words. It names the table's sheet.
	Name  string
	Title string
	// Subtitle gives the pool, the date or the unit.
	Subtitle string
	// Stub heads the labels, and Columns the cells.
	Stub    string
	Columns []Column
	Rows    []Row
	Notes   []string
	// ByYear marks a table whose labels are years, which a workbook holds as numbers.
	ByYear bool

	footnotes []string
}

// Column is a heading. Neighbours with the same Group share a heading above theirs.
type Column struct {
	Group, Heading string
}

// Headings are columns without a group.
func Headings(headings ...string) []Column { return Grouped("", headings...) }

// Grouped are columns under one heading.
func Grouped(group string, headings ...string) []Column {
	columns := make([]Column, len(headings))
	for i, heading := range headings {
		columns[i] = Column{group, heading}
	}
	return columns
}

// Role is the part that a row plays.
type Role int

// The roles of a row.
const (
	Entry Role = iota
	// Optional is an entry that Prune drops if it has nothing but zeros and unknowns.
	Optional
	// Detail is a part of the entry above it.
	Detail
	// Heading has no cells, and names the rows below it.
	Heading
	Subtotal
	Total
)

// Row is a label and its cells. It may have fewer cells than the table has columns.
type Row struct {
	Role  Role
	Label string
	Cells []*Cell
}

// Cell is the row's cell in a column, or nil.
func (r Row) Cell(column int) *Cell {
	if column >= len(r.Cells) {
		return nil
	}
	return r.Cells[column]
}

// Add appends an entry.
func (t *Table) Add(label string, cells ...*Cell) { t.AddAs(Entry, label, cells...) }

// AddAs appends a row.
func (t *Table) AddAs(role Role, label string, cells ...*Cell) {
	t.Rows = append(t.Rows, Row{role, label, cells})
}

// Column is the cells of one column, from the top.
func (t *Table) Column(column int) []*Cell { return Down(t.Rows, column) }

// Down is the cells that rows have in one column.
func Down(rows []Row, column int) []*Cell {
	cells := make([]*Cell, len(rows))
	for i, row := range rows {
		cells[i] = row.Cell(column)
	}
	return cells
}

// superscripts are the marks of footnotes, in order. The fonts have no more.
const superscripts = "¹²³⁴⁵"

// Footnote adds a note, once however often it is given, and returns the mark to put after a label.
func (t *Table) Footnote(note string) string {
	if !slices.Contains(t.footnotes, note) {
		t.footnotes = append(t.footnotes, note)
	}
	return footnoteMark(slices.Index(t.footnotes, note))
}

func footnoteMark(i int) string { return string([]rune(superscripts)[i]) }

// WithoutMark is a label without the mark of its footnote.
func WithoutMark(label string) string { return strings.TrimRight(label, superscripts) }

// FootnotesOf are those whose marks end a label.
func (t *Table) FootnotesOf(label string) (notes []string) {
	for i, note := range t.footnotes {
		if strings.Contains(label[len(WithoutMark(label)):], footnoteMark(i)) {
			notes = append(notes, note)
		}
	}
	return notes
}

// AllNotes are the footnotes with their marks, then the Notes.
func (t *Table) AllNotes() []string {
	var notes []string
	for i, note := range t.footnotes {
		notes = append(notes, footnoteMark(i)+" "+note)
	}
	return append(notes, t.Notes...)
}

// Prune drops the optional rows that say nothing, and the headings that this leaves without rows.
func (t *Table) Prune() {
	t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool {
		return r.Role == Optional && !slices.ContainsFunc(r.Cells, func(c *Cell) bool { return !c.isNothing() })
	})
	for i := len(t.Rows) - 1; i >= 0; i-- {
		if t.Rows[i].Role == Heading && (i == len(t.Rows)-1 || t.Rows[i+1].Role == Heading) {
			t.Rows = slices.Delete(t.Rows, i, i+1)
		}
	}
}

// IsEmpty is whether a column has nothing but zeros, blanks and unknowns.
func (t *Table) IsEmpty(column int) bool {
	return !slices.ContainsFunc(t.Column(column), func(c *Cell) bool { return !c.isNothing() })
}

// IsUnknown is whether a column has no figure at all.
func (t *Table) IsUnknown(column int) bool {
	return !slices.ContainsFunc(t.Column(column), func(c *Cell) bool { return c != nil && c.Text != unknown })
}

// DropColumns removes the columns for which drop is true. It asks from right to left, so each
// column still has its original index.
func (t *Table) DropColumns(drop func(column int) bool) {
	for i := len(t.Columns) - 1; i >= 0; i-- {
		if !drop(i) {
			continue
		}
		t.Columns = slices.Delete(t.Columns, i, i+1)
		for r, row := range t.Rows {
			if i < len(row.Cells) {
				t.Rows[r].Cells = slices.Concat(row.Cells[:i], row.Cells[i+1:])
			}
		}
	}
}

// NumberLines numbers the rows, and shows how each follows from the others: "4. Total [1 + 2 + 3]".
// Call it last, as the numbers are those of the rows that remain.
func (t *Table) NumberLines() {
	t.Prune()
	lines := map[*Cell]int{}
	n := 0
	for i := range t.Rows {
		row := &t.Rows[i]
		if row.Role == Heading {
			continue
		}
		n++
		row.Label = fmt.Sprintf("%d. %s", n, row.Label)
		if first := row.Cell(0); first != nil {
			row.Label += derivation(first.Formula, lines)
			lines[first] = n
		}
	}
}

// derivation is the formula in line numbers, or empty if it rests on anything else.
func derivation(f *Formula, lines map[*Cell]int) string {
	if f == nil {
		return ""
	}
	var numbers []string
	first, last := 0, 0
	for _, term := range f.Terms {
		n, shown := lines[term]
		switch {
		case shown:
			numbers = append(numbers, strconv.Itoa(n))
			if last = n; first == 0 {
				first = n
			}
		case f.Operator != Plus || !term.isNothing():
			return ""
		}
	}
	// The spaces within the brackets do not break.
	switch {
	case len(numbers) < 2:
		return ""
	case len(numbers) > 3 && last-first+1 == len(numbers):
		return fmt.Sprintf(" [%d\u00a0to\u00a0%d]", first, last)
	}
	sign := strings.NewReplacer("-", "−", "*", "×", "/", "÷").Replace(string(f.Operator))
	return " [" + strings.Join(numbers, "\u00a0"+sign+"\u00a0") + "]"
}

// Check finds a figure that is not finite, or a total that is not what the results say.
func (t *Table) Check() error {
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			switch {
			case !c.IsNumber():
			case math.IsNaN(c.Value) || math.IsInf(c.Value, 0):
				return fmt.Errorf("table %s, row %q: a figure is %v", t.Name, row.Label, c.Value)
			case !c.ties():
				return fmt.Errorf("table %s, row %q: the lines come to %s, but the results have %s",
					t.Name, row.Label, c, c.Format.Accounting(*c.Expected))
			}
		}
	}
	return nil
}
