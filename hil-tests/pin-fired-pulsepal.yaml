format: 1
name: A Pulse Pal is fired by an edge, stops on a fault, and is fired again after arming
experiment: rigs/pulsepal.yaml
set:
  - "stimulators.stim.trigger_pin=24"
  - "stimulators.stim.sync_pin=25"
  - "gpio.emergency_stop=17"
duration: 4 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: 1 s, do: emergency-stop, for: 100 ms}
  - {at: 3 s, do: arm}
expect:
  - {pulses: 10, to: 1 s}
  - {fault: emergency stop}
  - {pulses: 0, from: 1 s, to: 3 s}
  - {pulses: 10, from: 3 s}
  - {edges: 20, pin: 24}
  - {edges: 20, pin: 25}
  - {level: low, pin: 24, from: 1 s, to: 3 s}
  - {replay: identical}
