package i18n

import (
	"errors"
	"strings"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"

	"salnik/internal/message"
	"salnik/internal/units"
)

// Lang is a language that the catalogue is written in.
type Lang string

// The catalogue's languages.
const (
	English Lang = "en"
	Russian Lang = "ru"
)

// Langs lists the catalogue's languages.
var Langs = []Lang{Russian, English}

// Match picks the language for an Accept-Language header: whichever of Russian
// and English the browser ranks higher, and English if it names neither.
func Match(acceptLanguage string) Lang {
	tags, _, _ := language.ParseAcceptLanguage(acceptLanguage)
	for _, tag := range tags {
		base, _ := tag.Base()
		if lang := Lang(base.String()); lang == Russian || lang == English {
			return lang
		}
	}
	return English
}

// Missing starts the text given for an id that the catalogue lacks.
const Missing = "⟦"

// Printer words messages, numbers and dates in one language.
type Printer struct {
	Lang      Lang
	localizer *goi18n.Localizer
}

// For returns the printer for lang.
func For(lang Lang) Printer {
	return Printer{Lang: lang, localizer: goi18n.NewLocalizer(loaded().bundle, string(lang))}
}

// T words the message id.
func (p Printer) T(id string, args ...message.Arg) string {
	return p.Say(message.New(id, args...))
}

// Scoped words id as scope has it, if scope has a wording of its own.
func (p Printer) Scoped(scope, id string) string {
	if Has(scope + "." + id) {
		id = scope + "." + id
	}
	return p.T(id)
}

// Say words m.
func (p Printer) Say(m message.Message) string {
	data := make(map[string]string, len(m.Args))
	config := goi18n.LocalizeConfig{MessageID: m.ID, TemplateData: data}
	for _, a := range m.Args {
		data[a.Name] = p.arg(a)
		if a.Name == "count" && a.Quantity != nil && loaded().entries[m.ID].EN.One != "" {
			config.PluralCount = units.Plain(a.Quantity.Value)
		}
	}
	text, err := p.localizer.Localize(&config)
	if err != nil {
		return Missing + m.ID + "⟧"
	}
	return text
}

// Error words err if it carries a message, and gives its own text if not.
func (p Printer) Error(err error) string {
	if known, ok := errors.AsType[*message.Error](err); ok {
		return p.Say(known.Message)
	}
	return err.Error()
}

func (p Printer) arg(a message.Arg) string {
	switch {
	case a.Quantity != nil:
		return p.Rounded(*a.Quantity, a.Digits)
	case !a.Date.IsZero():
		return p.Date(a.Date)
	case a.List != nil:
		items := make([]string, len(a.List))
		for i, item := range a.List {
			items[i] = p.Say(item)
		}
		return strings.Join(items, ", ")
	default:
		return a.Text
	}
}
