package exhibit

import (
	"math"
	"slices"
)

// Operator joins the terms of a Formula. It is the spreadsheet's own sign.
type Operator string

// The operators.
const (
	Plus      Operator = "+"
	Minus     Operator = "-"
	Times     Operator = "*"
	DividedBy Operator = "/"
)

// Formula is an operator applied to cells, from left to right. A term need not be in the table:
// the workbook then writes its own formula, or its value, in its place.
type Formula struct {
	Operator Operator
	Terms    []*Cell
}

// Sum adds the terms, passing over blank ones.
func (f *Format) Sum(terms ...*Cell) *Cell {
	terms = slices.DeleteFunc(slices.Clone(terms), func(c *Cell) bool { return c == nil })
	if len(terms) == 0 {
		return f.Of(0)
	}
	return f.compute(Plus, terms...)
}

// Difference is a less b.
func (f *Format) Difference(a, b *Cell) *Cell { return f.compute(Minus, a, b) }

// Product is a times b.
func (f *Format) Product(a, b *Cell) *Cell { return f.compute(Times, a, b) }

// Ratio is a over b, and unknown if b is zero.
func (f *Format) Ratio(a, b *Cell) *Cell {
	if !b.IsNumber() || b.Value == 0 {
		return Unknown()
	}
	return f.compute(DividedBy, a, b)
}

// Growth is the rate of change from before to now. It has no meaning unless before is positive
// and now is not negative.
func (f *Format) Growth(now, before *Cell) *Cell {
	if !now.IsNumber() || !before.IsNumber() || before.Value <= 0 || now.Value < 0 {
		return Unknown()
	}
	return f.Difference(f.Ratio(now, before), f.Of(1))
}

func (f *Format) compute(op Operator, terms ...*Cell) *Cell {
	if slices.ContainsFunc(terms, func(c *Cell) bool { return !c.IsNumber() }) {
		return Unknown()
	}
	v := terms[0].Value
	for _, term := range terms[1:] {
		switch op {
		case Plus:
			v += term.Value
		case Minus:
			v -= term.Value
		case Times:
			v *= term.Value
		case DividedBy:
			v /= term.Value
		}
	}
	return &Cell{Value: v, Format: f, Formula: &Formula{op, terms}}
}

// TiesTo records the result that a computed cell must come to. Table.Check reports it if not.
func (c *Cell) TiesTo(result float64) *Cell {
	c.Expected = &result
	return c
}

// Recorded is for a figure of the history, which stands as it was published: it is the computed
// cell if that prints the same or nothing was recorded, and otherwise the record itself.
func (f *Format) Recorded(record *float64, computed *Cell) *Cell {
	if record == nil || computed.IsNumber() && f.Round(computed.Value) == f.Round(*record) {
		return computed
	}
	return f.Of(*record)
}

// ties allows one unit of the last printed digit.
func (c *Cell) ties() bool {
	if c.Expected == nil || !c.IsNumber() {
		return true
	}
	return math.Abs(c.Value-*c.Expected) <= c.Format.Unit/math.Pow10(c.Format.Decimals)
}
