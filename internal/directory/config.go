// Package directory checks passwords against LDAP or Active Directory, over TLS
// only, and finds a person's groups.
package directory

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"
	"github.com/go-ldap/ldap/v3"

	"salnik/internal/message"
	"salnik/internal/plant"
)

// settings is the file that describes a directory.
type settings struct {
	URL            string  `toml:"url"`
	CAFile         string  `toml:"ca_file"`
	BindDN         string  `toml:"bind_dn"`
	BindPassword   string  `toml:"bind_password"`
	BaseDN         string  `toml:"base_dn"`
	LoginAttribute string  `toml:"login_attribute"`
	UserFilter     string  `toml:"user_filter"`
	MemberFilter   string  `toml:"member_filter"`
	Groups         []Group `toml:"group"`
}

// Group gives its members a role at one plant or, if Plant is empty, at all.
type Group struct {
	DN    string     `toml:"dn"`
	Role  plant.Role `toml:"role"`
	Plant string     `toml:"plant"`
}

// Directory is a server that people sign in against.
type Directory struct {
	settings
	tls      *tls.Config
	startTLS bool
}

func badSetting(name string) error {
	return message.Fail("ldap.bad_setting", message.Text("name", name))
}

func badFile(err error) error {
	return message.Fail("ldap.bad_file", message.Text("cause", err.Error()))
}

// Load reads a directory's settings. It does not connect.
func Load(file string) (*Directory, error) {
	d := &Directory{}
	found, err := toml.DecodeFile(file, &d.settings)
	if err != nil {
		return nil, badFile(err)
	}
	if unknown := found.Undecoded(); len(unknown) > 0 {
		return nil, message.Fail("ldap.unknown_setting", message.Text("name", unknown[0].String()))
	}
	d.LoginAttribute = cmp.Or(d.LoginAttribute, "uid")
	d.UserFilter = cmp.Or(d.UserFilter, "(objectClass=person)")
	d.MemberFilter = cmp.Or(d.MemberFilter, "(|(member={dn})(uniqueMember={dn})(memberUid={login}))")
	if err := d.check(); err != nil {
		return nil, err
	}
	return d, d.secure()
}

func (s *settings) check() error {
	isDN := func(text string) bool {
		_, err := ldap.ParseDN(text)
		return text != "" && err == nil
	}
	isFilter := func(text string) bool {
		_, err := ldap.CompileFilter(text)
		return err == nil
	}
	switch {
	case !isDN(s.BaseDN):
		return badSetting("base_dn")
	case (s.BindDN == "") != (s.BindPassword == ""):
		return badSetting("bind_dn, bind_password")
	case !isFilter(s.UserFilter):
		return badSetting("user_filter")
	case !isFilter(s.personFilter("x")):
		return badSetting("login_attribute")
	// A filter that names nobody would make everybody a member.
	case !isFilter(s.MemberFilter), !strings.Contains(s.MemberFilter, "{dn}") && !strings.Contains(s.MemberFilter, "{login}"):
		return badSetting("member_filter")
	case len(s.Groups) == 0, slices.ContainsFunc(s.Groups, func(g Group) bool { return !isDN(g.DN) }):
		return badSetting("group.dn")
	case slices.ContainsFunc(s.Groups, func(g Group) bool { return !slices.Contains(plant.Roles, g.Role) }):
		return badSetting("group.role")
	}
	return nil
}

func (d *Directory) secure() error {
	address, err := url.Parse(d.URL)
	if err != nil || address.Hostname() == "" || address.Scheme != "ldap" && address.Scheme != "ldaps" {
		return badSetting("url")
	}
	d.tls, d.startTLS = &tls.Config{ServerName: address.Hostname(), MinVersion: tls.VersionTLS12}, address.Scheme == "ldap"
	if d.CAFile == "" {
		return nil
	}
	pem, err := os.ReadFile(d.CAFile)
	if err != nil {
		return badFile(err)
	}
	if d.tls.RootCAs = x509.NewCertPool(); !d.tls.RootCAs.AppendCertsFromPEM(pem) {
		return badSetting("ca_file")
	}
	return nil
}
