package sheet

import (
	"regexp"
	"slices"
)

var (
	// sectionWords is a text with a long word and no digits but its own number:
	// «2. Турбинное отделение». A tag has digits, or is an abbreviation such as ГПЗ-А.
	sectionWords = regexp.MustCompile(`^(\d+(\.\d+)*[.)]\s)?\D*\pL{5}\D*$`)
	// sectionPlace is a numbered part of a plant: «Блок № 1».
	sectionPlace = regexp.MustCompile(`^(?i)(энергоблок|блок|кот[её]л|котлоагрегат|турбина|турбоагрегат|цех|участок|очередь|раздел|` +
		`unit|block|boiler|turbine|section)\pZ+(№|#|no\.?)?\pZ*\d+:?$`)
)

// loneCell is the index of l's only filled cell, or -1.
func (l line) loneCell() int {
	first := slices.IndexFunc(l.cells, isFilled)
	if l.err != nil || first < 0 || slices.ContainsFunc(l.cells[first+1:], isFilled) {
		return -1
	}
	return first
}

// section returns the heading that l is, if it is one. A workbook merges a
// heading across the table. A text file cannot, and a valve needs nothing but
// its tag, so there it must read as a heading, among rows that say more.
func (b body) section(l line, h habits) (heading string, ok bool) {
	at := l.loneCell()
	switch {
	case l.banner:
		return l.cells[slices.IndexFunc(l.cells, isFilled)], true
	case at < 0, !h.fullRows, b.layout.tag == nil, at != 0 && at != b.layout.tag.index:
		return "", false
	}
	text := l.cells[at]
	return text, sectionWords.MatchString(text) || sectionPlace.MatchString(text)
}
