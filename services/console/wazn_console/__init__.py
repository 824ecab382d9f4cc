"""The web console: server-rendered pages, and a gRPC client like any other."""
