format: 1
name: A Pulse Pal that reboots never plays its own default train
experiment: rigs/pulsepal.yaml
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: reboot, device: stim}
  - {at: 3 s, do: arm}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: has gone}
  - {warning: not armed}
  - {pulses: 0, from: 1 s}
