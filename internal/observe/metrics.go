package observe

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

const pingTimeout = 2 * time.Second

// Metrics are a server's figures for Prometheus. They say nothing of any plant.
type Metrics struct {
	registry  *prometheus.Registry
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
}

// NewMetrics returns metrics that call ping each time they are read.
func NewMetrics(version string, ping func(context.Context) error) *Metrics {
	m := &Metrics{registry: prometheus.NewRegistry()}
	m.registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	auto := promauto.With(m.registry)
	m.requests = auto.NewCounterVec(prometheus.CounterOpts{Name: "salnik_http_requests_total", Help: "Requests answered."},
		[]string{"method", "route", "status"})
	m.durations = auto.NewHistogramVec(prometheus.HistogramOpts{Name: "salnik_http_request_duration_seconds", Help: "Time to answer a request."},
		[]string{"route"})
	auto.NewGauge(prometheus.GaugeOpts{Name: "salnik_build_info", Help: "The running version.", ConstLabels: prometheus.Labels{"version": version}}).Set(1)
	auto.NewGaugeFunc(prometheus.GaugeOpts{Name: "salnik_database_up", Help: "1 if the database answers."}, func() float64 {
		ctx, cancel := context.WithTimeout(context.Background(), pingTimeout)
		defer cancel()
		if ping(ctx) != nil {
			return 0
		}
		return 1
	})
	return m
}

func (m *Metrics) observe(method, route string, status int, took time.Duration) {
	m.requests.WithLabelValues(method, route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

// Handler serves /metrics and nothing else.
func (m *Metrics) Handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4}))
	return mux
}
