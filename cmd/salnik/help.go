package main

import (
	"fmt"

	"github.com/alecthomas/kong"

	"salnik/internal/i18n"
	"salnik/internal/message"
)

// help stands in for kong's own, whose headings are English only.
func (a *app) help(c *kong.Context) error {
	for _, flag := range c.Flags() {
		if lang, ok := c.FlagValue(flag).(i18n.Lang); ok {
			_ = a.speak(lang) // help in the wrong language is better than none
		}
	}
	node, about, summary := c.Model.Node, "cli.about", "COMMAND"
	if selected := c.Selected(); selected != nil {
		node, about, summary = selected, selected.Help, selected.Summary()
	}
	w := a.table()
	heading := func(id string) { _, _ = fmt.Fprintf(w, "\n%s\n", a.T(id)) }
	row := func(name, id string) { _, _ = fmt.Fprintf(w, "  %s\t%s\n", name, a.T(id)) }

	_, _ = fmt.Fprintf(w, "%s\n\n%s\n", a.T("cli.usage", message.Text("command", "salnik "+summary)), a.T(about))
	if len(node.Children) > 0 {
		heading("cli.commands")
	}
	for _, command := range node.Children {
		row(command.Name, command.Help)
	}
	heading("cli.flags")
	for _, arg := range node.Positional {
		row(arg.Summary(), arg.Help)
	}
	for _, flag := range c.Flags() {
		switch {
		case flag.Name == "help":
			row("-h, --help", "cli.help")
		case flag.IsBool():
			row("--"+flag.Name, flag.Help)
		default:
			row("--"+flag.Name+" "+flag.FormatPlaceHolder(), flag.Help)
		}
	}
	return w.Flush()
}
