package i18n

import (
	"errors"
	"slices"
	"strings"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"github.com/nicksnyder/go-i18n/v2/i18n/template"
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
	text, ok := p.form(m)
	if !ok {
		return Missing + m.ID + "⟧"
	}
	before, rest, found := strings.Cut(text, "{.")
	if !found {
		return text
	}
	var said strings.Builder
	for ; found; before, rest, found = strings.Cut(rest, "{.") {
		var name string
		name, rest, _ = strings.Cut(rest, "}")
		said.WriteString(before)
		said.WriteString(p.named(m.Args, name))
	}
	said.WriteString(before)
	return said.String()
}

// form is m's text with its placeholders still in it. A list has a thousand
// messages, so go-i18n and its templates are left only the choice of a plural form.
func (p Printer) form(m message.Message) (string, bool) {
	e, ok := loaded().entries[m.ID]
	at := slices.IndexFunc(m.Args, func(a message.Arg) bool { return a.Name == "count" && a.Quantity != nil })
	switch {
	case e.EN.One != "" && at >= 0:
		text, err := p.localizer.Localize(&goi18n.LocalizeConfig{
			MessageID: m.ID, PluralCount: units.Plain(m.Args[at].Quantity.Value), TemplateParser: template.IdentityParser{},
		})
		return text, err == nil
	case p.Lang == Russian:
		return e.RU.Other, ok
	default:
		return e.EN.Other, ok
	}
}

func (p Printer) named(args []message.Arg, name string) string {
	for _, a := range slices.Backward(args) {
		if a.Name == name {
			return p.arg(a)
		}
	}
	return "<no value>"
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
