"""The protobuf messages and gRPC stubs. `make protos` generates them from protos/wazn/v1."""
