package tracker

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

// UploadReply is what a user says to one version of a preview. An empty item
// says nothing, and nor does one that the preview shows already.
type UploadReply struct {
	Version         int
	Plant, TimeZone string
	// Answers and Sheets go with the preview's Questions and Sheets.
	Answers []string
	Sheets  []SheetReply
	// Commit asks for the import, and Partial agrees to leave the wrong rows out.
	Commit, Partial bool
	// Forget takes back all that was said, and what is remembered of these headers.
	Forget bool
	// Lang is that of the reasons in the workbook of wrong rows.
	Lang i18n.Lang
}

// SheetReply corrects how one table is read.
type SheetReply struct {
	// Kind is one of sheet.KindOptions, KindByHeader or sheet.Ignore.
	Kind string
	// Columns go with the PreviewSheet's.
	Columns []sheet.ColumnChoice
}

// KindByHeader leaves a table's kind to its header.
const KindByHeader = "auto"

// KindCode is the SheetReply.Kind that would change nothing.
func (s *PreviewSheet) KindCode() string {
	switch {
	case s.IsSkipped():
		return sheet.Ignore
	case !s.Known:
		return KindByHeader
	}
	return sheet.KindCode(s.Kind)
}

// FieldOptions lists what a column of the table may hold. Until its kind is
// known, that is whatever may tell the kind.
func (s *PreviewSheet) FieldOptions() []sheet.Option {
	if s.Known {
		return sheet.FieldOptions(s.Kind)
	}
	options := sheet.FieldOptions("")
	for _, kind := range plant.RecordKinds {
		for _, o := range sheet.FieldOptions(kind) {
			if !offers(options, o.Value) {
				options = append(options, o)
			}
		}
	}
	return options
}

func offers(options []sheet.Option, value string) bool {
	return slices.ContainsFunc(options, func(o sheet.Option) bool { return o.Value == value })
}

var errNotOffered = message.Fail("error.bad_request")

// ReplyToUpload notes the reply, and returns the job that checks the files
// again or commits them. Only what has been previewed is committed: a reply that
// asks for it and corrects something too gets a check, and says so.
func (t *Tracker) ReplyToUpload(ctx context.Context, actor Actor, id uuid.UUID, reply UploadReply) (job UploadJob, commits bool, err error) {
	err = t.onUpload(ctx, actor, id, func(tx store.Tx, u *Upload) error {
		if !u.Is(UploadDraft) || u.Version != reply.Version {
			return ErrEditedMeanwhile
		}
		preview := cmp.Or(u.Preview, &Preview{})
		r := replier{UploadAnswers: &u.UploadAnswers}
		if reply.Forget {
			err = r.forget(ctx, tx, u.OwnerID, preview)
		} else {
			err = r.take(reply, preview)
		}
		if err != nil {
			return err
		}
		var agreed *Preview
		if commits = reply.Commit && !r.changed && u.Preview != nil; commits {
			switch agreed = preview; {
			case preview.Blocked():
				return plant.Refuse("", "import.commit.blocked")
			case preview.Count(FateWrong) > 0 && !reply.Partial:
				return plant.Refuse("", "import.commit.all_or_nothing")
			}
		}
		job, err = t.startJob(ctx, tx, actor, u, reply.Lang, agreed)
		return err
	})
	return job, commits, err
}

type replier struct {
	*UploadAnswers
	changed bool
}

func (r *replier) forget(ctx context.Context, tx store.Tx, userID uuid.UUID, p *Preview) error {
	remembered, signatures := r.Choices.Remembered, []string{}
	for _, s := range p.Sheets {
		delete(remembered, s.Signature)
		signatures = append(signatures, s.Signature)
	}
	*r.UploadAnswers, r.changed = UploadAnswers{Choices: sheet.Choices{Remembered: remembered}}, true
	return tx.DeleteHeaderReadings(ctx, userID, signatures)
}

func (r *replier) take(reply UploadReply, p *Preview) error {
	if name := strings.TrimSpace(reply.Plant); name != "" && name != r.Plant {
		r.Plant, r.changed = name, true
	}
	if zone := reply.TimeZone; zone != "" && zone != cmp.Or(r.TimeZone, plant.DefaultTimeZone) {
		trial := plant.NewPlant(plantColumn)
		if trial.TimeZone = zone; len(trial.Validate()) > 0 {
			return errNotOffered
		}
		r.TimeZone, r.changed = zone, true
	}
	for i, said := range firstOf(reply.Sheets, len(p.Sheets)) {
		if err := r.takeSheet(said, &p.Sheets[i]); err != nil {
			return err
		}
	}
	for i, answer := range firstOf(reply.Answers, len(p.Questions)) {
		q := p.Questions[i]
		at := slices.IndexFunc(q.Options, func(o sheet.Option) bool { return o.Value == answer })
		switch {
		case answer == "":
		case at < 0 && !q.Typed:
			return errNotOffered
		case len(q.Rivals) > 0:
			loser := q.Rivals[1-at]
			r.choose(loser.File, func(c *sheet.TableChoices) { c.SkipLines = append(c.SkipLines, loser.Line) })
		default:
			r.choose(q.File, func(c *sheet.TableChoices) {
				// A second answer about a cell replaces the first.
				c.Cells = slices.DeleteFunc(c.Cells, func(cell sheet.CellChoice) bool {
					_, asked := slices.BinarySearch(q.Lines, cell.Line)
					return asked && q.Topic == sheet.AskCell && cell.Field == q.Field
				})
				c.Answer(q.Question, answer)
			})
		}
	}
	return nil
}

func (r *replier) takeSheet(said SheetReply, s *PreviewSheet) error {
	if kind := said.Kind; kind != "" && kind != s.KindCode() {
		if _, known := sheet.KindOf(kind); !known && kind != sheet.Ignore && kind != KindByHeader {
			return errNotOffered
		}
		r.choose(s.Name, func(c *sheet.TableChoices) {
			if c.Skip = kind == sheet.Ignore; kind == KindByHeader {
				c.Kind = ""
			} else if !c.Skip {
				c.Kind = kind
			}
		})
	}
	for i, choice := range firstOf(said.Columns, len(s.Columns)) {
		column := s.Columns[i]
		newField := choice.Field != "" && choice.Field != cmp.Or(column.Field, sheet.Ignore)
		newUnit := choice.Unit != "" && choice.Unit != column.Unit
		if newField && choice.Field != sheet.Ignore && !offers(s.FieldOptions(), choice.Field) ||
			newUnit && !offers(sheet.UnitOptions(s.Kind, column.Field), choice.Unit) {
			return errNotOffered
		}
		if !newField && !newUnit {
			continue
		}
		r.choose(s.Name, func(c *sheet.TableChoices) {
			chosen := c.Columns[column.Index]
			if newField {
				chosen = sheet.ColumnChoice{Field: choice.Field}
			}
			if newUnit {
				chosen.Unit = choice.Unit
			}
			columns := map[int]sheet.ColumnChoice{}
			maps.Copy(columns, c.Columns)
			columns[column.Index], c.Columns = chosen, columns
		})
	}
	return nil
}

func (r *replier) choose(file string, change func(*sheet.TableChoices)) {
	if r.Choices.Sheets == nil {
		r.Choices.Sheets = map[string]sheet.TableChoices{}
	}
	choices := r.Choices.Sheets[file]
	change(&choices)
	r.Choices.Sheets[file], r.changed = choices, true
}
