# Backyard Brains Human SpikerBox.
format: 1
device: spikerbox
title: Human SpikerBox
usb: "2E73:0004"
baud: 222222
identity: HUMANSB
commands: plain

# By the number of channels; the first is the default.
rates: {2: 5 kHz, 3: 5 kHz, 4: 5 kHz}
blanking: 3 ms

# A frame has two bytes a channel, of 7 bits each, high part first. Only its first byte has the top bit set.
bits: 14
