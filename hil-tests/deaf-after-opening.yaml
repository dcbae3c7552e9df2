format: 1
name: A board that is deaf for 2 s after its port is opened is waited for
experiment: rigs/stimjim.yaml
set:
  - "sources.eeg={device: board, model: board-binary, port: /dev/ttyACM1, blanking: 5 ms}"
duration: 2 s
input:
  eeg: {steps: 10 Hz, size: 2000 uV, from: 50 ms}
events:
  - {at: start-up, do: slow-boot, device: eeg, boot: 2 s}
expect:
  - {pulses: 20}
