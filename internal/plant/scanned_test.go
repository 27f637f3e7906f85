package plant_test

import (
	"testing"

	"salnik/internal/plant"
)

func TestScannedID(t *testing.T) {
	const id = "0198abcd-ef01-7234-8567-89abcdef0123"
	for text, want := range map[string]bool{
		"https://salnik.example/v/" + id: true,
		" " + id + "\n":                  true,
		"HTTP://10.0.0.5:8080/V/0198ABCD-EF01-7234-8567-89ABCDEF0123":   true,
		"реезыЖ..ыфдтшлюучфьзду.м.0198фисв-уа01-7234-8567-89фисвуа0123": true,
		"https://salnik.example/v/" + id[:35]:                           false,
		"ВП-3":                                                          false,
	} {
		if got, ok := plant.ScannedID(text); ok != want || ok && got.String() != id {
			t.Errorf("%q: got %v, %v", text, got, ok)
		}
	}
}
