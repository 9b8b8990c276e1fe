package pdf

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pensionval/pensionval/report/internal/canvas"
	"github.com/pensionval/pensionval/report/internal/canvas/canvastest"
	"github.com/pensionval/pensionval/report/internal/document"
	"github.com/pensionval/pensionval/report/internal/exhibit"
)

func TestContentsGiveTheRightPagesAndEveryPageHasTheCaveats(t *testing.T) {
	long := document.Paragraph{Spans: []document.Span{{Text: strings.Repeat("Some words. ", 500)}}}
	file := Layout(Report{
		Caveats: []exhibit.Caveat{{Brief: "Draft", Full: "Unsigned."}},
		Sections: []document.Section{
			{document.Cover{Title: "Plan"}},
			{document.Contents{}},
			{document.Heading{Level: 1, Text: "First", Anchor: "a"}, long, document.Heading{Level: 2, Text: "Part", Anchor: "b"}, long},
		},
	})
	part := slices.IndexFunc(file.Pages[2:], func(page *canvas.Box) bool { return slices.Contains(canvastest.Texts(page), "Part") }) + 3
	want := []string{"First", "3", "Part", strconv.Itoa(part)}
	if got := canvastest.Texts(file.Pages[1]); !slices.Equal(got[:4], want) {
		t.Errorf("contents are %q, want %q", got, want)
	}
	if part < 4 || len(file.Bookmarks) != 2 {
		t.Errorf("the part is on page %d, and the bookmarks are %v", part, file.Bookmarks)
	}
	for n, page := range file.Pages {
		if !strings.Contains(strings.Join(canvastest.Texts(page), " "), "Draft") {
			t.Errorf("page %d does not say that it is a draft", n+1)
		}
	}
}
