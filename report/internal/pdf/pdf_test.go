package pdf

import (
	"slices"
	"strings"
	"testing"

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
	want := []string{"First", "3", "Part", "4"}
	if got := canvastest.Texts(file.Pages[1]); !slices.Equal(got[:4], want) {
		t.Errorf("contents are %q, want %q", got, want)
	}
	if !slices.Contains(canvastest.Texts(file.Pages[3]), "Part") || len(file.Bookmarks) != 2 {
		t.Errorf("page 4 lacks its heading, or the bookmarks are not two: %v", file.Bookmarks)
	}
	for n, page := range file.Pages {
		if !strings.Contains(strings.Join(canvastest.Texts(page), " "), "Draft") {
			t.Errorf("page %d does not say that it is a draft", n+1)
		}
	}
}
