package i18n_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/units"
)

var en, ru = i18n.For(i18n.English), i18n.For(i18n.Russian)

func TestMatch(t *testing.T) {
	for header, want := range map[string]i18n.Lang{
		"ru-RU,ru;q=0.9,en;q=0.8": "ru", "en-GB,ru;q=0.9": "en", "en;q=0.5,ru": "ru", "kk,ru;q=0.8,en;q=0.5": "ru", "RU": "ru",
		"ru;q=0": "en", "de": "en", "*": "en", "": "en", ";;;": "en",
	} {
		if got := i18n.Match(header); got != want {
			t.Errorf("%q: %s, want %s", header, got, want)
		}
	}
}

// A tilde stands for a no-break space.
func TestFormats(t *testing.T) {
	moment := time.Date(2026, 6, 1, 1, 5, 0, 0, time.FixedZone("", 3*3600))
	for _, c := range [][2]string{
		{en.Number(3.1), "3.1"}, {ru.Number(3.1), "3,1"}, {ru.Number(-0.5), "−0,5"}, {en.Number(0.30000000000000004), "0.3"},
		{en.Number(9999), "9999"}, {en.Number(10000), "10~000"}, {ru.Number(-1234567.25), "−1~234~567,25"}, {en.Number(120000), "120~000"},
		{en.Rounded(units.NM.Of(63.024), 3), "63~N·m"}, {ru.Rounded(units.NM.Of(63.024), 0), "63,024~Н·м"},
		{en.Quantity(units.None.Of(3)), "3"}, {ru.Unit(units.Years), "лет"}, {en.Unit(units.None), ""},
		{en.Quantity(units.Years.Of(1)), "1~year"}, {en.Quantity(units.Years.Of(1.5)), "1.5~years"},
		{ru.Quantity(units.Years.Of(1)), "1~год"}, {ru.Quantity(units.Years.Of(3)), "3~года"}, {ru.Quantity(units.Years.Of(1.5)), "1,5~года"},
		{ru.Quantity(units.Years.Of(11)), "11~лет"}, {ru.Quantity(units.Cycles.Of(21)), "21~цикл"}, {ru.Quantity(units.Cycles.Of(0)), "0~циклов"},
		{en.DateTime(moment), "1~Jun~2026 01:05"}, {ru.DateTime(moment), "01.06.2026 01:05"},
	} {
		if got := strings.ReplaceAll(c[0], "\u00a0", "~"); got != c[1] {
			t.Errorf("got %q, want %q", got, c[1])
		}
	}
}

func TestSay(t *testing.T) {
	for _, c := range [][2]string{
		{ru.T("remedy.enter", message.List("fields", message.New("field.medium"), message.New("field.series"))), "Не хватает данных: Среда, Серия."},
		{en.T("invalid.number", message.Text("text", "{.text} <b>")), "“{.text} <b>” is not a number."},
		{en.Error(fmt.Errorf("saving: %w", message.Fail("invalid.required"))), "A value is needed."},
		{en.Error(errors.New("disk full")), "disk full"},
		// The tests of other packages look for these two signs of a fault.
		{en.T("no.such.id"), i18n.Missing + "no.such.id⟧"},
		{en.T("invalid.number"), "“<no value>” is not a number."},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
