package pipeline

import (
	"os"
	"regexp"
	"testing"
)

// The manual's first plan is a folder that runs, and rolls.
func TestFirstValuationOfTheManual(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../docs/first-valuation.md")
	if err != nil {
		t.Fatal(err)
	}
	w := workspace{t, t.TempDir()}
	for _, file := range regexp.MustCompile("(?s)### (\\S+)\n.*?```\\w+\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		w.write(file[1], file[2])
	}
	r := w.run(Options{Strict: true})
	addsUp(t, r)
	if r.Total.Members.Total != 6 || r.Total.FundedRatio < 0.5 || r.Total.FundedRatio > 1 {
		t.Errorf("got %+v, %v funded", r.Total.Members, r.Total.FundedRatio)
	}
	if _, err := Roll(t.Context(), w.dir, t.TempDir(), Options{}); err != nil {
		t.Error(err)
	}
}
