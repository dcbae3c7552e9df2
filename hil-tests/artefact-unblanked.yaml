format: 1
name: With blanking switched off an artefact runs away, and the rate limit holds it
experiment: rigs/stimjim.yaml
set:
  - "rules.1.refractory=1 ms"
  - "rules.1.repeat=true"
  - "sources.eeg.blanking=0 s"
  - "stimulators.stim.limits.rate=20 Hz"
duration: 3 s
input:
  eeg: {steps: 1 Hz, size: 2000 uV, width: 4 ms, from: 500 ms}
events:
  - {at: 0 s, do: artefact, device: eeg, size: 5 mV, width: 8 ms}
expect:
  - {pulses: 20, to: 1.5 s}
