package web

import (
	"io"
	"net/http"
	"os"
	"time"

	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/views"
)

// listExport describes a list as its page would show it for the same parameters.
type listExport func(*request, *views.Page) (table.List, error)

// export serves the list at path as files whose names end in name. The page
// links to them with @exportLinks(p).
func (r routes) export(path, name string, describe listExport) {
	serve := func(format, contentType string, write func(table.List, io.Writer, *views.Page) error) {
		r.get(views.ExportPath(path, format), func(r *request) error {
			p := r.page()
			return r.downloadLarge(p.Now.Format(time.DateOnly)+"-"+name+"."+format, contentType, func(w io.Writer) error {
				list, err := describe(r, p)
				if err != nil {
					return err
				}
				return write(limited(list), w, p)
			})
		})
	}
	serve("xlsx", table.XLSXContentType, func(l table.List, w io.Writer, p *views.Page) error { return l.XLSX(w, p.Printer) })
	serve("csv", table.CSVContentType, func(l table.List, w io.Writer, _ *views.Page) error { return l.CSV(w) })
}

// limited holds to the limit a list whose use case does not count it first.
func limited(list table.List) table.List {
	rows, count := list.Rows, 0
	list.Rows = func(add func([]table.Cell) error) error {
		return rows(func(row []table.Cell) error {
			if count++; count > tracker.MaxExportRows {
				return tracker.ErrExportTooLong
			}
			return add(row)
		})
	}
	return list
}

// downloadLarge writes a file to the disk before it sends any of it. A failure
// is then a page and not half a list, and a slow reader holds no transaction.
func (r *request) downloadLarge(name, contentType string, write func(io.Writer) error) error {
	file, err := os.CreateTemp("", "salnik-export-")
	if err != nil {
		return err
	}
	defer file.Close()
	// With no name, it cannot outlive the process.
	if err := os.Remove(file.Name()); err != nil {
		return err
	}
	if err := r.inTurn(r.exports, func() error { return write(file) }); err != nil {
		return err
	}
	size, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	r.nameFile(name, contentType)
	return r.Stream(http.StatusOK, contentType, io.NewSectionReader(file, 0, size))
}
