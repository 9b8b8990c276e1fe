// Package exhibit defines a table or a figure once, for the PDF, the workbooks and the CSV files.
//
// A cell holds a number with its format. A total or a ratio is built from the cells that it
// depends on, so the workbook can write it as a live formula:
//
//	assets, liability := exhibit.Dollars.Of(55), exhibit.Dollars.Of(100)
//	t.Add("Assets", assets)
//	t.Add("Liability", liability)
//	t.Add("Funded ratio", exhibit.Percent1.Ratio(assets, liability)) // 55.0%, or =B5/B6
package exhibit

// Cell is a number or a piece of text. A nil *Cell is blank.
type Cell struct {
	// Text is what a cell without a Format shows.
	Text   string
	Value  float64
	Format *Format
	// Formula is how Value follows from other cells, if it does.
	Formula *Formula
	// Expected is what the results say that the Formula comes to.
	Expected *float64
}

// unknown stands for a figure that the inputs do not give, or a ratio to nothing.
const unknown = "n/a"

// Text is a cell of words.
func Text(s string) *Cell { return &Cell{Text: s} }

// Unknown is a cell that has no figure. Whatever is computed from it is unknown too.
func Unknown() *Cell { return Text(unknown) }

// Withheld is a cell whose figure would say too much about a few members.
func Withheld() *Cell { return Text("*") }

// Of is a cell that shows v in this format.
func (f *Format) Of(v float64) *Cell { return &Cell{Value: v, Format: f} }

// OfInt is Of for a whole number.
func (f *Format) OfInt(n int) *Cell { return f.Of(float64(n)) }

// IfKnown is Of for a figure that may be missing.
func (f *Format) IfKnown(v *float64) *Cell {
	if v == nil {
		return Unknown()
	}
	return f.Of(*v)
}

// IsNumber is whether the cell holds a figure.
func (c *Cell) IsNumber() bool { return c != nil && c.Format != nil }

// IsWords is whether the cell holds text that does not stand in for a figure.
func (c *Cell) IsWords() bool {
	return c != nil && c.Format == nil && c.Text != unknown && c.Text != Withheld().Text
}

// isNothing is whether the cell is blank, unknown or prints as zero.
func (c *Cell) isNothing() bool {
	return c == nil || c.Text == unknown || c.IsNumber() && c.Format.Round(c.Value) == 0
}

// String is the cell as a table prints it, with negative figures in brackets.
func (c *Cell) String() string {
	switch {
	case c == nil:
		return ""
	case c.Format == nil:
		return c.Text
	}
	return c.Format.Accounting(c.Value)
}
