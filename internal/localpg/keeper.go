package localpg

import (
	"context"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// keeper is the server's parent. It stops the server at the end of file on
// descriptor 5, the users' FIFO, which comes when the last user has closed it
// or died. Pdeathsig would instead tie the server to the user that started it.
//
// SIGINT asks for a fast shutdown, but a background job ignores it until the
// server has installed its handlers. SIGTERM covers that first moment.
const keeper = `socket_dir=$1; shift
"$@" 5<&- & server=$!
{ read -r _ <&5; kill -TERM $server; kill -INT $server; } 2>/dev/null & watcher=$!
wait $server
{ kill $watcher; wait $watcher; [ -z "$socket_dir" ] || rmdir "$socket_dir"; } 2>/dev/null`

func (c *Cluster) startKeeper(ctx context.Context, l launch) error {
	socketDir, borrowed := l.home, ""
	if outside := c.dir.socketDir(); outside != c.dir.home() {
		if err := c.owner.privateDir(outside); err != nil {
			return err
		}
		socketDir, borrowed = outside, outside
	}
	if err := c.clearReusedPID(ctx); err != nil {
		return err
	}
	settings := []string{
		"cluster_name=salnik",
		"listen_addresses=",
		"port=" + port,
		`unix_socket_directories="` + socketDir + `"`,
		"unix_socket_permissions=0700",
		"jit=off", // compiling costs more than these queries do, and needs LLVM
		// Only what is used takes memory. The default holds a tenth of a company's data.
		"shared_buffers=512MB",
	}
	if c.throwaway {
		settings = append(settings, "fsync=off", "synchronous_commit=off", "full_page_writes=off", "max_connections=300")
	}
	args := []string{borrowed, l.program("postgres"), "-D", filepath.Join(l.home, clusterName)}
	for _, setting := range settings {
		args = append(args, "-c", setting)
	}

	users, err := openFIFO(c.dir.usersFIFO(), unix.O_RDONLY)
	if err != nil {
		return err
	}
	defer users.Close()
	cmd := l.equip(c.owner.shell(context.WithoutCancel(ctx), keeper, args...))
	cmd.ExtraFiles = append(cmd.ExtraFiles, users)
	if err := cmd.Start(); err != nil {
		return c.dir.startFailed(err)
	}
	go func() { _ = cmd.Wait() }() // only to reap it: the server lock tells when it ends
	return nil
}
