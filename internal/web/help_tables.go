package web

import (
	"strings"

	"github.com/yuin/goldmark/ast"
	extast "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"
)

// scrollingTables puts each table in a box that scrolls, by keyboard too.
type scrollingTables struct{}

func (scrollingTables) RegisterFuncs(funcs renderer.NodeRendererFuncRegisterer) {
	funcs.Register(extast.KindTable, func(w util.BufWriter, _ []byte, _ ast.Node, entering bool) (ast.WalkStatus, error) {
		tags := "</table></div>\n"
		if entering {
			tags = `<div class="guide-table" tabindex="0"><table>`
		}
		_, err := w.WriteString(tags)
		return ast.WalkContinue, err
	})
}

// isProse reports whether a table has sentences, which a phone cannot show in columns.
func isProse(table *extast.Table) bool {
	const sentenceBytes = 60
	for row := table.FirstChild().NextSibling(); row != nil; row = row.NextSibling() {
		for cell := row.FirstChild(); cell != nil; cell = cell.NextSibling() {
			if lines := cell.Lines(); lines.Len() > 0 && lines.At(0).Stop-lines.At(0).Start > sentenceBytes {
				return true
			}
		}
	}
	return false
}

// labelCells gives each cell but a row's first its column's title, which a phone shows in place of the header.
func (p manualPage) labelCells(table *extast.Table) {
	header := table.FirstChild()
	for row := header.NextSibling(); row != nil; row = row.NextSibling() {
		title := header.FirstChild().NextSibling()
		for cell := row.FirstChild().NextSibling(); cell != nil; cell, title = cell.NextSibling(), title.NextSibling() {
			if label := p.plainText(title); label != "" {
				cell.SetAttributeString("data-label", []byte(label))
			}
		}
	}
}

func (p manualPage) plainText(node ast.Node) string {
	if text, ok := node.(*ast.Text); ok {
		return string(text.Value(p.markdown))
	}
	var all strings.Builder
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		all.WriteString(p.plainText(child))
	}
	return all.String()
}
