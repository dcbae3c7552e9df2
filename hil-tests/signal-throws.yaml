format: 1
name: An exception in a signal stops a train, and raw data is still recorded
experiment: rigs/trains.yaml
duration: 4 s
input:
  eeg: {steps: 0.5 Hz, size: 2000 uV, from: 500 ms}
events:
  - {at: 700 ms, do: break-signal, device: eeg, for: 10 ms}
  - {at: 2 s, do: arm}
expect:
  - {pulses: at least 10, to: 710 ms}
  - {fault: a signal or rule failed}
  - {warning: not armed}
  - {pulses: 0, from: 710 ms}
  - {frames: at least 995, device: eeg}
