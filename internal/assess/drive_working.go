package assess

import (
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/norms/ckba121"
	"salnik/internal/plant"
	"salnik/internal/units"
)

// when says at what load the figures hold, as the message argument "when".
func (d *Drive) when(a *Assessment) message.Arg {
	switch {
	case d.FrictionN != nil && d.Pack == nil:
		return message.List("when", message.New("drive.when.no_gland"))
	case a.Retightenings.Possible():
		return message.List("when", message.New("drive.when.next"))
	default:
		return message.List("when", message.New("drive.when.repacked"))
	}
}

// Outlook is the answer to "will it still turn?", with the figures behind it.
type Outlook struct {
	// Verdict is OK, Watch or Unknown.
	Verdict Verdict
	Answer  message.Message
	Figures []message.Message
}

// DriveOutlook reports false if there is nothing to say: the valve has no drive
// data, and was not measured to be heavy.
func (a *Assessment) DriveOutlook() (Outlook, bool) {
	d := a.Drive
	if d == nil || !d.Unsure && d.FrictionN == nil && !heavy(d.MeasuredN) {
		return Outlook{}, false
	}
	verdict, answer := Verdict(Watch), ""
	switch {
	case d.Actuator != nil && d.Actuator.Weak():
		answer = "weak"
	case heavy(d.MeasuredN):
		answer = "measured"
	case heavy(d.TravelN):
		answer = "heavy"
	case d.Unsure:
		verdict, answer = Unknown, "unsure"
	default:
		verdict, answer = OK, "turns"
	}
	return Outlook{Verdict: verdict, Answer: message.New("drive.answer."+answer, d.when(a)), Figures: d.figures()}, true
}

func (d *Drive) figures() []message.Message {
	var figures []message.Message
	add := func(id string, value, limit float64, unit units.Unit, args ...message.Arg) {
		figures = append(figures, Finding{Message: message.New("drive.figure."+id, args...)}.comparing(value, limit, unit).Message)
	}
	if d.Actuator != nil {
		add("actuator", d.Actuator.NeededNM, d.Actuator.SettingNM, units.NM, d.Actuator.Stroke())
	}
	if d.MeasuredN != nil {
		add("measured", *d.MeasuredN, HandLimitN, units.N)
	}
	if d.TravelN != nil {
		add("travel", *d.TravelN, HandLimitN, units.N)
	}
	if d.OperatingN != nil {
		figures = append(figures, message.New("drive.figure.operating", message.Rounded("value", *d.OperatingN, units.N, 3)))
	}
	return figures
}

// DriveChain is the arithmetic from the tightening load to the operating torque.
type DriveChain struct {
	Friction, Travel, Torque []norms.Step
	Remarks                  []norms.Note
}

// DriveWorking rebuilds the chain, as far as it could be followed, for the valve that was assessed.
func (a *Assessment) DriveWorking(v *plant.Valve) DriveChain {
	var chain DriveChain
	d, data := a.Drive, &v.Drive
	if d == nil || d.FrictionN == nil {
		return chain
	}
	if p := d.Pack; p != nil {
		set := plant.GlandSet{Material: p.Material, Rings: p.Rings, PackHeightMM: p.HeightMM, SupplierTorqueNM: p.SupplierTorqueNM}
		r := &review{valve: v, gland: v.Gland(), history: history{set: &dated[plant.GlandSet]{fact: &set}}, out: *a}
		_, chain.Friction, _, _ = r.nextFriction()
	}
	if d.TravelN != nil && data.LacksForTravel() == nil {
		_, travel := ckba121.Travel(&data.Valve, *d.FrictionN)
		chain.Travel, chain.Remarks = travel.Steps, travel.Remarks
	}
	if (d.TorqueNM != nil || d.Actuator != nil) && data.Lacks() == nil && v.PressureMPa != nil {
		result := ckba121.Calculate(&data.Valve, driveDuty(v, *d.FrictionN))
		chain.Torque, chain.Remarks = result.Steps, result.Remarks
	}
	return chain
}
