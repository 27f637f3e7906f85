package web

import (
	"net/url"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"salnik/internal/i18n"
	"salnik/views"
)

// html renders the page, leaving out any raw HTML. Nothing is kept between
// requests: the manual is seldom read, and would hold its memory for good.
func (p manualPage) html(reader i18n.Lang) (string, error) {
	markdown := goldmark.New(
		// The default aligns cells by style attributes, which the content security policy forbids.
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(scrollingTables{}, 0))),
	)
	context := parser.NewContext(parser.WithIDs(anchors{}))
	tree := markdown.Parser().Parse(text.NewReader(p.markdown), parser.WithContext(context))
	err := ast.Walk(tree, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if link, ok := node.(*ast.Link); ok && entering {
			link.Destination = []byte(p.address(string(link.Destination), reader))
		}
		if table, ok := node.(*extast.Table); ok && entering && isProse(table) {
			p.labelCells(table)
		}
		return ast.WalkContinue, nil
	})
	if err != nil {
		return "", err
	}
	var html strings.Builder
	err = markdown.Renderer().Render(&html, p.markdown, tree)
	return html.String(), err
}

// address turns a link to another file of the manual into one to its page. The
// page opens in the reader's language, unless the link is to a heading, whose
// anchor is in one language only, or leads out of this page's language on purpose.
func (p manualPage) address(link string, reader i18n.Lang) string {
	to, err := url.Parse(link)
	if err != nil || to.IsAbs() || path.Ext(to.Path) != ".md" {
		return link
	}
	dir, file := path.Split(to.Path)
	name, lang := strings.TrimSuffix(file, ".md"), p.Lang
	switch dir {
	case "ru/":
		lang = i18n.Russian
	case "../":
		lang = i18n.English
	}
	page := url.URL{Path: views.GuideURL(name), Fragment: to.Fragment}
	if usual, _ := findManualPage(name, reader); usual.Lang != lang && (to.Fragment != "" || lang != p.Lang) {
		page.RawQuery = "lang=" + string(lang)
	}
	return page.String()
}

// anchors names headings as code hosts do, so that one link works both there
// and here. Goldmark's own names drop Cyrillic.
type anchors map[string]bool

func (a anchors) Generate(heading []byte, _ ast.NodeKind) []byte {
	base := strings.Map(func(c rune) rune {
		switch {
		case c == ' ':
			return '-'
		case c == '-' || c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c):
			return unicode.ToLower(c)
		}
		return -1
	}, string(heading))
	name := base
	for n := 1; a[name]; n++ {
		name = base + "-" + strconv.Itoa(n)
	}
	a[name] = true
	return []byte(name)
}

func (a anchors) Put(name []byte) { a[string(name)] = true }
