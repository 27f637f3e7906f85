package tracker

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/sheet"
	"salnik/internal/store"
)

const plantColumn = "plant"

// importPlants are the plants that an import's rows can name.
type importPlants struct {
	// byKey holds the stored plants and the new ones, by the key of their names.
	byKey   map[string]*plant.Plant
	created []plant.Plant
	// byName remembers each spelling, as a few are repeated on every row.
	byName map[string]*plant.Plant
	// blank is what a new plant starts from.
	blank plant.Plant
	// unsure is set when a bad register may have named more plants than these.
	unsure bool
	// refused holds the plants that cannot be added, or whose settings are wrong.
	refused map[uuid.UUID]bool
	// edited are the stored plants whose settings change.
	edited []plant.Plant
}

// findPlants loads the plants, and plans those that only the registers name. A
// file of records creates none: a new plant has no valves for them.
func (im *importer) findPlants(ctx context.Context, tx store.Tx) error {
	blank := plant.NewPlant(plantColumn)
	blank.TimeZone = cmp.Or(im.options.TimeZone, blank.TimeZone)
	if problems := blank.Validate(); len(problems) > 0 {
		return &message.Error{Message: problems[0].Message}
	}
	stored, err := tx.Plants(ctx)
	if err != nil {
		return err
	}
	im.plants = importPlants{byKey: map[string]*plant.Plant{}, byName: map[string]*plant.Plant{}, blank: blank, refused: map[uuid.UUID]bool{}}
	for i := range stored {
		im.plants.byKey[plant.Key(stored[i].Name)] = &stored[i]
	}
	im.options.Plant = strings.Join(strings.Fields(im.options.Plant), " ")
	im.planSettings()
	for row := range im.rows(true) {
		if name := im.plantName(row); plant.Key(name) != "" && im.plants.named(name) == nil {
			im.planPlant(row, name)
		}
	}
	im.plants.unsure = slices.ContainsFunc(im.sources, func(s *source) bool {
		unplaced := func(row sheet.Row) bool { return im.plantOf(sourceRow{&row, s}) == nil }
		return s.isUnread() || s.isRegister() && slices.ContainsFunc(s.Rows, unplaced)
	})
	for _, s := range im.sources {
		if !s.isSettings() {
			im.checkPlants(s)
		}
	}
	return nil
}

// planPlant keeps even a plant that it refuses, so that its other rows are
// checked without being refused again for the same cause.
func (im *importer) planPlant(row sourceRow, name string) {
	p := im.plants.blank
	p.ID, p.Name = plant.NewID(), name
	var problems plant.Problems
	for _, problem := range p.Validate() {
		problems = append(problems, plant.Problem{Field: plantColumn, Message: problem.Message})
	}
	im.addPlant(row, &p, problems)
}

func (im *importer) addPlant(row sourceRow, p *plant.Plant, problems plant.Problems) {
	if !im.actor.Can(Govern) {
		problems = append(problems, plant.Refuse(plantColumn, "import.plant_forbidden", message.Text("plant", p.Name))...)
	}
	row.refuse(problems...)
	im.plants.byKey[plant.Key(p.Name)] = p
	if im.plants.refused[p.ID] = im.plants.refused[p.ID] || len(problems) > 0; !im.plants.refused[p.ID] {
		im.plants.created, im.written[p.ID] = append(im.plants.created, *p), true
	}
}

func (p *importPlants) toSave() []plant.Plant { return slices.Concat(p.created, p.edited) }

// checkPlants refuses the rows of s that have no plant.
func (im *importer) checkPlants(s *source) {
	warned := map[*plant.Plant]bool{}
	for i := range s.Rows {
		row := sourceRow{&s.Rows[i], s}
		p := im.plantOf(row)
		switch {
		case p != nil:
			if zone := im.options.TimeZone; zone != "" && zone != p.TimeZone && !warned[p] && !s.isRegister() {
				warned[p] = true
				row.warn("", "import.zone_kept", message.Text("plant", p.Name), message.Text("zone", p.TimeZone))
			}
		case plantUnread(row):
		case s.Has(plantColumn):
			row.refuse(im.noPlant(row)...)
		default:
			// The cause is the same for every row, so it is said once, of the file.
			for _, problem := range im.noPlant(row) {
				s.refused, s.void = append(s.refused, s.Problem(0, "", problem.Message)), im.options.Partial
			}
			return
		}
	}
}

// noPlant says why row has no plant, unless a bad register may be the cause.
func (im *importer) noPlant(row sourceRow) plant.Problems {
	name := im.plantName(row)
	switch {
	case name == "" && len(im.plants.byKey) > 1:
		return plant.Refuse(plantColumn, "import.which_plant", im.plants.names())
	case !row.file.isRegister() && im.plants.unsure && !im.options.Partial:
		return nil
	case name != "":
		return plant.Refuse(plantColumn, "import.unknown_plant", message.Text("plant", name))
	}
	return plant.Refuse(plantColumn, "import.no_plant")
}

// plantUnread reports whether row's own plant may be in a cell that was not read.
func plantUnread(row sourceRow) bool { return row.Bad && row.Plant == "" && row.file.Has(plantColumn) }

func (im *importer) plantName(row sourceRow) string {
	if plantUnread(row) {
		return ""
	}
	return cmp.Or(row.Plant, im.options.Plant)
}

// plantOf returns the plant that row belongs to, or nil.
func (im *importer) plantOf(row sourceRow) *plant.Plant {
	if name := im.plantName(row); name != "" {
		return im.plants.named(name)
	}
	if len(im.plants.byKey) == 1 && !plantUnread(row) {
		for _, only := range im.plants.byKey {
			return only
		}
	}
	return nil
}

func (p *importPlants) named(name string) *plant.Plant {
	if p.byName[name] == nil {
		p.byName[name] = p.byKey[plant.Key(name)]
	}
	return p.byName[name]
}

func (p *importPlants) names() message.Arg {
	var names []message.Message
	for _, key := range slices.Sorted(maps.Keys(p.byKey)) {
		names = append(names, message.New("import.quoted", message.Text("text", p.byKey[key].Name)))
	}
	return message.List("plants", names...)
}
