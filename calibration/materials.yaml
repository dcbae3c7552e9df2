# Limits of electrode materials: research guidance, not guarantees. This file is built into the program.
#
# water_window  potentials against Ag|AgCl. The safety gate refuses a train that would leave them.
# capacity      the lowest published charge per phase and area, in saline. The gate refuses more. In tissue it is
#               2 to 10 times lower.
# sourcing      second-hand: taken from an unreviewed compilation (github.com/kshtjkumar/neurostim-safety), which cites
#               Cogan 2008 for the windows. The original papers were not checked.
#               assumed: no source gives it; it is the narrowest window that the other rows allow.
format: 1
materials:
  platinum:
    water_window: -0.6 V to 0.8 V
    capacity: 50 uC/cm2
    sourcing: {water_window: second-hand, capacity: second-hand}
    note: at 200 us, 50-100 uC/cm2 anodic first and 100-150 cathodic first; dissolution is reported from 20-50
  platinum-iridium:
    water_window: -0.6 V to 0.8 V
    capacity: 50 uC/cm2
    sourcing: {water_window: second-hand, capacity: second-hand}
    note: taken to be as platinum
  airof:
    water_window: -0.6 V to 0.8 V
    capacity: 1 mC/cm2
    sourcing: {water_window: second-hand, capacity: second-hand}
    note: activated iridium oxide; at 200 us, 1 mC/cm2 cathodic first, 2.1 anodic first and 3.5 with a bias
  sirof:
    water_window: -0.6 V to 0.8 V
    capacity: 750 uC/cm2
    sourcing: {water_window: second-hand, capacity: second-hand}
    note: sputtered iridium oxide; 750 uC/cm2 on 0.05 cm2, and 1-5 mC/cm2 on microelectrodes
  titanium-nitride:
    water_window: -0.9 V to 0.9 V
    capacity: 900 uC/cm2
    sourcing: {water_window: second-hand, capacity: second-hand}
    note: at 500 us on 4000 um2
  pedot:
    water_window: -0.9 V to 0.6 V
    capacity: 2.3 mC/cm2
    sourcing: {water_window: second-hand, capacity: second-hand}
    note: 2.3-3.6 mC/cm2; the often quoted 15 comes from a meeting abstract
  stainless-steel:
    water_window: -0.6 V to 0.6 V
    capacity: 20 uC/cm2
    sourcing: {water_window: assumed, capacity: second-hand}
    note: 316LVM; 20-40 uC/cm2
  unknown:
    water_window: -0.6 V to 0.6 V
    sourcing: {water_window: assumed}
    note: any other material
