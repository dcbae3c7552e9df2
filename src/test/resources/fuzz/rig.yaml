format: 1
sources:
  eeg: {device: cyton}
  ttl: {device: gpio, inputs: {lick: {pin: 5, as: gate}}}
  old: {file: recording.csv}
gpio: {emergency_stop: 6, heartbeat: 13}
stimulators:
  a:
    device: stimjim
    port: one
    electrode: ../calibration/example-cuff.yaml
    monitor: {voltage: eeg.2, replan_at: 10 %}
    limits: {rate: 130 Hz, duty_cycle: 10 %, shannon_k: 1.5, train: 1 s, total_duration: 1 h, reason: fuzzing}
  b: {device: stimjim, port: one, channel: 1, electrode: ../calibration/example-cuff.yaml}
  c: {device: pulsepal, electrode: ../calibration/example-cuff.yaml, sync_pin: 20}
  d:
    device: isolator
    trigger_pin: 21
    compliance: 50 V
    electrode: ../calibration/example-cuff.yaml
    dials: {amplitude: -50 uA, width: 100 us, pulses: 3, rate: 100 Hz}
signals:
  x: {type: level, from: eeg.1}
  lick: {type: level, from: ttl.lick}
rules:
  - type: trigger
    signal: x
    while: lick
    above: 100 uV
    hold: 20 ms
    refractory: 10 ms
    stimulator: a
    waveform: {amplitude: -50 uA, width: 100 us, gap: 20 us}
    train: {pulses: 5, rate: 100 Hz}
  - {type: regulate, signal: x, target: 5 uV, band: 2 uV, effect: lowers, integral_time: 2 s, stimulator: b, waveform: {amplitude: -200 uA, width: 100 us}, rate: 20 Hz}
  - {type: trigger, signal: x, below: 1 uV, stimulator: c, waveform: {amplitude: -100 mV, width: 200 us}}
  - {type: trigger, signal: x, below: 1 uV, stimulator: d}
