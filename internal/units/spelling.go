package units

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spellings lists, parted by "|", the ways to write each amount of a unit.
// «атм» and «ата» are left out on purpose: people mean different things by them.
var spellings = map[Quantity]string{
	{1, None}:        "шт|штук|pcs",
	{1, MM}:          "mm|мм|millimetres|millimeters",
	{10, MM}:         "cm|см",
	{1, MM2}:         "mm2|мм2",
	{1, Micrometre}:  "um|µm|мкм|micron|microns|микрон",
	{1, MPa}:         "MPa|МПа",
	{0.001, MPa}:     "kPa|кПа",
	{1, KgfCM2}:      "kgf/cm2|kg/cm2|кгс/см2|кг/см2|кгс/кв.см|кг/кв.см|ат|ати",
	{1, Bar}:         "bar|barg|бар",
	{1, Celsius}:     "°C|oC|deg C|celsius|град. С|гр. С|град",
	{1, Degree}:      "deg|degrees|градусов|градусы",
	{1, NPerMM}:      "N/mm|Н/мм",
	{1, KN}:          "kN|кН",
	{1, N}:           "N|Н|newton|newtons|ньютон|ньютонов",
	{9.80665, N}:     "kgf|кгс",
	{1, NM}:          "N·m|Н·м|Нхм|Nxm",
	{9.80665, NM}:    "kgf·m|кгс·м",
	{1, CM3}:         "cm3|см3|ml|мл",
	{1, CM3Min}:      "cm3/min|см3/мин|ml/min|мл/мин|cc/min|куб.см/мин",
	{1000, CM3Min}:   "l/min|л/мин",
	{1, LitresHour}:  "l/h|l/hr|litres/hour|liters/hour|л/ч|л/час|литров/час",
	{1, DropsMin}:    "drops/min|drop/min|drops/minute|кап/мин|капель/мин|капли/мин|капля/мин|капель/минуту|капли/минуту|капля/минуту",
	{1, MicroPaS}:    "uPa·s|µPa·s|мкПа·с",
	{1000, MicroPaS}: "mPa·s|мПа·с|cP|сП|сПз",
	{1e6, MicroPaS}:  "Pa·s|Па·с",
	{1, GramsCM3}:    "g/cm3|г/см3",
	{1e-3, GramsCM3}: "kg/m3|кг/м3",
	{1, Percent}:     "%|pct|percent|проц",
	{1, PPM}:         "ppm|mg/kg|мг/кг",
	{1, Hours}:       "h|hr|hrs|hour|hours|ч|час|часа|часов|часы",
	{1, Cycles}:      "cycle|cycles|цикл|цикла|циклов|циклы",
	{1, Years}:       "year|years|yr|год|года|лет|годы",
}

var bySpelling = func() map[string]Quantity {
	index := map[string]Quantity{}
	for amount, list := range spellings {
		for spelling := range strings.SplitSeq(list, "|") {
			index[foldUnit(spelling)] = amount
		}
	}
	return index
}()

// unitLetters makes Cyrillic letters Latin where a slip of the keyboard layout
// cannot be seen. Н stays: a newton is not an hour.
var unitLetters = strings.NewReplacer(
	" в ", "", " per ", "", "а", "a", "с", "c", "о", "o", "р", "p", "м", "m", "к", "k",
)

func foldUnit(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return r
		}
		return -1
	}, unitLetters.Replace(strings.ToLower(norm.NFKC.String(text))))
}

// ParseUnit reads a unit as people write it, in Russian or English, and returns
// how much one of it is: «кПа» is 0.001 MPa. A count of pieces is 1 of None.
func ParseUnit(text string) (Quantity, bool) {
	amount, ok := bySpelling[foldUnit(text)]
	return amount, ok
}
