package pdf

import (
	"bytes"
	"image"
	"image/png"
	"testing"

	"github.com/pensionval/pensionval/report/internal/document"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func TestALightMainColourIsDarkened(t *testing.T) {
	if got := NewTheme(0xFFFF00, exhibit.Gold).Main; got.Luminance() > 0.18 {
		t.Errorf("yellow became %06X", got)
	}
	if got := NewTheme(0x5B2333, exhibit.Gold).Main; got != 0x5B2333 {
		t.Errorf("a dark colour became %06X", got)
	}
}

func TestLogo(t *testing.T) {
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewNRGBA64(image.Rect(0, 0, 40, 10))); err != nil {
		t.Fatal(err)
	}
	logo, err := ReadLogo(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	data, err := Layout(Report{Theme: Theme{Logo: logo}, Sections: []document.Section{{document.Cover{}}}}).PDF()
	if err != nil || !bytes.Contains(data, []byte("/Subtype /Image")) {
		t.Errorf("a transparent 16-bit logo is not in the PDF: %v", err)
	}
	for _, bad := range [][]byte{[]byte("<svg/>"), file.Bytes()[:file.Len()-20]} {
		if _, err := ReadLogo(bad); err == nil {
			t.Errorf("%.10q was taken for a logo", bad)
		}
	}
}
