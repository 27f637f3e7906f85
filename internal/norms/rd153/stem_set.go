package rd153

import (
	"math"
	"slices"

	"salnik/internal/message"
	"salnik/internal/units"
)

// How far the follower enters the chamber over the free pack (5.1.5, 6.2.2).
const (
	MinEntryMM = 3
	MaxEntryMM = 8
)

// closingFromPN is the PN in MPa from which fig. 5.3 shows closing rings.
const closingFromPN = 14

// lowestSpacerMM is the lowest spacer ring that 5.1.5 knows.
const lowestSpacerMM = 4

// StemDuty is what a stem gland must hold, in steam or water.
type StemDuty struct {
	// PNMPa is the nominal pressure, or the working one if the valve has none.
	PNMPa, PressureMPa float64
	// TemperatureC is nil if unknown, and then rules nothing out.
	TemperatureC *float64
	Steam        bool
	// Control is set for a control valve, whose stem is always moving.
	Control bool
}

// Allows reports whether table 4.1 rates the product for the duty. Plain braid
// is also kept out of high-pressure valves (5.1.11).
func (d StemDuty) Allows(p Product) bool {
	return d.within(Rating(p, d.Steam)) && (p != Braid || !units.Above(d.PNMPa, TRGOnlyAbovePN))
}

// RatesReinforced reports whether the duty is within table 4.1's own row for
// metal-reinforced rings. The table allows a set closed by them further than that.
func (d StemDuty) RatesReinforced() bool { return d.within(ReinforcedRating(d.Steam)) }

func (d StemDuty) within(maxMPa, maxC float64) bool {
	return !units.Above(units.AsPrinted(d.PressureMPa), maxMPa) && (d.TemperatureC == nil || !units.Above(*d.TemperatureC, maxC))
}

// ClosedByPressure reports whether table 4.1 demands closing rings for the product.
func (d StemDuty) ClosedByPressure(p Product) bool {
	above, ever := ClosingRingsAboveMPa(p)
	return ever && units.Above(units.AsPrinted(d.PressureMPa), above)
}

// Fit says how a pack sits in its chamber.
type Fit string

// The ways that a pack may sit.
const (
	DepthUnknown Fit = "depth_unknown"
	OnSpacer     Fit = "on_spacer"
	// NoSpacer is a pack that fills the chamber by itself.
	NoSpacer Fit = "no_spacer"
	// TooShallow leaves the follower less than MinEntryMM.
	TooShallow Fit = "too_shallow"
)

// Spacer is the steel ring under the pack (5.1.7, 5.1.8).
type Spacer struct {
	HeightMM float64
	// OuterMM and BoreMM are the nominal sizes: the chamber's and the stem's.
	OuterMM, BoreMM float64
	// MaxBoreMM leaves the widest gap of 5.1.4.
	MaxBoreMM float64
	// ReliefMM is fig. 5.4's d₁, wider than the stem by 2 to 5 mm.
	ReliefMM Span
}

// Size is the ring's nominal size.
func (s *Spacer) Size() StemRingSize {
	return StemRingSize{OuterMM: s.OuterMM, InnerMM: s.BoreMM, HeightMM: s.HeightMM}
}

// Label says how the ring is made. It names H11 beside the gap of 5.1.4, since
// table 6.1 condemns a bore past H11, and that is mostly the nearer limit.
func (s *Spacer) Label() message.Message {
	return message.New("trg.spacer.making", message.List("size", s.Size().Label()), message.Rounded("bore", s.MaxBoreMM, units.MM, 6))
}

// SpacerHeightMM is the spacer ring that fills an asbestos-era chamber under a
// TRG pack (5.1.7): h = depth − pack height − 3…8 mm. App. Б takes 3 mm.
func SpacerHeightMM(depthMM, packHeightMM float64) float64 {
	return depthMM - packHeightMM - MinEntryMM
}

// StemSet is a TRG set in its chamber.
type StemSet struct {
	Duty    StemDuty
	Product Product
	// Size is a full-height ring, and Listed whether table А.1 has it.
	Size   StemRingSize
	Listed bool
	// Rings are in the order of stacking, from the bottom up.
	Rings []StemRing

	// DepthMM and EntryMM are zero while the Fit is DepthUnknown.
	DepthMM, EntryMM float64
	Fit              Fit
	// Spacer is nil unless the Fit is OnSpacer.
	Spacer *Spacer
}

