package plant

import (
	"net/mail"
	"regexp"
	"slices"
	"strings"

	"github.com/google/uuid"
)

// Role is what a user does at the plant.
type Role string

// The roles.
const (
	Inspector Role = "inspector"
	Planner   Role = "planner"
	Manager   Role = "manager"
	Admin     Role = "admin"
)

// Roles lists every role.
var Roles = []Role{Inspector, Planner, Manager, Admin}

var roles = options("role", Roles)

// User is a person who signs in. Users are disabled, never deleted, since
// records name them.
type User struct {
	ID      uuid.UUID
	Version int
	Login   string
	Name    string
	Email   string
	// Role is the user's at every plant, or empty if they have only Grants.
	Role Role
	// Grants give a role at one plant each, in place of Role.
	Grants   []Grant
	Disabled bool
	// Directory is set for a user whose name, roles and password are a directory's.
	Directory bool
	// Epoch grows when the user's sessions must end.
	Epoch int
}

// Grant is a role at one plant.
type Grant struct {
	PlantID uuid.UUID `json:"plant_id"`
	Role    Role      `json:"role"`
}

// Compare orders grants as they are stored.
func (g Grant) Compare(other Grant) int { return slices.Compare(g.PlantID[:], other.PlantID[:]) }

// HasRole reports whether u has a role at some plant.
func (u *User) HasRole() bool { return u.Role != "" || len(u.Grants) > 0 }

// RoleAt is u's role at a plant, or empty for none.
func (u *User) RoleAt(plantID uuid.UUID) Role {
	if at := slices.IndexFunc(u.Grants, func(g Grant) bool { return g.PlantID == plantID }); at >= 0 {
		return u.Grants[at].Role
	}
	return u.Role
}

// Fields lists what is entered for a user, apart from the password and the grants.
func (u *User) Fields() []Field {
	return []Field{
		{Name: "login", Required: true, Value: Text{Ptr: &u.Login, Max: 64}},
		{Name: "full_name", Required: true, Value: Text{Ptr: &u.Name, Max: 200}},
		{Name: "email", Value: Text{Ptr: &u.Email, Max: 254}},
		{Name: "role", Value: Choice{Ptr: (*string)(&u.Role), Options: roles}},
		{Name: "disabled", Value: Flag{Ptr: &u.Disabled}},
	}
}

var loginPattern = regexp.MustCompile(`^[\p{L}\p{N}._@-]{1,64}$`)

// CleanLogin returns a login as it is stored, and whether it can be one.
func CleanLogin(typed string) (string, bool) {
	login := strings.ToLower(strings.TrimSpace(typed))
	return login, loginPattern.MatchString(login)
}

// IsEmail reports whether text is an e-mail address and nothing more.
func IsEmail(text string) bool {
	address, err := mail.ParseAddress(text)
	return err == nil && address.Address == text
}

// Prepare cleans u's login and finds what is impossible about u.
func (u *User) Prepare() Problems {
	problems := Check(u.Fields())
	var ok bool
	if u.Login, ok = CleanLogin(u.Login); !ok {
		problems.Merge(Refuse("login", "invalid.login"))
	}
	if u.Email != "" && !IsEmail(u.Email) {
		problems.Merge(Refuse("email", "invalid.email"))
	}
	u.Grants = slices.DeleteFunc(slices.Clone(u.Grants), func(g Grant) bool { return g.Role == "" })
	slices.SortFunc(u.Grants, Grant.Compare)
	switch {
	case slices.ContainsFunc(u.Grants, func(g Grant) bool { return !slices.Contains(Roles, g.Role) }), !u.HasRole() && !u.Directory:
		problems.Merge(Refuse("role", "invalid.no_role"))
	case u.Role == Admin && len(u.Grants) > 0:
		problems.Merge(Refuse("role", "invalid.admin_everywhere"))
	}
	return problems
}

// Changes lists how u differs from an earlier version.
func (u *User) Changes(before *User) []Change {
	changes := Diff(before.Fields(), u.Fields())
	if was, is := before.grantsText(), u.grantsText(); was != is {
		changes = append(changes, Change{Field: "grants", Before: was, After: is})
	}
	return changes
}

func (u *User) grantsText() string {
	parts := make([]string, len(u.Grants))
	for i, g := range u.Grants {
		parts[i] = g.PlantID.String() + "=" + string(g.Role)
	}
	return strings.Join(parts, " ")
}
