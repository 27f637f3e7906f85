package web_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func wantTags(t *testing.T, page *webtest.Page, want string) {
	t.Helper()
	if got := strings.Join(tags(page), " "); got != want {
		t.Errorf("%s lists %q, want %q", page.URL.RequestURI(), got, want)
	}
}

func TestWorklist(t *testing.T) {
	t.Parallel()
	c := webtest.Sample(t).As(t, plant.Manager)
	home := c.Get("/").Want("Valves that need work: 15 of 26.", "To watch: 6", "Not inspected: 1")
	rest := tags(home)
	for _, s := range []struct{ urgency, tags string }{
		{"now", "10LBA10AA001 М-1"},
		{"soon", "ВП-3 ВП-6 Др-1 СВ-3 СВ-4"},
		{"outage", "00123 10LBA10AA002 10LBA10AA003 10LBA10AA004 10LBA10AA005 ВП-10 ВП-11 ВП-9"},
	} {
		page, n := c.Get("/?urgency="+s.urgency), len(strings.Fields(s.tags))
		if got := strings.Join(slices.Sorted(slices.Values(tags(page))), " "); got != s.tags {
			t.Fatalf("%s: %s, want %s", s.urgency, got, s.tags)
		}
		wantTags(t, page, strings.Join(rest[:n], " "))
		rest = rest[n:]
	}
	wantTags(t, c.Get("/?action=repair"), "ВП-9 ВП-10 ВП-11")
	wantTags(t, c.Get("/?action=replace&urgency=soon").Want("3 cm³/min"), "ВП-6")
	c.Get("/?action=repair&urgency=now").Want("No work here").Follow("Clear the filters").WantPath("/")

	for _, path := range []string{"/", "/?urgency=soon", "/?action=replace", "/valves"} {
		for _, chip := range c.Get(path).Doc.Find("a.chip:has(b)").EachIter() {
			href := chip.AttrOr("href", "")
			if said, listed := chip.Find("b").Last().Text(), len(tags(c.Get(href))); said != strconv.Itoa(listed) {
				t.Errorf("%s counts %s for %s, which lists %d", path, said, href, listed)
			}
		}
	}
}

func TestListsByUnit(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	app.Import("plant,unit,tag,medium\nТЭЦ,Блок 1,А-1,water\nТЭЦ,Блок 2,Б-1,water\nТЭЦ,Блок 2,Б-2,water\n",
		"plant,tag,inspected_at,state\nТЭЦ,А-1,2026-05-20,jet\nТЭЦ,Б-1,2026-05-20,jet\n")
	c := app.As(t, plant.Manager)
	for path, want := range map[string]string{"/": "Б-1", "/valves": "Б-1 Б-2"} {
		page := c.Get(path)
		unit := page.Doc.Find(`option:contains("Блок 2")`).AttrOr("value", "")
		wantTags(t, page.FormAt("form.filters").Set("place", unit).Submit(), want)
	}
}

func TestRegister(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	rows := "plant,tag,kks,name,series\nТЭЦ,123,10LAB20AA101,Клапан котёл,30с41нж\nТЭЦ,00123,,Задвижка 100%,880-100-Э\n"
	for n := 1; n <= 50; n++ {
		rows += fmt.Sprintf("ТЭЦ,Д-%d,,Дренаж,\n", n)
	}
	app.Import(rows)
	c := app.As(t, plant.Manager)
	first := c.Get("/valves").Want("1–50 of 52")
	for search, want := range map[string]string{
		"123": "123 00123", "10lab20": "123", "КОТЕЛ клапан": "123", "30c41нж": "123", "880-100": "00123", "%": "00123", "_": "",
	} {
		wantTags(t, first.FormAt("form.filters").Set("q", search).Submit(), want)
	}
	wantTags(t, first.Follow("Next").Want("51–52 of 52"), "Д-49 Д-50")
	wantTags(t, c.Get("/valves?page=99"), "Д-49 Д-50")
	byName := first.Follow("Name")
	wantTags(t, byName.Follow("Next"), "00123 123")
	if got := tags(byName.Follow("Name"))[:3]; !slices.Equal(got, []string{"123", "00123", "Д-1"}) {
		t.Errorf("by name backwards: %q", got)
	}
	c.Get("/valves?q=нет").Want("No valve matches")
}
