# Keeps the 2.4 GHz band out of a 5 to 10 GHz receiver.
name: high-pass
passband: { from: 5 GHz, to: 10 GHz, returnLoss: 14 dB }
stopbands:
  - { to: 2.5 GHz, rejection: 30 dB }
fab: jlcpcb
