"""Load, fault and memory measurements. Each starts its own servers on loopback, and ends by itself."""
