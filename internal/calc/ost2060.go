package calc

var ost2060Calculators []Calculator
