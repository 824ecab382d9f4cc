"""Starts each container's own command, arguments and environment, with loopback for its addresses."""

import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
import yaml

import wazn
from tests.certificates import issue
from tests.lexicon_edits import add_verb
from tests.servers import Console, Redis, Server, free_address, health, http_get, redis_program, wait_until
from wazn.client import Connection

DEPLOY = Path(__file__).parents[2] / "deploy"
SECRETS = {"token": "a-token", "redis-password": "a-password"}
PROGRAMS = {"wazn": [sys.executable, "-m", "wazn_cli"], "redis-server": [redis_program()]}


class Machine:
    """Gives each host's ports free ones on loopback, and each of its folders a temporary one."""

    def __init__(self, folder):
        self.folder, self._addresses, self.running = folder, {}, ExitStack()

    def address(self, host, port):
        return self._addresses.setdefault((host, int(port)), free_address())

    def start(self, host, command, env):
        def local(value):
            def place(match):
                return self.address(host if match[1] == "0.0.0.0" else match[1], match[2])

            value = re.sub(r"([\w.-]+):(\d+)", place, value).replace("0.0.0.0", "127.0.0.1")
            if value == "6379":
                return self.address(host, value).partition(":")[2]
            return f"{self.folder}{value}" if re.match("/(?!opt/)", value) else value

        (folder := self.folder / host).mkdir()
        env = {name: local(value) for name, value in env.items() if name not in ("PATH", "WAZN_CACHE")}
        kind, port = {"serve": (Server, 50051), "console": (Console, 8080)}.get(command[1], (Redis, 6379))
        command = [*PROGRAMS[command[0]], *map(local, command[1:])]
        process = kind(command, self.address(host, port), folder, env)
        process.health_address = env.get("WAZN_HEALTH_LISTEN")
        return self.running.enter_context(process.running(wait=False))

    def check_an_edit_arrives(self, prefix, tls=None):
        lexicon, analyzer, generator = (
            self.address(prefix + name, 50051) for name in ("lexicon", "analyzer", "generator")
        )
        with Connection(lexicon, tls=tls, token=SECRETS["token"]) as connection:
            add_verb(connection, "زَغْلَطَ")
        with wazn.Client(analyzer, tls=tls) as client:
            wait_until(lambda: client.analyze("يزغلطون")[0].best.source == "user")
        with wazn.Client(generator, tls=tls) as client:
            wait_until(lambda: client.generate("زَغْلَطَ")[0].source == "user")


@pytest.fixture
def machine(tmp_path):
    made = Machine(tmp_path)
    with made.running:
        yield made


def image_environment():
    last_stage = (DEPLOY / "Dockerfile").read_text().rpartition("\nFROM ")[2]
    return dict(pair.split("=") for pair in re.search("^ENV (.*)", last_stage, re.MULTILINE)[1].split())


def expand(value, env):
    """As the kubelet does, with only the variables that come before."""
    return re.sub(r"\$\((\w+)\)", lambda match: env[match[1]], value)


@pytest.mark.tools
@pytest.mark.parametrize("folder", ["base", "overlays/example"])
def test_kubernetes(machine, folder):
    rendered = subprocess.run(
        ["kubectl", "kustomize", DEPLOY / "kubernetes" / folder], capture_output=True, check=True
    )
    objects = list(yaml.safe_load_all(rendered.stdout))
    pods = {
        each["metadata"]["name"]: each["spec"]["template"] for each in objects if "template" in each["spec"]
    }
    for service in (each for each in objects if each["kind"] == "Service"):
        assert (
            service["spec"]["selector"].items()
            <= pods[service["metadata"]["name"]]["metadata"]["labels"].items()
        )
    tls, started = issue(machine.folder / "etc/wazn/tls"), {}
    for host, pod in pods.items():
        (container,) = pod["spec"]["containers"]
        assert pod["spec"]["securityContext"]["runAsNonRoot"]
        assert container["securityContext"]["readOnlyRootFilesystem"]
        env = image_environment() if container["image"].startswith("wazn") else {}
        for variable in container["env"]:
            secret = variable.get("valueFrom", {}).get("secretKeyRef")
            env[variable["name"]] = SECRETS[secret["key"]] if secret else expand(variable["value"], env)
        command = [expand(part, env) for part in container["command"] + container["args"]]
        started[host] = machine.start(host, command, env), container
    for host, (process, container) in started.items():
        wait_until(lambda process=process: process.process.poll() is not None or process.is_ready(), 300)
        for probe in (value for key, value in container.items() if key.endswith("Probe")):
            if "grpc" in probe:
                address = machine.address(host, probe["grpc"]["port"])
                assert health(address, probe["grpc"].get("service", "")) == "SERVING", process.log()
            elif "httpGet" in probe:
                assert http_get(machine.address(host, probe["httpGet"]["port"]), probe["httpGet"]["path"])
            else:
                assert (
                    machine.address(host, probe["tcpSocket"]["port"]) == process.address
                    and process.is_ready()
                )
    machine.check_an_edit_arrives("wazn-", tls if folder != "base" else None)


def test_compose(machine):
    text = re.sub(r"\$\{WAZN_TOKEN.*?}", SECRETS["token"], (DEPLOY / "compose.yaml").read_text())
    servers = []
    for host, service in yaml.safe_load(text)["services"].items():
        if service["image"].startswith("wazn"):
            env = image_environment() | service["environment"]
            servers.append(machine.start(host, ["wazn", *service["command"]], env))
        else:
            machine.start(host, service["command"], {})
    for server in servers:
        wait_until(server.is_ready, 300)
    machine.check_an_edit_arrives("")
    server = next(server for server in servers if "analyzer" in server.command)
    check = [sys.executable, DEPLOY / "healthcheck.py"]
    assert subprocess.run(check, env=server.env).returncode == 0
    assert server.stop() == 0
    assert subprocess.run(check, env=server.env, capture_output=True).returncode == 1
