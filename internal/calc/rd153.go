package calc

var rd153Calculators = []Calculator{tighteningCalculator}
