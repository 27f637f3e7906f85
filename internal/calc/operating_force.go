package calc

import (
	"slices"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ckba121"
	"salnik/internal/plant"
	"salnik/internal/units"
)

var operatingForceCalculator = Calculator{
	Name: "operating-force", Standard: norms.CKBA121, New: func() Input { return &operatingForce{} },
	Example: `{"valve_type": "III", "flow": "under_disc", "pressure_mpa": 4, "seat_inner_mm": 20, "seat_outer_mm": 24, ` +
		`"stem_mm": 14, "friction_n": 300, "thread_mean_mm": 14, "thread_lead_mm": 4, "thread_mu": 0.2, ` +
		`"seal_m": 1, "seal_c": 35, "seal_k": 1, "handwheel_mm": 200}`,
}

// operatingForce is table А.1 of CKBA 121.
type operatingForce struct {
	drive                          plant.DriveData
	pressureMPa, stemMM, frictionN *float64
}

// alwaysNeeded are the drive's fields that no kind of valve can do without.
var alwaysNeeded = []string{"valve_type", "flow", "seat_inner_mm", "thread_mean_mm", "thread_lead_mm", "thread_mu"}

// asInputs gives a drive's fields the standard's own name for the type, and marks those always needed.
func asInputs(fields []plant.Field) []plant.Field {
	for i := range fields {
		f := &fields[i]
		if f.Name == plant.StemSealField {
			f.Name = "valve_type"
		}
		f.Required = slices.Contains(alwaysNeeded, f.Name)
	}
	return fields
}

func (o *operatingForce) Sections() []Section {
	var sections []Section
	for _, group := range o.drive.Groups() {
		sections = append(sections, Section{Title: group.Title, Fields: asInputs(group.Fields), Optional: group.Optional})
	}
	sections[0].Fields = append(sections[0].Fields,
		required("pressure_mpa", numberLike("pressure_mpa", &o.pressureMPa)),
		optional("stem_mm", numberLike("stem_mm", &o.stemMM)),
		optional("friction_n", plant.Number{Ptr: &o.frictionN, Unit: units.N, Min: 0, Max: 1e6}))
	return sections
}

func (o *operatingForce) fromValve(v *plant.Valve, a *assess.Assessment) bool {
	o.drive, o.pressureMPa, o.stemMM = v.Drive, v.PressureMPa, v.StemMM
	if o.drive.Type == "" {
		o.drive.Type = ckba121.Gland
	}
	if a.Drive != nil && a.Drive.FrictionN != nil {
		o.frictionN = new(units.Significant(*a.Drive.FrictionN, 6))
	}
	return v.Kind == plant.Globe
}

func (o *operatingForce) check() plant.Problems {
	problems, lacking := o.drive.Contradictions(o.pressureMPa), o.drive.Lacks()
	if o.stemMM == nil && !o.drive.Type.HasBellows() {
		lacking = append(lacking, "stem_mm")
	}
	if o.frictionN == nil && o.drive.Type != ckba121.Bellows {
		lacking = append(lacking, "friction_n")
	}
	for _, field := range lacking {
		problems.Add(field, message.New("invalid.drive.needed"))
	}
	return problems
}

func (o *operatingForce) calculate() (r Result, _ plant.Problems) {
	if problems := o.check(); problems != nil {
		return r, problems
	}
	duty := ckba121.Duty{PressureMPa: *o.pressureMPa}
	if o.stemMM != nil {
		duty.StemMM = *o.stemMM
	}
	if o.frictionN != nil {
		duty.FrictionN = *o.frictionN
	}
	found := ckba121.Calculate(&o.drive.Valve, duty)
	r.number("closing_torque_nm", found.ClosingNM, units.NM)
	r.number("opening_torque_nm", found.OpeningNM, units.NM)
	r.number("stem_force_n", found.StemForceN, units.N)
	r.number("selection_torque_nm", found.SelectionNM, units.NM)
	r.step(found.Steps...)
	o.byHand(&r, found, duty.FrictionN)
	o.byActuator(&r, found)
	if back := found.BackSeat; back != nil {
		r.number("back_seat_force_n", back.ForceN, units.N)
		r.number("back_seat_torque_nm", back.TorqueNM, units.NM)
	}
	r.seatStrength(found.Strength)
	if o.drive.Type == ckba121.Bellows && duty.FrictionN > 0 {
		r.note(norms.CKBA121.Table("А.1"), "drive.note.no_gland")
	}
	r.driveRemarks(found.Remarks)
	return r, nil
}

func (o *operatingForce) byHand(r *Result, found ckba121.Result, frictionN float64) {
	if found.Hand == nil {
		return
	}
	r.number("closing_handwheel_force_n", found.Hand.Closing, units.N)
	r.number("opening_handwheel_force_n", found.Hand.Opening, units.N)
	travelN, travel := ckba121.Travel(&o.drive.Valve, frictionN)
	r.number("travel_handwheel_force_n", travelN, units.N)
	r.step(travel.Steps[len(o.drive.Thread().Working().Steps):]...) // the thread is written out already
	if units.Above(travelN, assess.HandLimitN) {
		r.warn(norms.RD153.Clause("1.4").As(norms.Reading), "drive.note.heavy", message.Exact("limit", assess.HandLimitN, units.N))
	}
}

func (o *operatingForce) byActuator(r *Result, found ckba121.Result) {
	if found.Actuator == nil {
		return
	}
	r.number("actuator_closing_torque_nm", found.Actuator.Closing, units.NM)
	r.number("actuator_opening_torque_nm", found.Actuator.Opening, units.NM)
	if o.drive.ActuatorNM == nil {
		return
	}
	if o.drive.ActuatorOpeningNM == nil {
		r.note(norms.OwnPolicy, "drive.note.one_setting")
	}
	switch demand := assess.NewActuatorDemand(*found.Actuator, o.drive.Settings()); {
	case demand.Weak():
		r.flag("actuator_suffices", false)
		r.warn(norms.CKBA121.Appendix("А"), "drive.note.weak", demand.Stroke(), message.Exact("limit", demand.SettingNM, units.NM))
	case found.LacksSleeve || found.LacksCollar && o.drive.Flow == ckba121.OverDisc:
		r.unknown("actuator_suffices")
	default:
		r.flag("actuator_suffices", true)
	}
}

func (r *Result) seatStrength(s *ckba121.Strength) {
	if s == nil {
		return
	}
	r.number("max_stem_force_n", s.StemForceN, units.N)
	r.number("seat_load_"+string(s.Load.Unit), s.Load.Value, s.Load.Unit)
	if s.Holds == nil {
		r.unknown("seat_holds")
	} else {
		r.flag("seat_holds", *s.Holds)
	}
}

// driveRemarks adds the remarks, and puts every warning ahead of the defaults.
func (r *Result) driveRemarks(remarks []norms.Note) {
	notes := slices.Concat(r.Notes, remarks)
	warnings := slices.DeleteFunc(slices.Clone(notes), func(n norms.Note) bool { return !n.Warning })
	r.Notes = slices.Concat(warnings, slices.DeleteFunc(notes, func(n norms.Note) bool { return n.Warning }))
}
