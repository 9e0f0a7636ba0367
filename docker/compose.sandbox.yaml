# Adds to compose.yaml what bubblewrap needs, so that each model runs in a sandbox.
x-sandbox: &sandbox
  environment:
    DEVSOA_SANDBOX: require
  security_opt: ["seccomp=unconfined", "apparmor=unconfined", "systempaths=unconfined"]

services:
  server1: *sandbox
  server2: *sandbox
  server3: *sandbox
