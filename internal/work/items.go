package work

import (
	"cmp"
	"slices"

	"github.com/google/uuid"

	"salnik/internal/message"
	"salnik/internal/norms/rd153"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// ItemKind is a heading of the materials list.
type ItemKind string

// The kinds of item.
const (
	SealingRings ItemKind = "ring"
	ClosingRings ItemKind = "closing"
	// OtherSets are gaskets, and the rings of bonnets and pistons.
	OtherSets   ItemKind = "set"
	SpacerRings ItemKind = "spacer"
	SpareParts  ItemKind = "part"
)

// ItemKinds lists the kinds in the order in which they are printed.
var ItemKinds = []ItemKind{SealingRings, ClosingRings, OtherSets, SpacerRings, SpareParts}

// Label is the kind's heading.
func (k ItemKind) Label() message.Message { return message.New("materials.kind." + string(k)) }

// Item is an article that is counted in pieces. Equal names are the same article.
type Item struct {
	Kind ItemKind
	Name message.Message
}

// IDAt is the item's id in one plant's stock. It follows from the name, so the
// ids and arguments of the messages that name items must stay as they are.
func (i Item) IDAt(plantID uuid.UUID) uuid.UUID {
	return uuid.NewSHA1(plantID, []byte(i.Name.String()))
}

// Compare orders items by kind, and then by size.
func (i Item) Compare(other Item) int {
	if order := cmp.Compare(slices.Index(ItemKinds, i.Kind), slices.Index(ItemKinds, other.Kind)); order != 0 {
		return order
	}
	return cmp.Or(slices.Compare(sizes(i.Name), sizes(other.Name)), cmp.Compare(i.Name.String(), other.Name.String()))
}

func sizes(m message.Message) []float64 {
	var all []float64
	for _, arg := range m.Args {
		if arg.Quantity != nil {
			all = append(all, arg.Quantity.Value)
		}
		for _, inner := range arg.List {
			all = append(all, sizes(inner)...)
		}
	}
	return all
}

// Lot is so many of one item.
type Lot struct {
	Item
	Count int
}

// ringItem names a die-formed TRG ring for a stem gland.
func ringItem(ring rd153.StemRing) Item {
	if ring.Closing() {
		return Item{ClosingRings, ring.Label()}
	}
	return Item{SealingRings, ring.Label()}
}

func spacerItem(s *rd153.Spacer) Item {
	return Item{SpacerRings, message.New("materials.item.spacer", message.List("size", s.Size().Label()),
		message.Exact("bore", units.Significant(s.MaxBoreMM, 9), units.MM), message.List("relief", s.ReliefMM.Label(units.MM)))}
}

// partItem names a spare part. Parts of one series and size are interchangeable;
// that of a valve with no series is its own.
func partItem(v *plant.Valve, seal plant.Seal, part string) Item {
	g, of := v.Gland(), []message.Message{message.New("materials.of.valve", message.Text("tag", v.Tag))}
	if v.Series != "" {
		of[0] = message.New("materials.of.series", message.Text("series", v.Series))
	}
	switch {
	case seal != plant.StemGland:
		of = append(of, seal.Label())
	case part == plant.Stem && g.StemMM != nil:
		of = append(of, message.New("materials.of.stem", message.Exact("stem", *g.StemMM, units.MM)))
	case g.StemMM != nil && g.ChamberMM != nil:
		of = append(of, plant.GlandSize(rd153.Series{StemMM: *g.StemMM, ChamberMM: *g.ChamberMM}))
	}
	return Item{SpareParts, message.New("materials.item.part", message.List("part", plant.Parts.Label(part)), message.List("of", of...))}
}

// isSpare reports whether a part can be had apart from the valve's body.
func isSpare(part string) bool {
	return part != plant.Chamber && part != plant.BodyBore && part != plant.Flange
}
