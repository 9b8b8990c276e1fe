package chart

import (
	"math"

	"github.com/pensionval/pensionval/report/internal/canvas"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

// across draws a bar on its side for each row, with its value at its end. Increases have the
// series' colour; decreases and the total each have their own.
func across(data *exhibit.Table, s exhibit.Series, scale Scale, width float64) *canvas.Box {
	names := canvas.Style{Font: canvas.Sans, Size: 8.5, Colour: canvas.Ink}
	format := *scale.Format
	if format.Unit > 1 {
		format.Decimals++
	}
	low, high, room := 0.0, 0.0, 0.0
	for _, cell := range data.Column(s.Column) {
		if cell.IsNumber() {
			low, high = min(low, cell.Value), max(high, cell.Value)
			room = max(room, names.Width(format.Signed(cell.Value))+10)
		}
	}
	nameWidth := 0.0
	for _, row := range data.Rows {
		nameWidth = min(max(nameWidth, 1.1*names.Width(row.Label)), 0.42*width)
	}
	left, right := nameWidth+8, width-room
	if low < 0 {
		left += room
	}
	x := func(v float64) float64 { return left + (v-low)/max(high-low, scale.Step)*(right-left) }

	b := &canvas.Box{Width: width, Height: 3}
	for _, row := range data.Rows {
		cell := row.Cell(s.Column)
		if !cell.IsNumber() {
			continue
		}
		style, colour := names, s.Colour
		if row.Role == exhibit.Total {
			style.Font, colour = canvas.SansBold, exhibit.Navy
			b.Rule(0, width, b.Height+1, 0.4, canvas.Faint)
			b.Height += 2
		} else if cell.Value < 0 {
			colour = exhibit.Sky
		}
		name := style.Block(row.Label, nameWidth, 10.5, canvas.Left)
		height := name.Height + 6
		middle := b.Height + height/2
		b.Place(0, b.Height+3, name)
		b.Fill(min(x(0), x(cell.Value)), middle-5, math.Abs(x(cell.Value)-x(0)), 10, colour)
		if cell.Value < 0 {
			b.Write(x(cell.Value)-4, middle+3, canvas.Right, style, format.Signed(cell.Value))
		} else {
			b.Write(x(cell.Value)+4, middle+3, canvas.Left, style, format.Signed(cell.Value))
		}
		b.Height += height
	}
	b.Shapes = append(b.Shapes, canvas.Shape{Points: []canvas.Point{{X: x(0), Y: 3}, {X: x(0), Y: b.Height}}, Colour: canvas.Muted, Pen: 0.6})
	return b
}
