// Package rd153 is РД 153-34.1-39.605-2002, on expanded-graphite (TRG) seals
// in power plant valves. Clause numbers are that document's.
package rd153

import "math"

// LowestPressureMPa is the lowest working pressure in table В.1.
const LowestPressureMPa = 4

// MaxOverload is how far above the design load a re-tightening may go (8.3).
const MaxOverload = 1.5

// MaxTorqueNM is the torque that no tightening may pass (8.3).
func MaxTorqueNM(designNM float64) float64 { return MaxOverload * designNM }

// WarrantyYears is the least warranty on TRG seals, from installation (8.5).
const WarrantyYears = 4

// DefaultBolts is the number of gland bolts that App. В assumes.
const DefaultBolts = 2

// AreaMM2 is the gland's ring area, F = π/4·(D² − d²).
func AreaMM2(chamberMM, stemMM float64) float64 {
	return math.Pi / 4 * (chamberMM*chamberMM - stemMM*stemMM)
}

// ForceKN is the design load on a TRG pack, Q = 2·P·F (App. В, 2).
func ForceKN(pressureMPa, areaMM2 float64) float64 { return 2 * pressureMPa * areaMM2 / 1000 }

// TorqueNM is the torque on each of n nuts, M = 0.26·Q·d_bolt/n (App. В, 2).
//
// The standard prints M = 2.6·10³·d·F·P for two nuts, a hundred times less
// than its own table В.1; this is that formula with 2.6·10⁵.
func TorqueNM(forceKN, boltMM float64, bolts int) float64 {
	return 0.26 * forceKN * boltMM / float64(bolts)
}

// AxialMPa is the axial pressure on a pack that a torque on each nut gives: TorqueNM, turned round.
func AxialMPa(torqueNM, areaMM2, boltMM float64, bolts int) float64 {
	return torqueNM / TorqueNM(areaMM2/1000, boltMM, bolts)
}

// CompressionMM is how far the design load compresses a pack of free height H
// and density ρ, ΔH = H·√P/(10·ρ³) (App. В, 2). It serves where there is no
// torque wrench.
func CompressionMM(packHeightMM, pressureMPa, densityGCM3 float64) float64 {
	return packHeightMM * math.Sqrt(pressureMPa) / (10 * densityGCM3 * densityGCM3 * densityGCM3)
}
