format: 1
name: An amplifier that reboots is set up again, and the recording goes on
experiment: rigs/stimjim.yaml
duration: 8 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: reboot, device: eeg}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: stale}
  - {pulses: 0, from: 1 s}
  - {gaps: 1, device: eeg}
  - {frames: at least 500, device: eeg}
