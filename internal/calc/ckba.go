package calc

var ckbaCalculators []Calculator
