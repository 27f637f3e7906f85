package tracker

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

// mostSuggestions bounds the unknown tags that are each compared with a whole
// register. More than these are a wrong file or plant, and not slips of the pen.
const mostSuggestions = 200

type knownTag struct {
	text string
	key  []rune
}

// refuseUnknownValves refuses the records of unknown valves, suggesting the nearest tag.
func (im *importer) refuseUnknownValves(ctx context.Context, tx store.Tx) error {
	registers, nearest := map[uuid.UUID][]knownTag{}, map[valveKey]string{}
	for _, row := range im.valves.unknown {
		p := im.plantOf(row)
		if _, loaded := registers[p.ID]; !loaded {
			var err error
			if registers[p.ID], err = im.knownTags(ctx, tx, p.ID); err != nil {
				return err
			}
		}
		key := valveKey{p.ID, plant.Key(row.Tag)}
		if _, sought := nearest[key]; !sought && len(nearest) < mostSuggestions {
			nearest[key] = nearestTag([]rune(key.tag), registers[p.ID])
		}
		hint := message.Text("nearest", "")
		if tag := nearest[key]; tag != "" {
			hint = message.List("nearest", message.New("import.nearest", message.Text("tag", tag)))
			row.offer(RowFix{Field: tagColumn, Text: tag, Label: message.New("import.quoted", message.Text("text", tag))})
		}
		row.refuse(plant.Refuse(tagColumn, "import.unknown_valve", message.Text("tag", row.Tag), message.Text("plant", p.Name), hint)...)
	}
	return nil
}

// knownTags are a plant's stored tags, and those that this import adds.
func (im *importer) knownTags(ctx context.Context, tx store.Tx, plantID uuid.UUID) ([]knownTag, error) {
	tags, err := tx.Tags(ctx, plantID)
	for _, v := range im.valves.listed {
		if v.added && v.plantID == plantID {
			tags = append(tags, v.tag)
		}
	}
	slices.Sort(tags)
	known := make([]knownTag, len(tags))
	for i, tag := range tags {
		known[i] = knownTag{tag, []rune(plant.Key(tag))}
	}
	return known, err
}

// nearestTag allows a slip for every three letters, and three at most.
func nearestTag(key []rune, known []knownTag) (nearest string) {
	allowed := min(3, max(1, len(key)/3))
	for _, tag := range known {
		if longer := len(tag.key) - len(key); max(longer, -longer) > allowed {
			continue
		}
		if slips := sheet.EditDistance(key, tag.key); slips <= allowed {
			nearest, allowed = tag.text, slips-1
		}
	}
	return nearest
}
