package web

import (
	"cmp"
	"time"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/document"
	"salnik/internal/report/pdf"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/views"
)

func documentRoutes(pages routes) {
	serve := func(name, contentType string, write func(*request, document.Press) ([]byte, error)) {
		pages.document("/documents/"+name, name, contentType, write)
	}
	serveTable := func(name string, describe func(*request, document.Press) (table.Document, error)) {
		as := func(format func(table.Document, i18n.Printer) ([]byte, error)) func(*request, document.Press) ([]byte, error) {
			return func(r *request, press document.Press) ([]byte, error) {
				doc, err := describe(r, press)
				if err != nil {
					return nil, err
				}
				return format(doc, press.Printer)
			}
		}
		serve(name+".pdf", pdf.ContentType, as(table.Document.PDF))
		serve(name+".xlsx", table.XLSXContentType, as(table.Document.XLSX))
	}
	serve("job-cards.pdf", pdf.ContentType, jobCards)
	serveTable("defect-list", defectList)
	serveTable("materials", materialsDocument)
	serveTable("defect-log", defectLog)
	serveTable("warranty", warrantyClaim)
	pages.get("/documents/defect-log", chooseDefectLog)
	pages.get("/documents/warranty", chooseWarrantyClaim)
}

// document serves at path what write makes, as a file whose name ends in name.
func (r routes) document(path, name, contentType string, write func(*request, document.Press) ([]byte, error)) {
	r.get(path, func(r *request) error {
		press, err := r.press()
		if err != nil {
			return err
		}
		var content []byte
		if err := r.inTurn(r.documents, func() (err error) {
			content, err = write(r, press)
			return err
		}); err != nil {
			return err
		}
		return r.download(press.Now.Format(time.DateOnly)+"-"+name, contentType, content)
	})
}

// press makes documents in the language that the address names, or else the reader's.
func (r *request) press() (document.Press, error) {
	q := query{request: r}
	lang := cmp.Or(oneOf(&q, "lang", i18n.Langs), r.lang())
	return document.Press{Printer: i18n.For(lang), Now: r.Tracker.Now(), By: r.actor.Name, BaseURL: r.baseURL(), Demo: r.Demo}, q.err
}

func jobCards(r *request, press document.Press) ([]byte, error) {
	s, err := r.selection()
	if err != nil {
		return nil, err
	}
	papers, err := r.Tracker.JobCards(r.ctx, r.actor, s)
	if err != nil {
		return nil, err
	}
	return press.JobCards(papers)
}

func defectList(r *request, press document.Press) (doc table.Document, err error) {
	s, err := r.selection()
	if err != nil {
		return doc, err
	}
	papers, err := r.Tracker.JobPapers(r.ctx, r.actor, s)
	if err != nil {
		return doc, err
	}
	return press.DefectList(papers), nil
}

func materialsDocument(r *request, press document.Press) (doc table.Document, err error) {
	s, err := r.selection()
	if err != nil {
		return doc, err
	}
	list, err := r.Tracker.Materials(r.ctx, r.actor, s)
	if err != nil {
		return doc, err
	}
	return press.Materials(list), nil
}

// defectPeriod is by default the three months up to today.
func (r *request) defectPeriod(places tracker.Places) (tracker.DefectPeriod, error) {
	q := query{request: r}
	day := func(name string, otherwise time.Time) time.Time {
		var given *time.Time
		q.read(name, plant.Day{Ptr: &given})
		return *cmp.Or(given, &otherwise)
	}
	now := r.Tracker.Now()
	today := now.UTC().Truncate(24 * time.Hour)
	for i, at := range places.Plants {
		if there := at.DayOf(now); i == 0 || there.After(today) {
			today = there
		}
	}
	period := tracker.DefectPeriod{Place: q.id("place"), To: day("to", today)}
	period.From = day("from", period.To.AddDate(0, -3, 0))
	return period, q.err
}

func chooseDefectLog(r *request) error {
	places, err := r.Tracker.Places(r.ctx, r.actor)
	if err != nil {
		return err
	}
	period, err := r.defectPeriod(places)
	if err != nil {
		return err
	}
	return r.show(views.ChooseDefectLog(r.page(), places, period))
}

func defectLog(r *request, press document.Press) (doc table.Document, err error) {
	places, err := r.Tracker.Places(r.ctx, r.actor)
	if err != nil {
		return doc, err
	}
	period, err := r.defectPeriod(places)
	if err != nil {
		return doc, err
	}
	log, err := r.Tracker.DefectLog(r.ctx, r.actor, period)
	if err != nil {
		return doc, err
	}
	return press.DefectLog(log), nil
}

func chooseWarrantyClaim(r *request) error {
	q := query{request: r}
	file, err := r.Tracker.WarrantyFile(r.ctx, r.actor, q.id("valve"))
	if err := cmp.Or(q.err, err); err != nil {
		return err
	}
	return r.show(views.ChooseWarrantyClaim(r.page(), &file))
}

func warrantyClaim(r *request, press document.Press) (doc table.Document, err error) {
	q := query{request: r}
	valveID, setID := q.id("valve"), q.id("set")
	if q.err != nil {
		return doc, q.err
	}
	file, err := r.Tracker.WarrantyFile(r.ctx, r.actor, valveID)
	if err != nil {
		return doc, err
	}
	claim, err := file.Claim(setID)
	if err != nil {
		return doc, err
	}
	return press.Warranty(&file, claim), nil
}
