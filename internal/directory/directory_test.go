package directory_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"salnik/internal/directory"
	"salnik/internal/directory/directorytest"
	"salnik/internal/i18n"
	"salnik/internal/plant"
)

func TestPasswordsAreCheckedOverEitherKindOfTLS(t *testing.T) {
	t.Parallel()
	server := directorytest.Start(t)
	server.AddPerson("fitter", "Слесарь КТЦ")
	server.SetGroup("walkers", "fitter")
	server.SetGroup("chiefs")
	groups := directorytest.Group("walkers", "inspector", "") + directorytest.Group("chiefs", "admin", "") + directorytest.Group("deleted", "admin", "")
	for _, url := range []string{server.URL, server.TLSURL} {
		d, err := directory.Load(server.Settings(url, server.CAFile, groups))
		if err != nil {
			t.Fatal(err)
		}
		person, err := d.Check(t.Context(), "fitter", directorytest.Password)
		if err != nil || person.Name != "Слесарь КТЦ" || person.Email != "fitter@plant.test" || len(person.Groups) != 1 || person.Groups[0].Role != plant.Inspector {
			t.Errorf("%s: %+v, %v", url, person, err)
		}
		for _, try := range [][2]string{
			{"fitter", "wrong"}, {"fitter", ""}, {"nobody", directorytest.Password},
			{"fit*", directorytest.Password}, {"ｆitter", directorytest.Password},
		} {
			if person, err := d.Check(t.Context(), try[0], try[1]); err != nil || person.Name != "" {
				t.Errorf("%s: %q let in %+v, %v", url, try, person, err)
			}
		}

		untrusted, err := directory.Load(server.Settings(url, "", groups))
		if err != nil {
			t.Fatal(err)
		}
		if _, err := untrusted.Check(t.Context(), "fitter", directorytest.Password); !errors.Is(err, directory.ErrUnavailable) {
			t.Errorf("%s with an unknown certificate: %v", url, err)
		}
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	t.Parallel()
	const good = "url = \"ldaps://127.0.0.1\"\nbase_dn = \"dc=test\"\n[[group]]\ndn = \"cn=a,dc=test\"\nrole = \"planner\"\n"
	for want, text := range map[string]string{
		"url":           strings.Replace(good, "ldaps:", "https:", 1),
		"base_dn":       strings.Replace(good, `"dc=test"`, `"test"`, 1),
		"group.role":    strings.Replace(good, "planner", "chief", 1),
		"bind_password": "bind_dn = \"cn=x\"\n" + good,
		"member_filter": "member_filter = \"(member=*)\"\n" + good,
		"user_filter":   "user_filter = \"(a=b\"\n" + good,
		"pasword":       "pasword = \"x\"\n" + good,
	} {
		file := filepath.Join(t.TempDir(), "ldap.toml")
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := directory.Load(file); err == nil || !strings.Contains(i18n.For(i18n.English).Error(err), want) {
			t.Errorf("a bad %s: %v", want, err)
		}
	}
}
