package plant

// Dataset is one whole plant, with its valves and their records.
type Dataset struct {
	Plant   Plant
	Valves  []Valve
	Records []Record
}
