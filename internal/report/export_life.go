package report

import "salnik/internal/report/table"

// ComparisonList has a row for each of the groups that are compared.
func (l Life) ComparisonList() table.List { return l.comparisonTable().List() }

// ForecastList has a row for each ring size of the forecast.
func (l Life) ForecastList() table.List { return l.forecastTable().List() }