// SelectStemSet chooses the rings for a chamber (5.1.6, 5.1.10, 5.1.11). The
// caller checks first that the duty Allows the product.
//
// Reading: fig. 5.3 is known by its captions only. A set is closed by a
// reinforced ring at each end where table 4.1 demands it, and from PN 14 MPa;
// from that PN a control valve also has an obturated ring next to each.
func SelectStemSet(duty StemDuty, product Product, chamberMM, stemMM float64) *StemSet {
	s := &StemSet{Duty: duty, Product: product, Fit: DepthUnknown}
	s.Size, s.Listed = StemRingFor(chamberMM, stemMM)
	low, high, _ := DensityBand(duty.PNMPa)
	s.Rings = slices.Repeat([]StemRing{{SealingRing, s.Size, Span{low, high}}}, RingCount(duty.PNMPa))
	last, highPN := len(s.Rings)-1, !units.Below(duty.PNMPa, closingFromPN)
	if highPN || duty.ClosedByPressure(product) {
		ring := ClosingRing(ReinforcedRing, s.Size)
		s.Rings[0], s.Rings[last] = ring, ring
	}
	if highPN && duty.Control {
		ring := ClosingRing(ObturatedRing, s.Size)
		s.Rings[1], s.Rings[last-1] = ring, ring
	}
	return s
}

// UsePressedRings swaps the sealing rings for braid that pressing has made
// lower: as many as come nearest to the same height (5.1.11) without passing
// that of six full rings (5.1.7). heightMM is at most a full ring's.
func (s *StemSet) UsePressedRings(heightMM float64) {
	closing := s.ClosingRings()
	first, full := closing/2, len(s.Rings)-closing
	room := float64(MaxRings-closing) * s.Size.HeightMM
	count := math.Round(float64(full) * s.Size.HeightMM / heightMM)
	if units.Above(count*heightMM, room) {
		count--
	}
	ring := s.Rings[first]
	ring.Size.HeightMM = heightMM
	s.Rings = slices.Replace(s.Rings, first, first+full, slices.Repeat([]StemRing{ring}, int(count))...)
}

// PlaceIn fills a chamber of this depth under the pack (5.1.7).
//
// Reading: no spacer is made lower than 4 mm. The follower then enters by up to
// 7 mm, which the standard allows.
func (s *StemSet) PlaceIn(depthMM float64) {
	pack := s.PackHeightMM()
	s.DepthMM, s.EntryMM, s.Spacer = depthMM, depthMM-pack, nil
	switch {
	case units.Below(s.EntryMM, MinEntryMM):
		s.Fit = TooShallow
	case units.Below(s.EntryMM, MinEntryMM+lowestSpacerMM):
		s.Fit = NoSpacer
	default:
		outer, bore := s.Size.OuterMM, s.Size.InnerMM
		s.Fit, s.EntryMM = OnSpacer, MinEntryMM
		s.Spacer = &Spacer{
			HeightMM: units.Significant(SpacerHeightMM(depthMM, pack), 9), OuterMM: outer, BoreMM: bore,
			MaxBoreMM: bore + 2*MaxClearanceMM(SealWidthMM(outer, bore)), ReliefMM: Span{bore + 2, bore + 5},
		}
	}
}

// PackHeightMM is the height of the rings before they are compressed.
func (s *StemSet) PackHeightMM() float64 {
	var height float64
	for _, ring := range s.Rings {
		height += ring.Size.HeightMM
	}
	return units.Significant(height, 9)
}

// ClosingRings counts the reinforced and the obturated rings.
func (s *StemSet) ClosingRings() int {
	count := 0
	for _, ring := range s.Rings {
		if ring.Closing() {
			count++
		}
	}
	return count
}

// Lots groups like rings, the sealing ones first.
func (s *StemSet) Lots() []StemRingLot {
	var lots []StemRingLot
	// The stack is symmetrical about its sealing rings, so start from those.
	middle := len(s.Rings) / 2
	for _, ring := range slices.Concat(s.Rings[middle:], s.Rings[:middle]) {
		at := slices.IndexFunc(lots, func(lot StemRingLot) bool { return lot.StemRing == ring })
		if at < 0 {
			at, lots = len(lots), append(lots, StemRingLot{StemRing: ring})
		}
		lots[at].Count++
	}
	return lots
}

// Detail says what is ordered or made for a role. It is zero for the valve's own parts.
func (s *StemSet) Detail(role Role) message.Message {
	if role == SpacerPart && s.Spacer != nil {
		return s.Spacer.Label()
	}
	for _, lot := range s.Lots() {
		if lot.Role != role {
			continue
		}
		count, size := message.Count("n", lot.Count), message.List("size", lot.Size.Label())
		if lot.DensityGCM3.IsZero() {
			return message.New("trg.lot", count, size)
		}
		return message.New("trg.lot.dense", count, size, message.List("density", lot.DensityGCM3.Label(units.GramsCM3)))
	}
	return message.Message{}
}

// DensityGCM3 is the sealing rings' band.
func (s *StemSet) DensityGCM3() Span { return s.Rings[len(s.Rings)/2].DensityGCM3 }
