package api

import (
	"encoding/json"
	"net/http"
	"slices"

	"salnik/internal/message"
	"salnik/internal/plant"
	"salnik/internal/tracker"
)

func valveEndpoints() []endpoint {
	one := valveObject(&plant.Valve{}, &plant.Plant{}).schema().named("Valve")
	retired := parameter{"retired", "Only those that are retired, or only those that are not.", schemaFor[bool](), func(q *query, text string) *message.Error {
		q.Retired = new(text == "true")
		return checkCode(text, []string{"true", "false"})
	}}
	return []endpoint{
		{
			method: http.MethodGet, path: "/valves", id: "listValves", summary: "List valves, retired ones too.",
			parameters: paged(retired), answer: pageSchema(one, "ValvePage"), handle: listValves,
		},
		{
			method: http.MethodPost, path: "/valves", id: "createValve", right: tracker.Maintain, writes: true, creates: true,
			summary: "Add a valve. It needs only a tag, and plant_id or plant. A new unit is created.",
			body:    newValveInputs(&plant.Valve{}, &tracker.PlantRef{}).schema().named("ValveInput"), answer: one, handle: createValve,
		},
		{method: http.MethodGet, path: "/valves/{id}", id: "getValve", summary: "Read a valve.", answer: one, handle: getValve},
		{
			method: http.MethodPatch, path: "/valves/{id}", id: "changeValve", right: tracker.Maintain, writes: true,
			summary: "Change or retire a valve. A field that is left out stays as it is, and null clears one.",
			body:    valveChange(&plant.Valve{}, new(bool)).schema().named("ValveChange"), answer: one, handle: changeValve,
		},
	}
}

func plantMembers(p *plant.Plant) object {
	return object{told("plant_id", p.ID, ""), told("plant", p.Name, "The plant's name.")}
}

// valveMembers say which valve something belongs to.
func valveMembers(v *plant.Valve, p *plant.Plant) object {
	return append(plantMembers(p), told("valve_id", v.ID, ""), told("tag", v.Tag, "The valve's tag."))
}

const aboutRetired = "It has left service for good."

func valveObject(v *plant.Valve, p *plant.Plant) object {
	return slices.Concat(object{told("id", v.ID, ""), told(versionName, v.Version, "")}, plantMembers(p), toldFields(v.Fields()),
		object{told("retired", v.RetiredAt != nil, aboutRetired), told("retired_at", v.RetiredAt, "")})
}

func plantRefInputs(ref *tracker.PlantRef) inputs {
	return inputs{idInput("plant_id", &ref.ID, ""), textInput("plant", &ref.Name, "The plant's name, in place of plant_id.")}
}

func valveRefInputs(ref *tracker.ValveRef) inputs {
	return slices.Concat(inputs{idInput("valve_id", &ref.ID, "")}, plantRefInputs(&ref.Plant),
		inputs{textInput("tag", &ref.Tag, "The valve's tag: with its plant, in place of valve_id.")})
}

func newValveInputs(v *plant.Valve, at *tracker.PlantRef) inputs {
	return append(plantRefInputs(at), entered(v.Fields())...)
}

func valveChange(v *plant.Valve, retired *bool) inputs {
	return append(entered(v.Fields()).optional(), flagInput("retired", retired, aboutRetired), versionInput(&v.Version))
}

func listValves(r *request) (json.Marshaler, error) {
	return page(r, r.ValveFeed, func(v *plant.Valve, places tracker.Places) json.Marshaler {
		return valveObject(v, places.Plant(v.PlantID))
	})
}

func getValve(r *request) (json.Marshaler, error) {
	found, err := r.Valve(r.ctx, r.actor, r.id)
	return valveObject(&found.Valve, &found.Plant), err
}

func createValve(r *request) (json.Marshaler, error) {
	v, at := plant.Valve{ID: plant.NewID()}, tracker.PlantRef{}
	if err := newValveInputs(&v, &at).read(r.body).Err(); err != nil {
		return nil, err
	}
	places, err := r.Places(r.ctx, r.actor)
	if err != nil {
		return nil, err
	}
	p, problems := at.Find(places)
	if p == nil {
		return nil, problems
	}
	if err := r.mayAt(p.ID, tracker.Maintain); err != nil {
		return nil, err
	}
	v.PlantID = p.ID
	if err := r.SaveValve(r.ctx, r.actor, v); err != nil {
		return nil, err
	}
	r.id, r.location = v.ID, "/valves/"+v.ID.String()
	return getValve(r)
}

func changeValve(r *request) (json.Marshaler, error) {
	if err := r.change(r.tryValveChange); err != nil {
		return nil, err
	}
	return getValve(r)
}

func (r *request) tryValveChange() error {
	found, err := r.Valve(r.ctx, r.actor, r.id)
	if err != nil {
		return err
	}
	if err := r.mayAt(found.Plant.ID, tracker.Maintain); err != nil {
		return err
	}
	v, wasRetired := found.Valve, found.Valve.RetiredAt != nil
	retired := wasRetired
	if err := valveChange(&v, &retired).read(r.body).Err(); err != nil {
		return err
	}
	if retired != wasRetired && v.Version != found.Valve.Version {
		return tracker.ErrEditedMeanwhile
	}
	if err := r.SaveValve(r.ctx, r.actor, v); err != nil || retired == wasRetired {
		return err
	}
	return r.SetRetired(r.ctx, r.actor, v.ID, retired)
}
