package work

import (
	"time"

	"salnik/internal/assess"
	"salnik/internal/message"
	"salnik/internal/norms"
	"salnik/internal/plant"
)

// preventive proposes nothing for a set that is to be replaced anyway, or that
// went in during the outage.
func (p Planning) preventive(c Candidate, l *ScopeLine) []assess.Task {
	set := c.Assessment.Seal(l.Seal).Set
	if set == nil || !p.Plant.DayOf(set.At).Before(*p.Outage.StartsOn) || hasAction(l.Tasks, assess.Replace) {
		return nil
	}
	f, found := p.lifeFinding(c, l.Seal, set)
	if !found {
		f, found = p.firstYearFinding(c, l.Seal)
	}
	if !found || l.Order != nil && hasAction(l.Order.Preventive, f.Action) {
		return nil
	}
	f.Seal, f.Urgency = l.Seal, assess.Outage
	f.AmongSeals = f.Action == assess.Retighten && len(c.Assessment.Seals) > 0
	return []assess.Task{{Seal: l.Seal, Action: f.Action, Urgency: f.Urgency, TorqueNM: f.TorqueNM, Findings: []assess.Finding{f}}}
}

func (p Planning) lifeFinding(c Candidate, seal plant.Seal, set *assess.InstalledSet) (assess.Finding, bool) {
	horizon := p.Outage.Horizon(p.Outages)
	ends, id := p.Plant.DayOf(set.LifeEnds), "outages.life"
	if set.LifeEnds.IsZero() || !ends.Before(horizon.Day) {
		if ends, id = p.runsOut(c, seal, horizon.Day), "outages.life.run"; ends.IsZero() || !ends.Before(horizon.Day) {
			return assess.Finding{}, false
		}
	}
	next := message.New("outages.life.next", message.Date("date", horizon.Day))
	if horizon.Next == nil {
		next.ID = "outages.life.assumed"
	}
	return assess.Finding{
		Code: "outage.life_ending", Action: assess.Replace, Source: norms.OwnPolicy,
		Message: message.New(id, message.Date("date", ends), message.List("horizon", next)),
	}, true
}

// runsOut is the day that the rules, asked at the horizon, give for the end of
// the set's hours or cycles. It is zero if they give none.
func (p Planning) runsOut(c Candidate, seal plant.Seal, horizon time.Time) time.Time {
	if seal != plant.StemGland || len(c.Records) == 0 {
		return time.Time{}
	}
	then := assess.Assess(c.Valve, c.Records, p.Plant, horizon)
	_, day := datedFinding(&then, "packing.life_ending")
	return day
}

// firstYearFinding asks for RD 8.2's check if the outage starts within the year.
func (p Planning) firstYearFinding(c Candidate, seal plant.Seal) (assess.Finding, bool) {
	f, until := datedFinding(c.Assessment, "torque.first_year")
	f.Action, f.TorqueNM, f.Remedy = assess.Retighten, c.Assessment.Torque.DesignNM, message.New("remedy.restore_load")
	return f, seal == plant.StemGland && !until.Before(*p.Outage.StartsOn)
}

// datedFinding returns the finding with this code and the day that it names.
func datedFinding(a *assess.Assessment, code string) (assess.Finding, time.Time) {
	for _, f := range a.Findings {
		for _, arg := range f.Message.Args {
			if f.Code == code && !arg.Date.IsZero() {
				return f, arg.Date
			}
		}
	}
	return assess.Finding{}, time.Time{}
}
