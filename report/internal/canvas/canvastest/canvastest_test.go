package canvastest

import (
	"testing"

	"github.com/pensionval/pensionval/report/internal/canvas"
)

func TestEachKindOfFaultIsFound(t *testing.T) {
	style := canvas.Style{Size: 10}
	for name, draw := range map[string]func(*canvas.Box){
		"text outside":  func(b *canvas.Box) { b.Write(90, 20, canvas.Left, style, "Too long") },
		"shape outside": func(b *canvas.Box) { b.Fill(50, 50, 10, 60, 0) },
		"child outside": func(b *canvas.Box) { b.Place(-1, 0, &canvas.Box{}) },
		"overlap":       func(b *canvas.Box) { b.Write(10, 55, canvas.Left, style, "Over") },
	} {
		b := &canvas.Box{Width: 100, Height: 100}
		b.Write(0, 50, canvas.Left, style, "Sound")
		if draw(b); len(Faults(b)) == 0 {
			t.Errorf("%s was not found", name)
		}
	}
}
