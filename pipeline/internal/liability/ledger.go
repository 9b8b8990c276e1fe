package liability

// ledger holds one annuity for the members of a cohort: its value at each exit, worked out once,
// and the amounts that the members put on it.
type ledger struct {
	annuity annuity
	entries []entry // by tick
}

// entry has a figure for the cohort's age and for the next: a member's exact age lies between.
type entry struct {
	valued  bool
	value   [2]float64
	amounts [2]attributed
}

// ledger finds or opens the ledger of an annuity.
func (w *worker) ledger(a annuity) *ledger {
	l := w.byAnnuity[a]
	if l == nil {
		l = &ledger{annuity: a}
		w.byAnnuity[a] = l
		w.ledgers = append(w.ledgers, l)
	}
	return l
}

// entry is the ledger's entry for the exit at hand.
func (w *worker) entry(l *ledger) *entry {
	if k := int(w.exit.tick); k < len(l.entries) && l.entries[k].valued {
		return &l.entries[k]
	}
	return w.valueEntry(l)
}

func (w *worker) valueEntry(l *ledger) *entry {
	k := w.exit.tick
	for int(k) >= len(l.entries) {
		l.entries = append(l.entries, entry{})
	}
	e := &l.entries[k]
	e.valued = true
	for i := range e.value {
		w.stream = w.expect(l.annuity, w.sex, w.age+i, k, w.stream[:0])
		e.value[i] = w.stream.Value(0, w.interest) / w.discount[k%2]
	}
	return e
}

// pay values an annual amount that starts, with some probability, at the exit at hand.
func (w *worker) pay(benefit string, l *ledger, probability, amount float64) {
	expected := probability * amount
	if expected == 0 {
		return
	}
	e := w.entry(l)
	annuity := e.value[0] + w.fraction*(e.value[1]-e.value[0])
	w.exit.value[w.exit.cause] += expected * annuity
	if w.wantFlows {
		e.amounts[0].add(w.exit.shares, expected*(1-w.fraction))
		e.amounts[1].add(w.exit.shares, expected*w.fraction)
	}
	if w.trace != nil {
		w.record(benefit, l.annuity, probability, amount, annuity)
	}
}

// exit is the moment at which a member leaves service, or, for one who has left, the valuation date.
type exit struct {
	tick         tick
	age, service float64
	shares       shares
	cause        Cause
	value        [Causes]float64 // at the exit, probability included
}

// closeExit discounts and attributes what was paid at the exit.
func (w *worker) closeExit(v *Value) {
	e := &w.exit
	pv := (e.value[Retirement] + e.value[Termination] + e.value[Disability] + e.value[Death]) * w.discount[e.tick]
	v.PresentValue += pv * e.shares.full
	v.Liability += pv * e.shares.accrued
	v.NormalCost += pv * e.shares.normal
}
