format: 1
name: A stimulator that reboots is not used again in this run
experiment: rigs/stimjim.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: reboot, device: stim}
  - {at: 3 s, do: arm}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: restarted, to: 1.01 s}
  - {warning: not armed}
  - {pulses: 0, from: 1 s}
  - {replay: identical}
