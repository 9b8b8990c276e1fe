package workbook

import (
	"fmt"
	"math"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/pensionval/pensionval/report/internal/exhibit"
)

// part is where on a sheet a cell stands.
type part int

const (
	bodyPart part = iota
	titlePart
	notePart
	caveatPart
	groupPart
	headingPart
)

// look is everything that decides a cell's style.
type look struct {
	part   part
	role   exhibit.Role
	format exhibit.Format
	indent int
	// literal text stays text even if someone edits the cell.
	right, wrap, link, literal bool
}

func hex(c exhibit.Colour) string { return fmt.Sprintf("%06X", uint32(c)) }

func (w *writer) style(l look) int {
	id, known := w.styles[l]
	if !known {
		var err error
		id, err = w.file.NewStyle(l.style())
		w.keep(err)
		w.styles[l] = id
	}
	return id
}

func (l look) style() *excelize.Style {
	font := &excelize.Font{Family: "Arial", Size: 10}
	align := &excelize.Alignment{Horizontal: "left", Vertical: "top", Indent: l.indent, WrapText: l.wrap}
	s := &excelize.Style{Font: font, Alignment: align}
	if l.right {
		align.Horizontal = "right"
	}
	switch l.part {
	case titlePart:
		font.Size, font.Bold, font.Color = 13, true, hex(exhibit.Navy)
	case notePart:
		font.Size, font.Color = 9, "59616B"
	case caveatPart:
		font.Size, font.Bold, font.Color = 9, true, hex(exhibit.Rust)
	case groupPart, headingPart:
		font.Bold, font.Color = true, hex(exhibit.White)
		s.Fill = solid(exhibit.Navy)
		if align.Vertical, align.WrapText = "bottom", true; l.part == groupPart {
			align.Horizontal = "center"
		}
	case bodyPart:
		align.WrapText = !l.right
		font.Bold = l.role == exhibit.Total || l.role == exhibit.Heading
		if l.role >= exhibit.Subtotal {
			s.Border = []excelize.Border{{Type: "top", Color: "59616B", Style: 1}}
		}
	}
	if l.link {
		font.Color, font.Underline = "0B5CAD", "single"
	}
	const textFormat = 49
	if l.literal {
		s.NumFmt = textFormat
	} else if l.format != (exhibit.Format{}) {
		s.CustomNumFmt = new(numberFormat(l.format))
	}
	return s
}

func solid(c exhibit.Colour) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{hex(c)}}
}

// numberFormat shows a number as the PDF does, with negative ones in brackets.
func numberFormat(f exhibit.Format) string {
	code := "#,##0"
	if f.Ungrouped {
		code = "0"
	}
	if f.Decimals > 0 {
		code += "." + strings.Repeat("0", f.Decimals)
	}
	if f.Unit > 1 {
		code += strings.Repeat(",", int(math.Round(math.Log10(f.Unit)/3)))
	}
	if f.Prefix != "" {
		code = `"` + f.Prefix + `"` + code
	}
	switch f.Suffix {
	case "":
	case "%":
		code += "%"
	default:
		code += `"` + f.Suffix + `"`
	}
	return code + `_);\(` + code + `\)`
}
