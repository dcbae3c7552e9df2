format: 1
name: The regulator of the first example stops when its photometry board is unplugged
experiment: ../examples/coupling-clamp.yaml
duration: 26 s
events:
  - {at: 24 s, do: unplug, device: calcium}
expect:
  - {pulses: at least 20, from: 15 s, to: 24 s}
  - {fault: calcium}
  - {pulses: 0, from: 24.005 s}
