// Command salnik serves the application, and works on its data from a shell.
// Results go to standard output; progress and failures go to standard error.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/alecthomas/kong"

	"salnik/internal/i18n"
	"salnik/internal/message"
	"salnik/internal/observe"
	"salnik/internal/plant"
)

// commands is the command line. Each help tag is an id in the message catalogue.
type commands struct {
	Lang i18n.Lang `help:"cli.lang" placeholder:"ru|en"`

	Serve       serveCmd       `cmd:"" help:"cli.serve"`
	Import      importCmd      `cmd:"" help:"cli.import"`
	Findings    findingsCmd    `cmd:"" help:"cli.findings"`
	Calc        calcCmd        `cmd:"" help:"cli.calc"`
	Export      exportCmd      `cmd:"" help:"cli.export"`
	Reliability reliabilityCmd `cmd:"" help:"cli.reliability"`
	Backup      backupCmd      `cmd:"" help:"cli.backup"`
	Restore     restoreCmd     `cmd:"" help:"cli.restore"`
	User        userCmd        `cmd:"" help:"cli.user"`
	Migrate     migrateCmd     `cmd:"" help:"cli.migrate"`
	Health      healthCmd      `cmd:"" help:"cli.health"`
	Version     versionCmd     `cmd:"" help:"cli.version"`
}

// app is a command's view of the outside world.
type app struct {
	i18n.Printer
	in       io.Reader
	out, log io.Writer
	getenv   func(string) string
}

// say writes a line of the result.
func (a *app) say(id string, args ...message.Arg) { _, _ = fmt.Fprintln(a.out, a.T(id, args...)) }

// note writes a line of progress, or a failure.
func (a *app) note(id string, args ...message.Arg) { _, _ = fmt.Fprintln(a.log, a.T(id, args...)) }

// table lines up the tab-separated columns of the result, once flushed.
func (a *app) table() *tabwriter.Writer { return tabwriter.NewWriter(a.out, 0, 0, 3, ' ', 0) }

// The exit codes.
const (
	exitFailed = 1
	exitUsage  = 2
)

func main() {
	tuneMemory()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	// A second Ctrl-C ends the process at once.
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], &app{in: os.Stdin, out: os.Stdout, log: os.Stderr, getenv: os.Getenv}))
}

func run(ctx context.Context, args []string, a *app) int {
	a.Printer = i18n.For(localeLang(a.getenv))
	var cli commands
	helped := false
	parser := kong.Must(&cli, kong.Name("salnik"), kong.Writers(a.out, a.log), kong.Exit(func(int) {}),
		kong.Help(func(_ kong.HelpOptions, c *kong.Context) error {
			helped = true
			return a.help(c)
		}))
	if len(args) == 0 {
		args = []string{"--help"}
	}
	command, err := parser.Parse(args)
	if helped {
		return 0
	}
	if err == nil {
		err = a.speak(cli.Lang)
	}
	if err != nil {
		a.note("cli.bad_usage", message.Text("cause", strings.TrimSuffix(a.Error(err), ".")))
		return exitUsage
	}
	if command.Command() != "serve" { // whose requests each get their own
		ctx = observe.NewRequest(ctx)
	}
	command.BindTo(ctx, (*context.Context)(nil))
	if err := command.Run(a); err != nil {
		if ctx.Err() != nil && errors.Is(err, context.Canceled) {
			err = message.Fail("cli.interrupted")
		}
		_, _ = fmt.Fprintln(a.log, "salnik:", a.explain(err))
		return exitFailed
	}
	return 0
}

// explain words a failure, and refused input with the fields at fault.
func (a *app) explain(err error) string {
	problems, _ := errors.AsType[plant.Problems](err)
	if len(problems) == 0 {
		return a.Error(err)
	}
	lines := make([]string, len(problems))
	for i, p := range problems {
		lines[i] = strings.TrimPrefix(p.Field+": "+a.Say(p.Message), ": ")
	}
	return strings.Join(lines, "\n")
}

// speak switches to the language of --lang, if it was given.
func (a *app) speak(lang i18n.Lang) error {
	switch lang {
	case "":
	case i18n.Russian, i18n.English:
		a.Printer = i18n.For(lang)
	default:
		return message.Fail("invalid.choice", message.Text("text", string(lang)), message.Text("options", "ru, en"))
	}
	return nil
}

func localeLang(getenv func(string) string) i18n.Lang {
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if locale := getenv(name); strings.HasPrefix(locale, "ru") {
			return i18n.Russian
		} else if locale != "" {
			break
		}
	}
	return i18n.English
}
