package pipeline_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pensionval/pensionval/pipeline"
)

func TestEveryStandInSaysWhereToGetItsTable(t *testing.T) {
	tables, _, err := pipeline.Tables("")
	if err != nil || len(tables) == 0 || slices.ContainsFunc(tables, func(t pipeline.Table) bool { return t.Download == "" || t.Files != nil }) {
		t.Errorf("got %v, %v", tables, err)
	}
}

func TestRatesOfATableInAFolder(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"short.csv": "age,male,female\n98,0.5,0.25\n99,1,1\n", "broken.xml": "<"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if tables, unread, err := pipeline.Tables(dir); err != nil || len(tables) != 1 || len(unread) != 1 || !strings.Contains(unread[0], "broken.xml") {
		t.Errorf("got %v, %v, %v", tables, unread, err)
	}
	tables, err := pipeline.Rates("short", pipeline.RateOptions{Tables: dir, Interest: "5%", Ages: []int{98}})
	if err != nil {
		t.Fatal(err)
	}
	row := tables[0].Rows[0]
	if tables[0].StandIn || row.Male != 0.5 || row.Female != 0.25 ||
		math.Abs(row.MaleAnnuity-(1+0.5/1.05-11.0/24)) > 1e-12 || math.Abs(row.FemaleAnnuity-(1+0.75/1.05-11.0/24)) > 1e-12 {
		t.Errorf("got %+v", tables)
	}
}

func TestRatesOfAnInputFolder(t *testing.T) {
	tables, err := pipeline.Rates("../inputs/sprs-2023", pipeline.RateOptions{Ages: []int{65, 95}})
	if err != nil || len(tables) != 4 {
		t.Fatal(tables, err)
	}
	if employees := tables[0]; employees.HasAnnuities || len(employees.Rows) != 1 {
		t.Errorf("a table that ends at 80 gives %+v", employees)
	}
	if retirees := tables[1]; !retirees.StandIn || retirees.Year != 2023 || math.Abs(retirees.Interest-0.07) > 1e-12 || !retirees.HasAnnuities {
		t.Errorf("got %+v", retirees)
	}
}

func TestRatesRefuses(t *testing.T) {
	const table = "PubS-2010 Retiree"
	for want, c := range map[string]struct {
		name string
		opts pipeline.RateOptions
	}{
		"calendar year":  {table, pipeline.RateOptions{Improvement: "MP-2021", BaseYear: 2010}},
		"base_year":      {table, pipeline.RateOptions{Improvement: "MP-2021", Year: 2023}},
		"year 23":        {table, pipeline.RateOptions{Year: 23}},
		"ages":           {table, pipeline.RateOptions{Ages: []int{-1}}},
		"plausible":      {table, pipeline.RateOptions{Interest: "7"}},
		"Nonesuch":       {"Nonesuch", pipeline.RateOptions{}},
		"states its own": {"../inputs/sprs-2023", pipeline.RateOptions{Improvement: "MP-2018"}},
	} {
		if _, err := pipeline.Rates(c.name, c.opts); !errors.Is(err, pipeline.ErrSettings) || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error about %q, got %v", want, err)
		}
	}
}
