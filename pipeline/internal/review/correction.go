package review

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pensionval/pensionval/internal/problem"
	"github.com/pensionval/pensionval/pipeline/internal/census"
	"github.com/pensionval/pensionval/pipeline/internal/sheet"
	"github.com/pensionval/pensionval/pipeline/results"
)

// Besides a census column, a correction's field may be one of these.
const (
	remove  = "remove"
	confirm = "confirm"
)

var splitNumber = regexp.MustCompile(`^\$?\d{1,3},\d{3}(\.\d+)?$`)

// answer is a line of the corrections file.
type answer struct {
	line                                          sheet.Row
	newColumn                                     int
	at                                            problem.Place
	id, field, old, new, reason, year, sheet, row sheet.Cell
}

// corrector applies answers. Each names its member by the ID in the extract, so IDs change, and
// records go, only after the last.
type corrector struct {
	*reviewer
	done    map[*year]map[census.Cell]bool
	newIDs  map[*census.Member]string
	removed map[*census.Member]bool
	members []*census.Member // of each of the reviewer's corrections
}

func (r *reviewer) correct() {
	if r.Corrections == nil {
		return
	}
	answers, err := r.readAnswers()
	r.refuseCorrection(err)
	c := corrector{reviewer: r, newIDs: map[*census.Member]string{}, removed: map[*census.Member]bool{},
		done: map[*year]map[census.Cell]bool{r.current: {}, r.prior: {}}}
	for _, a := range answers {
		r.refuseCorrection(c.apply(a))
	}
	c.finish()
}

func (r *reviewer) refuseCorrection(err error) {
	if list, ok := errors.AsType[*problem.List](err); ok {
		for _, p := range list.Problems {
			r.remark(badCorrection, p.Place, "%s", p.Message)
		}
	}
}

// readAnswers reads every sheet that names a member_id, and passes over a sheet of notes.
func (r *reviewer) readAnswers() ([]answer, error) {
	book, err := sheet.Open(*r.Corrections)
	if err != nil {
		return nil, err
	}
	var answers []answer
	noHeader := problem.Data(problem.Place{File: book.File}, "no header row found; one must name member_id, field and new_value")
	for _, s := range book.Sheets {
		table, err := s.Table()
		if err != nil {
			return nil, err
		}
		h, err := table.Header("member_id", "field", "new_value")
		if err != nil {
			if slices.ContainsFunc(table.Rows, looksLikeHeader) {
				return nil, err
			}
			continue
		}
		noHeader = nil
		for _, row := range h.Rows {
			cell := func(name string) sheet.Cell { return h.Cell(row, name) }
			a := answer{row, h.Column("new_value"), row.Place(), cell("member_id"), cell("field"), cell("old_value"), cell("new_value"), cell("reason"), cell("census"), cell("sheet"), cell("row")}
			if isNote := a.field.Blank() && a.new.Blank(); !isNote && !looksLikeHeader(row) {
				answers = append(answers, a)
			}
		}
	}
	return answers, noHeader
}

func looksLikeHeader(row sheet.Row) bool {
	keys := row.Keys()
	return slices.Contains(keys, "newvalue") || slices.Contains(keys, "memberid") && slices.Contains(keys, "field")
}

func (c *corrector) apply(a answer) error {
	y := c.current
	switch sheet.Key(a.year.Text()) {
	case "", c.current.name:
	case "prior":
		y = c.prior
	default:
		return problem.Data(a.year.Place(), "census is %s; write current or prior", sheet.Quote(a.year.Text()))
	}
	if y == nil || !y.whole {
		return nil // a census that is not valued, or that is refused in any case
	}
	if next := a.line.Cell(a.newColumn + 1); a.at.Sheet == "" && splitNumber.MatchString(a.new.Text()+","+next.Text()) {
		return problem.Data(next.Place(), "the new value seems to run on into this field; put quotes around a number with a comma, as in \"85,000\"")
	}
	trail := results.Correction{Census: y.name, Source: a.at.String(), Field: sheet.Key(a.field.Text()), Reason: a.reason.Text()}
	var m *census.Member
	var err error
	if trail.Field == confirm {
		m, err = c.confirm(a, &trail)
	} else if m, err = y.find(a); err == nil {
		err = c.change(y, m, a, &trail)
	}
	if err == nil && m != nil {
		c.corrections, c.members = append(c.corrections, trail), append(c.members, m)
	}
	return err
}

// withID lists the records that have an ID, whose leading zeros the corrections file may have lost.
func (y *year) withID(id string) []census.Member {
	const mostZeros = 12
	for range mostZeros {
		first, found := y.Find(id)
		if found {
			end := first
			for end < len(y.Members) && y.Members[end].ID == id {
				end++
			}
			return y.Members[first:end]
		}
		if !census.IsDigits(id) {
			break
		}
		id = "0" + id
	}
	return nil
}

