package i18n

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/plant"
)

var placeholder = regexp.MustCompile(`\{\.(\w+)\}`)

func placeholders(text string) []string {
	var names []string
	for _, m := range placeholder.FindAllStringSubmatch(text, -1) {
		names = append(names, m[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestEveryEntryIsWholeInBothLanguages(t *testing.T) {
	for id, e := range loaded().entries {
		forms, unused := []string{e.EN.Other, e.RU.Other}, e.EN.Few+e.EN.Many
		if e.EN.One != "" {
			forms = append(forms, e.EN.One, e.RU.One, e.RU.Few, e.RU.Many)
		} else {
			unused += e.RU.One + e.RU.Few + e.RU.Many
		}
		if unused != "" || slices.Contains(forms, "") {
			t.Errorf("%s: want a text in each language, or one/other in English and one/few/many in Russian", id)
		}
		names := placeholders(e.EN.Other)
		for _, text := range forms {
			got := placeholders(text)
			// The English "one" is exactly 1 and may say so in words. The Russian is also 21.
			if text == e.EN.One && slices.Contains(names, "count") {
				got = placeholders(text + "{.count}")
			}
			if !slices.Equal(got, names) {
				t.Errorf("%s: %q has the placeholders %v, want %v", id, text, got, names)
			}
		}
		args := []message.Arg{message.Count("count", 2)}
		for _, name := range names {
			args = append(args, message.Count(name, 2))
		}
		for _, lang := range Langs {
			if text := For(lang).T(id, args...); strings.ContainsAny(text, Missing+"{}") || strings.Contains(text, "<no value>") {
				t.Errorf("%s in %s: %q", id, lang, text)
			}
		}
	}
}

func TestEveryFieldAndCodeHasALabel(t *testing.T) {
	fields := slices.Concat(new(plant.Plant).Fields(), new(plant.Unit).Fields(), new(plant.Valve).Fields(),
		new(plant.User).Fields(), new(plant.Void).Fields())
	var ids []string
	for _, kind := range plant.RecordKinds {
		r := plant.Record{Fact: kind.NewFact()}
		fields = append(fields, r.Fields()...)
		ids = append(ids, "record."+string(kind), plant.Label(r.Fact.TimeField()).ID)
	}
	for _, f := range fields {
		ids = append(ids, f.Label().ID)
		var options plant.Options
		switch value := f.Value.(type) {
		case plant.Choice:
			options = value.Options
		case plant.Choices:
			options = value.Options
		case plant.Number:
			if value.Unit != "" {
				ids = append(ids, "unit."+string(value.Unit))
			}
		}
		for _, code := range options.Codes {
			ids = append(ids, options.Label(code).ID)
		}
	}
	for _, verdict := range assess.Verdicts {
		ids = append(ids, "verdict."+string(verdict))
	}
	for _, urgency := range assess.Urgencies {
		ids = append(ids, "urgency."+string(urgency))
	}
	for _, id := range ids {
		if !Has(id) {
			t.Errorf("the catalogue lacks %s", id)
		}
	}
}

// literalID finds an id written whole, and so not one that is joined from parts.
var literalID = regexp.MustCompile(
	`(?:\bmessage\.(?:New|Fail)\(|\bT\((?:ctx,)?|(?:\bplant\.|[^.\w])Refuse\([^,()]+,)\s*"([^"]+)"\s*[,)]`)

func TestEveryIDInTheSourceIsInTheCatalogue(t *testing.T) {
	repository, found := os.DirFS("../.."), 0
	err := fs.WalkDir(repository, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case entry.IsDir() && !slices.Contains([]string{".", "cmd", "internal", "seeds", "views"}, strings.Split(name, "/")[0]):
			return fs.SkipDir // data directories may belong to another user
		case strings.HasSuffix(name, "_test.go") || strings.HasSuffix(name, "_templ.go"):
			return nil
		case path.Ext(name) != ".go" && path.Ext(name) != ".templ":
			return nil
		}
		source, err := fs.ReadFile(repository, name)
		for _, m := range literalID.FindAllSubmatch(source, -1) {
			if found++; !Has(string(m[1])) {
				t.Errorf("%s: the catalogue lacks %s", name, m[1])
			}
		}
		return err
	})
	if err != nil || found == 0 {
		t.Fatalf("found %d ids: %v", found, err)
	}
}
