package assess

import (
	"slices"
	"time"

	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ckba121"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// HandLimitN is the most that moving the stem may take on the handwheel once
// the gland is tightened (RD 153 1.4).
const HandLimitN = 300

var (
	handLimitSource = norms.RD153.Clause("1.4")
	driveSource     = norms.CKBA121.Appendix("А")
)

// Drive is whether the valve will turn after its next tightening. A nil figure
// does not apply or could not be found. DriveWorking rebuilds the arithmetic.
type Drive struct {
	// MeasuredN is the force on the handwheel as last measured on this set.
	MeasuredN *float64 `json:"measured_n,omitempty"`
	// Pack and FrictionN are the packing and its friction at the next tightening.
	Pack      *Pack    `json:"pack,omitempty"`
	FrictionN *float64 `json:"friction_n,omitempty"`
	// TravelN moves the stem with no pressure, and OperatingN works it under pressure.
	TravelN    *float64 `json:"travel_n,omitempty"`
	OperatingN *float64 `json:"operating_n,omitempty"`
	// TorqueNM is the design torque at the spindle.
	TorqueNM *float64 `json:"torque_nm,omitempty"`
	// Actuator is nil unless it could be judged.
	Actuator *ActuatorDemand `json:"actuator,omitempty"`
	// Unsure is set when a check that bears on this valve could not be made.
	Unsure bool `json:"unsure,omitempty"`
}

// Pack is as much of the installed set as its friction depends on.
type Pack struct {
	Material         plant.Material `json:"material"`
	Rings            *int           `json:"rings,omitempty"`
	HeightMM         *float64       `json:"height_mm,omitempty"`
	SupplierTorqueNM *float64       `json:"supplier_torque_nm,omitempty"`
}

// ActuatorDemand is the torque needed, and the setting, in the direction that has less to spare.
type ActuatorDemand struct {
	NeededNM  float64 `json:"needed_nm"`
	SettingNM float64 `json:"setting_nm"`
	Opening   bool    `json:"opening,omitempty"`
}

// NewActuatorDemand compares what an actuator must give with what it is set to.
func NewActuatorDemand(needed, settings ckba121.Strokes) ActuatorDemand {
	if needed.Opening/settings.Opening > needed.Closing/settings.Closing {
		return ActuatorDemand{NeededNM: needed.Opening, SettingNM: settings.Opening, Opening: true}
	}
	return ActuatorDemand{NeededNM: needed.Closing, SettingNM: settings.Closing}
}

// Weak reports whether the actuator will stop short.
func (d ActuatorDemand) Weak() bool { return units.Above(d.NeededNM, d.SettingNM) }

// Stroke names the direction, as the message argument "stroke".
func (d ActuatorDemand) Stroke() message.Arg {
	if d.Opening {
		return message.List("stroke", message.New("drive.stroke.opening"))
	}
	return message.List("stroke", message.New("drive.stroke.closing"))
}

func heavy(forceN *float64) bool { return forceN != nil && units.Above(*forceN, HandLimitN) }

func drive(r *review) {
	d := &Drive{}
	measuredForce(r, d)
	if r.valve.Drive.Entered() {
		computedForce(r, d)
		d.Unsure = !r.judged(d)
	}
	if d.MeasuredN != nil || r.valve.Drive.Entered() {
		r.out.Drive = d
	}
}

// judged reports whether each way of turning the valve has its answer.
func (r *review) judged(d *Drive) bool {
	data := &r.valve.Drive
	return (!turnedByHand(data) || d.TravelN != nil) && (!data.HasActuator() || d.Actuator != nil)
}

func turnedByHand(data *plant.DriveData) bool { return data.HandleMM != nil || !data.HasActuator() }

// measuredForce judges the set's latest measurement; of several at one instant, the greatest.
func measuredForce(r *review, d *Drive) {
	var at time.Time
	for _, t := range r.tightenings {
		if force := t.fact.HandwheelForceN; force != nil && (d.MeasuredN == nil || t.at.After(at) || *force > *d.MeasuredN) {
			d.MeasuredN, at = force, t.at
		}
	}
	if heavy(d.MeasuredN) {
		f := finding("drive.heavy", Watch, Whenever, handLimitSource, r.date("date", at)).worded("measured").remedied("drive.measured")
		r.add(f.comparing(*d.MeasuredN, HandLimitN, units.N))
	}
}

func computedForce(r *review, d *Drive) {
	if !r.has("drive", driveSource, input{"kind", r.gland.Kind != ""}) {
		return
	}
	if r.gland.Kind != plant.Globe {
		r.add(gap("drive", norms.CKBA121.Clause("1")).worded("not_globe"))
		return
	}
	data, missing := &r.valve.Drive, r.driveFriction(d)
	if d.FrictionN == nil && len(missing) == 0 {
		r.add(gap("drive", norms.NPAA007.Table("21")).worded("no_friction"))
		return
	}
	forTorque := slices.Concat(missing, absent(data.Lacks()),
		[]input{need("pressure_mpa", r.valve.PressureMPa), {"stem_mm", data.Type.HasBellows() || r.gland.StemMM != nil}})
	var forHand []input
	if turnedByHand(data) {
		forHand = slices.Concat(missing, absent(data.LacksForTravel()))
		if len(forHand) == 0 {
			handForce(r, d)
		}
	}
	if forTorque = unknownInputs(forTorque); len(forTorque) == 0 {
		forTorque = operatingTorque(r, d)
	}
	r.has("drive", driveSource, unknownInputs(slices.Concat(forHand, forTorque))...)
}

// driveFriction notes the gland's friction in d, or returns what it lacks.
func (r *review) driveFriction(d *Drive) []input {
	if r.valve.Drive.Type == ckba121.Bellows {
		d.FrictionN = new(0.0)
		return nil
	}
	frictionN, _, missing, ok := r.nextFriction()
	if ok {
		set := r.set.fact
		d.FrictionN, d.Pack = &frictionN, &Pack{set.Material, set.Rings, set.PackHeightMM, set.SupplierTorqueNM}
	}
	return missing
}

func handForce(r *review, d *Drive) {
	forceN, _ := ckba121.Travel(&r.valve.Drive.Valve, *d.FrictionN)
	d.TravelN = &forceN
	if heavy(d.TravelN) && !heavy(d.MeasuredN) {
		f := finding("drive.heavy", Watch, Whenever, handLimitSource.As(norms.Reading), d.when(&r.out)).remedied("drive.heavy")
		r.add(f.comparing(forceN, HandLimitN, units.N))
	}
}

// operatingTorque works through table А.1, and returns what it still lacks. Without
// a collar's or a sleeve's friction the torque is a lower bound: enough to find an
// actuator weak, but not to pass it.
func operatingTorque(r *review, d *Drive) []input {
	data := &r.valve.Drive
	result := ckba121.Calculate(&data.Valve, driveDuty(r.valve, *d.FrictionN))
	// With flow under the disc, only the back seat hangs on the collar.
	lacksCollar := result.LacksCollar && data.Flow == ckba121.OverDisc
	if !lacksCollar {
		d.TorqueNM = &result.DesignNM
		if result.Hand != nil {
			d.OperatingN = new(max(result.Hand.Closing, result.Hand.Opening))
		}
	}
	if data.ActuatorNM != nil {
		demand := NewActuatorDemand(*result.Actuator, data.Settings())
		if demand.Weak() || !lacksCollar && !result.LacksSleeve {
			d.Actuator = &demand
		}
		if demand.Weak() {
			f := finding("drive.weak", Watch, Whenever, driveSource, d.when(&r.out), demand.Stroke()).remedied("drive.weak")
			r.add(f.comparing(demand.NeededNM, demand.SettingNM, units.NM))
		}
	}
	return []input{{"collar_mm", !lacksCollar}, {"actuator_torque_nm", !data.HasActuator() || data.ActuatorNM != nil}, {"sleeve_mm", !result.LacksSleeve}}
}

func driveDuty(v *plant.Valve, frictionN float64) ckba121.Duty {
	return ckba121.Duty{PressureMPa: *v.PressureMPa, StemMM: orZero(v.Gland().StemMM), FrictionN: frictionN}
}
