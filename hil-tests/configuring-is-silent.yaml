# Slot 0 holds an unbalanced train, and half a start command waits for its line end.
format: 1
name: Setting up a StimJim plays nothing, whatever a crashed program left in it
experiment: rigs/stimjim.yaml
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 1050 ms}
events:
  - {at: start-up, do: stray-bytes, device: stim, text: "S0,1,3,10000,100000;900,0,500\nT"}
expect:
  - {pulses: 0, to: 1 s}
  - {pulses: 10, from: 1 s}
