# Backyard Brains Spike Station.
format: 1
device: spikerbox
title: Spike Station
usb: "2E73:000D"
baud: 222222
identity: UNIBOX
commands: plain

# By the number of channels; the first is the default.
rates: {2: 42661.5 Hz}
blanking: 3 ms

# A frame has two bytes a channel, of 7 bits each, high part first. Only its first byte has the top bit set.
bits: 14
