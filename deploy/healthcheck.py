"""The container's health check: ends with status 0 if the server in it is SERVING."""

import os
import sys

import grpc
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub

port = (os.environ.get("WAZN_HEALTH_LISTEN") or os.environ["WAZN_LISTEN"]).rpartition(":")[2]
with grpc.insecure_channel(f"127.0.0.1:{port}") as channel:
    reply = HealthStub(channel).Check(HealthCheckRequest(), timeout=5)
sys.exit(reply.status != HealthCheckResponse.SERVING)
