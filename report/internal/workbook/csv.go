package workbook

import (
	"bytes"
	"encoding/csv"
	"strings"

	"github.com/pensionval/pensionval/report/internal/exhibit"
	"github.com/pensionval/pensionval/report/internal/plain"
)

// CSV is a table as one row of headings and its rows, with figures rounded as they are printed.
// An unknown figure is an empty field. The last column repeats the caveats on every row, with the
// row's own footnote, so that they go wherever a row is pasted.
func CSV(t *exhibit.Table, caveats []exhibit.Caveat) ([]byte, error) {
	// The report's own words stay within ASCII, which every program reads alike.
	ascii := strings.NewReplacer("’", "'", "\u00a0", " ")
	text := func(s string) string { return plain.CSV(ascii.Replace(exhibit.WithoutMark(s))) }
	header := []string{text(t.Stub)}
	for _, c := range t.Columns {
		heading := c.Heading
		if c.Group != "" {
			heading = exhibit.WithoutMark(c.Group) + ": " + heading
		}
		header = append(header, text(heading))
	}
	records := [][]string{append(header, "Caveats")}
	for _, row := range t.Rows {
		record := []string{text(row.Label)}
		for i := range t.Columns {
			switch c := row.Cell(i); {
			case c.IsNumber():
				record = append(record, c.Format.Bare(c.Value))
			case c.IsWords():
				record = append(record, text(c.Text))
			default:
				record = append(record, "")
			}
		}
		records = append(records, append(record, text(strings.Join(append(exhibit.Briefly(caveats), t.FootnotesOf(row.Label)...), "; "))))
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(records)
	return out.Bytes(), err
}
