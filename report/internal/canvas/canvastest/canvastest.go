// Package canvastest checks layouts, for tests.
package canvastest

import (
	"fmt"

	"github.com/pensionval/pensionval/report/internal/canvas"
)

type rectangle struct{ left, top, right, bottom float64 }

const tolerance = 0.01

// inside is false for a coordinate that is not a number.
func (r rectangle) inside(b *canvas.Box) bool {
	return r.left >= -tolerance && r.top >= -tolerance && r.right <= b.Width+tolerance && r.bottom <= b.Height+tolerance
}

func (r rectangle) overlaps(o rectangle) bool {
	return min(r.right, o.right)-max(r.left, o.left) > tolerance && min(r.bottom, o.bottom)-max(r.top, o.top) > tolerance
}

func extent(t canvas.Text, at canvas.Point) rectangle {
	x, y := at.X+t.X, at.Y+t.Y
	return rectangle{x, y - t.Ascent(), x + t.Width(t.Text), y + t.Descent()}
}

// Faults lists what is drawn outside its box, and the texts that overlap.
func Faults(root *canvas.Box) []string {
	var faults, texts []string
	var extents []rectangle
	root.Walk(canvas.Point{}, func(b *canvas.Box, at canvas.Point) {
		for _, shape := range b.Shapes {
			for _, p := range shape.Points {
				if !(rectangle{p.X, p.Y, p.X, p.Y}).inside(b) {
					faults = append(faults, fmt.Sprintf("point %.1f is outside its box at %.0f", p, at))
				}
			}
		}
		for _, c := range b.Children {
			if !(rectangle{c.X, c.Y, c.X + c.Width, c.Y + c.Height}).inside(b) {
				faults = append(faults, fmt.Sprintf("the box with %.60q is outside its parent", Texts(c.Box)))
			}
		}
		for _, t := range b.Texts {
			if !extent(t, canvas.Point{}).inside(b) {
				faults = append(faults, fmt.Sprintf("%q is outside its box", t.Text))
			}
			here := extent(t, at)
			for i, other := range extents {
				if here.overlaps(other) {
					faults = append(faults, fmt.Sprintf("%q overlaps %q", t.Text, texts[i]))
				}
			}
			texts, extents = append(texts, t.Text), append(extents, here)
		}
	})
	return faults
}

// Texts lists what is written in a box, in the order of painting.
func Texts(root *canvas.Box) []string {
	var texts []string
	root.Walk(canvas.Point{}, func(b *canvas.Box, _ canvas.Point) {
		for _, t := range b.Texts {
			texts = append(texts, t.Text)
		}
	})
	return texts
}
