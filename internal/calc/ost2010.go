package calc

var ost2010Calculators []Calculator
