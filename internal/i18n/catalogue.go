// Package i18n words messages in Russian and English.
//
// The catalogue is messages/*.toml. An entry keeps both languages side by side,
// so that neither is changed without the other in view:
//
//	"valve.saved" = { en = "Valve {.tag} saved.", ru = "Арматура {.tag} сохранена." }
//
// An entry that has plural forms gives a table for each language, and the
// argument named "count" chooses among them.
package i18n

import (
	"embed"
	"fmt"
	"io/fs"
	"sync"

	"github.com/BurntSushi/toml"
	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

//go:embed messages/*.toml
var files embed.FS

// entry is one message in both languages.
type entry struct {
	EN wording `toml:"en"`
	RU wording `toml:"ru"`
}

// wording is a text, or its plural forms by their CLDR names.
type wording struct{ One, Few, Many, Other string }

// UnmarshalTOML accepts a string or a table of plural forms.
func (w *wording) UnmarshalTOML(data any) error {
	switch value := data.(type) {
	case string:
		w.Other = value
	case map[string]any:
		form := func(name string) string { text, _ := value[name].(string); return text }
		*w = wording{One: form("one"), Few: form("few"), Many: form("many"), Other: form("other")}
		if w.Other == "" {
			w.Other = w.Few // Russian fractions take the same case as 2–4
		}
	default:
		return fmt.Errorf("want a text or plural forms, got %T", data)
	}
	return nil
}

func (w wording) message(id string) *goi18n.Message {
	return &goi18n.Message{ID: id, One: w.One, Few: w.Few, Many: w.Many, Other: w.Other}
}

func readEntries() (map[string]entry, error) {
	names, err := fs.Glob(files, "messages/*.toml")
	if err != nil {
		return nil, err
	}
	all := map[string]entry{}
	for _, name := range names {
		var some map[string]entry
		if _, err := toml.DecodeFS(files, name, &some); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		for id, e := range some {
			if _, taken := all[id]; taken {
				return nil, fmt.Errorf("%s: %s is defined twice", name, id)
			}
			all[id] = e
		}
	}
	return all, nil
}

type catalogue struct {
	entries map[string]entry
	bundle  *goi18n.Bundle
}

// loaded panics on a malformed catalogue: it is embedded, so that is a build
// fault which every test run meets.
var loaded = sync.OnceValue(func() catalogue {
	entries, err := readEntries()
	if err != nil {
		panic(err)
	}
	bundle := goi18n.NewBundle(language.English)
	for id, e := range entries {
		if e.EN.One != "" {
			bundle.MustAddMessages(language.English, e.EN.message(id))
			bundle.MustAddMessages(language.Russian, e.RU.message(id))
		}
	}
	return catalogue{entries: entries, bundle: bundle}
})

// Has reports whether the catalogue holds id.
func Has(id string) bool {
	_, ok := loaded().entries[id]
	return ok
}
