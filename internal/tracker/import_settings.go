package tracker

import (
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
)

func (s *source) isSettings() bool { return s.Kind == sheet.KindPlants }

// planSettings applies the files of plants. They come before all else, since a
// plant's time zone says what the other files' times mean.
func (im *importer) planSettings() {
	var keys []string
	byKey := map[string][]sourceRow{}
	for _, s := range im.sources {
		for i := 0; s.isSettings() && i < len(s.Rows); i++ {
			key := plant.Key(s.Rows[i].Plant)
			if key != "" && byKey[key] == nil {
				keys = append(keys, key)
			}
			byKey[key] = append(byKey[key], sourceRow{&s.Rows[i], s})
		}
	}
	for _, key := range keys {
		im.planSettingsOf(byKey[key])
	}
}

// planSettingsOf takes the rows about one plant, which must agree.
func (im *importer) planSettingsOf(rows []sourceRow) {
	first := rows[0]
	stored, base := im.plants.named(first.Plant), im.plants.blank
	if base.ID, base.Name = plant.NewID(), first.Plant; stored != nil {
		base = *stored
	}
	wanted := withSettings(base, first)
	for _, row := range rows[1:] {
		if other := withSettings(base, row); !plant.SameValues(wanted.Fields(), other.Fields()) {
			row.refuse(plant.Refuse(plantColumn, "import.plant_twice", message.Text("plant", base.Name), first.place())...)
		}
	}
	changes := plant.Diff(base.Fields(), wanted.Fields())
	first.refuse(wanted.Validate()...)
	if stored != nil && len(changes) > 0 && !im.actor.At(base.ID).Can(Administer) {
		first.refuse(plant.Refuse(plantColumn, "import.settings_forbidden", message.Text("plant", base.Name))...)
	}
	wrong := slices.IndexFunc(rows, sourceRow.isWrong)
	if wrong >= 0 {
		im.plants.refused[base.ID], wanted = true, base
	}
	switch {
	case stored == nil:
		im.addPlant(first, &wanted, nil)
		first.meet(FateNew)
	case wrong < 0 && len(changes) > 0:
		*stored = wanted
		im.plants.edited, im.written[base.ID] = append(im.plants.edited, wanted), true
		first.change(changes)
	}
	for _, row := range rows {
		if im.options.Partial && im.plants.refused[base.ID] && !row.isWrong() {
			row.refuse(plant.Refuse(plantColumn, "import.plant_refused")...)
		}
	}
}

// withSettings returns p with the row's values. No setting can be empty, so an
// empty cell leaves it as it was; the name stays as it was first spelt.
func withSettings(p plant.Plant, row sourceRow) plant.Plant {
	wanted := p
	fields := wanted.Fields()
	row.Apply(fields)
	for i, was := range p.Fields() {
		if fields[i].Value.String() == "" {
			_ = fields[i].Value.Set(was.Value.String()) // String wrote it
		}
	}
	wanted.Name = p.Name
	return wanted
}
