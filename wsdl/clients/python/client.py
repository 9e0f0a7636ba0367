"""Runs the gpt example through MainService: client.py GPT_FOLDER SERVER..."""

import sys

import zeep

from farm import connect, sources

if len(sys.argv) < 3:
    sys.exit(__doc__)
folder, *servers = sys.argv[1:]
main = connect(servers[0], "MainService")

model = main.upload(packageName="gpt", files=sources(folder), servers=servers)
compiled = main.compile(modelId=model, servers=servers)
if not compiled.ok:
    sys.exit("\n".join(f"{d.file}:{d.line}: {d.message}" for d in compiled.diagnostics))
print("Roots:", *compiled.roots)

# In logical time. The call returns when the run has ended.
result = main.simulate(modelId=model, servers=servers)
if result.state != "finished":
    sys.exit(result.error)
print(result.console, end="")
for placed in result.placement:
    print(f"{placed.component} ran on {placed.server}")

# In real time. Follow the events, and stop the generator once it has made its second job.
options = {"realTime": True, "timeScale": 0.05, "trace": True}
run = main.startRun(modelId=model, servers=servers, options=options)
cursor, done = 0, False
while not done:
    page = main.readEvents(runId=run, cursor=cursor)
    for event in page.events:
        if event.kind in ("trace", "input"):
            print(f"{event.kind} at {event.time:g}: {event.component} {event.port}={event.value}")
        if event.component == "gpt/frame/generator" and event.value == "job2":
            main.inject(runId=run, port="stop", value="now")
    cursor, done = page.cursor, page.done
print("The real-time run is", main.getRun(runId=run).state)

# A fault has a code for programs and a message for people.
try:
    main.simulate(modelId=model, root="NoSuchClass")
except zeep.exceptions.Fault as fault:
    print(f"Fault {fault.detail.findtext('.//{urn:devsoa:v1}code')}: {fault.message}")
