"""What the services share: server life cycle, limits, cache and metrics."""
