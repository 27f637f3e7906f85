package sheet_test

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/sheet"
)

// example is a cell for a field, as someone would fill it in, and the value that it should give.
func example(f plant.Field, p i18n.Printer) (cell any, want string) {
	switch v := f.Value.(type) {
	case plant.Number:
		return v.Max, strconv.FormatFloat(v.Max, 'f', -1, 64)
	case plant.Count:
		return v.Max, strconv.Itoa(v.Max)
	case plant.Flag:
		return p.T("sheet.answer.yes"), "yes"
	case plant.Choice:
		code := v.Codes[len(v.Codes)-1]
		return p.Say(v.Label(code)), code
	case plant.Choices:
		return p.Say(v.Label(v.Codes[0])), v.Codes[0]
	}
	return "007", "007"
}

var templateTime = time.Date(2026, 5, 20, 9, 0, 0, 0, time.UTC)

// fillIn gives every column of a kind's sheet a value, and returns those that the fields should get.
func fillIn(t *testing.T, b book, kind plant.RecordKind, p i18n.Printer) map[string]string {
	t.Helper()
	fields, want := sheet.FieldsOf(kind), map[string]string{}
	var row []any
	for _, column := range sheet.FieldOptions(kind) {
		var cell any
		switch i := slices.IndexFunc(fields, func(f plant.Field) bool { return f.Name == column.Value }); {
		case column.Value == "time":
			continue
		case i >= 0:
			cell, want[column.Value] = example(fields[i], p)
		case column.Value == "plant" || column.Value == "tag":
			cell = "007"
		default:
			cell = templateTime
		}
		row = append(row, cell)
	}
	if kind == sheet.KindPlants {
		want["name"] = "007"
	}
	must(t, b.SetSheetRow(p.T("sheet.template.sheet."+sheet.KindCode(kind)), "A2", &row))
	return want
}

func TestEveryColumnOfATemplateIsReadBack(t *testing.T) {
	for _, lang := range i18n.Langs {
		var blank bytes.Buffer
		must(t, sheet.WriteTemplate(&blank, lang))
		wantProblems(t, read(blank.String()), "0||sheet.no_tables")
		for _, option := range sheet.KindOptions() {
			t.Run(fmt.Sprint(lang, " ", option.Value), func(t *testing.T) {
				file, err := excelize.OpenReader(bytes.NewReader(blank.Bytes()))
				must(t, err)
				kind, _ := sheet.KindOf(option.Value)
				b := book{file, t}
				want := fillIn(t, b, kind, i18n.For(lang))
				files := sheet.Taken(sheet.ReadAll("t", bytes.NewReader(b.bytes()), sheet.Choices{}))
				f := files[0]
				if wantProblems(t, f); len(files) != 1 || f.Kind != kind || len(f.Rows) != 1 || len(f.Ignored) > 0 {
					t.Fatalf("%d sheets, the first of kind %q with %d rows, ignoring %q", len(files), f.Kind, len(f.Rows), f.Ignored)
				}
				fields := sheet.FieldsOf(kind)
				f.Rows[0].Apply(fields)
				for _, field := range fields {
					if got := field.Value.String(); got != want[field.Name] {
						t.Errorf("%s is %q, want %q", field.Name, got, want[field.Name])
					}
				}
				if at := f.Rows[0].Time(time.UTC); kind != sheet.KindPlants && !at.Equal(templateTime) {
					t.Errorf("the time is %s, want %s", at, templateTime)
				}
			})
		}
	}
}

// A synonym shared by two options would send a drop-down list's item to the wrong one.
func TestEveryOptionIsKnownByItsLabels(t *testing.T) {
	for _, option := range sheet.KindOptions() {
		kind, _ := sheet.KindOf(option.Value)
		header, lead := "tag\t", "A\t"
		if fact := kind.NewFact(); fact != nil {
			header, lead = header+fact.TimeField()+"\t", lead+"2026-05-20\t"
		}
		for _, field := range sheet.FieldsOf(kind) {
			choice, ok := field.Value.(plant.Choice)
			if !ok || field.Name == "leak_unit" {
				continue
			}
			for _, code := range choice.Codes {
				for _, lang := range i18n.Langs {
					label := i18n.For(lang).Say(choice.Label(code))
					f := read(header + field.Name + "\n" + lead + label)
					f.Rows[0].Apply([]plant.Field{field})
					if got := field.Value.String(); got != code || len(f.Problems) > 0 {
						t.Errorf("%s %q gives %q, want %q", field.Name, label, got, code)
					}
				}
			}
		}
	}
}
