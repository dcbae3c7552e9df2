format: 1
sources:
  eeg: {device: cyton, daisy: true, gain: 24, blanking: 3 ms}
  spikes: {device: spikerbox, channels: 2}
  calcium: {device: pyphotometry, rate: 100 Hz, led1: 10 mA}
baseline: 15 s
duration: 60 s
signals:
  G: {type: firing-rate, from: spikes, threshold: -4.5 sd, band: 300 to 3000 Hz, dead_time: 1 ms}
  A: {type: calcium, from: calcium.1, reference: calcium.2}
  g_eff: {type: coupling, neurons: G, astrocytes: A, window: [0.8, 1.2], hold: 100 ms, min_spikes: 5}
  clean: {type: filter, from: eeg, mains: 50 Hz, reference: average, band: 1 to 40 Hz, order: 2}
  alpha: {type: band-power, from: clean.7-8, band: 8 to 12 Hz, window: 500 ms, hop: 20 ms}
  ignition: {type: ignition, from: eeg, band: 8 to 12 Hz, theta: 1}
  D: {type: distance, from: [g_eff, ignition], weights: [2, 1]}
