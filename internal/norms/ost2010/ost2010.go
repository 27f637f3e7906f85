// Package ost2010 is ОСТ 26-07-2010-79, the leakage norms of valve glands.
package ost2010

import (
	"math"

	"salnik/internal/units"
)

// The standard's scope (clause 1) and the ends of its tables.
const (
	MaxPressureMPa  = 20
	MaxTemperatureC = 450
	MinStemMM       = 7
	MaxStemMM       = 100
)

// The viscosities in µPa·s that the tables stand for (clause 4).
const (
	AirUPaS   = 18.1
	WaterUPaS = 1000
)

// Cell is the limit of a class 2 gland in table 1 (air) or table 2 (water).
type Cell struct {
	Gas       bool    `json:"gas"`
	RowStemMM float64 `json:"row_stem_mm"`
	// The column holds the nominal pressures over OverMPa and up to UpToMPa.
	OverMPa float64 `json:"over_mpa"`
	UpToMPa float64 `json:"up_to_mpa"`
	CM3Min  float64 `json:"cm3_min"`
	// BetweenRows is set when the stem is not printed and took the smaller row.
	BetweenRows bool `json:"between_rows"`
}

// Lookup finds the cell for a stem of 7 to 100 mm.
//
// Stems 7, 9 and 11 are printed with rows 8, 10 and 12. Reading: any other stem
// between rows takes the smaller row, and a PN above 20 MPa the last column.
func Lookup(gas bool, stemMM, pnMPa float64) (Cell, bool) {
	if units.Below(stemMM, MinStemMM) || units.Above(stemMM, MaxStemMM) {
		return Cell{}, false
	}
	if units.Equal(stemMM, 7) || units.Equal(stemMM, 9) || units.Equal(stemMM, 11) {
		stemMM++
	}
	found := rows[0]
	for _, r := range rows {
		if !units.Below(stemMM, r.stemMM) {
			found = r
		}
	}
	cell := Cell{Gas: gas, RowStemMM: found.stemMM, BetweenRows: !units.Equal(stemMM, found.stemMM)}
	column := 0
	for column < len(columnsMPa)-1 && units.Above(pnMPa, columnsMPa[column]) {
		cell.OverMPa = columnsMPa[column]
		column++
	}
	cell.UpToMPa, cell.CM3Min = columnsMPa[column], found.water[column]
	if gas {
		cell.CM3Min = found.air[column]
	}
	return cell, true
}

// TableUPaS is the viscosity of the medium that the cell's table is for.
func (c Cell) TableUPaS() float64 {
	if c.Gas {
		return AirUPaS
	}
	return WaterUPaS
}

// ForViscosity is the limit in cm³/min for another medium (clause 4):
// air × 18.1/η for a gas, water × 1000/η for a liquid, with η in µPa·s.
func (c Cell) ForViscosity(viscosityUPaS float64) float64 {
	return c.CM3Min * c.TableUPaS() / viscosityUPaS
}

// SteamViscosityUPaS is the dilute-gas viscosity of steam (IAPWS 2008, eq. 11):
// η = 100·√t / (1.67752 + 2.20462/t + 0.6366564/t² − 0.241605/t³), where
// t = T[K]/647.096. It holds from 0 to 900 °C.
func SteamViscosityUPaS(temperatureC float64) float64 {
	t := (temperatureC + 273.15) / 647.096
	return 100 * math.Sqrt(t) / (1.67752 + 2.20462/t + 0.6366564/(t*t) - 0.241605/(t*t*t))
}
