package calc

var sealCalculators []Calculator
