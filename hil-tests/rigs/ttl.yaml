format: 1
name: One pulse for each lick while the door is open
sources:
  ttl: {device: gpio, inputs: {lick: {pin: 5, as: event}, door: {pin: 6, as: gate}}}
stimulators:
  stim: {device: stimjim, port: /dev/ttyACM0, electrode: ../../calibration/example-cuff.yaml}
signals:
  lick: {type: level, from: ttl.lick}
  door: {type: level, from: ttl.door}
rules:
  - type: trigger
    signal: lick
    above: 0.5
    refractory: 50 ms
    while: door
    waveform: {amplitude: -50 uA, width: 100 us}
