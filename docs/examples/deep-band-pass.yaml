# An octave, with more rejection than one section gives.
name: deep-band-pass
passband: { from: 4 GHz, to: 8 GHz, returnLoss: 14 dB }
stopbands:
  - { to: 2.2 GHz, rejection: 35 dB }
  - { from: 10.5 GHz, to: 16 GHz, rejection: 35 dB }
fab: jlcpcb
