package calc

var npaaCalculators []Calculator
