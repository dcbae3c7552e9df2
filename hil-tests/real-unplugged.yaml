format: 1
name: A serial port that hangs up stops stimulation
experiment: rigs/stimjim.yaml
set:
  - "stale_after=1 s"
duration: 2 s
time: real
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: unplug, device: eeg}
expect:
  - {pulses: at least 3, to: 1.3 s}
  - {fault: has gone}
  - {pulses: 0, from: 1.3 s}
