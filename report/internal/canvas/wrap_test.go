package canvas_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/pensionval/pensionval/report/internal/canvas"
	"github.com/pensionval/pensionval/report/internal/canvas/canvastest"
)

var style = canvas.Style{Font: canvas.Sans, Size: 10}

func TestWrap(t *testing.T) {
	for text, want := range map[string][]string{
		"000 000 000 000":     {"000 000", "000 000"},
		"000 000\u00a0000":    {"000", "000 000"},
		"0000000000":          {"0000000", "000"},
		"Ёж ñ 😀漢\xff":         {"Ёж ñ ???"},
		"¹⁴⁵ −×÷":             {"¹⁴⁵ −×÷"},
		"  spaced \n\t out  ": {"spaced", "out"},
	} {
		if diff := cmp.Diff(want, canvastest.Texts(style.Block(text, 44.4, 12, canvas.Left))); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestWrappingLosesNothingAndStaysInside(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var spans []canvas.Span
		all := ""
		for i, text := range rapid.SliceOf(rapid.StringMatching(`[a-zW ]{0,60}`)).Draw(t, "texts") {
			spans = append(spans, canvas.Span{Text: text, Style: canvas.Style{Font: canvas.Font(i % 5), Size: 10}})
			all += text
		}
		b := &canvas.Box{Width: rapid.Float64Range(12, 300).Draw(t, "width")}
		b.Stack(0, canvas.Wrap(spans, b.Width, 12, canvas.Right)...)
		if faults := canvastest.Faults(b); len(faults) > 0 {
			t.Fatal(faults)
		}
		letters := func(s string) string { return strings.ReplaceAll(s, " ", "") }
		if got := letters(strings.Join(canvastest.Texts(b), "")); got != letters(all) {
			t.Fatalf("set %q", got)
		}
	})
}
