package rd153

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Series is a row of App. Б: the gland of some ЧЗЭМ valves.
type Series struct {
	Row int
	// Kind is globe, gate, control or throttle.
	Kind                                     string
	ChamberMM, StemMM, DepthMM, PackHeightMM float64
	// Designations are the row's series and bores, parted by spaces.
	Designations string
}

// appendixB is App. Б. Its 870-40(50) is written out as two bores.
var appendixB = []Series{
	{1, "globe", 24, 14, 40, 30, "588-10 589-10"},
	{2, "globe", 32, 20, 52, 36, "588-20 589-20 573-20"},
	{3, "globe", 30, 18, 48, 36, "998-20 999-20"},
	{4, "globe", 56, 36, 102, 60, "841-40 840-50 1054-50 1055-40"},
	{5, "globe", 62, 36, 102, 78, "838-65 839-50 1053-50 845-65"},
	{6, "globe", 62, 36, 90, 78, "1052-65 1057-65"},
	{7, "gate", 68, 48, 150, 60, "591-100 590-150"},
	{8, "gate", 64, 44, 110, 60, "881-100 712-150 882-150 1012-150 885-125 1015-125 885-150 1015-150 886-250 1016-250 850-150 887-150 887-250 1017-250 880-150 882-250"},
	{9, "gate", 60, 40, 130, 60, "590-100"},
	{10, "gate", 52, 36, 105, 48, "880-100 1010-100 1120-100 883-100 1013-100 1123-100 886-150"},
	{11, "gate", 52, 36, 110, 48, "712-100 713-100"},
	{12, "gate", 78, 52, 145, 78, "882-175 1012-175 883-175 1013-175 850-350 880-200 1010-200 881-150"},
	{13, "gate", 78, 52, 200, 78, "669-225"},
	{14, "gate", 86, 60, 185, 78, "669-250"},
	{15, "gate", 86, 60, 155, 78, "712-225 882-225 1012-225 712-250 882-250 712-300 882-300 713-200 884-200 883-200"},
	{16, "gate", 104, 72, 185, 96, "880-250 881-200 883-250 590-250 590-300"},
	{17, "gate", 104, 72, 175, 96, "880-300 883-300"},
	{18, "gate", 104, 72, 220, 96, "590-200"},
	{19, "gate", 104, 72, 225, 96, "591-200 884-325"},
	{20, "gate", 135, 104, 280, 90, "880-325 880-350 880-400"},
	{21, "control", 36, 24, 65, 36, "870-20"},
	{22, "control", 42, 26, 95, 48, "1098-20 1098-50 1092-65"},
	{23, "control", 42, 26, 103, 48, "870-40 870-50 868-65"},
	{24, "control", 62, 36, 90, 78, "976-65"},
	{25, "control", 52, 32, 105, 60, "879-65"},
	{26, "control", 52, 36, 105, 48, "1085-100 1087-100 1084-100 1086-100 675-100 808-100 811-100 813-100 977-100 993-100 995-100 976-100 992-100 808-150 995-150 811-175 977-175 993-175 976-175 807-175"},
	{27, "control", 52, 36, 130, 48, "914-250 916-250 870-300"},
	{28, "control", 64, 44, 160, 60, "992-250 992-300 870-350 976-250"},
	{29, "control", 64, 44, 150, 60, "993-250 1057-250"},
	{30, "control", 64, 44, 110, 60, "533-350"},
	{31, "control", 60, 40, 140, 60, "919-175"},
	{32, "throttle", 86, 60, 220, 78, "950-100/150"},
	{33, "throttle", 104, 72, 255, 96, "950-150/250"},
	{34, "throttle", 135, 104, 300, 90, "950-200/250"},
}

var byDesignation = sync.OnceValue(func() map[string][]Series {
	index := map[string][]Series{}
	for _, row := range appendixB {
		for name := range strings.FieldsSeq(row.Designations) {
			index[name] = append(index[name], row)
		}
	}
	return index
})

// A designation is the series, the bore, and perhaps the drive: 880-100-Э.
// Words may stand before it, as in "ЧЗЭМ 880-100".
var designation = regexp.MustCompile(`^(?:\D*\s)?(\d{3,4})\s*[\p{Pd}−]\s*(\d+(?:/\d+)?)`)

// FindSeries returns the rows for a designation, by its series and bore. There
// are two for 882-250, and the caller must ask which is meant.
func FindSeries(text string) []Series {
	m := designation.FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	return slices.Clone(byDesignation()[m[1]+"-"+m[2]])
}
