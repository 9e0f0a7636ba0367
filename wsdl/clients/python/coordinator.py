"""Coordinates the gpt example, one simulator at a time: coordinator.py GPT_FOLDER SERVER..."""

import itertools
import math
import sys
import uuid

from farm import connect, sources

COMPONENTS = ["frame", "processor"]
COUPLINGS = [("frame", "out", "processor", "in"), ("processor", "out", "frame", "solved")]

if len(sys.argv) < 3:
    sys.exit(__doc__)
folder, *servers = sys.argv[1:]
model = connect(servers[0], "MainService").upload("gpt", sources(folder), servers)

run = str(uuid.uuid4())
hosts = [connect(server, "SimulationService") for server in servers[: len(COMPONENTS)]]
simulators = dict(zip(COMPONENTS, itertools.cycle(hosts)))

for name, host in simulators.items():
    host.newSimulator(run, name, modelId=model)
    host.initialize(run, name, time=0)

iterations = 0
while math.isfinite(time := min(host.getTN(run, name) for name, host in simulators.items())):
    for name, host in simulators.items():
        host["lambda"](run, name, time=time)  # lambda is a keyword of Python
    for sender, out, receiver, into in COUPLINGS:
        outputs = simulators[sender].getOutput(run, sender)
        values = [output.value for output in outputs if output.port == out]
        if values:
            simulators[receiver].receiveInput(run, receiver, fromPort=out, values=values, toPort=into)
    for name, host in simulators.items():
        host.deltfcn(run, name, time=time)
    iterations += 1

for name, host in simulators.items():
    host.exit(run, name)
for host in hosts:
    print(f"Printed on {host.getIp()}:\n{host.getConsole(run) or ''}", end="")
print(iterations, "iterations")
