# The 5.8 GHz ISM band, under a lid.
name: narrow-band-pass
passband: { centre: 5.8 GHz, width: 150 MHz, vswr: 1.5, insertionLoss: 3 dB }
stopbands:
  - { to: 4.8 GHz, rejection: 30 dB }
  - { from: 6.9 GHz, to: 10 GHz, rejection: 30 dB }
housing: { lid: 3 mm }
fab: jlcpcb
