package web_test

import (
	"bytes"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/yuin/goldmark"

	"salnik/docs"
	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/webtest"
)

func TestHelpOpensTheGuideOfTheReadersRole(t *testing.T) {
	t.Parallel()
	app := webtest.New(t)
	for role, titles := range map[plant.Role][2]string{
		plant.Inspector: {"The inspector's guide", "Руководство обходчика"},
		plant.Planner:   {"The planner's guide", "Руководство планировщика"},
		plant.Manager:   {"The manager's guide", "Памятка руководителю"},
		plant.Admin:     {"The administrator's guide", "Руководство администратора"},
	} {
		client := app.As(t, role)
		english := client.Get("/").Follow("Help").Text("h1")
		client.Header.Set("Accept-Language", "ru")
		if got := [2]string{english, client.Get("/").Follow("Справка").Text("h1")}; got != titles {
			t.Errorf("%s: %q, want %q", role, got, titles)
		}
	}
}

func TestHelpFallsBackToEnglishAndSaysSo(t *testing.T) {
	t.Parallel()
	const notice = "только на английском"
	client := webtest.New(t).As(t, plant.Manager)
	client.Header.Set("Accept-Language", "ru")
	client.Get("/help/rules").Want("Замечания и заключение").WantNot(notice)
	client.Get("/help/rules?lang=de").Want("Замечания и заключение")
	client.Get("/help/reliability").Follow("английской версии").Want("Measured coverage").WantNot(notice)
	standards := client.Get("/help").WantNot("help.title").Follow("Стандарты по пунктам (на английском)").Want(notice)
	if got := standards.Text(`article[lang="en"] h1`); got != "The standards, clause by clause" {
		t.Errorf("the English page is headed %q", got)
	}
	standards.Follow("finding").Want("Замечания и заключение")
	for _, name := range []string{"nothing", "rules.md", "docs.go", "ru", "..%2FREADME"} {
		client.Get("/help/" + name).WantStatus(http.StatusNotFound)
	}
}

func manualFiles(t *testing.T, pattern string) []string {
	t.Helper()
	files, err := fs.Glob(docs.Pages, pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("%s: %d files: %v", pattern, len(files), err)
	}
	return files
}

// helpAddress is where the application shows a file of docs/.
func helpAddress(file string) string {
	lang := "en"
	if path.Dir(file) == "ru" {
		lang = "ru"
	}
	return "/help/" + strings.TrimSuffix(path.Base(file), ".md") + "?lang=" + lang
}

func relativeLinks(t *testing.T, in *goquery.Selection) (links []*url.URL) {
	t.Helper()
	for _, element := range in.Find("a, img").EachIter() {
		link, err := url.Parse(element.AttrOr("href", element.AttrOr("src", "")))
		if err != nil {
			t.Fatal(err)
		}
		if !link.IsAbs() {
			links = append(links, link)
		}
	}
	return links
}

func hasAnchor(page *webtest.Page, name string) bool {
	return name == "" || page.Doc.Find(`article [id="`+name+`"]`).Length() == 1
}

func TestHelpListsEveryPageAndItsLinksWork(t *testing.T) {
	t.Parallel()
	client := webtest.New(t).As(t, plant.Manager)
	for _, lang := range i18n.Langs {
		client.Header.Set("Accept-Language", string(lang))
		contents := client.Get("/help")
		for _, file := range manualFiles(t, "*.md") {
			address := "/help/" + strings.TrimSuffix(file, ".md")
			if contents.Doc.Find(`main a[href="`+address+`"]`).Length() != 1 {
				t.Errorf("the contents in %s lack %s", lang, file)
			}
			page := client.Get(address).WantStatus(http.StatusOK)
			if strings.Contains(page.Body, "raw HTML omitted") {
				t.Errorf("%s in %s has raw HTML, which is not shown", file, lang)
			}
			for _, link := range relativeLinks(t, page.Doc.Find("article")) {
				if to := client.Get(page.URL.ResolveReference(link).RequestURI()); to.Status != http.StatusOK || !hasAnchor(to, link.Fragment) {
					t.Errorf("%s in %s: %s leads nowhere", file, lang, link)
				}
			}
		}
	}
}

func TestLinksInTheREADMEAndTheDocsResolve(t *testing.T) {
	t.Parallel()
	client := webtest.New(t).As(t, plant.Manager)
	root := os.DirFS("../..")
	files := []string{"README.md"}
	for _, file := range append(manualFiles(t, "*.md"), manualFiles(t, "ru/*.md")...) {
		files = append(files, "docs/"+file)
	}
	var inREADME []string
	for _, file := range files {
		markdown, err := fs.ReadFile(root, file)
		if err != nil {
			t.Fatal(err)
		}
		var html bytes.Buffer
		if err := goldmark.Convert(markdown, &html); err != nil {
			t.Fatal(err)
		}
		doc, err := goquery.NewDocumentFromReader(&html)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range relativeLinks(t, doc.Selection) {
			to := file
			if link.Path != "" {
				to = path.Join(path.Dir(file), link.Path)
			}
			if _, err := fs.Stat(root, to); err != nil {
				t.Errorf("%s: there is no %s", file, to)
			} else if link.Fragment != "" && !hasAnchor(client.Get(helpAddress(strings.TrimPrefix(to, "docs/"))), link.Fragment) {
				t.Errorf("%s: %s has no heading %s", file, to, link.Fragment)
			}
			if file == "README.md" {
				inREADME = append(inREADME, to)
			}
		}
	}
	for _, file := range files[1:] {
		if !slices.Contains(inREADME, "docs/"+path.Base(file)) {
			t.Errorf("README.md does not list %s", file)
		}
	}
}

func TestHelpFitsAPhoneAndItsTablesScroll(t *testing.T) {
	t.Parallel()
	b := webtest.New(t).Browser(t, i18n.Russian)
	b.SignIn(plant.Admin)
	b.ClickText("Справка")
	b.WaitText("Руководство администратора")
	b.Screenshot("help-desk")
	b.Viewport(360, 740)
	for _, page := range []string{"", "/inspector", "/api", "/rules"} {
		b.Go("/help" + page)
		b.WantFits()
		b.Screenshot("help-phone" + strings.ReplaceAll(page, "/", "-"))
	}
	if !webtest.Eval[bool](b, `[...document.querySelectorAll(".guide-table")].some(box => (box.scrollLeft = 50, box.scrollLeft > 0))`) {
		t.Error("no table of the rules scrolls sideways")
	}
	b.Go("/help/administrator")
	b.Wait(`[...document.querySelectorAll(".guide-table")].every(box => box.scrollWidth <= box.clientWidth)`)
	b.Wait(`getComputedStyle(document.querySelector(".guide td + td"), "::before").content.includes("По умолчанию")`)
}
