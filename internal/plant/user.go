package plant

import (
	"regexp"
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
	ID       uuid.UUID
	Version  int
	Login    string
	Name     string
	Role     Role
	Disabled bool
	// Epoch grows when the user's sessions must end.
	Epoch int
}

// Fields lists what is entered for a user, apart from the password.
func (u *User) Fields() []Field {
	return []Field{
		{Name: "login", Required: true, Value: Text{Ptr: &u.Login, Max: 64}},
		{Name: "full_name", Required: true, Value: Text{Ptr: &u.Name, Max: 200}},
		{Name: "role", Required: true, Value: Choice{Ptr: (*string)(&u.Role), Options: roles}},
		{Name: "disabled", Value: Flag{Ptr: &u.Disabled}},
	}
}

var loginPattern = regexp.MustCompile(`^[\p{L}\p{N}._@-]{1,64}$`)

// CleanLogin returns a login as it is stored, and whether it can be one.
func CleanLogin(typed string) (string, bool) {
	login := strings.ToLower(strings.TrimSpace(typed))
	return login, loginPattern.MatchString(login)
}

// Prepare cleans u's login and finds what is impossible about u.
func (u *User) Prepare() Problems {
	problems := Check(u.Fields())
	var ok bool
	if u.Login, ok = CleanLogin(u.Login); !ok {
		problems.Merge(Refuse("login", "invalid.login"))
	}
	return problems
}
