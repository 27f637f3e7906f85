package web

import (
	"mime"
	"net/http"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"
)

// download sends a file that the browser saves or, if it is a PDF, shows.
func (r *request) download(name, contentType string, content []byte) error {
	r.nameFile(name, contentType)
	return r.Blob(http.StatusOK, contentType, content)
}

func (r *request) nameFile(name, contentType string) {
	disposition := "attachment"
	if contentType == "application/pdf" {
		disposition = "inline"
	}
	name = strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || strings.ContainsRune(`/\:*?"<>|`, c) {
			return '_'
		}
		return c
	}, name)
	header := r.Response().Header()
	header.Set(echo.HeaderContentDisposition, mime.FormatMediaType(disposition, map[string]string{"filename": name}))
	header.Set(echo.HeaderCacheControl, "private, no-store")
}
