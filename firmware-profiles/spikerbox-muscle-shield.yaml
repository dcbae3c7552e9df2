# Backyard Brains Muscle SpikerShield.
# It sits on an Arduino Uno, which restarts when the port opens.
format: 1
device: spikerbox
title: Muscle SpikerShield
usb: "2341:0043"
baud: [222222, 230400]
identity: MUSCLESS
commands: shield

# By the number of channels; the first is the default.
rates: {1: 10 kHz, 2: 5 kHz, 3: 3333.33 Hz, 4: 2.5 kHz, 5: 2 kHz, 6: 1666.67 Hz}
blanking: 3 ms

# A frame has two bytes a channel, of 7 bits each, high part first. Only its first byte has the top bit set.
bits: 10
