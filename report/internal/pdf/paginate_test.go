package pdf

import (
	"testing"

	"github.com/pensionval/pensionval/report/internal/canvas"
)

func strips(n int, height float64) []piece {
	pieces := make([]piece, n)
	for i := range pieces {
		pieces[i].Box = &canvas.Box{Width: textWidth, Height: height}
	}
	return pieces
}

func TestAHeadingStaysWithWhatFollows(t *testing.T) {
	pieces := strips(16, textHeight/10)
	pieces[10].breaking = never
	if pages := paginate(pieces); len(pages) != 2 || len(pages[0].Children) != 9 {
		t.Errorf("%d pages, the first with %d strips; want 2 and 9", len(pages), len(pages[0].Children))
	}
}

func TestTheLastPageIsNotNearlyEmpty(t *testing.T) {
	pages := paginate(strips(41, textHeight/40))
	if last := len(pages[len(pages)-1].Children); len(pages) != 2 || last < 10 {
		t.Errorf("%d pages, the last with %d of 40 lines", len(pages), last)
	}
}

func TestGapsGiveWayToSaveAPage(t *testing.T) {
	pieces := strips(10, textHeight/10-8)
	for i := range pieces {
		pieces[i].gap = 10
	}
	if pages := paginate(pieces); len(pages) != 1 {
		t.Errorf("%d pages, want 1", len(pages))
	}
}
