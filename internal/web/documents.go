package web

import (
	"cmp"
	"time"

	"golang.org/x/sync/semaphore"

	"salnik/internal/i18n"
	"salnik/internal/plant"
	"salnik/internal/report/document"
	"salnik/internal/report/pdf"
	"salnik/internal/report/table"
	"salnik/internal/tracker"
	"salnik/views"
)

// documentsAtOnce keeps large documents from taking every core and connection.
// Further requests wait their turn.
const documentsAtOnce = 2

func documentRoutes(pages routes) {
	turns := semaphore.NewWeighted(documentsAtOnce)
	serve := func(name, contentType string, write func(*request, document.Press) ([]byte, error)) {
		pages.get("/documents/"+name, func(r *request) error {
			press, err := r.press()
			if err != nil {
				return err
			}
			content, err := inTurn(r, turns, func() ([]byte, error) { return write(r, press) })
			if err != nil {
				return err
			}
			return r.download(press.Now.Format(time.DateOnly)+"-"+name, contentType, content)
		})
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

func inTurn(r *request, turns *semaphore.Weighted, write func() ([]byte, error)) ([]byte, error) {
	if err := turns.Acquire(r.ctx, 1); err != nil {
		return nil, err
	}
	defer turns.Release(1)
	return write()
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
		field := plant.Field{Name: name, Value: plant.Day{Ptr: &given}}
		if field.Value.Set(r.QueryParam(name)) != nil || plant.Check([]plant.Field{field}) != nil {
			q.refuse(name)
		}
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
