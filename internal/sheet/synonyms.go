package sheet

// headerSynonyms adds to each field's name and labels. Case, punctuation, word
// order and the forms in sameWords need no entry of their own.
var headerSynonyms = map[string]string{
	plantField: "электростанция|ТЭЦ|ТЭС|ГРЭС|предприятие|наименование станции|название станции|station|power plant|plant name|site",
	tagField: "поз|позиция|номер позиции|техномер|технологическое обозначение|оперативный номер|оперативное обозначение|" +
		"диспетчерский номер|станционный номер|номер по схеме|обозначение по схеме|номер арматуры|тег|tag number|valve tag|tag id|position",
	dateField:  "дата|дата и время|дата время|date|date and time|datetime|date time|timestamp",
	clockField: "время|время осмотра|время обхода|время подтяжки|time",

	RetiredField: "дата вывода из эксплуатации|выведена из эксплуатации|дата списания|дата демонтажа|retired|retirement date",

	"kks":                "ККС|код ККС|маркировка KKS",
	"name":               "название|наименование арматуры|назначение|описание|description|valve name",
	"unit":               "блок|номер блока|номер энергоблока|power unit|block",
	"system":             "технологическая система",
	"kind":               "тип|вид|вид арматуры|type",
	"series":             "марка|марка арматуры|модель|таблица фигур|т/ф|model",
	"dn_mm":              "Ду|Dy|Du|условный проход|условный диаметр|номинальный диаметр|nominal bore|nominal diameter",
	nominalField:         "Ру|условное давление|номинальное давление|nominal pressure|pressure rating",
	"pressure_mpa":       "Р|Рр|Рраб|Р раб|давление|давление среды|operating pressure",
	"temperature_c":      "Т|Тр|Траб|Т раб|рабочая температура|температура среды|temp|working temperature|operating temperature",
	"medium":             "рабочая среда|fluid",
	"hazardous":          "опасная",
	"leak_off":           "отвод протечки|отвод протечек|организованный отвод",
	"viscosity_upa_s":    "динамическая вязкость",
	"leak_limit_cm3_min": "норма протечки|допустимая протечка|допустимая протечка по ТУ",
	"location":           "место|место установки|расположение|местоположение",
	"stem_mm":            "шток|d штока",
	"chamber_mm":         "камера|D камеры|диаметр сальниковой камеры|диаметр расточки",
	"chamber_depth_mm":   "глубина сальниковой камеры",
	boltField:            "резьба|болт|резьба болтов|диаметр болта|bolt size|bolt diameter",
	"bolt_count":         "болтов|bolts",

	"note":      "примечания|прим|комментарий|комментарии|notes|comment|comments|remark|remarks",
	"torque_nm": "момент|крутящий момент|момент подтяжки|tightening torque",
	"seal":      "уплотнение|узел|место течи|место протечки|место утечки|leak location",
	"no_travel": "нет хода грундбуксы|грундбукса до упора|bottomed out",

	"installed_at":   "дата набивки|дата перенабивки|дата замены набивки|дата установки набивки|installation date|install date|date installed|installed on",
	"removal_reason": "причина замены|причина перенабивки|причина замены набивки|reason for removal",
	"material":       "материал|материал набивки|тип набивки|марка набивки|packing material",
	"rings":          "колец|кольца|ring count",
	"closing_rings":  "замыкающие кольца|число замыкающих колец",
	"density_g_cm3":  "плотность",
	"partial":        "partial replacement",
	"batch":          "номер партии|lot",
	"life_hours":     "ресурс ч|ресурс час|ресурс часов|life h",
	"life_cycles":    "ресурс циклов|ресурс циклы",
	"chloride_ppm":   "хлориды|хлор",

	"inspected_at": "дата обхода|дата и время осмотра|дата и время обхода|inspection date|inspection time|date inspected|date of inspection|inspected on",
	"state":        "состояние сальника|результат осмотра|характер течи|вид течи|condition|gland state|status",
	leakField:      "величина протечки|расход протечки|течь|leakage|leak rate",
	leakUnitField:  "ед. изм.|единица измерения|единицы измерения|единица|единицы|ед|units|unit of measure|uom",

	"tightened_at": "дата и время подтяжки|tightening date|retightening date|retightened at|date tightened|tightened on",
	"purpose":      "цель подтяжки|причина подтяжки",

	"measured_at":         "дата замера|дата замеров|дата измерения|дата измерений|measurement date|date measured|measured on",
	"stem_measured_mm":    "шток факт",
	"chamber_measured_mm": "камера факт",
	"stem_roughness_um":   "Ra штока",
	"bend_total_mm":       "общий прогиб",
	"follower_bore_mm":    "грундбукса внутр",
	"follower_outside_mm": "грундбукса наружн",
	"spacer_bore_mm":      "подсальниковое кольцо внутр",
	"spacer_outside_mm":   "подсальниковое кольцо наружн",
	"cracked":             "трещины|поломки|cracks",
	"replaced":            "заменено|заменённые детали|replaced parts",

	"read_at": "дата снятия показаний|reading date|date read",
	"hours":   "часы|наработка ч|наработка час|наработка часов|operating hours",
	"cycles":  "циклы|число циклов|наработка циклов|наработка циклы",

	"tested_at":          "дата испытаний|дата испытания затвора|дата и время испытания|test date|date tested|tested on|seat test date",
	seatLeakField:        "протечка затвора|протечка в затворе|пропуск затвора|пропуск через затвор|seat leakage|seat leak rate",
	seatCyclesField:      "циклы затвора|циклов после притирки|наработка после притирки|cycles since lapping",
	"seat_restored":      "после притирки|притирка|притёрт|lapped|seat lapped|seat renewed",
	"seat_limit_cm3_min": "допустимая протечка через затвор|норма протечки затвора|seat leakage limit",
}

