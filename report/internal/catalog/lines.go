package catalog

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/pensionval/pensionval/pipeline/results"
	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/view"
)

// Short names for what nearly every line of this package uses.
type (
	cell  = exhibit.Cell
	table = exhibit.Table
)

var (
	dollars = exhibit.Dollars
	count   = exhibit.Count
)

// lines is a table of one column. Several with the same lines can be set side by side.
type lines []exhibit.Row

func (l *lines) as(role exhibit.Role, label string, c *cell) *cell {
	*l = append(*l, exhibit.Row{Role: role, Label: label, Cells: []*cell{c}})
	return c
}

func (l *lines) heading(label string)                 { l.as(exhibit.Heading, label, nil) }
func (l *lines) entry(label string, c *cell) *cell    { return l.as(exhibit.Entry, label, c) }
func (l *lines) optional(label string, c *cell) *cell { return l.as(exhibit.Optional, label, c) }
func (l *lines) subtotal(label string, c *cell) *cell { return l.as(exhibit.Subtotal, label, c) }
func (l *lines) total(label string, c *cell) *cell    { return l.as(exhibit.Total, label, c) }

// amounts adds lines as the results label them.
func (l *lines) amounts(role exhibit.Role, all []results.Line) []*cell {
	cells := make([]*cell, len(all))
	for i, line := range all {
		cells[i] = l.as(role, line.Label, dollars.Of(line.Amount))
	}
	return cells
}

// beside adds the lines to a table as its next column.
func (l lines) beside(t *table, heading string) *table {
	if t.Columns = append(t.Columns, exhibit.Column{Heading: heading}); len(t.Columns) == 1 {
		t.Rows = l
		return t
	}
	for i, row := range l {
		t.Rows[i].Cells = append(t.Rows[i].Cells, row.Cells...)
	}
	return t
}

// bothYears sets this valuation's column beside last year's, if there is one.
func bothYears(t *table, p *view.Pool, column func(*results.Year) lines) *table {
	column(p.Now).beside(t, p.Report.Date)
	if p.Prior != nil {
		column(p.Prior).beside(t, p.Report.PriorDate)
	}
	return t
}

// withChange adds the change from the second column to the first, if there are two: in points
// for a percentage.
func withChange(t *table) *table {
	if t.Prune(); len(t.Columns) < 2 {
		return t
	}
	t.Columns = append(t.Columns, exhibit.Column{Heading: "Change"})
	for i, row := range t.Rows {
		var change *cell
		switch now, before := row.Cell(0), row.Cell(1); {
		case now == nil:
		case now.IsNumber() && now.Format.Suffix == "%":
			change = exhibit.Points.Product(now.Format.Difference(now, before), count.Of(100))
		default:
			change = exhibit.Percent1.Growth(now, before)
		}
		t.Rows[i].Cells = append(row.Cells, change)
	}
	return t
}

// sumDown is a row of the sums of the given rows' first columns, each in its own format.
func sumDown(rows []exhibit.Row, formats ...*exhibit.Format) []*cell {
	sums := make([]*cell, len(formats))
	for i, f := range formats {
		sums[i] = f.Sum(exhibit.Down(rows, i)...)
	}
	return sums
}

// orZero is for a part of a sum that the history leaves out when a plan has none.
func orZero(f *exhibit.Format, v *float64, known bool) *cell {
	if v == nil && known {
		return f.Of(0)
	}
	return f.IfKnown(v)
}

// inBulk is the format, and its name, in which amounts up to the given size are best compared.
func inBulk(largest float64) (*exhibit.Format, string) {
	if math.Abs(largest) < 2e7 {
		return exhibit.Thousands, "Dollars in thousands"
	}
	return exhibit.Millions, "Dollars in millions"
}

// privacy hides what a group too small to stay anonymous would give away.
type privacy struct {
	*table
	below int
}

func privately(t *table, p *view.Pool) privacy { return privacy{t, p.Report.Review.HideCellsBelow} }

// about is the cell, unless it describes too few members.
func (p privacy) about(members int, c *cell) *cell {
	if members == 0 || members >= p.below {
		return c
	}
	if note := fmt.Sprintf("* Withheld, because it describes fewer than %d members.", p.below); !slices.Contains(p.Notes, note) {
		p.Notes = append(p.Notes, note)
	}
	return exhibit.Withheld()
}

// sum is the total of amounts of which some may be withheld.
func (p privacy) sum(members int, total float64, parts []*cell) *cell {
	c := dollars.Sum(parts...).TiesTo(total)
	if !c.IsNumber() {
		c = dollars.Of(total)
	}
	return p.about(members, c)
}

func yearLabel(year int) string { return strconv.Itoa(year) }

// Notes that several tables share.
const (
	receivableNote    = "Includes contributions receivable."
	contributingNote  = "Contributing members only."
	qdroNote          = "A former spouse paid under a domestic relations order is counted with the member, and the two benefits are added."
	contributionsNote = "Normal cost, expenses and interest on the unfunded liability, less the contributions made. A negative figure paid the liability down."
	lossNote          = "A loss is positive and a gain is in brackets."
)
