"""Three trials that mark their start, allow stimulation for half a second, and count the stimuli.

    ./rheobase run examples/coupling-clamp.yaml --sim --console --set task_gate=closed
    python3 examples/behaviour_task.py 'THE ADDRESS THAT THE RUN PRINTED'
"""
import http.client, itertools, json, sys, time, urllib.parse

console = urllib.parse.urlsplit(sys.argv[1])


def call(route, body=None):
    connection = http.client.HTTPConnection(console.netloc, timeout=10)
    connection.request("POST" if body else "GET", f"/api/{route}?{console.query}", body and json.dumps(body))
    response = connection.getresponse()
    if response.status >= 400:
        sys.exit(json.load(response)["error"])
    return response


events = (json.loads(line[5:]) for line in call("events") if line.startswith(b"data:"))
next(event for event in events if event.get("state") == "armed")
for trial in range(1, 4):
    call("marker", {"text": f"trial {trial}"})
    call("gate", {"open": True, "for_s": 0.5})  # it closes by itself, even if this script dies
    time.sleep(0.6)
    call("marker", {"text": "rest"})
    kinds = [event["type"] for event in itertools.takewhile(lambda event: event.get("text") != "rest", events)]
    print(f"trial {trial}: {kinds.count('stimulus')} stimuli")
