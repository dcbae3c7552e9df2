format: 1
name: Once an amplifier has reconnected, the operator can go on
experiment: rigs/stimjim.yaml
duration: 7 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: unplug, device: eeg, for: 1500 ms}
  - {at: 2.2 s, do: arm}
  - {at: 6 s, do: arm}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: has gone}
  - {warning: still stale}
  - {pulses: 0, from: 1 s, to: 6 s}
  - {pulses: 10, from: 6 s}
  - {latency: 0-6 ms}
  - {replay: identical}
