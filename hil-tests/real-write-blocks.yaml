# The command that was being written cannot be called back.
format: 1
name: The watchdog catches a write that blocks
experiment: rigs/stimjim.yaml
set:
  - "stale_after=1 s"
duration: 3.5 s
time: real
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 800 ms, do: block-writes, device: stim, for: 2 s}
expect:
  - {pulses: at least 3, to: 1.1 s}
  - {fault: watchdog}
  - {pulses: at most 1, from: 1.1 s}
