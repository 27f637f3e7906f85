package sheet

import (
	"slices"
	"strings"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// commonFields turn up in any table about valves, so they tell nothing of its kind.
var commonFields = []string{tagField, kksField, "name", "unit", "system", "note"}

// registerColumns is how many technical columns (bore, pressure, series) make a
// table look like a register, rather than a log that quotes one for reference.
const registerColumns = 2

// kindOr returns the chosen kind, if there is one and the header has the
// columns that it cannot do without.
func (h *header) kindOr(chosen string) (plant.RecordKind, *message.Error) {
	kind, ok := KindOf(chosen)
	named := h.namesValves()
	switch {
	case !ok && h.has(zoneField) && !named:
		kind = KindPlants
	case !ok:
		return h.kind()
	}
	switch {
	case kind == KindPlants && !h.has(plantField) && !h.has(nameField):
		return register, message.Fail("sheet.no_plant_column")
	case kind != KindPlants && !named:
		return register, message.Fail("sheet.no_tag_column")
	case isRecord(kind) && !h.has(kind.NewFact().TimeField()) && !h.has(dateField) && !h.has(clockField):
		only := []plant.RecordKind{kind}
		return register, message.Fail("sheet.no_time_column", kindList("kinds", only), timeColumns(only))
	}
	return kind, nil
}

// kind tells what the file holds, by its header alone.
func (h *header) kind() (plant.RecordKind, *message.Error) {
	if !h.namesValves() {
		return register, message.Fail("sheet.no_tag_column")
	}
	if h.mixesSeatAndGland() {
		return register, message.Fail("sheet.seat_or_gland",
			message.List("time", plant.Label(plant.KindSeatTest.NewFact().TimeField())), message.List("leak", plant.Label(seatLeakField)))
	}
	var timed []plant.RecordKind
	for _, kind := range plant.RecordKinds {
		if h.has(kind.NewFact().TimeField()) {
			timed = append(timed, kind)
		}
	}
	likeliest, own := h.likeliestRecords()
	if len(timed) == 0 && (h.has(dateField) || h.has(clockField)) {
		timed = likeliest
	}
	technical := h.ownColumns(register)
	switch {
	case len(timed) > 1:
		return register, severalKinds(timed...)
	case len(timed) == 1 && technical >= registerColumns && technical > h.ownColumns(timed[0]):
		return register, severalKinds(register, timed[0])
	case len(timed) == 1:
		return timed[0], nil
	}
	if err := h.misspeltTime(); err != nil {
		return register, err
	}
	if own > 0 && own >= technical {
		return register, message.Fail("sheet.no_time_column", kindList("kinds", likeliest), timeColumns(likeliest))
	}
	if cell := h.strayColumn(technical); cell != "" {
		return register, message.Fail("sheet.no_kind", quote(cell), timeColumns(plant.RecordKinds))
	}
	return register, nil
}

// mixesSeatAndGland reports whether some columns speak for seat tests and others
// for gland inspections. Both give a leak, and one taken for the other would
// send people to the wrong part, so no majority settles it.
func (h *header) mixesSeatAndGland() bool {
	speaksFor := func(kind plant.RecordKind) bool { return h.has(kind.NewFact().TimeField()) || h.ownColumns(kind) > 0 }
	if !speaksFor(plant.KindSeatTest) {
		return false
	}
	// Beside the seat's own leak, a state is only a remark on the test.
	if h.has(seatLeakField) {
		return h.has(leakField) || h.has(plant.KindInspection.NewFact().TimeField())
	}
	return speaksFor(plant.KindInspection)
}

// ownColumns counts the columns that speak for kind.
func (h *header) ownColumns(kind plant.RecordKind) int {
	count := 0
	for _, f := range FieldsOf(kind) {
		if h.has(f.Name) && !slices.Contains(commonFields, f.Name) {
			count++
		}
	}
	return count
}

// likeliestRecords returns the kinds of record with the most columns here.
func (h *header) likeliestRecords() (likeliest []plant.RecordKind, columns int) {
	for _, kind := range plant.RecordKinds {
		switch own := h.ownColumns(kind); {
		case own > columns:
			likeliest, columns = []plant.RecordKind{kind}, own
		case own == columns && own > 0:
			likeliest = append(likeliest, kind)
		}
	}
	return likeliest, columns
}

// misspeltTime finds a header that is a slip or two away from a time column.
func (h *header) misspeltTime() *message.Error {
	for _, s := range spellings() {
		if !slices.ContainsFunc(plant.RecordKinds, func(k plant.RecordKind) bool { return k.NewFact().TimeField() == s.field }) {
			continue
		}
		want := []rune(joined(s.text))
		for i, cell := range h.cells {
			if h.headings[i].field != "" || h.headings[i].chosen || len(cell) > 4*len(s.text) {
				continue
			}
			if EditDistance([]rune(joined(cell)), want) <= min(2, len(want)/5) {
				return message.Fail("sheet.misspelt_time", quote(cell), message.Text("column", s.text))
			}
		}
	}
	return nil
}

var timeWords = words("дата время когда день date time when day at on")

// strayColumn returns a header that may well be a record's time, in a table
// that has too little of a register to rule that out.
func (h *header) strayColumn(technical int) string {
	if technical >= registerColumns {
		return ""
	}
	bare := technical == 0 && !slices.ContainsFunc(commonFields, func(field string) bool {
		return field != tagField && valueOf(register, field) != nil && h.has(field)
	})
	for i, cell := range h.cells {
		all := words(cell)
		if len(all) == 0 || rowNumberHeaders[phrase(cell)] || h.headings[i].chosen || h.headings[i].field == RetiredField {
			continue
		}
		unknown := h.headings[i].field == "" || h.headings[i].hasUnknownUnit() && valueOf(register, h.headings[i].field) == nil
		if bare && unknown || slices.ContainsFunc(all, func(word string) bool { return slices.Contains(timeWords, word) }) {
			return cell
		}
	}
	return ""
}

var rowNumberHeaders = map[string]bool{phrase("№"): true, phrase("№ п/п"): true, phrase("№ пп"): true, phrase("No."): true}

func severalKinds(kinds ...plant.RecordKind) *message.Error {
	return message.Fail("sheet.several_kinds", kindList("kinds", kinds))
}

// KindLabel is the name for people of a File's Kind.
func KindLabel(kind plant.RecordKind) message.Message {
	if kind == register {
		return message.New("sheet.register")
	}
	if kind == KindPlants {
		return message.New("sheet.plants")
	}
	return message.New("record." + string(kind))
}

func kindList(name string, kinds []plant.RecordKind) message.Arg {
	items := make([]message.Message, len(kinds))
	for i, kind := range kinds {
		items[i] = KindLabel(kind)
	}
	return message.List(name, items...)
}

func timeColumns(kinds []plant.RecordKind) message.Arg {
	items := make([]message.Message, len(kinds))
	for i, kind := range kinds {
		field := kind.NewFact().TimeField()
		items[i] = message.New("sheet.column", message.List("label", plant.Label(field)), message.Text("name", field))
	}
	return message.List("columns", items...)
}

// measuredTwin returns the field of kind that holds the measured value of a
// valve's nominal dimension, or nothing.
func measuredTwin(kind plant.RecordKind, field string) string {
	for _, f := range FieldsOf(kind) {
		if f.Name != field && strings.Replace(f.Name, "_measured", "", 1) == field {
			return f.Name
		}
	}
	return ""
}
