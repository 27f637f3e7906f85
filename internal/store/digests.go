package store

import (
	"encoding/binary"
	"encoding/json"
	"slices"

	"github.com/cespare/xxhash/v2"
	quickjson "github.com/segmentio/encoding/json"

	"salnik/internal/overview"
)

// part is a piece of Derived that can be rewritten by itself.
type part int

const (
	bodyPart part = iota
	duePart
	inspectionsPart
	factsPart
	// earlierSpellsPart has the last spell's id too. The rest of that spell, which
	// every inspection changes, is lastSpellPart.
	earlierSpellsPart
	lastSpellPart
	alarmsPart
	parts
)

// digests has a hash of each part.
type digests [parts]int64

// mix returns the digest of what a digest stands for, followed by text.
func mix(digest int64, text []byte) int64 {
	var hash xxhash.Digest
	hash.ResetWithSeed(uint64(digest)) //nolint:gosec // only its bits matter
	_, _ = hash.Write(text)
	return int64(hash.Sum64()) //nolint:gosec // likewise
}

func appendFact(text []byte, f overview.Fact) []byte {
	for _, code := range []string{string(f.Kind), string(f.Class), string(f.Seal), string(f.Ending)} {
		text = append(append(text, code...), 0)
	}
	for _, n := range []int64{f.Began.Unix(), f.Ended.Unix(), f.Amount} {
		text = binary.AppendVarint(text, n)
	}
	return text
}

// Lay works out how d is stored, and its digests. It needs no database, so a caller
// may do it ahead of SaveDerived.
func (d *Derived) Lay() (err error) {
	if d.body != nil {
		return nil
	}
	var texts [parts][]byte
	if d.body, err = json.Marshal(d.Assessment); err != nil {
		return err
	}
	if texts[duePart], err = quickjson.Marshal(d.Due); err != nil {
		return err
	}
	if last := len(d.Spells) - 1; last >= 0 {
		if texts[earlierSpellsPart], err = quickjson.Append(slices.Clone(d.Spells[last].SetID[:]), d.Spells[:last], 0); err != nil {
			return err
		}
		if texts[lastSpellPart], err = quickjson.Marshal(d.Spells[last]); err != nil {
			return err
		}
	}
	texts[bodyPart], d.figures = d.body, layFigures(d.Facts)
	for _, f := range d.figures.others {
		texts[factsPart] = appendFact(texts[factsPart], f.Fact)
	}
	for _, alarm := range d.Alarms {
		texts[alarmsPart] = append(append(texts[alarmsPart], alarm.Seal...), 0)
	}
	// The versions stand for whatever the caches copy from the valve and its plant.
	seed := mix(0, binary.AppendVarint(binary.AppendVarint(nil, int64(d.Valve.Version)), int64(d.Plant.Version)))
	for p, text := range texts {
		d.digests[p] = mix(seed, text)
	}
	d.digestInspections()
	return nil
}

// digestInspections takes one after another, which shows whether those that are
// stored are the first of them, and so need not be read.
func (d *Derived) digestInspections() {
	digest, text := &d.digests[inspectionsPart], make([]byte, 0, 2*binary.MaxVarintLen64)
	d.figures.kept = -1
	for n := 0; ; n++ {
		if *digest == d.stored.digest(inspectionsPart) {
			d.figures.kept = n
		}
		if n == len(d.figures.inspected) {
			return
		}
		*digest = mix(*digest, binary.AppendVarint(binary.AppendVarint(text, d.figures.inspected[n].Unix()), d.figures.daysLate[n]))
	}
}
