// Package faults kills real Salnik and PostgreSQL processes while people write,
// and counts what is lost or doubled. Its tests take minutes, so they have a
// build tag of their own: run make faults. See docs/failover.md.
package faults
