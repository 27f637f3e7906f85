package work

import (
	"cmp"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// Demand is the work still to be done on one seal.
type Demand struct {
	Valve *plant.Valve
	Seal  plant.Seal
	Tasks []assess.Task
	// Installed is the set that is in the seal now, if one is recorded.
	Installed *assess.InstalledSet
}

// Materials is what some work needs, against the stock.
type Materials struct {
	// Lines come by plant, then by kind and size.
	Lines []MaterialLine
	// Uncounted is the work whose needs are not in the Lines, or not all of them.
	Uncounted []Uncounted
	// Cautions are what must be settled before the Lines are ordered.
	Cautions []Caution
	// Tightenings counts the jobs that need only a wrench.
	Tightenings int
}

// MaterialLine is the total of one item at one plant.
type MaterialLine struct {
	Item
	// ID is the item's in the plant's stock, whether or not it is there yet.
	ID, PlantID uuid.UUID
	Needed      int
	// A Stock below zero covers nothing.
	Stock        int
	NeedsRecount bool
	Shortfall    int
	Uses         []Use
}

// Use is one seal's share of a line.
type Use struct {
	Valve *plant.Valve
	Seal  plant.Seal
	Count int
}

// Uncounted is a seal whose needs cannot be counted, and why.
type Uncounted struct {
	Valve *plant.Valve
	Seal  plant.Seal
	Why   message.Message
	// Missing names the valve's fields to enter, if that would help.
	Missing []string
}

// Caution is one warning, with all the valves that it is for.
type Caution struct {
	norms.Instruction
	Valves []*plant.Valve
}

// Tags names the valves.
func (c Caution) Tags() []string {
	tags := make([]string, len(c.Valves))
	for i, v := range c.Valves {
		tags[i] = v.Tag
	}
	return tags
}

// Short counts the lines that the stock does not cover.
func (m *Materials) Short() int {
	short := 0
	for _, line := range m.Lines {
		if line.Shortfall > 0 {
			short++
		}
	}
	return short
}

// TotalMaterials adds up what the demands need. The stock is by Item.IDAt.
func TotalMaterials(demands []Demand, stock map[uuid.UUID]StockItem) Materials {
	t := totals{lines: map[uuid.UUID]int{}, cautions: map[string]int{}}
	for _, d := range demands {
		t.count(d)
	}
	for i := range t.Lines {
		line := &t.Lines[i]
		held := stock[line.ID]
		line.Stock, line.NeedsRecount = held.Count, held.NeedsRecount()
		line.Shortfall = max(0, line.Needed-max(0, line.Stock))
	}
	slices.SortFunc(t.Lines, func(a, b MaterialLine) int {
		return cmp.Or(slices.Compare(a.PlantID[:], b.PlantID[:]), a.Compare(b.Item))
	})
	return t.Materials
}

type totals struct {
	Materials
	// lines and cautions hold places in the slices of the same names.
	lines    map[uuid.UUID]int
	cautions map[string]int
}

// count takes it that a seal opened for a repair gets a new set: rings that
// have been compressed are not put back.
func (t *totals) count(d Demand) {
	if !slices.ContainsFunc(d.Tasks, func(task assess.Task) bool { return task.Action != assess.Retighten }) {
		t.Tightenings++
		return
	}
	parts := partsToReplace(d)
	switch d.Seal {
	case plant.ValveSeat:
		t.skip(d, message.New("materials.seat"), nil)
	case plant.StemGland:
		parts = t.countStem(d, parts)
	default:
		advice := assess.AdviseSeal(d.Valve, d.Seal)
		if len(advice.Items) == 0 {
			t.skip(d, advice.Unknown, advice.Missing)
		}
		for _, item := range advice.Items {
			t.add(d, Item{OtherSets, item.Name}, item.Count)
		}
		t.warn(d, advice.Cautions...)
	}
	for _, part := range parts {
		if isSpare(part) {
			t.add(d, partItem(d.Valve, d.Seal, part), 1)
		} else {
			t.skip(d, message.New("materials.body", message.List("part", plant.Parts.Label(part))), nil)
		}
	}
}

// countStem returns the parts that it leaves to be counted.
func (t *totals) countStem(d Demand, parts []string) []string {
	c := assess.RecommendSet(d.Valve)
	if c.Set == nil {
		t.skip(d, c.Why, c.Missing)
		return parts
	}
	for _, lot := range c.Set.Lots() {
		t.add(d, ringItem(lot.StemRing), lot.Count)
	}
	const depth = "chamber_depth_mm"
	for _, caution := range c.Cautions() {
		if caution.Text.ID == "trg.caution."+depth {
			t.skip(d, caution.Text, []string{depth})
		} else {
			t.warn(d, caution)
		}
	}
	if slices.Contains(c.Missing, depth) {
		return parts
	}
	// A spacer that already carries a TRG pack of this height serves again.
	old := d.Installed
	serves := old != nil && old.Material.IsTRG() && old.PackHeightMM != nil && units.Equal(*old.PackHeightMM, c.Set.PackHeightMM())
	if c.Set.Spacer != nil && (!serves || slices.Contains(parts, plant.Spacer)) {
		t.add(d, spacerItem(c.Set.Spacer), 1)
	}
	return slices.DeleteFunc(parts, func(part string) bool { return part == plant.Spacer })
}

// replacedBy gives the part that a remedy calls for.
var replacedBy = map[string]string{
	"remedy.replace_stem": plant.Stem, "remedy.replace_follower": plant.Follower, "remedy.replace_spacer": plant.Spacer,
	"remedy.support_ring": plant.SupportRing, "remedy.rebuild_bore": plant.SupportRing,
}

// partsToReplace names each part once, however many findings condemn it.
func partsToReplace(d Demand) []string {
	condemned := map[string]bool{}
	for _, task := range d.Tasks {
		for _, f := range task.Findings {
			condemned[plant.Parts.Label(replacedBy[f.Remedy.ID]).ID] = true
			for _, arg := range f.Message.Args {
				if f.Remedy.ID == "remedy.cracked" && arg.Name == "part" {
					condemned[arg.List[0].ID] = true
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(d.Seal.Parts().Codes), func(part string) bool { return !condemned[plant.Parts.Label(part).ID] })
}

func (t *totals) add(d Demand, item Item, count int) {
	id := item.IDAt(d.Valve.PlantID)
	at, ok := t.lines[id]
	if !ok {
		at, t.lines[id] = len(t.Lines), len(t.Lines)
		t.Lines = append(t.Lines, MaterialLine{Item: item, ID: id, PlantID: d.Valve.PlantID})
	}
	line := &t.Lines[at]
	line.Needed += count
	line.Uses = append(line.Uses, Use{d.Valve, d.Seal, count})
}

func (t *totals) skip(d Demand, why message.Message, missing []string) {
	t.Uncounted = append(t.Uncounted, Uncounted{d.Valve, d.Seal, why, missing})
}

func (t *totals) warn(d Demand, cautions ...norms.Instruction) {
	for _, caution := range cautions {
		key := caution.Text.String()
		at, ok := t.cautions[key]
		if !ok {
			at, t.cautions[key] = len(t.Cautions), len(t.Cautions)
			t.Cautions = append(t.Cautions, Caution{Instruction: caution})
		}
		t.Cautions[at].Valves = append(t.Cautions[at].Valves, d.Valve)
	}
}
