// Package docs is the manual, which the application shows under /help.
package docs

import "embed"

// Pages holds each page as NAME.md, and its translation, if any, as ru/NAME.md.
//
//go:embed *.md ru/*.md
var Pages embed.FS
