package plant

import (
	"slices"
	"strings"

	"salnik/internal/message"
)

// Material is what a gland is packed with.
type Material string

// The packing materials.
const (
	TRGRings          Material = "trg_rings"
	TRGBraided        Material = "trg_braided"
	TRGBraidedPressed Material = "trg_braided_pressed"
	AGI               Material = "agi"
	AFT               Material = "aft"
	AF1               Material = "af1"
	FUM               Material = "fum"
	PTFE              Material = "ptfe"
	PFS               Material = "pfs"
)

// Materials lists every packing material. Gaskets have their own: see Seal.Materials.
var Materials = []Material{TRGRings, TRGBraided, TRGBraidedPressed, AGI, AFT, AF1, FUM, PTFE, PFS}

var materials = options("material", slices.Concat(Materials, gasketsOnly))

// IsTRG reports whether m is expanded graphite.
func (m Material) IsTRG() bool { return m == TRGRings || m == TRGBraided || m == TRGBraidedPressed }

// Label is the material's name for people.
func (m Material) Label() message.Message { return materials.Label(string(m)) }

// The kinds of flange gasket. The first three are RD 153's figures 6.2 to 6.4.
const (
	GasketSheet    Material = "gasket_sheet"
	GasketSerrated Material = "gasket_serrated"
	GasketLimited  Material = "gasket_limiter"
	GasketSteel    Material = "gasket_steel"
	Paronite       Material = "paronite"
)

var gasketsOnly = []Material{GasketSheet, GasketSerrated, GasketLimited, GasketSteel, Paronite}

// IsTRGGasket reports whether m is a gasket faced with expanded graphite.
func (m Material) IsTRGGasket() bool {
	return m == GasketSheet || m == GasketSerrated || m == GasketLimited
}

// Materials lists what a set in this seal may be made of.
func (s Seal) Materials() []Material {
	if s == GasketSeal {
		return append(slices.Clone(gasketsOnly), PTFE)
	}
	return Materials
}

// MaterialOptions are its Materials, as the options of a field.
func (s Seal) MaterialOptions() Options { return options(materials.Group, s.Materials()) }

// Grade is a sub-grade of NPAA 007 App. А. Its code starts with its material's.
type Grade string

// The sub-grades whose ratings differ from their material's.
const (
	PTFESpecial Grade = "ptfe_ost"
	PTFEF4K20   Grade = "ptfe_f4k20"
	PTFEF4K15M5 Grade = "ptfe_f4k15m5"
	FUMV        Grade = "fum_v"
	FUMO        Grade = "fum_o"
)

var grades = options("grade", []Grade{PTFESpecial, PTFEF4K20, PTFEF4K15M5, FUMV, FUMO})

// IsOf reports whether g is a grade of this material.
func (g Grade) IsOf(m Material) bool { return strings.HasPrefix(string(g), string(m)+"_") }

// Label is the grade's name for people.
func (g Grade) Label() message.Message { return grades.Label(string(g)) }