// optionSynonyms adds to each option's code and labels. Words that fit several
// options, such as «клапан», «течь» and «ТРГ», are left out to be refused.
var optionSynonyms = map[string]string{
	"kind.gate":      "задвижка клиновая|задвижка запорная|задвижка параллельная",
	"kind.globe":     "вентиль|вентиль запорный|stop valve",
	"kind.control":   "регулирующий|регулятор|вентиль регулирующий|РК",
	"kind.throttle":  "дроссельный|дроссельный клапан|запорно-дроссельный",
	"kind.safety":    "предохранительный|relief valve",
	"kind.check":     "обратный|затвор обратный|non-return valve",
	"kind.ball":      "шаровой|шаровый кран",
	"kind.butterfly": "затвор поворотный|затвор дисковый поворотный",
	"kind.other":     "прочее|прочие|другое|другая",

	"medium.water":    "питательная вода|сетевая вода|техническая вода|котловая вода|горячая вода|конденсат|feedwater|feed water|condensate",
	"medium.steam":    "острый пар|свежий пар|перегретый пар|насыщенный пар|водяной пар|live steam",
	"medium.air":      "сжатый воздух|compressed air",
	"medium.oil":      "турбинное масло|turbine oil|lube oil",
	"medium.fuel_gas": "газ|природный газ|gas|natural gas",

	"material.trg_rings":           "графитовые кольца|кольца из ТРГ|graphite rings",
	"material.trg_braided":         "плетёная ТРГ|плетёный ТРГ|шнур ТРГ|braided graphite",
	"material.trg_braided_pressed": "плетёная ТРГ опрессованная|плетёный ТРГ опрессованный",
	"material.ptfe":                "фторопласт-4|Ф-4|ПТФЭ",

	"state.dry":      "сухой|сухая|сухое|течи нет|без течи|протечки нет|без протечки|no leak",
	"state.damp":     "влажно|влажный|потеет|запотевание|увлажнение|weeping|wet",
	"state.dripping": "капает|капли|капельная|капельная протечка|капёж|drip|drips",
	"state.jet":      "струя|струйная|течь струёй|струйная протечка",
	"state.steaming": "парит|пропаривание",

	"purpose.retightening": "подтяжка|при течи|по течи|re-tightening",
	"purpose.settling":     "усадка|после усадки",
	"purpose.check":        "проверка|проверка затяжки|контрольная",

	"seal.stem":   "сальник|сальник шпинделя|шток|gland",
	"seal.bonnet": "крышка|уплотнение крышки|бесфланцевое уплотнение|pressure seal",
	"seal.piston": "поршень|уплотнение поршня|piston seal",
	"seal.gasket": "прокладка|фланец|фланцевый разъём|flange",

	"seat_type.I":   "1|тип I|type I",
	"seat_type.II":  "2|тип II|type II",
	"seat_type.III": "3|тип III|type III|ножевой|knife-edge",
	"seat_type.IV":  "4|тип IV|type IV",
	"seat_type.V":   "5|тип V|type V",

	"part.stem":      "шпиндель|spindle",
	"part.chamber":   "камера",
	"part.follower":  "нажимная втулка|gland follower",
	"part.spacer":    "кольцо подсальника",
	"part.fasteners": "болт|болты|шпильки|гайки|болты и гайки|bolts|nuts",
}
