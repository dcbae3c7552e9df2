format: 1
name: An unplugged stimulator ends its train by itself, and raises the alarm
experiment: rigs/trains.yaml
duration: 5 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 700 ms, do: unplug, device: stim, for: 500 ms}
  - {at: 3.5 s, do: arm}
expect:
  - {pulses: 41, to: 1.4 s}
  - {fault: has gone}
  - {fault: did not confirm the stop}
  - {warning: not armed}
  - {pulses: 0, from: 1.4 s}