func (y *year) find(a answer) (*census.Member, error) {
	records := y.withID(a.id.Text())
	var found *census.Member
	for i := range records {
		m := &records[i]
		at := y.Place(m, census.FieldID)
		if !a.row.Blank() && a.row.Text() != strconv.Itoa(int(m.Row)) ||
			!a.sheet.Blank() && !slices.Contains([]string{sheet.Key(at.Sheet), sheet.Key(at.File)}, sheet.Key(a.sheet.Text())) {
			continue
		}
		if found != nil {
			return nil, problem.Data(a.id.Place(), "several records have this ID; say which in the columns sheet and row")
		}
		found = m
	}
	switch {
	case found != nil:
		return found, nil
	case len(records) > 0:
		return nil, problem.Data(a.at, "the member is not in that sheet and row; correct them, or leave them empty")
	}
	return nil, problem.Data(a.id.Place(), "no member of the %s census has this ID; correct it, or remove the line", y.name)
}

// confirm finds no member if the answer may be about a prior census that was not read.
func (c *corrector) confirm(a answer, trail *results.Correction) (*census.Member, error) {
	var check Check
	if err := check.UnmarshalText([]byte(strings.ToLower(a.new.Text()))); err != nil {
		return nil, problem.Data(a.new.Place(), "%v", err)
	}
	if catalogue[check].locked {
		return nil, problem.Data(a.new.Place(), "a finding of %s cannot be confirmed; correct the value", check)
	}
	for _, y := range c.years() {
		if records := y.withID(a.id.Text()); len(records) > 0 {
			m := &records[0]
			c.confirmations[confirmation{check, m.ID}] = true
			trail.Place, trail.New = y.Place(m, census.FieldID).String(), check.String()
			return m, nil
		}
	}
	if c.prior == nil && (check == vanished || check == vanishedVested) {
		return nil, nil
	}
	return nil, problem.Data(a.id.Place(), "no member has this ID; correct it, or remove the line")
}

func (c *corrector) change(y *year, m *census.Member, a answer, trail *results.Correction) error {
	if trail.Field == remove {
		c.removed[m] = true
		trail.Place, trail.Old = y.Place(m, census.FieldID).String(), y.writer.Show(m, census.FieldStatus)
		for f := range census.Field(census.Fields) {
			c.done[y][m.Cell(f)] = true
		}
		return nil
	}
	f, err := fieldNamed(a.field.Text())
	switch {
	case err != nil:
		return problem.Data(a.field.Place(), "%v (a field may also be remove or confirm)", err)
	case a.new.Blank():
		return problem.Data(a.new.Place(), "the new value is empty; enter it, or write none to clear a number or date")
	case c.done[y][m.Cell(f)]:
		return problem.Data(a.at, "an earlier line has already changed this value, or removed the member; keep one")
	}
	old, isUnreadable := y.unreadable[m.Cell(f)]
	if !isUnreadable {
		old = y.writer.Show(m, f)
	}
	if !a.old.Blank() && a.old.Text() != old {
		stated, err := y.Amended(*m, f, a.old, c.Structure, c.Mapping.DateOrder)
		if err != nil || !alike(y.writer.Show(&stated, f), old) {
			return problem.Data(a.old.Place(), "the extract does not have this old value; if it has been put right there, remove the line")
		}
	}
	amended, err := y.Amended(*m, f, a.new, c.Structure, c.Mapping.DateOrder)
	if err != nil {
		return problem.Data(a.new.Place(), "%s %v", f.Label(), err)
	}
	trail.Place, trail.Field, trail.Old, trail.New = y.Place(m, f).String(), f.String(), old, y.writer.Show(&amended, f)
	if f == census.FieldID {
		c.newIDs[m] = amended.ID
	} else {
		*m = amended
	}
	c.done[y][m.Cell(f)] = true
	return nil
}

func fieldNamed(name string) (census.Field, error) {
	for f := range census.Field(census.Fields) {
		if sheet.Key(f.String()) == sheet.Key(name) {
			return f, nil
		}
	}
	var f census.Field
	return f, f.UnmarshalText(fmt.Appendf(nil, "%.40s", name))
}

// alike lets a number be stated to two decimals.
func alike(a, b string) bool {
	x, errX := strconv.ParseFloat(a, 64)
	y, errY := strconv.ParseFloat(b, 64)
	return a == b || errX == nil && errY == nil && math.Abs(x-y) < 0.01
}

func (c *corrector) finish() {
	for m, id := range c.newIDs {
		m.ID = id
	}
	for i, m := range c.members {
		c.corrections[i].Member = m.ID
	}
	for m := range c.removed {
		m.Count = 0
	}
	for _, y := range c.years() {
		y.Faults = slices.DeleteFunc(y.Faults, func(f census.Fault) bool { return c.done[y][f.Cell] })
		for cell := range c.done[y] {
			delete(y.unreadable, cell)
		}
		y.Members = slices.DeleteFunc(y.Members, func(m census.Member) bool { return m.Count == 0 })
		if len(c.newIDs) > 0 {
			y.Sort()
		}
	}
}
